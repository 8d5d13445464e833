//! Sheets of exercises, and the marks that a student's work adds up to.

mod exercises;
mod marks;

pub(crate) use exercises::{Exercise, Recipe};
pub(crate) use marks::{Event, Mark, Outcome};
