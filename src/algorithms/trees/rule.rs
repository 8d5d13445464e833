//! The rules of U and M by name, as in Kutsia's "Syntactic Unification".

use crate::term::Goal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Trivial,
    Decomposition,
    SymbolClash,
    Orient,
    OccursCheck,
    VariableElimination,
    SymbolVariableClash,
    MergingClash,
    Elimination,
}

use Rule::*;

const U: &[&str] = &[
    "Trivial: {s ≐? s} ⊎ P; S ⇒ P; S",
    "Decomposition: {f(s1…sn) ≐? f(t1…tn)} ⊎ P; S ⇒ {s1 ≐? t1, …, sn ≐? tn} ∪ P; S",
    "Symbol Clash: {f(…) ≐? g(…)} ⊎ P; S ⇒ ⊥, if f ≠ g",
    "Orient: {t ≐? x} ⊎ P; S ⇒ {x ≐? t} ∪ P; S, if t is no variable",
    "Occurs Check: {x ≐? t} ⊎ P; S ⇒ ⊥, if x ∈ vars(t) and x ≠ t",
    "Variable Elimination: {x ≐? t} ⊎ P; S ⇒ Pσ; Sσ ∪ {x ≐ t}, if x ∉ vars(t), with σ = {x ↦ t}",
];

const M: &[&str] = &[
    "Decomposition: {f(s1…sn) ≪? f(t1…tn)} ⊎ P; S ⇒ {s1 ≪? t1, …, sn ≪? tn} ∪ P; S",
    "Symbol Clash: {f(…) ≪? g(…)} ⊎ P; S ⇒ ⊥, if f ≠ g",
    "Symbol-Variable Clash: {f(…) ≪? x} ⊎ P; S ⇒ ⊥",
    "Merging Clash: {x ≪? t} ⊎ P; S ⇒ ⊥, if S has x ≪ r and r ≠ t",
    "Elimination: {x ≪? t} ⊎ P; S ⇒ P; {x ≪ t} ∪ S, if S gives x no other term",
];

impl Rule {
    /// The rules of U or of M.
    pub fn of(goal: Goal) -> &'static [Rule] {
        match goal {
            Goal::Unify => {
                &[Trivial, Decomposition, SymbolClash, Orient, OccursCheck, VariableElimination]
            }
            Goal::Match => {
                &[Decomposition, SymbolClash, SymbolVariableClash, MergingClash, Elimination]
            }
        }
    }

    /// Their schemas, in the same order.
    pub fn schemas(goal: Goal) -> &'static [&'static str] {
        if goal == Goal::Unify { U } else { M }
    }

    pub fn name(self) -> &'static str {
        match self {
            Trivial => "Trivial",
            Decomposition => "Decomposition",
            SymbolClash => "Symbol Clash",
            Orient => "Orient",
            OccursCheck => "Occurs Check",
            VariableElimination => "Variable Elimination",
            SymbolVariableClash => "Symbol-Variable Clash",
            MergingClash => "Merging Clash",
            Elimination => "Elimination",
        }
    }

    /// The name as one word, then the names that other books use.
    pub fn keywords(self) -> &'static [&'static str] {
        match self {
            Trivial => &["trivial", "delete"],
            Decomposition => &["decomposition", "decompose"],
            SymbolClash => &["symbol-clash", "clash", "conflict"],
            Orient => &["orient", "swap"],
            OccursCheck => &["occurs-check", "occur-check", "check"],
            VariableElimination => &["variable-elimination", "eliminate", "elimination"],
            SymbolVariableClash => &["symbol-variable-clash"],
            MergingClash => &["merging-clash"],
            Elimination => &["elimination", "eliminate", "variable-elimination", "merge"],
        }
    }

    /// Every rule, with the one of the other system that shares a name left out.
    pub fn known(goal: Goal) -> impl Iterator<Item = Rule> + Clone {
        let foreign: &[Rule] = if goal == Goal::Unify {
            &[SymbolVariableClash, MergingClash]
        } else {
            &[Trivial, Orient, OccursCheck]
        };
        Rule::of(goal).iter().chain(foreign).copied()
    }

    pub fn fails(self) -> bool {
        matches!(self, SymbolClash | OccursCheck | SymbolVariableClash | MergingClash)
    }
}
