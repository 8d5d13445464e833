//! The frames of U and M, and the words for why a rule does or does not apply.

use super::system::Change;
use super::{Choice, Rule, System};
use crate::term::markup::{self, Markup, mark_if, markup, math};
use crate::term::{Equation, Goal, Printer, Store};
use crate::trace::{Frame, Panel};

pub(super) fn start(store: &Store, system: &System) -> Frame {
    let text = markup!(
        "P holds {} to solve, and S is empty.",
        if system.len() == 1 { "the equation" } else { "the equations" }
    );
    let frame = Frame { code: Rule::schemas(system.goal).into(), ..Frame::new("Start", text) };
    with_state(frame, store, system, None)
}

pub(super) fn step(store: &Store, system: &System, change: &Change) -> Frame {
    let rule = change.choice.rule;
    let frame = Frame {
        code: Rule::schemas(system.goal).into(),
        line: Rule::of(system.goal).iter().position(|&listed| listed == rule),
        instance: Some(instance(store, system, change)),
        ..Frame::new(rule.name(), sentence(store, system, change))
    };
    with_state(frame, store, system, Some(change))
}

fn sentence(store: &Store, system: &System, change: &Change) -> Markup {
    let [s, t] = change.equation.sides().map(|term| store.brief(term));
    let [f, g] = change.equation.sides().map(|term| store.show_symbol(term));
    let bound = change.equation.brief(store, system.goal.solved_sign());
    match change.choice.rule {
        Rule::Trivial => markup!("Both sides are {s} already, so the equation is dropped."),
        Rule::Decomposition => match store.arity(change.equation.left) {
            0 => markup!("Both sides are the constant {s}, so nothing is left of the equation."),
            1 => markup!("{s} and {t} both start with {f}, so their arguments take their place."),
            _ => markup!(
                "Both sides start with {f}, so the equation gives way to one for each pair of arguments."
            ),
        },
        Rule::SymbolClash if f == g => markup!(
            "{s} and {t} have different numbers of arguments, which no substitution can mend."
        ),
        Rule::SymbolClash => {
            markup!("{s} starts with {f} and {t} with {g}, and no substitution changes a symbol.")
        }
        Rule::Orient => markup!("{t} is a variable and {s} is not, so the two change sides."),
        Rule::OccursCheck => {
            markup!("{s} occurs inside {t}, so whatever replaces {s}, the right side stays larger.")
        }
        Rule::VariableElimination => markup!(
            "{s} does not occur in {t}, so {t} replaces {s} everywhere else and {bound} moves to S."
        ),
        Rule::SymbolVariableClash => markup!(
            "The pattern {s} can never become the variable {t}, and the right side may not change."
        ),
        Rule::MergingClash => {
            let earlier =
                store.brief(system.matched(change.equation.left).unwrap_or(change.equation.right));
            markup!("S already gives {s} the term {earlier}, so it cannot be {t} as well.")
        }
        Rule::Elimination if change.solved.is_empty() => {
            markup!("S has {bound} already, so the equation adds nothing.")
        }
        Rule::Elimination => markup!(
            "S has no term for {s} yet, so {bound} moves there; matching substitutes nothing."
        ),
    }
}

fn instance(store: &Store, system: &System, change: &Change) -> Markup {
    let (equation, sign) = (change.equation, system.goal.sign());
    let bound = equation.show(store, system.goal.solved_sign());
    let result = match change.choice.rule {
        Rule::Decomposition if store.arity(equation.left) > 0 => {
            markup!("{} ∪ P; S", set(store, equation.arguments(store), sign))
        }
        Rule::Trivial | Rule::Decomposition => "P; S".into(),
        Rule::Orient => markup!("{{{}}} ∪ P; S", equation.flipped().show(store, sign)),
        Rule::VariableElimination => {
            markup!("Pσ; Sσ ∪ {{{bound}}}, σ = {{{}}}", equation.show(store, "↦"))
        }
        Rule::Elimination => markup!("P; {{{bound}}} ∪ S"),
        _ => "⊥".into(),
    };
    math(format_args!("{{{}}} ⊎ P; S ⇒ {result}", equation.show(store, sign)))
}

fn set(store: &Store, equations: impl ExactSizeIterator<Item = Equation>, sign: &str) -> Markup {
    match equations.len() {
        0 => "∅".into(),
        _ => markup!(
            "{{{}}}",
            markup::list(equations.map(|equation| equation.show(store, sign)), ", ", 20)
        ),
    }
}

