//! Starting a problem, and starting it again another way.

use super::{moving, settings};
use crate::algorithms::{Algorithm, Job, Purpose, notes};
use crate::session::state::Source;
use crate::session::{Outcome, Reply, Run, State};
use crate::syntax::{Error, line, read_problem};
use crate::term::markup::{Markup, mark_if, markup};
use crate::term::{Equation, Form, Problem, Substitution};
use crate::trace::{Block, Panel};
use crate::tutor::{self, Event};

pub(crate) fn start(state: &mut State, text: &str) -> Outcome {
    let before = state.job().ok();
    state.leave_exercise();
    let source =
        Source { start: state.preferences.options.start.take(), ..Source::new(text, state) };
    let reply = begin(state, source)?;
    state.note(Event::Reached(tutor::Outcome::Unfinished));
    let job = state.job()?;
    let other = job.algorithm.alternative(&job.problem);
    let other = other.map_or(Markup::default(), |other| markup!(" {}", other.name()));
    let reply = reply.and(before.filter(|before| answers(&job.problem, &before.problem)).map(|_| {
        let advice = "This is a new problem. To have it judged as your answer, type the last problem again, and then `check` with your answer after it.";
        Block::Tip(advice.into())
    }));
    // A class should hear of a second reading before it walks through the first.
    let doubted = !job.problem.origin.doubts.is_empty() && !state.run()?.frame.is_last();
    let notes = if doubted { job.notes() } else { Vec::new() };
    Ok(reply.and(notes.iter().map(notes::headed).map(Block::Text)).and([Block::Tip(markup!(
        "Enter takes a step. Also: `back`, `run`, `why`, `use{other}`, `help`."
    ))]))
}

/// Whether a problem only binds the variables of the one before it, as an answer to that would.
fn answers(problem: &Problem, before: &Problem) -> bool {
    let binds = |equation: &Equation| {
        let name = before.store.find_name(problem.store.name(equation.left));
        problem.store.is_variable(equation.left) && name.is_some()
    };
    problem.equations.iter().all(binds)
        && before.equations.iter().any(|equation| before.store.arity(equation.left) > 0)
}

fn read(state: &State, source: &Source) -> Result<(Problem, Substitution), Error> {
    let mut problem = read_problem(&source.text, &state.preferences.settings, &source.definitions)?;
    let renaming = if source.apart {
        problem.rename_apart().into_iter().collect()
    } else {
        Substitution::default()
    };
    Ok((problem, renaming))
}

/// Reads the problem under the settings of now, and shows its step 0.
pub(crate) fn begin(state: &mut State, source: Source) -> Outcome {
    let mut options = state.preferences.options.clone();
    (options.algorithm, options.start) = (source.algorithm.or(options.algorithm), source.start);
    let job = Job::new(read(state, &source)?.0, options, Purpose::Stepping)?;
    moving::open(state, Run::of_job(source, job))
}

pub(crate) fn restart(state: &mut State, _: &str) -> Outcome {
    match state.problem() {
        Ok((source, _)) => begin(state, source),
        Err(_) => moving::goto(state, "0").map(|reply| reply.logged_as("")),
    }
}

pub(crate) fn use_algorithm(state: &mut State, arguments: &str) -> Outcome {
    let words = line::words(arguments)?;
    let (name, start) = match words.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        [] => return Ok(list(state)),
        [name] => (name, None),
        [name, "--start" | "start", node] | [name, node] => {
            (name, Some(line::number(node, "a node's number")? as usize))
        }
        _ => {
            return Err(Error::new("write `use ALGORITHM`, or `use paterson-wegman --start NODE`"));
        }
    };
    let algorithm = settings::algorithm_named(name)?;
    let source = Source { algorithm: Some(algorithm), start, ..state.problem()?.0 };
    let start = start.map_or(Markup::default(), |node| markup!(" --start {node}"));
    Ok(begin(state, source)?.logged_as(format!("{}{start}", algorithm.name())))
}

fn list(state: &State) -> Reply {
    let job = state.problem().ok().map(|(source, job)| {
        (read(state, &source).map_or_else(|_| job.problem.clone(), |read| read.0), job.algorithm)
    });
    let fitting =
        Algorithm::all().filter(|algorithm| job.as_ref().is_none_or(|job| algorithm.suits(&job.0)));
    let row = |algorithm: Algorithm| {
        let current = job.as_ref().is_some_and(|job| job.1 == algorithm);
        vec![mark_if(current, algorithm.name()), algorithm.title().into(), algorithm.cost().into()]
    };
    let title = if job.is_some() { "Algorithms that fit" } else { "Algorithms" };
    Reply::of([Block::Table(Panel::whole(
        title,
        &["use", "what it is", "cost"],
        fitting.map(row).collect(),
    ))])
}

/// `start N`: for the current problem if there is one, else for the next.
pub(crate) fn start_at(state: &mut State, arguments: &str) -> Outcome {
    let node = line::number(arguments, "a node's number")? as usize;
    match state.problem() {
        Ok((source, _)) => begin(
            state,
            Source { algorithm: Some(Algorithm::with_start_node()), start: Some(node), ..source },
        ),
        Err(_) => {
            state.preferences.options.start = Some(node);
            Ok(Reply::text(markup!(
                "The next problem goes to `paterson-wegman`, from node {node}."
            )))
        }
    }
}

pub(crate) fn apart(state: &mut State, _: &str) -> Outcome {
    let source = Source { apart: true, start: None, ..state.problem()?.0 };
    let (problem, renaming) = read(state, &source)?;
    if renaming.bindings.is_empty() {
        return Ok(Reply::text("The two sides share no variable, so there is nothing to rename."));
    }
    state.leave_exercise();
    let note =
        markup!("The right side is renamed by {}.", renaming.show(&problem.store, Form::Solved));
    Ok(Reply::text(note).and(begin(state, source)?.blocks))
}

pub(crate) fn reset(state: &mut State, _: &str) -> Outcome {
    *state = state.cleared();
    Ok(Reply::text("The problem, the names and the settings are cleared.").incidental())
}
