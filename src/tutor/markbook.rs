//! One student's marks on a sheet. The prompt and the grader keep them in the same way.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Event, Mark, Means, Outcome, Policy, Share, WHOLE};
use crate::tasks::{Mistake, SharedTask};

/// A task, with what tells it from others. That can be long, so it is worked out only when needed.
pub(crate) struct Known {
    pub task: SharedTask,
    size: u64,
    identity: OnceLock<Vec<String>>,
    likeness: OnceLock<Vec<String>>,
}

impl fmt::Debug for Known {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.task.fmt(f)
    }
}

impl Known {
    pub fn new(task: SharedTask) -> Known {
        Known { size: task.size(), task, identity: OnceLock::new(), likeness: OnceLock::new() }
    }

    pub fn is(&self, other: &Known) -> bool {
        let [own, others] =
            [self, other].map(|known| || known.identity.get_or_init(|| known.task.identity()));
        self.size == other.size && own() == others()
    }

    fn is_like(&self, other: &Known) -> bool {
        let [own, others] =
            [self, other].map(|known| || known.likeness.get_or_init(|| known.task.likeness()));
        self.size == other.size && own() == others()
    }
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub exercise: Arc<Known>,
    pub mark: Mark,
}

#[derive(Clone, Default)]
pub(crate) struct Markbook {
    pub policy: Policy,
    pub entries: Vec<Entry>,
}

impl Markbook {
    pub fn add(&mut self, task: SharedTask) {
        self.entries.push(Entry { exercise: Arc::new(Known::new(task)), mark: Mark::default() });
    }

    /// Whether the two have the same problems in the same order, whatever their algorithms.
    pub fn has_the_problems_of(&self, other: &Markbook) -> bool {
        self.entries.len() == other.entries.len()
            && self.entries.iter().zip(&other.entries).all(|(a, b)| a.exercise.is(&b.exercise))
    }

    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.entries.iter().map(|entry| &entry.mark)
    }

    pub fn total(&self) -> Share {
        self.marks().map(|mark| mark.share(&self.policy)).sum()
    }

    /// The places of the exercises that an event on this task is about.
    pub fn places(&self, task: &Known, event: Event) -> Vec<usize> {
        let shown = event == Event::Reached(Outcome::Shown);
        let concerns = |exercise: &Known| exercise.is(task) || shown && exercise.is_like(task);
        (0..self.entries.len()).filter(|&place| concerns(&self.entries[place].exercise)).collect()
    }

    pub fn note(&mut self, place: usize, task: &Known, event: Event) {
        let Entry { exercise, mark } = &mut self.entries[place];
        let elsewhere = exercise.task.name() != task.task.name();
        // Steps of another algorithm than the sheet's show only that the answer was found.
        match event {
            Event::Progress(reached, Means::Steps) if elsewhere && self.policy.needs_algorithm => {
                if reached == WHOLE {
                    mark.note(Event::Progress(WHOLE, Means::Answer));
                }
            }
            Event::Reached(Outcome::Solved) if elsewhere => {
                mark.note(Event::Reached(Outcome::Answered))
            }
            // The prompt refuses it, so the file's own `marking` line has been changed.
            Event::Leap if !self.policy.allows_leaps => {
                mark.note(Event::Wrong(Mistake::SEVERAL_STEPS))
            }
            _ => mark.note(event),
        }
    }
}
