//! Tells a problem from a command, and both from a line that is neither.

use super::commands::{self, Command};
use crate::syntax::languages::higher_order::has_lambda;
use crate::syntax::{self, Error, line};
use crate::term::markup::{markup, quote};

/// Words that people try, each with what to type instead.
const HABITS: &[(&[&str], &str)] = &[
    (
        &["solve", "unify"],
        "Type the problem itself, such as `f(x, a) = f(b, y)`; `run` then goes to its answer",
    ),
    (&["answer", "result"], "`run` goes to the end, and `show answer` repeats the answer"),
    (
        &["clear", "new"],
        "Type another problem to begin it, or `reset` to clear the names and settings too",
    ),
    (&["open", "read", "import"], "`load FILE` opens a session, and `practice FILE` a sheet"),
    (&["write", "store"], "`save FILE` writes the session"),
    (
        &["list", "ls", "man", "commands", "menu"],
        "`help` lists the commands, and `lessons` the lessons",
    ),
    (&["history", "log"], "`trace` lists the steps so far"),
    (
        &["compose", "substitute"],
        "`eval` applies and composes substitutions; see `help calculator`",
    ),
    (&["explain"], "`why` explains the step"),
    (
        &["tutorial", "demo", "example", "examples", "intro"],
        "`replay intro` is a first lesson, and `lessons` lists the others",
    ),
    (&["quiz", "exercises", "train"], "`practice` gives you exercises"),
    (&["end", "finish", "last"], "`run` goes to the end"),
    (&["first", "begin", "rewind"], "`goto 0` goes to the start"),
    (&["stop", "bye", "close"], "`quit` leaves"),
];

/// What a line is, once its comment and any pasted prompt are gone.
pub(crate) enum Line<'t> {
    Problem(&'t str),
    Command(&'static Command, &'t str),
}

impl<'t> Line<'t> {
    /// A line that reads as a problem is one, even if it begins like a command.
    pub fn read(text: &'t str) -> Result<Line<'t>, Error> {
        // A Prolog prompt stays with a problem, and means nothing before a command.
        let own =
            if text.starts_with('?') { line::without_prompt(text).trim_start() } else { text };
        let Some((verb, rest)) = line::verb(own) else {
            return if is_title(own) { Err(title(own)) } else { Ok(Line::Problem(text)) };
        };
        match commands::named(verb) {
            _ if !commands::is_command(verb)
                && verb.len() < 4
                && verb != "mgu"
                && own.contains(['=', '≐', '<', '≪'])
                && has_lambda(own) =>
            {
                Ok(Line::Problem(text))
            }
            _ if verb == "mgu" && is_of_the_shell(own, rest) => Err(shell_command(rest)),
            Ok(command) if is_meant(command, [own, verb, rest]) => Ok(Line::Command(command, rest)),
            Err(error) if is_title(own) => Err(unknown_word(error, verb, rest)),
            Err(error) if error.is_mistyped() && is_slip([own, verb, rest]) => {
                Err(unknown_word(error, verb, ""))
            }
            _ => Ok(Line::Problem(text)),
        }
    }
}

/// A line that may run over several, as one command and its comments.
pub(crate) fn code_and_comments(text: &str) -> (String, Vec<&str>) {
    let split = match commands::takes_comment_signs(text) {
        true => line::split_after_path,
        false => syntax::split_comment,
    };
    let (mut code, mut comments) = (Vec::new(), Vec::new());
    for (part, comment) in text.split(['\n', '\r']).map(split) {
        code.extend(Some(part.trim()).filter(|part| !part.is_empty()));
        comments.extend(comment);
    }
    // The record holds this text, and in `x --% y` its dashes are a comment only once they end it.
    let code = code.join(" ");
    (split(&code).0.trim_end().into(), comments)
}

/// Whether what follows `practice` or `present` is the name of a file, and no problem.
pub(crate) fn names_a_file(text: &str) -> bool {
    let name = text.trim_matches(['\'', '"']).to_lowercase();
    let is_path = name.starts_with("~/") || name.ends_with(".mgu") || name.ends_with(".txt");
    (is_path || line::is_prose(text))
        && commands::reader(text).is_none()
        && !syntax::reads_as_two_terms(text)
}

fn is_title(text: &str) -> bool {
    line::is_prose(text) && !line::has_formula_signs(text) && !syntax::reads_as_two_terms(text)
}

/// Whether a line that begins with a command's name, or with the start of it, is that command.
fn is_meant(command: &Command, [text, verb, rest]: [&str; 3]) -> bool {
    if command.claims([text, verb, rest]) {
        return true;
    } else if syntax::reads_as_problem(text)
        || command.yields(text)
        || verb.starts_with(char::is_uppercase) && syntax::reads_as_labelled(text)
    {
        return false;
    }
    let continues_term =
        rest.starts_with(['=', '≐', '<', '≪', '~', '+', '*', '→']) || rest.starts_with("-> ");
    // `g x y = g a b` is no `goto`, but `v x, y` is `vars`.
    let is_problem =
        || !command.takes_text() && !line::is_prose(text) && syntax::reads_as_two_terms(text);
    command.is_named(verb) || !continues_term && !is_problem()
}

/// Whether a word that is nearly a command's name begins no problem: `chek {x -> a}`.
fn is_slip([text, verb, rest]: [&str; 3]) -> bool {
    verb.len() > 2
        && rest.starts_with(|c: char| c.is_alphabetic() || c == '{')
        && !syntax::reads_as_two_terms(text)
}

fn title(text: &str) -> Error {
    let text = quote(text);
    Error::new(markup!(
        "{text} is neither a problem nor a command. To make it a comment, start it with `#`"
    ))
}

fn unknown_word(error: Error, verb: &str, rest: &str) -> Error {
    let word = verb.to_lowercase();
    let is_short = !rest.contains(' ');
    match HABITS.iter().find(|habit| habit.0.contains(&word.as_str())) {
        Some((_, advice)) if is_short => {
            Error::new(markup!("{} is not a command. {advice}", quote(verb)))
        }
        _ if super::lessons::named(verb).is_some() && rest.is_empty() => {
            Error::new(markup!("{} is a lesson: `replay {word}` walks through it", quote(verb)))
        }
        _ if error.is_mistyped() && is_short => error,
        _ => Error::new(markup!(
            "{} To make the line a comment, start it with `#`",
            error.sentence()
        )),
    }
}

fn is_of_the_shell(text: &str, arguments: &str) -> bool {
    let first = arguments.split(' ').next().unwrap_or_default();
    let is_word = first.len() > 2 && first.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    arguments.is_empty()
        || is_word && (arguments.contains(['\'', '"']) || !syntax::reads_as_two_terms(text))
}

/// The error for `mgu solve '…'` and the like at mgu's own prompt.
fn shell_command(arguments: &str) -> Error {
    let (subcommand, rest) = arguments.split_once(' ').unwrap_or((arguments, ""));
    let problem =
        rest.trim().strip_prefix(['\'', '"']).and_then(|rest| rest.strip_suffix(['\'', '"']));
    let instead = match (subcommand, problem) {
        ("solve" | "trace", Some(problem)) => markup!("Here, type {}", quote(problem)),
        ("lessons" | "replay" | "present" | "practice" | "help", None) => {
            markup!("Here, type {}", quote(arguments))
        }
        _ => "`quit` goes back to it, and `help` lists the commands of this prompt".into(),
    };
    Error::new(markup!("a line that begins with `mgu` is for the shell. {instead}"))
}
