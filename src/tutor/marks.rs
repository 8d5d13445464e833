//! What a student does on an exercise, and the mark that it adds up to.

use std::collections::BTreeMap;

use crate::tasks::Mistake;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Outcome {
    #[default]
    Missing,
    Unfinished,
    /// mgu took a step or gave the answer before the student had finished.
    Shown,
    /// The right answer, without the steps.
    Answered,
    Solved,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Wrong(Mistake),
    Hint,
    Reached(Outcome),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Mark {
    pub outcome: Outcome,
    pub hints: usize,
    pub mistakes: BTreeMap<Mistake, usize>,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Missing => "missing",
            Outcome::Unfinished => "unfinished",
            Outcome::Shown => "shown",
            Outcome::Answered => "answered",
            Outcome::Solved => "solved",
        }
    }

    pub fn earns(self) -> bool {
        matches!(self, Outcome::Answered | Outcome::Solved)
    }

    pub fn is_open(self) -> bool {
        matches!(self, Outcome::Missing | Outcome::Unfinished)
    }
}

impl Mark {
    /// The first ending stands: neither a second try nor a later look at the solution changes it.
    pub fn note(&mut self, event: Event) {
        match event {
            _ if !self.outcome.is_open() => {}
            Event::Wrong(mistake) => *self.mistakes.entry(mistake).or_default() += 1,
            Event::Hint => self.hints += 1,
            Event::Reached(outcome) => self.outcome = outcome,
        }
    }

    pub fn wrong(&self) -> usize {
        self.mistakes.values().sum()
    }
}
