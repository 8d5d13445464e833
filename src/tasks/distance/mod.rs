//! Edit distances with variables, after Akutsu, Tamura and Takasu: of strings, and of ordered trees.

mod heavy_path;
mod repeated;
mod script;
pub(crate) mod search;
mod strings;
mod trees;
mod zhang_shasha;

use crate::term::markup::{self, Markup, markup};
use crate::term::{Form, Problem, Store, Substitution};
use crate::trace::{Block, Budget, Computation, Ending, Status, Stop, Tracer};

pub(crate) use script::Edit;
pub(crate) use strings::Words;

#[derive(Clone)]
enum Subject {
    Strings(Words),
    /// The two sides of its one equation.
    Terms(Problem),
}

/// Two strings or two terms whose distance can be measured.
#[derive(Clone)]
pub(crate) struct Distance {
    subject: Subject,
    budget: Budget,
}

pub(crate) struct Measurement {
    pub distance: usize,
    /// Holds the terms of the substitution; for strings each letter is a constant.
    pub store: Store,
    pub substitution: Substitution,
    /// Carried out on the first, in this order and before the substitution, it gives the second.
    pub script: Vec<Edit>,
    /// For strings: the letters that stand above each other.
    pub alignment: Vec<[Option<String>; 2]>,
}

impl Distance {
    pub fn of_strings(words: Words, budget: Budget) -> Distance {
        Distance { subject: Subject::Strings(words), budget }
    }

    pub fn of_terms(problem: Problem, budget: Budget) -> Result<Distance, Markup> {
        trees::admit(&problem)?;
        Ok(Distance { subject: Subject::Terms(problem), budget })
    }

    /// What is measured, and how its names were read.
    pub fn introduction(&self) -> Markup {
        match &self.subject {
            Subject::Strings(words) => markup!("Edit distance of two strings. {}", words.reading()),
            Subject::Terms(problem) => markup!("Edit distance of two terms. {}", problem.naming()),
        }
    }

    pub fn heading(&self) -> Block {
        let statement = match &self.subject {
            Subject::Strings(words) => words.show(),
            Subject::Terms(problem) => problem.equations[0].show(&problem.store, "~"),
        };
        Block::Problem { statement, introduction: self.introduction() }
    }

    pub fn measure(&self, tracer: &mut Tracer) -> Result<Measurement, Stop> {
        match &self.subject {
            Subject::Strings(words) => strings::measure(words, tracer),
            Subject::Terms(problem) => trees::measure(problem, tracer),
        }
    }
}

impl Measurement {
    /// The result in words, with at most so many edits and letters.
    pub fn lines(&self, most: usize) -> Vec<Markup> {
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

impl Computation for Distance {
    fn budget(&self) -> Budget {
        self.budget.clone()
    }

    fn run(&self, tracer: &mut Tracer) -> Ending {
        match self.measure(tracer) {
            Ok(measurement) => Ending { status: Status::Solved, lines: measurement.lines(10) },
            Err(stop) => Ending { status: Status::Unknown, lines: vec![stop.verdict()] },
        }
    }
}