fn with_state(frame: Frame, store: &Store, system: &System, change: Option<&Change>) -> Frame {
    let (pending, solved) =
        change.map_or((&[][..], &[][..]), |change| (&change.pending, &change.solved));
    let inserted = change
        .filter(|change| change.choice.rule == Rule::VariableElimination)
        .map(|change| change.equation);
    let cell = |equation: Equation, sign: &str, changed: bool| match inserted
        .filter(|&binding| changed && binding != equation)
    {
        Some(binding) => {
            let mut printer = Printer::styled(store).marking(Some(binding.right));
            math(format_args!(
                "{} {sign} {}",
                printer.show(equation.left),
                printer.show(equation.right)
            ))
        }
        None => mark_if(changed, equation.show(store, sign)),
    };
    let focus: Vec<usize> =
        pending.iter().take(1).chain(solved).chain(pending).copied().take(40).collect();
    let rows = system.len().max(system.solved.len());
    let table =
        Panel::table("System", &["", "P, still to solve", "S, solved"], rows, &focus, |row| {
            let p = (row < system.len())
                .then(|| cell(system.equation(row), system.goal.sign(), pending.contains(&row)));
            let s = system
                .solved
                .get(row)
                .map(|&binding| cell(binding, system.goal.solved_sign(), solved.contains(&row)));
            let number = if p.is_some() { markup::text(row + 1) } else { Markup::default() };
            let empty = || if row == 0 { math("∅") } else { Markup::default() };
            vec![number, p.unwrap_or_else(empty), s.unwrap_or_else(empty)]
        });
    let frame = Frame { formula: Some(system.show(store)), ..frame }.with(table);
    if system.goal == Goal::Unify && system.failure.is_none() {
        frame.with(measure(store, system))
    } else {
        frame
    }
}

/// The triple that falls, in lexicographic order, with every step of U.
fn measure(store: &Store, system: &System) -> Panel {
    let terms = || system.pending().flat_map(Equation::sides);
    let variables = store.variables(terms()).len();
    let symbols = match terms().any(|term| store.size(term) == u64::from(u32::MAX)) {
        true => "billions".into(),
        false => terms().map(|term| store.size(term)).sum::<u64>().to_string(),
    };
    let backward = system
        .pending()
        .filter(|e| !store.is_variable(e.left) && store.is_variable(e.right))
        .count();
    let triple = math(format_args!("⟨{variables}, {symbols}, {backward}⟩"));
    Panel::line(
        "Measure",
        markup!("{triple} {}", markup::faint("variables, symbols and equations t ≐? x in P")),
    )
}

impl System {
    /// `{…}; {…}`, or `⊥`.
    pub fn show(&self, store: &Store) -> Markup {
        let (p, s) = (
            set(store, self.pending(), self.goal.sign()),
            set(store, self.solved.iter().copied(), self.goal.solved_sign()),
        );
        if self.failure.is_some() { math("⊥") } else { math(format_args!("{p}; {s}")) }
    }

    /// Which side condition keeps a rule from an equation whose own rule is `fitting`.
    pub fn objection(&self, store: &Store, choice: Choice, fitting: Rule) -> Markup {
        let equation = self.equation(choice.index);
        let [s, t] = equation.sides().map(|term| store.brief(term));
        let [f, g] = equation.sides().map(|term| store.show_symbol(term));
        let [left_variable, right_variable] = equation.sides().map(|term| store.is_variable(term));
        let reason = match (choice.rule, fitting) {
            (Rule::Orient, _) if self.goal == Goal::Match => {
                "M has no such rule, since the pattern must stay on the left".into()
            }
            (rule, _) if !Rule::of(self.goal).contains(&rule) => {
                markup!("{} has no such rule", if self.goal == Goal::Unify { "U" } else { "M" })
            }
            (Rule::Trivial, _) => markup!("it needs two identical sides, and {s} is not {t}"),
            (Rule::Decomposition | Rule::SymbolClash, _) if left_variable || right_variable => {
                markup!(
                    "it needs a function symbol or constant on each side, and {} is a variable",
                    if left_variable { s } else { t }
                )
            }
            (Rule::Decomposition, _) if f == g => markup!(
                "the two {f} have different numbers of arguments, so they are different symbols"
            ),
            (Rule::Decomposition, _) => {
                markup!("it needs the same symbol on both sides, and {f} is not {g}")
            }
            (Rule::SymbolClash, _) => {
                markup!("it needs different symbols, and both sides start with {f}")
            }
            (Rule::Orient | Rule::SymbolVariableClash, _) if left_variable => {
                markup!("the left side must not be a variable, and {s} is one")
            }
            (Rule::Orient | Rule::SymbolVariableClash, _) => {
                markup!("it needs a variable on the right, and {t} is none")
            }
            _ if !left_variable => markup!("it needs a variable on the left, and {s} is none"),
            (_, Rule::Trivial) => markup!("both sides are the same variable {s}"),
            (Rule::OccursCheck, _) => markup!("{s} does not occur in {t}"),
            (Rule::VariableElimination, _) => markup!("{s} occurs in {t}"),
            (Rule::MergingClash, _) => markup!("S gives {s} no term other than {t}"),
            _ => markup!(
                "S already gives {s} another term, {}",
                store.brief(self.matched(equation.left).unwrap_or(equation.right))
            ),
        };
        markup!(
            "{} does not apply to {}: {reason}",
            choice.rule.name(),
            equation.brief(store, self.goal.sign())
        )
    }
}
