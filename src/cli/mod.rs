//! The program: arguments, files, the prompt and the screen. All I/O is here, and nothing depends on it.

mod answers;
mod args;
mod check;
mod compare;
mod distance;
mod editor;
mod encoding;
mod exercises;
mod export;
mod files;
mod flags;
mod grade;
mod input;
mod journal;
mod keys;
mod misuse;
mod options;
mod output;
mod present;
mod problem_file;
mod reduce;
mod replay;
mod search;
mod shell;
mod signals;
mod solve;

use std::process::ExitCode;

use crate::session::Interpreter;
use crate::syntax::Error;
use crate::trace::Status;
use args::{Arguments, Task};
use options::{Common, Format};
use output::Output;

/// The exit statuses, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Success = 0,
    Negative = 1,
    BadInput = 2,
    Undecided = 3,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Exit {
        match status {
            Status::Solved => Exit::Success,
            Status::Unsolvable => Exit::Negative,
            Status::Unknown => Exit::Undecided,
        }
    }
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let Arguments { task, resume, common } = match flags::parse() {
        Ok(arguments) => arguments,
        Err(error) => {
            let Some(advice) = misuse::advice(&error) else { error.exit() };
            output::complain(&Common::default(), &advice);
            return ExitCode::from(Exit::BadInput as u8);
        }
    };
    let exit = dispatch(task, resume, &common).unwrap_or_else(|error| {
        output::complain(&common, &error);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn dispatch(task: Option<Task>, resume: Option<usize>, common: &Common) -> Result<Exit, Error> {
    if resume.is_some() && task.is_some() {
        return Err(Error::new("--resume goes back to the prompt, so it takes no command"));
    }
    let mut out = Output::open(common, task.as_ref().map_or(&[Format::Text], Task::formats))?;
    let exit = match task {
        None => shell::run(common, &mut out, resume)?,
        Some(Task::Solve { file: Some(path), .. }) => problem_file::solve(common, &mut out, &path)?,
        Some(Task::Solve { problem, .. }) => {
            solve::solve(common, &mut out, &problem.unwrap_or_default())?
        }
        Some(Task::Trace { problem, extent }) => solve::trace(common, &mut out, &problem, &extent)?,
        Some(Task::Present { subject }) => present::run(common, &mut out, &subject)?,
        Some(Task::Replay { session, extent })
            if out.format.is_export() || extent.range().is_some() =>
        {
            export::session(common, &mut out, &session, &extent)?
        }
        Some(Task::Replay { session, .. }) => replay::run(common, &mut out, &session)?,
        Some(Task::Compare { family: Some(name), sizes, .. }) => {
            compare::on_family(common, &mut out, &name, &sizes)?
        }
        Some(Task::Compare { problem, .. }) => {
            compare::on_problem(common, &mut out, &problem.unwrap_or_default())?
        }
        Some(Task::Distance { first, second, strings, trace, extent }) => {
            let traced = trace || out.format.is_export() || extent.range().is_some();
            distance::run(common, &mut out, [&first, &second], strings, traced.then_some(&extent))?
        }
        Some(Task::Search { query, file, top }) => {
            search::run(common, &mut out, &query, &file, top)?
        }
        Some(Task::Reduce { to, length, words }) => {
            reduce::run(common, &mut out, to, length, &words)?
        }
        Some(Task::Check { problem, answer }) => {
            check::run(common, &mut out, &problem, &answer.join(", "))?
        }
        Some(Task::Exercises { order, solutions }) => {
            exercises::write(&mut out, &order, solutions)?
        }
        Some(Task::Practice { sheet, order }) => {
            exercises::practice(common, &mut out, sheet.as_deref(), &order)?
        }
        Some(Task::Grade { sheet, files }) => grade::run(common, &mut out, &sheet, &files)?,
        Some(Task::Lessons) => {
            out.blocks(&Interpreter::default().execute("lessons")?.blocks);
            Exit::Success
        }
        Some(Task::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut flags::command(), "mgu", &mut script);
            out.write(&String::from_utf8_lossy(&script));
            Exit::Success
        }
    };
    out.finish().map(|()| exit)
}
