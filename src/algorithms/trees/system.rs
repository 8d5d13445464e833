//! The system `P; S`, which rule applies to an equation, and what each rule does.

use rustc_hash::FxHashMap;

use super::{Choice, Rule, walk};
use crate::algorithms::Failure;
use crate::term::{Equation, Goal, Store, Term};
use crate::trace::{Stop, Tracer};

#[derive(Clone, Debug)]
pub(crate) struct System {
    /// Whether the rules are U's or M's.
    pub goal: Goal,
    /// P, last equation first, so that its top is cheap to take.
    stack: Vec<Equation>,
    pub solved: Vec<Equation>,
    /// For M: the row of S that binds each variable.
    rows: FxHashMap<Term, usize>,
    pub failure: Option<Failure>,
}

/// What a step did, for the view.
pub(crate) struct Change {
    pub choice: Choice,
    pub equation: Equation,
    /// The rows of P and of S that are new or different.
    pub pending: Vec<usize>,
    pub solved: Vec<usize>,
}

impl System {
    pub fn new(goal: Goal, equations: &[Equation]) -> System {
        let stack = equations.iter().rev().copied().collect();
        System { goal, stack, solved: Vec::new(), rows: FxHashMap::default(), failure: None }
    }

    /// P, first equation first.
    pub fn pending(&self) -> impl ExactSizeIterator<Item = Equation> + Clone {
        self.stack.iter().rev().copied()
    }

    pub fn len(&self) -> usize {
        self.stack.len()
    }

    pub fn equation(&self, index: usize) -> Equation {
        self.stack[self.stack.len() - 1 - index]
    }

    pub fn is_final(&self) -> bool {
        self.stack.is_empty() || self.failure.is_some()
    }

    /// The term that S gives a pattern's variable.
    pub fn matched(&self, variable: Term) -> Option<Term> {
        self.rows.get(&variable).map(|&row| self.solved[row].right)
    }

    pub(super) fn size(&self, store: &Store) -> u64 {
        walk::size(store, &self.stack) + walk::size(store, &self.solved)
    }

    /// The one rule for an equation when Trivial is used on variables only.
    pub fn rule_for(&self, store: &Store, index: usize, tracer: &mut Tracer) -> Result<Rule, Stop> {
        let Equation { left: s, right: t } = self.equation(index);
        tracer.visit(2)?;
        Ok(match (self.goal, store.is_variable(s), store.is_variable(t)) {
            (_, false, false) if store.same_symbol(s, t) => Rule::Decomposition,
            (_, false, false) => Rule::SymbolClash,
            (Goal::Unify, false, true) => Rule::Orient,
            (Goal::Unify, true, _) if s == t => Rule::Trivial,
            (Goal::Unify, true, _) if walk::occurs(store, s, t, tracer)? => Rule::OccursCheck,
            (Goal::Unify, true, _) => Rule::VariableElimination,
            (Goal::Match, false, true) => Rule::SymbolVariableClash,
            (Goal::Match, true, _) => match self.matched(s) {
                Some(earlier) if !walk::identical(store, Equation::new(earlier, t), tracer)? => {
                    Rule::MergingClash
                }
                _ => Rule::Elimination,
            },
        })
    }

    /// Every rule that applies to an equation.
    pub fn rules_for(
        &self,
        store: &Store,
        index: usize,
        tracer: &mut Tracer,
    ) -> Result<Vec<Rule>, Stop> {
        let rule = self.rule_for(store, index, tracer)?;
        let also_trivial = self.goal == Goal::Unify
            && rule == Rule::Decomposition
            && walk::identical(store, self.equation(index), tracer)?;
        Ok(if also_trivial { vec![rule, Rule::Trivial] } else { vec![rule] })
    }

    /// Every step that can be taken, by equation.
    pub fn choices(&self, store: &Store, tracer: &mut Tracer) -> Result<Vec<Choice>, Stop> {
        let mut all = Vec::new();
        for index in 0..self.len() {
            all.extend(
                self.rules_for(store, index, tracer)?
                    .into_iter()
                    .map(|rule| Choice { rule, index }),
            );
        }
        Ok(all)
    }

    /// The system that a step would lead to.
    pub fn after(
        &self,
        store: &mut Store,
        choice: Choice,
        tracer: &mut Tracer,
    ) -> Result<System, Stop> {
        let mut next = self.clone();
        tracer.work((self.len() + self.solved.len()) as u64)?;
        next.apply(store, choice, tracer).map(|_| next)
    }

    /// Takes a step that is known to apply.
    pub fn apply(
        &mut self,
        store: &mut Store,
        choice: Choice,
        tracer: &mut Tracer,
    ) -> Result<Change, Stop> {
        let (equation, at) = (self.equation(choice.index), self.stack.len() - 1 - choice.index);
        let mut change = Change { choice, equation, pending: Vec::new(), solved: Vec::new() };
        tracer.work(choice.index as u64 / 8)?;
        match choice.rule {
            Rule::Trivial => _ = self.stack.remove(at),
            Rule::Decomposition => {
                self.stack.splice(at..=at, equation.arguments(store).rev());
                change.pending.extend((choice.index..).take(store.arity(equation.left)));
                tracer.work(change.pending.len() as u64)?;
            }
            Rule::Orient => {
                self.stack[at] = equation.flipped();
                change.pending.push(choice.index);
            }
            Rule::VariableElimination => {
                self.stack.remove(at);
                let changed = walk::eliminate(store, equation, &mut self.stack, tracer)?;
                change.pending.extend(changed.iter().rev().map(|at| self.stack.len() - 1 - at));
                change.solved = walk::eliminate(store, equation, &mut self.solved, tracer)?;
                change.solved.insert(0, self.solved.len());
                self.solved.push(equation);
                tracer.hold(self.size(store));
            }
            Rule::Elimination => {
                self.stack.remove(at);
                if *self.rows.entry(equation.left).or_insert(self.solved.len()) == self.solved.len()
                {
                    change.solved.push(self.solved.len());
                    self.solved.push(equation);
                }
            }
            Rule::SymbolClash | Rule::SymbolVariableClash => {
                self.failure = Some(Failure::Clash(equation))
            }
            Rule::OccursCheck => self.failure = Some(Failure::Cycle(vec![equation])),
            Rule::MergingClash => {
                let terms = Equation::new(
                    self.matched(equation.left).unwrap_or(equation.right),
                    equation.right,
                );
                self.failure = Some(Failure::Merge { variable: equation.left, terms });
            }
        }
        if choice.rule.fails() {
            change.pending.push(choice.index);
        }
        Ok(change)
    }
}
