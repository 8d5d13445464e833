//! A distance as it is printed.

use serde::Serialize;

use super::{Edit, Measurement, strings};
use crate::render::Screen;
use crate::render::json::{self, Bindings};
use crate::tasks::Report;
use crate::term::markup::{self, Markup, faint, markup};
use crate::term::{Form, Term};
use crate::trace::{Ending, Status, Stop};

pub(super) struct Measured {
    pub introduction: Markup,
    pub of_strings: bool,
    pub outcome: Result<Measurement, Stop>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Object<'a> {
    Terms {
        distance: usize,
        substitution: Bindings<'a>,
        script: &'a [Edit],
    },
    /// A letter is written as it is, and never in quotes.
    Strings {
        distance: usize,
        substitution: Vec<[&'a str; 2]>,
        script: &'a [Edit],
        alignment: &'a [[Option<String>; 2]],
    },
    Stopped {
        status: Status,
        reason: &'static str,
        explanation: Markup,
    },
}

impl Measured {
    fn lines(&self, most: usize) -> Vec<Markup> {
        match &self.outcome {
            Ok(measurement) => measurement.lines(most),
            Err(stop) => vec![stop.verdict()],
        }
    }
}

impl Report for Measured {
    fn status(&self) -> Status {
        if self.outcome.is_ok() { Status::Solved } else { Status::Unknown }
    }

    fn ending(&self) -> Ending {
        Ending { status: self.status(), lines: self.lines(10) }
    }

    fn word(&self) -> String {
        self.outcome.as_ref().map_or("unknown".into(), |found| found.distance.to_string())
    }

    fn text(&self, screen: Screen) -> String {
        let lines = [faint(&self.introduction)].into_iter().chain(self.lines(usize::MAX));
        lines.map(|line| screen.paint(line) + "\n").collect()
    }

    fn json(&self) -> String {
        json::line(&match &self.outcome {
            Ok(Measurement { distance, store, substitution, script, alignment })
                if self.of_strings =>
            {
                let names = |&(x, letter): &(Term, Term)| [store.name(x), store.name(letter)];
                let substitution = substitution.bindings().iter().map(names).collect();
                Object::Strings { distance: *distance, substitution, script, alignment }
            }
            Ok(Measurement { distance, store, substitution, script, .. }) => Object::Terms {
                distance: *distance,
                substitution: Bindings(store, substitution),
                script,
            },
            Err(stop) => Object::Stopped {
                status: self.status(),
                reason: "limit",
                explanation: stop.explain(),
            },
        })
    }
}

impl Measurement {
    /// The result in words, with at most so many edits and letters.
    fn lines(&self, most: usize) -> Vec<Markup> {
        let mut lines = vec![markup!("{}: {}", markup::good("Distance"), self.distance)];
        if !self.substitution.bindings.is_empty() {
            lines.push(markup!(
                "Substitution: {}",
                self.substitution.show(&self.store, Form::Solved)
            ));
        }
        lines.extend(strings::aligned(
            &self.alignment[..self.alignment.len().min(most.saturating_mul(6))],
        ));
        lines.extend(self.script.iter().take(most).map(|edit| markup!("  {}", edit.describe())));
        lines.extend(
            (self.script.len() > most).then(|| {
                markup!("  … {} more, which `mgu distance` lists", self.script.len() - most)
            }),
        );
        lines
    }
}
