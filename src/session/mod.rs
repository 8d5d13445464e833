//! The command interpreter. It takes a line and gives a reply, and does no I/O of its own: the
//! prompt, a pipe, a replay, the presenter and the grader all drive it.

mod answers;
mod calculating;
mod commands;
mod comparing;
mod files;
mod grading;
mod help;
mod in_exercise;
mod interpreter;
pub(crate) mod lessons;
mod line;
mod measuring;
mod moving;
mod practice;
mod problems;
mod reply;
mod rules;
mod script;
mod settings;
mod sheet;
mod showing;
mod shown;
mod state;

pub(crate) use commands::{completions, is_command};
pub(crate) use comparing::{Growth, side_by_side};
pub(crate) use grading::{Assignment, Report, Variant, grade};
pub(crate) use help::WELCOME;
pub(crate) use interpreter::Interpreter;
use line::Line;
pub(crate) use moving::LONGEST_SHOWN;
pub(crate) use reply::{Reply, Request};
pub(crate) use script::{HEADER, Script};
pub(crate) use settings::Preferences;
pub(crate) use shown::{ShownRun, Transcript};
use state::{Run, State};

use crate::syntax::Error;

type Outcome = Result<Reply, Error>;
