//! What the ordinary commands mean during an exercise, and which of them show too much to earn a mark.

use super::commands::{self, Command};
use super::rules::named_rule;
use super::{Line, Outcome, Reply, State, practice, sheet};
use crate::syntax::{self, Error, line};
use crate::term::Goal;
use crate::trace::Block;
use crate::tutor::{self, Event};

/// The error for one word that is nearly a command, and nothing like a rule or an answer.
fn mistyped(word: &str) -> Option<Error> {
    if !word.chars().all(char::is_alphabetic) || syntax::reads_as_answer(word) {
        return None;
    }
    let unlike_a_rule = || named_rule(word, Goal::Unify).is_err_and(|error| !error.is_mistyped());
    commands::named(word).err().filter(|error| error.is_mistyped() && unlike_a_rule())
}

/// During an exercise a rule's name, a system or some numbers are the student's step.
pub(super) fn read<'t>(state: &State, text: &'t str) -> Result<Line<'t>, Error> {
    if state.practice.is_none() {
        return Line::read(text);
    }
    let text = line::without_prompt(text).trim_start();
    mistyped(text).map_or(Ok(()), Err)?;
    let is_rule = line::is_prose(text) && named_rule(text, Goal::Unify).is_ok();
    let command =
        line::verb(text).and_then(|(verb, rest)| Some((commands::named(verb).ok()?, verb, rest)));
    Ok(match command {
        Some((command, _, rest)) if command.name() == "apply" && !is_rule => {
            Line::Command(commands::named("try")?, rest)
        }
        Some((command, _, "")) if command.name() == "next" => {
            Line::Command(commands::named("skip")?, "")
        }
        Some((command, verb, rest))
            if !is_rule
                && (command.is_named(verb)
                    || line::is_prose(text) && !syntax::reads_as_answer(text))
                && !rest.starts_with(['=', '≐', '<', '≪']) =>
        {
            Line::Command(command, rest)
        }
        _ if practice::is_final_answer(state, text) => {
            Line::Command(commands::named("check")?, text)
        }
        _ => Line::Command(commands::named("try")?, text),
    })
}

pub(super) fn run(state: &mut State, command: &Command, arguments: &str) -> Outcome {
    let (name, before) = (command.name(), state.run.as_ref().map(|run| run.frame.step));
    let practising = state.practice.is_some();
    match name {
        "rules" | "compare" | "present" | "export" | "expect" if practising => {
            return Err(Error::new(format!(
                "`{name}` would give the exercise away. `hint` helps, and `skip` leaves it"
            )));
        }
        "check" if practising => return practice::answer(state, arguments),
        "show" if practising && arguments.is_empty() => {
            return Ok(Reply::of(practice::position(state)));
        }
        "next"
            if arguments.is_empty()
                && state.sheet.current.is_some()
                && state.run()?.frame.is_last() =>
        {
            return sheet::skip(state, "");
        }
        _ => {}
    }
    let mut reply = command.run(state, arguments)?;
    let moved_on = matches!(name, "step" | "goto" | "next" | "solution" | "run")
        && state.run.as_ref().map(|run| run.frame.step) > before;
    if moved_on && practising {
        let closing = practice::close(state, tutor::Outcome::Shown)?;
        return Ok(reply.and(closing.blocks));
    } else if moved_on || name == "rules" || name == "compare" && arguments.is_empty() {
        state.note(Event::Reached(tutor::Outcome::Shown));
    } else if state.practice.is_some()
        && matches!(name, "step" | "goto" | "back" | "restart" | "use" | "start")
        && reply.blocks.iter().any(|block| matches!(block, Block::Step(..)))
    {
        reply.blocks.retain(|block| !matches!(block, Block::Step(..)));
        reply.blocks.extend(practice::begin(state)?.blocks);
    }
    Ok(reply)
}
