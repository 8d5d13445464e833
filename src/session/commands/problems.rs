//! Starting a problem, and starting it again another way.

use std::sync::Arc;

use super::{moving, settings};
use crate::algorithms::Algorithm;
use crate::session::{Outcome, Reply, State};
use crate::syntax::languages::higher_order::is_meant;
use crate::syntax::{Definitions, Error, argument, line};
use crate::tasks::higher_order::HigherOrder;
use crate::tasks::unification::Unification;
use crate::tasks::{Equations, Preferences, SharedTask, Task};
use crate::term::markup::{Markup, mark_if, markup};
use crate::trace::{Block, Panel};
use crate::tutor::{self, Event};

/// The task that an exercise sets: a command that starts one, or else a problem.
pub(crate) fn task(
    text: &str,
    preferences: &Preferences,
    names: &Arc<Definitions>,
) -> Result<SharedTask, Error> {
    match super::reader(text) {
        Some((read, arguments)) => read(arguments, preferences, names),
        None if is_meant(text, &preferences.settings) => {
            Ok(Arc::new(HigherOrder::read(text, preferences)?))
        }
        None => Ok(Arc::new(Unification::read(text, preferences, names)?)),
    }
}

/// Leaves whatever was going on for a new task.
pub(crate) fn begin(state: &mut State, task: SharedTask) -> Outcome {
    state.leave_exercise();
    state.outer.clear();
    let reply = moving::open(state, task)?;
    state.note(Event::Reached(tutor::Outcome::Unfinished));
    Ok(reply)
}

/// A line that is no command is a problem to unify or match.
pub(crate) fn start(state: &mut State, text: &str) -> Outcome {
    if is_meant(text, &state.preferences.settings) {
        let task = Arc::new(HigherOrder::read(text, &state.preferences)?);
        let tip = if task.searches() {
            "`rules` lists the branches, and `apply` chooses one"
        } else {
            "Also: `back`, `run`, `why`, `help higher-order`"
        };
        return Ok(begin(state, task)?.and([Block::Tip(markup!("Enter takes a step. {tip}."))]));
    }
    let task = Arc::new(Unification::read(text, &state.preferences, &state.definitions)?);
    state.preferences.options.start = None;
    let before = state.task().ok();
    let before = before.as_ref().and_then(|before| before.equations()).map(Equations::problem);
    let reply = begin(state, task.clone())?;
    Ok(reply.and(task.opening(before, state.run()?.frame.is_last())))
}

pub(crate) fn restart(state: &mut State, _: &str) -> Outcome {
    match state.task()?.reread(&state.preferences)? {
        Some(task) => moving::open(state, task),
        None => moving::goto(state, "0"),
    }
}

pub(crate) fn use_algorithm(state: &mut State, arguments: &str) -> Outcome {
    let words = line::words(arguments)?;
    let (name, start) = match words.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        [] => return Ok(list(state)),
        [name] => (name, None),
        [name, "--start" | "start", node] | [name, node] => {
            (name, Some(argument::capped(argument::number(node, "a node's number")?)))
        }
        _ => {
            return Err(Error::new("write `use ALGORITHM`, or `use paterson-wegman --start NODE`"));
        }
    };
    let algorithm = settings::algorithm_named(name)?;
    let task = match state.equations() {
        Ok(equations) => equations.by(algorithm, start, &state.preferences)?,
        Err(unable) => {
            // A task that the setting `algorithm` steers can be read again under it.
            let mut preferences = state.preferences.clone();
            preferences.options.algorithm = Some(algorithm);
            state
                .task()?
                .reread(&preferences)?
                .filter(|task| task.name() == algorithm.name())
                .ok_or(unable)?
        }
    };
    let start = start.map_or(Markup::default(), |node| markup!(" --start {node}"));
    Ok(moving::open(state, task)?.logged_as(format!("{}{start}", algorithm.name())))
}

fn list(state: &State) -> Reply {
    let (title, algorithms) = match state.equations() {
        Ok(equations) => ("Algorithms that fit", equations.fitting(&state.preferences)),
        Err(_) if state.task().is_ok_and(|task| Algorithm::named(task.name()).is_some()) => (
            "Algorithms for lambda terms",
            Algorithm::all().filter(|algorithm| algorithm.is_higher_order()).collect(),
        ),
        Err(_) => ("Algorithms", Algorithm::all().collect()),
    };
    let current = state.task().map_or("", |task| task.name());
    let row = |algorithm: Algorithm| {
        let name = mark_if(algorithm.name() == current, algorithm.name());
        vec![name, algorithm.title().into(), algorithm.cost().into()]
    };
    let rows = algorithms.into_iter().map(row).collect();
    Reply::of([Block::Table(Panel::whole(title, &["use", "what it is", "cost"], rows))])
}

/// `start N`: for the current problem if there is one, else for the next.
pub(crate) fn start_at(state: &mut State, arguments: &str) -> Outcome {
    let node = argument::capped(argument::number(arguments, "a node's number")?);
    let algorithm = Algorithm::with_start_node();
    let Ok(equations) = state.equations() else {
        state.preferences.options.start = Some(node);
        let name = algorithm.name();
        return Ok(Reply::text(markup!("The next problem goes to `{name}`, from node {node}.")));
    };
    let task = equations.by(algorithm, Some(node), &state.preferences)?;
    moving::open(state, task)
}

pub(crate) fn apart(state: &mut State, _: &str) -> Outcome {
    let Some((renaming, task)) = state.equations()?.apart(&state.preferences)? else {
        return Ok(Reply::text("The two sides share no variable, so there is nothing to rename."));
    };
    state.leave_exercise();
    let note = markup!("The right side is renamed by {renaming}.");
    Ok(Reply::text(note).and(moving::open(state, task)?.blocks))
}

pub(crate) fn reset(state: &mut State, _: &str) -> Outcome {
    *state = state.cleared();
    Ok(Reply::text("The problem, the names and the settings are cleared.").incidental())
}
