//! Runs the rule systems: U (`herbrand`), exponential since it writes terms out, and M (`matching`), linear.

use super::{Choice, Plan, Strategy, System, rules_view};
use crate::algorithms::{Algorithm, Input, Job, Options, Random, Verdict};
use crate::term::{Form, Goal, Problem, Store};
use crate::trace::{Stop, Tracer};

pub(in crate::algorithms) fn unify(
    input: &mut Input,
    options: &Options,
    tracer: &mut Tracer,
) -> Result<Verdict, Stop> {
    let system = System::new(Goal::Unify, &input.frozen_equations());
    derive(input.store, system, &options.plan, u64::MAX, tracer).map(verdict)
}

pub(in crate::algorithms) fn matching(
    input: &mut Input,
    options: &Options,
    tracer: &mut Tracer,
) -> Result<Verdict, Stop> {
    let system = System::new(Goal::Match, input.equations);
    derive(input.store, system, &options.plan, u64::MAX, tracer).map(verdict)
}

/// The system after so many steps of a run by U or M, with the problem whose store holds it.
pub(crate) fn system_at(
    job: &Job,
    step: u64,
    tracer: &mut Tracer,
) -> Result<(Problem, System), Stop> {
    let mut problem = job.problem.clone();
    let system = match job.algorithm == Algorithm::MATCHING {
        true => System::new(Goal::Match, &problem.equations),
        false => System::new(Goal::Unify, &Input::of(&mut problem).frozen_equations()),
    };
    let system = derive(&mut problem.store, system, &job.options.plan, step, tracer)?;
    Ok((problem, system))
}

fn derive(
    store: &mut Store,
    mut system: System,
    plan: &Plan,
    steps: u64,
    tracer: &mut Tracer,
) -> Result<System, Stop> {
    tracer.hold(system.size(store));
    tracer.step(|| rules_view::start(store, &system))?;
    for step in 0..steps {
        if system.is_final() {
            break;
        }
        let choice = match plan.choice(step) {
            Some(choice) => choice,
            None => pick(store, &system, plan.strategy(step), step, tracer)?,
        };
        let change = system.apply(store, choice, tracer)?;
        tracer.step(|| rules_view::step(store, &system, &change))?;
    }
    Ok(system)
}

fn pick(
    store: &Store,
    system: &System,
    strategy: Strategy,
    step: u64,
    tracer: &mut Tracer,
) -> Result<Choice, Stop> {
    let index = match strategy {
        Strategy::First => 0,
        Strategy::Last => system.len() - 1,
        Strategy::Random(seed) => Random::new([seed, step]).below(system.len()),
        Strategy::FailuresFirst => {
            for index in 0..system.len() {
                let rule = system.rule_for(store, index, tracer)?;
                if rule.fails() {
                    return Ok(Choice { rule, index });
                }
            }
            0
        }
    };
    Ok(Choice { rule: system.rule_for(store, index, tracer)?, index })
}

fn verdict(system: System) -> Verdict {
    match system.failure {
        Some(failure) => Verdict::Unsolvable(failure),
        None => Verdict::most_general(
            system.solved.iter().map(|binding| (binding.left, binding.right)).collect(),
            Form::Solved,
        ),
    }
}
