//! The rules that need no choice, after Tobias Nipkow's "Functional Unification of Higher-Order
//! Patterns". A binding is applied only where a head is looked at, so a step costs what it looks at.

use rustc_hash::{FxHashMap, FxHashSet};

use super::obstacles::{self, Target, pattern};
use super::{Fault, Pair, Space};
use crate::term::lambda::{Binder, Bindings, Head, Lambda, Symbol, Type};
use crate::trace::{Stop, Tracer};

#[derive(Clone, Copy)]
pub(crate) enum Rule {
    Delete,
    Decompose,
    Prune,
    Bind,
    SameHead,
    TwoHeads,
    /// No rule fits, which happens only outside the patterns.
    Postpone,
    Fail(Fault),
}

pub(crate) struct Step {
    pub rule: Rule,
    /// With a flexible side first, if it has one.
    pub pair: Pair,
    pub bindings: Vec<(Symbol, Lambda)>,
}

#[derive(Default)]
pub(super) struct System {
    /// The next one is the last.
    pub pending: Vec<Pair>,
    pub postponed: Vec<Pair>,
    pub bindings: Bindings,
    /// The variables of the bindings, in the order of their steps.
    pub order: Vec<Symbol>,
    /// For each variable, those in whose terms it stands.
    users: FxHashMap<Symbol, Vec<Symbol>>,
}

/// A free variable on distinct bound variables.
struct Pattern {
    variable: Symbol,
    indices: Vec<u32>,
}

impl System {
    pub fn new(mut pairs: Vec<Pair>) -> System {
        pairs.reverse();
        System { pending: pairs, ..System::default() }
    }

    /// Takes the next pair, unless there is none.
    pub fn step(&mut self, space: &mut Space, tracer: &mut Tracer) -> Result<Option<Step>, Stop> {
        let Some(mut pair) = self.pending.pop() else { return Ok(None) };
        for side in &mut pair.sides {
            while let (Head::Free(variable), args) = space.terms.spine(*side)
                && let Some(&value) = self.bindings.get(&variable)
            {
                let args = args.to_vec();
                *side = space.terms.applied(value, &args);
                space.settle(tracer)?;
                tracer.work(10)?;
            }
        }
        let mut patterns = pair.sides.map(|side| match space.terms.spine(side) {
            (Head::Free(variable), args) => {
                pattern(&space.terms, args).ok().map(|indices| Pattern { variable, indices })
            }
            _ => None,
        });
        let is_flexible = space.heads(pair).map(|head| matches!(head, Head::Free(_)));
        if patterns[0].is_none() && is_flexible[1] && (patterns[1].is_some() || !is_flexible[0]) {
            pair.sides.reverse();
            patterns.reverse();
        }
        tracer.visit(2)?;
        tracer.work(50 + 10 * space.terms.spine(pair.sides[0]).1.len() as u64)?;
        let (rule, bindings) = match &patterns {
            _ if pair.sides[0] == pair.sides[1] => (Rule::Delete, Vec::new()),
            [Some(first), Some(second)] => both_flexible(space, pair, first, second),
            [Some(own), None] => self.one_flexible(space, pair, own, tracer)?,
            _ if is_flexible.contains(&true) => (Rule::Postpone, Vec::new()),
            _ => (self.both_rigid(space, pair), Vec::new()),
        };
        match rule {
            Rule::Prune => self.pending.push(pair),
            Rule::Postpone => self.postponed.push(pair),
            _ => {}
        }
        space.settle(tracer)?;
        for &(variable, value) in &bindings {
            for used in space.terms.variables(&[value]) {
                self.users.entry(used).or_default().push(variable);
            }
            self.bindings.insert(variable, value);
            self.order.push(variable);
        }
        Ok(Some(Step { rule, pair, bindings }))
    }

    fn both_rigid(&mut self, space: &mut Space, pair: Pair) -> Rule {
        let [(f, left), (g, right)] = pair.sides.map(|side| space.terms.spine(side));
        if f != g {
            return Rule::Fail(Fault::Clash(pair));
        }
        let arguments: Vec<[Lambda; 2]> = left.iter().zip(right).map(|(&s, &t)| [s, t]).collect();
        self.pending.extend(arguments.iter().rev().map(|&sides| space.pair(pair.scope, sides)));
        if arguments.is_empty() { Rule::Delete } else { Rule::Decompose }
    }

    /// The variables whose bindings have this one, however indirectly.
    fn holders(&self, variable: Symbol, tracer: &mut Tracer) -> Result<FxHashSet<Symbol>, Stop> {
        let (mut all, mut open) = (FxHashSet::default(), vec![variable]);
        while let Some(next) = open.pop() {
            let users = self.users.get(&next).map_or(&[][..], Vec::as_slice);
            tracer.work(5 * users.len() as u64)?;
            open.extend(users.iter().filter(|&&user| all.insert(user)));
        }
        Ok(all)
    }

