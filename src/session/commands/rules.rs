//! Choosing the steps of U and M: `rules`, `apply` and `strategy`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::moving;
use crate::algorithms::trees::{Choice, Plan, Rule, RuleSystem, Strategy, System, system_at};
use crate::algorithms::{Input, Job};
use crate::session::{Outcome, Reply, Run, State};
use crate::syntax::{Definitions, Error, line, read_system};
use crate::tasks::Slip;
use crate::tasks::unification::{self, mistakes};
use crate::term::markup::{self, Markup, count, markup};
use crate::term::{Equation, Problem};
use crate::trace::{Block, Budget, Panel, Stop, Tracer};
use crate::tutor::{self, Event};

/// The system on the screen.
pub(crate) struct Position {
    pub problem: Problem,
    pub system: System,
    tracer: Tracer<'static>,
}

fn stopped(stop: Stop) -> Error {
    Error::new(stop.explain())
}

pub(crate) fn has_rules(job: &Job) -> bool {
    job.algorithm.rules().is_some()
}

impl Position {
    pub fn of(state: &mut State) -> Result<Position, Error> {
        let job = state.job()?;
        let Some(rules) = job.algorithm.rules() else {
            return Err(Error::new(markup!(
                "`{}` chooses its own steps; rules are chosen in `herbrand` and `matching`",
                job.algorithm.name()
            )));
        };
        let mut tracer = Tracer::silent(
            Budget::DEFAULT
                .with_max_steps(job.options.max_steps.filter(|&steps| steps == 0))
                .cancelled_by(&job.options.cancel),
        );
        let mut problem = job.problem.clone();
        let system = system_at(
            rules,
            &mut Input::of(&mut problem),
            &job.options.plan,
            state.run()?.frame.step,
            &mut tracer,
        )
        .map_err(stopped)?;
        Ok(Position { problem, system, tracer })
    }

    pub fn rules(&mut self, index: usize) -> Result<Vec<&'static Rule>, Error> {
        self.system.rules_for(&self.problem.store, index, &mut self.tracer).map_err(stopped)
    }

    /// Reads `RULE [N]`. With no number it is the first equation that the rule fits, else the first.
    pub fn choice(&mut self, arguments: &str) -> Result<Choice, Error> {
        if self.system.is_final() {
            return Err(Error::new(
                "the run is over, so no rule applies; `back` takes a step back",
            ));
        }
        let (rule, number) = named_rule(arguments, self.system.rules)?;
        if let Some(number) = number {
            let index = (number as usize).checked_sub(1).filter(|&index| index < self.system.len());
            let missing = || {
                Error::new(markup!(
                    "there is no equation {number}: P has {}",
                    count(self.system.len(), "equation")
                ))
            };
            return Ok(Choice { rule, index: index.ok_or_else(missing)? });
        }
        for index in 0..self.system.len() {
            if self.rules(index)?.contains(&rule) {
                return Ok(Choice { rule, index });
            }
        }
        Ok(Choice { rule, index: 0 })
    }

    pub fn judge_rule(&mut self, choice: Choice) -> Result<Option<Slip>, Error> {
        unification::judge_rule(&self.problem.store, &self.system, choice, &mut self.tracer)
            .map_err(stopped)
    }

    /// The step that gives a typed system, which may be `fail`.
    pub fn judge_system(
        &mut self,
        text: &str,
        definitions: &Definitions,
    ) -> Result<Result<Choice, Slip>, Error> {
        if text == "⊥" || text.eq_ignore_ascii_case("fail") {
            let failing = self
                .system
                .choices(&self.problem.store, &mut self.tracer)
                .map_err(stopped)?
                .into_iter()
                .find(|choice| choice.rule.fails());
            return Ok(failing.ok_or((
                mistakes::WRONG_RULE,
                "No rule that fails applies to the system as it stands.".into(),
            )));
        } else if self.system.goal() != self.problem.goal {
            return Err(Error::new(
                "for a matching problem under U, name the rule and the equation; `use matching` takes whole systems too",
            ));
        }
        let typed = read_system(text, &mut self.problem, definitions)?;
        let judged = unification::judge_system(
            &mut self.problem.store,
            &self.system,
            &typed,
            &mut self.tracer,
        )
        .map_err(stopped)?;
        // A slip of the finger, or a new problem, is no wrong step.
        let store = &self.problem.store;
        let known: FxHashSet<&str> =
            store.subterms(self.problem.terms()).into_iter().map(|term| store.name(term)).collect();
        let foreign = store
            .subterms(Equation::terms(&typed.concat()))
            .into_iter()
            .find(|&term| !known.contains(store.name(term)));
        match (judged, foreign) {
            (Err((mistakes::NO_SINGLE_STEP, _)), Some(term)) => Err(Error::new(markup!(
                "{} does not occur in this exercise. To start another problem, `skip` this one first",
                store.show_symbol(term)
            ))),
            (judged, _) => Ok(judged),
        }
    }

    /// From a nudge at level 0, to the rule, to the step.
    pub fn hint(&mut self, level: usize) -> Result<Markup, Error> {
        if self.system.is_final() {
            return Err(Error::new("the run is over, so there is no step to hint at"));
        }
        let choice = Choice { rule: self.rules(0)?[0], index: 0 };
        let (store, rule) = (&mut self.problem.store, choice.rule.name);
        let equation = self.system.equation(0).brief(store, self.system.goal().sign());
        Ok(match level {
            0 => markup!(
                "Look at equation 1, {equation}. Is a side a variable, and where else does it occur? If neither is, compare the outermost symbols."
            ),
            1 => markup!("{rule} applies to {equation}."),
            _ => markup!(
                "`{}` gives {}.",
                spelled(choice),
                self.system.after(store, choice, &mut self.tracer).map_err(stopped)?.show(store)
            ),
        })
    }
}

