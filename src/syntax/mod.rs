//! From text to problems, answers and commands, with errors in a student's words.

mod builder;
mod calculation;
mod clean;
mod convention;
mod diagnose;
mod error;
mod grammar;
mod joiner;
pub(crate) mod line;
mod problem;
mod settings;
mod substitution;
mod system;
mod terms;
mod value;

pub(crate) use calculation::{Calculation, Expression, Shape, read_calculation};
pub(crate) use clean::{clean, split_comment};
pub(crate) use error::Cause;
pub use error::Error;
pub(crate) use grammar::{LONGEST_TEXT, too_long};
pub(crate) use joiner::Joiner;
pub(crate) use problem::{read_problem, reads_as_problem};
pub use settings::{Notation, Settings};
pub(crate) use substitution::{Candidate, read_answer};
pub(crate) use system::read_system;
pub(crate) use terms::{read_formula, read_two_terms};
pub(crate) use value::{Definitions, Stored, Value};
