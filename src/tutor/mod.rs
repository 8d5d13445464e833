//! Sheets of exercises, and the marks that a student's work adds up to.

mod exercises;
mod markbook;
mod marks;
mod policy;

pub(crate) use exercises::{Exercise, Recipe};
pub(crate) use markbook::{Known, Markbook};
pub(crate) use marks::{Event, Mark, Means, Outcome};
pub(crate) use policy::{Policy, Share, WHOLE, points};