pub(crate) fn named_rule(
    text: &str,
    rules: &RuleSystem,
) -> Result<(&'static Rule, Option<u64>), Error> {
    let mut words = line::words(text)?;
    let number = words.pop_if(|word| word.starts_with(|c: char| c.is_ascii_digit() || c == '-'));
    let known =
        rules.known().flat_map(|rule| rule.keywords.iter().map(move |&keyword| (keyword, rule)));
    let rule = line::choose(&words.join("-").replace('_', "-"), "a rule", known)?;
    Ok((rule, number.map(|number| line::number(&number, "an equation's number")).transpose()?))
}

pub(crate) fn rules(state: &mut State, _: &str) -> Outcome {
    let mut position = Position::of(state)?;
    if position.system.is_final() {
        return Ok(Reply::text("The run is over, so no rule applies."));
    }
    let table = Panel::table(
        "Rules that apply",
        &["", "equation", "rule"],
        position.system.len(),
        &[],
        |index| {
            let names = |rules: Vec<&Rule>| markup::join(rules.iter().map(|rule| rule.name), ", ");
            let equation = position
                .system
                .equation(index)
                .show(&position.problem.store, position.system.goal().sign());
            vec![
                markup::text(index + 1),
                equation,
                position.rules(index).map_or_else(|error| error.message, names),
            ]
        },
    );
    Ok(Reply::of([
        Block::Table(table),
        Block::Tip("`apply RULE N` takes one of these steps.".into()),
    ]))
}

/// Changes the plan from the current step on. The run up to here stays as it was.
fn replan(state: &mut State, change: impl FnOnce(&mut Plan, u64)) -> Result<(), Error> {
    let ((source, job), frame) = (state.problem()?, state.run()?.frame.clone());
    let mut job = Arc::unwrap_or_clone(job);
    change(&mut job.options.plan, frame.step);
    state.run = Some(Run { frame, ..Run::of_job(source, job) });
    Ok(())
}

/// Takes a step that is known to apply.
pub(crate) fn take(state: &mut State, choice: Choice) -> Outcome {
    replan(state, |plan, step| plan.choose(step, choice))?;
    moving::step(state, "")
}

pub(crate) fn spelled(choice: Choice) -> String {
    format!("{} {}", choice.rule.keywords[0], choice.index + 1)
}

pub(crate) fn apply(state: &mut State, arguments: &str) -> Outcome {
    let mut position = Position::of(state)?;
    let choice = position.choice(arguments)?;
    if let Some((_, objection)) = position.judge_rule(choice)? {
        return Err(Error::new(objection.unpunctuated()));
    }
    let reply = take(state, choice)?;
    if state.run()?.frame.decides() {
        state.note(Event::Reached(tutor::Outcome::Solved));
    }
    Ok(reply.logged_as(spelled(choice)))
}

pub(crate) fn strategy(state: &mut State, arguments: &str) -> Outcome {
    let words = line::words(arguments)?;
    let Some(name) = words.first() else {
        let (current, names) =
            (state.preferences.options.plan.latest(), Strategy::NAMES.join("`, `"));
        return Ok(Reply::text(markup!("The strategy is `{current}`. There are `{names}`.")));
    };
    let strategy = match (
        line::choose(name, "a strategy", Strategy::NAMES.map(|name| (name, name)))?,
        &words[1..],
    ) {
        ("first", []) => Strategy::First,
        ("last", []) => Strategy::Last,
        ("failures-first", []) => Strategy::FailuresFirst,
        ("random", [seed]) => Strategy::Random(line::number(seed, "a seed")?),
        ("random", []) => {
            state.seeds += 1;
            Strategy::Random(state.seeds)
        }
        _ => return Err(Error::new("only `random` takes a number, its seed")),
    };
    state.preferences.options.plan.follow(0, strategy);
    if state.job().is_ok_and(|job| has_rules(&job)) {
        replan(state, |plan, step| plan.follow(step, strategy))?;
    }
    Ok(Reply::text(markup!("From here on U and M choose their equation by `{strategy}`."))
        .logged_as(strategy))
}
