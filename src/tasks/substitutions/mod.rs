//! Exercises on substitutions themselves: `calculate` applies, composes or compares, and `fill` works
//! back from a unifier to its problem.

mod calculation;
mod holes;
pub(super) mod kinds;

use serde::Serialize;

use super::Report;
use crate::render::{Screen, json};
use crate::term::markup::Markup;
use crate::trace::{Block, Ending, Status, Stop};

pub(crate) use calculation::{of_calculation, read as read_calculation};
pub(crate) use holes::read as read_holes;

/// An answer that is one line.
#[derive(Serialize)]
struct Sentence {
    status: Status,
    explanation: Markup,
}

impl Sentence {
    fn report(outcome: Result<(Status, Markup), Stop>) -> Box<dyn Report> {
        let (status, explanation) =
            outcome.unwrap_or_else(|stop| (Status::Unknown, stop.verdict()));
        Box::new(Sentence { status, explanation })
    }
}

impl Report for Sentence {
    fn status(&self) -> Status {
        self.status
    }

    fn ending(&self) -> Ending {
        Ending { status: self.status, lines: vec![self.explanation.clone()] }
    }

    fn text(&self, screen: Screen) -> String {
        screen.blocks(&[Block::Text(self.explanation.clone())]).join("\n") + "\n"
    }

    fn json(&self) -> String {
        json::line(self)
    }
}