    fn one_flexible(
        &self,
        space: &mut Space,
        pair: Pair,
        own: &Pattern,
        tracer: &mut Tracer,
    ) -> Result<(Rule, Vec<(Symbol, Lambda)>), Stop> {
        let mut term = pair.sides[1];
        // Only a variable that has a binding can hide this one.
        let hides =
            space.terms.variables(&[term]).iter().any(|other| self.bindings.contains_key(other));
        let holders =
            if hides { self.holders(own.variable, tracer)? } else { FxHashSet::default() };
        let visible = own.indices.iter().copied().rev().zip(0..).collect();
        let target = Target { variable: own.variable, visible: &visible, holders: &holders };
        let found = obstacles::find(&mut space.terms, &self.bindings, &target, term, tracer)?;
        let is_rigid = !space.is_flex_flex(pair);
        let rule = match found.escaping {
            Some(index) => Rule::Fail(Fault::Escape(pair, index)),
            None if found.occurs && is_rigid => Rule::Fail(Fault::Occurs(pair)),
            None if found.is_in_doubt || found.occurs => Rule::Postpone,
            None if found.prunable.is_empty() => Rule::Bind,
            None => {
                let each = found
                    .prunable
                    .into_iter()
                    .map(|(variable, kept)| (variable, restricted(space, variable, &[], &kept)));
                return Ok((Rule::Prune, each.collect()));
            }
        };
        if !matches!(rule, Rule::Bind) {
            return Ok((rule, Vec::new()));
        } else if found.needs_bindings {
            term = space.terms.resolved(&[term], &self.bindings)[0];
        }
        Ok((rule, vec![(own.variable, abstracted(space, pair, own, term))]))
    }
}

/// The names that the pair has for a pattern's arguments.
fn names(space: &Space, pair: Pair, own: &Pattern) -> Vec<Binder> {
    let needed = own.indices.iter().max().map_or(0, |&index| index as usize + 1);
    let around: Vec<Binder> = space.binders(pair).take(needed).collect();
    own.indices.iter().map(|&index| around[index as usize]).collect()
}

/// The term for the pattern's variable under which the pattern is `term`.
fn abstracted(space: &mut Space, pair: Pair, own: &Pattern, term: Lambda) -> Lambda {
    let body = space.terms.renamed(term, &own.indices.iter().copied().rev().zip(0..).collect());
    let binders = names(space, pair, own);
    space.terms.abstraction(&binders, body)
}

/// A term for a variable that passes only the `kept` arguments on to a new one.
fn restricted(space: &mut Space, variable: Symbol, names: &[Binder], kept: &[bool]) -> Lambda {
    let terms = &mut space.terms;
    let (types, result) = terms.unfolded(terms.type_of(variable));
    let parameters = terms.parameters(&types).into_iter().zip(types);
    let (args, types): (Vec<Lambda>, Vec<Type>) =
        parameters.zip(kept).filter(|entry| *entry.1).map(|entry| entry.0).unzip();
    let own = terms.function(&types, result);
    let new = terms.new_variable(own, &mut space.made);
    let body = terms.application(Head::Free(new), args);
    terms.abstraction(
        &if names.is_empty() { vec![Binder::NEW; kept.len()] } else { names.into() },
        body,
    )
}

fn both_flexible(
    space: &mut Space,
    pair: Pair,
    first: &Pattern,
    second: &Pattern,
) -> (Rule, Vec<(Symbol, Lambda)>) {
    let binders = names(space, pair, first);
    if first.variable == second.variable {
        let kept: Vec<bool> =
            first.indices.iter().zip(&second.indices).map(|(x, y)| x == y).collect();
        if !kept.contains(&false) {
            return (Rule::Delete, Vec::new());
        }
        return (
            Rule::SameHead,
            vec![(first.variable, restricted(space, first.variable, &binders, &kept))],
        );
    }
    let seconds: FxHashSet<u32> = second.indices.iter().copied().collect();
    let kept: Vec<bool> = first.indices.iter().map(|index| seconds.contains(index)).collect();
    let bindings = if kept.iter().filter(|&&is_kept| is_kept).count() == seconds.len() {
        vec![(first.variable, abstracted(space, pair, first, pair.sides[1]))]
    } else if !kept.contains(&false) {
        vec![(second.variable, abstracted(space, pair, second, pair.sides[0]))]
    } else {
        let value = restricted(space, first.variable, &binders, &kept);
        let args = space.terms.spine(pair.sides[0]).1.to_vec();
        let common = space.terms.applied(value, &args);
        vec![(first.variable, value), (second.variable, abstracted(space, pair, second, common))]
    };
    (Rule::TwoHeads, bindings)
}
