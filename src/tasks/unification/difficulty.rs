//! How a problem goes under U or M: the measures by which exercises are chosen.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use crate::algorithms::trees::{Choice, Effect, M, System, U};
use crate::term::{Goal, Problem, Store};
use crate::trace::{Budget, Stop, Tracer};

/// Plenty for the size of an exercise; a problem that needs more is passed over.
const EFFORT: Budget = Budget::of_work(200_000);

/// The run under the default strategy.
#[derive(Default)]
pub(super) struct Course {
    pub steps: usize,
    /// The way in which it fails.
    pub failure: Option<Effect>,
    /// How many bindings changed the rest of P, and how many changed S.
    pub into_p: usize,
    pub into_s: usize,
    pub answer_size: u64,
    /// Equations that were dropped for having the same variable on both sides.
    pub trivial: usize,
}

fn start(problem: &Problem) -> System {
    System::new(if problem.goal == Goal::Unify { &U } else { &M }, &problem.equations)
}

pub(super) fn course(problem: &Problem) -> Result<Course, Stop> {
    let (mut store, mut tracer) = (problem.store.clone(), Tracer::silent(EFFORT));
    let (mut system, mut course) = (start(problem), Course::default());
    while !system.is_final() {
        let rule = system.rule_for(&store, 0, &mut tracer)?;
        let change = system.apply(&mut store, Choice { rule, index: 0 }, &mut tracer)?;
        course.steps += 1;
        course.failure = rule.fails().then_some(rule.effect);
        course.trivial += usize::from(rule.effect == Effect::Drop);
        course.into_p +=
            usize::from(rule.effect == Effect::Eliminate && !change.pending.is_empty());
        course.into_s += usize::from(change.solved.len() > 1);
    }
    course.answer_size = system.solved.iter().map(|binding| store.size(binding.right)).sum();
    Ok(course)
}

fn written(store: &Store, system: &System) -> Vec<[String; 2]> {
    let mut equations: Vec<[String; 2]> =
        system.pending().map(|equation| equation.sides().map(|side| store.to_text(side))).collect();
    equations.sort();
    equations
}

/// If every order of steps fails for one and the same reason: the fewest bindings after which one does.
pub(super) fn sole_cause_after(problem: &Problem) -> Result<Option<usize>, Stop> {
    let (mut store, mut tracer) = (problem.store.clone(), Tracer::silent(EFFORT));
    let (mut seen, mut causes, mut soonest) =
        (FxHashSet::default(), BTreeSet::new(), None::<usize>);
    let mut queue = VecDeque::from([start(problem)]);
    while let Some(system) = queue.pop_front() {
        for choice in system.choices(&store, &mut tracer)? {
            if choice.rule.fails() {
                let mut symbols =
                    system.equation(choice.index).sides().map(|side| store.name(side).to_string());
                symbols.sort();
                causes.insert((choice.rule.effect != Effect::Cycle).then_some(symbols));
                soonest = Some(
                    soonest.map_or(system.solved.len(), |fewest| fewest.min(system.solved.len())),
                );
                continue;
            }
            let next = system.after(&mut store, choice, &mut tracer)?;
            if seen.insert((next.solved.len(), written(&store, &next))) {
                queue.push_back(next);
            }
        }
        if causes.len() > 1 {
            return Ok(None);
        }
    }
    Ok(soonest)
}
