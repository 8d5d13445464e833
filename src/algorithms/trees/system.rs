//! The system `P; S`, which rule applies to an equation, and what each rule does.

use rustc_hash::FxHashMap;

use super::needs::Facts;
use super::{Choice, Effect, Need, Rule, RuleSystem, walk};
use crate::algorithms::Failure;
use crate::term::{Equation, Goal, Store, Term};
use crate::trace::{Stop, Tracer};

#[derive(Clone)]
pub(crate) struct System {
    pub rules: &'static RuleSystem,
    /// P, last equation first, so that its top is cheap to take.
    stack: Vec<Equation>,
    pub solved: Vec<Equation>,
    /// The row of S in which each variable was recorded.
    rows: FxHashMap<Term, usize>,
    pub failure: Option<Failure>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Obstacle {
    /// The rule belongs to another system; with what to add when saying so.
    Foreign(&'static str),
    Unmet(Need),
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
    pub fn new(rules: &'static RuleSystem, equations: &[Equation]) -> System {
        let stack = equations.iter().rev().copied().collect();
        System { rules, stack, solved: Vec::new(), rows: FxHashMap::default(), failure: None }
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

    pub fn goal(&self) -> Goal {
        self.rules.goal
    }

    fn facts<'s>(&self, store: &'s Store, index: usize) -> Facts<'s> {
        let equation = self.equation(index);
        let earlier =
            if store.is_variable(equation.left) { self.matched(equation.left) } else { None };
        Facts::new(store, equation, earlier)
    }

    /// The rule that a strategy uses on an equation.
    pub fn rule_for(
        &self,
        store: &Store,
        index: usize,
        tracer: &mut Tracer,
    ) -> Result<&'static Rule, Stop> {
        tracer.visit(2)?;
        let mut facts = self.facts(store, index);
        // The rules leave no case out, so the last needs no test.
        let last = self.rules.preference.len() - 1;
        for &rule in &self.rules.preference[..last] {
            if facts.unmet(rule.needs, tracer)?.is_none() {
                return Ok(rule);
            }
        }
        Ok(self.rules.preference[last])
    }

    /// Every rule that applies to an equation, the preferred one first.
    pub fn rules_for(
        &self,
        store: &Store,
        index: usize,
        tracer: &mut Tracer,
    ) -> Result<Vec<&'static Rule>, Stop> {
        tracer.visit(2)?;
        let (mut facts, mut rules) = (self.facts(store, index), Vec::new());
        for &rule in self.rules.preference {
            if facts.unmet(rule.needs, tracer)?.is_none() {
                rules.push(rule);
            }
        }
        Ok(rules)
    }

    /// What keeps a step from being taken, if anything does.
    pub fn obstacle(
        &self,
        store: &Store,
        choice: Choice,
        tracer: &mut Tracer,
    ) -> Result<Option<Obstacle>, Stop> {
        if let Some((_, addition)) =
            self.rules.foreign.iter().find(|foreign| foreign.0 == choice.rule)
        {
            return Ok(Some(Obstacle::Foreign(addition)));
        }
        Ok(self.facts(store, choice.index).unmet(choice.rule.needs, tracer)?.map(Obstacle::Unmet))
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
        match choice.rule.effect {
            Effect::Drop => _ = self.stack.remove(at),
            Effect::Decompose => {
                self.stack.splice(at..=at, equation.arguments(store).rev());
                change.pending.extend((choice.index..).take(store.arity(equation.left)));
                tracer.work(change.pending.len() as u64)?;
            }
            Effect::Swap => {
                self.stack[at] = equation.flipped();
                change.pending.push(choice.index);
            }
            Effect::Eliminate => {
                self.stack.remove(at);
                let changed = walk::eliminate(store, equation, &mut self.stack, tracer)?;
                change.pending.extend(changed.iter().rev().map(|at| self.stack.len() - 1 - at));
                change.solved = walk::eliminate(store, equation, &mut self.solved, tracer)?;
                change.solved.insert(0, self.solved.len());
                self.solved.push(equation);
                tracer.hold(self.size(store));
            }
            Effect::Record => {
                self.stack.remove(at);
                if *self.rows.entry(equation.left).or_insert(self.solved.len()) == self.solved.len()
                {
                    change.solved.push(self.solved.len());
                    self.solved.push(equation);
                }
            }
            Effect::Clash => self.failure = Some(Failure::Clash(equation)),
            Effect::Cycle => self.failure = Some(Failure::Cycle(vec![equation])),
            Effect::Conflict => {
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
