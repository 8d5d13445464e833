//! All that a session remembers. It is cheap to copy, which is how a failed command changes nothing.

use std::borrow::Cow;
use std::sync::Arc;

use super::commands::practice::Practice;
use super::commands::sheet::Sheet;
use super::{Preferences, ShownRun};
use crate::algorithms::{Algorithm, Job};
use crate::syntax::{Definitions, Error, Stored, Value, mentions_last_answer};
use crate::term::markup::Markup;
use crate::trace::{Block, CancelToken, Computation, Frame, Timeline};
use crate::tutor::Event;

#[derive(Clone, Default)]
pub(crate) struct State {
    pub preferences: Preferences,
    pub definitions: Arc<Definitions>,
    pub run: Option<Run>,
    /// The latest run that was followed to a solution, which `it` names.
    pub answered: Option<Arc<Job>>,
    /// How many seeds have been handed to `strategy random`.
    pub seeds: u64,
    pub practice: Option<Practice>,
    pub sheet: Arc<Sheet>,
    /// The comments since the last exercise of the sheet.
    pub remarks: Vec<Markup>,
    /// What the current command has done on exercises, and the number of one that it has opened.
    pub events: Vec<(Arc<Job>, Event)>,
    pub opened: Option<usize>,
    /// Moving forward gives every frame on the way, as slides need.
    pub every_step: bool,
}

/// A problem as it was typed, so that it can be read again under other settings.
#[derive(Clone)]
pub(crate) struct Source {
    pub text: Arc<str>,
    pub definitions: Arc<Definitions>,
    pub apart: bool,
    /// What `use` chose for this problem.
    pub algorithm: Option<Algorithm>,
    pub start: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Run {
    /// What the prompt calls it.
    pub name: &'static str,
    pub heading: Arc<Block>,
    /// Absent when the run measures a distance.
    pub problem: Option<(Source, Arc<Job>)>,
    pub timeline: Timeline,
    pub frame: Arc<Frame>,
}

impl Source {
    pub fn new(text: &str, state: &State) -> Source {
        Source {
            text: text.into(),
            definitions: state.definitions.clone(),
            apart: false,
            algorithm: None,
            start: None,
        }
    }
}

impl Run {
    pub fn new(name: &'static str, heading: Block, computation: Arc<dyn Computation>) -> Run {
        let mut timeline = Timeline::new(computation);
        Run {
            name,
            heading: Arc::new(heading),
            problem: None,
            frame: Arc::new(timeline.frame(0)),
            timeline,
        }
    }

    pub fn of_job(source: Source, job: Job) -> Run {
        let job = Arc::new(job);
        Run {
            problem: Some((source, job.clone())),
            ..Run::new(job.algorithm.name(), job.heading(), job.clone())
        }
    }

    pub fn block(&self) -> Block {
        Block::Step(Box::new(Frame::clone(&self.frame)), self.timeline.length())
    }
}

const NO_PROBLEM: &str = "there is no problem yet: type one, such as `f(x, a) = f(b, y)`";

impl State {
    pub fn cancel(&self) -> &CancelToken {
        &self.preferences.options.cancel
    }

    /// A new state, which keeps only what the front end has set.
    pub fn cleared(&self) -> State {
        let mut state = State { every_step: self.every_step, ..State::default() };
        state.preferences.options.cancel = self.cancel().clone();
        state
    }

    pub fn run(&mut self) -> Result<&mut Run, Error> {
        self.run.as_mut().ok_or_else(|| Error::new(NO_PROBLEM))
    }

    /// Records what the student has done on the current problem.
    pub fn note(&mut self, event: Event) {
        self.practice.iter_mut().for_each(|practice| practice.mark.note(event));
        self.events.extend(self.job().ok().map(|job| (job, event)));
        if let Some(current) = self.sheet.current {
            Arc::make_mut(&mut self.sheet).items[current].mark.note(event);
        }
    }

    /// Leaves the exercise and the sheet, for a problem of the user's own.
    pub fn leave_exercise(&mut self) {
        self.practice = None;
        if self.sheet.current.is_some() {
            Arc::make_mut(&mut self.sheet).current = None;
        }
    }

    pub fn shown_run(&self) -> Result<ShownRun, Error> {
        let run = self.run.as_ref().ok_or_else(|| Error::new(NO_PROBLEM))?;
        Ok(ShownRun {
            heading: Block::clone(&run.heading),
            timeline: run.timeline.clone(),
            step: run.frame.step,
            job: self.job().ok(),
        })
    }

    pub fn problem(&self) -> Result<(Source, Arc<Job>), Error> {
        let run = self.run.as_ref().ok_or_else(|| Error::new(NO_PROBLEM))?;
        run.problem.clone().ok_or_else(|| Error::new("this is for unification and matching problems, and the current run measures a distance"))
    }

    pub fn job(&self) -> Result<Arc<Job>, Error> {
        Ok(self.problem()?.1)
    }

    /// The names that `text` can use. The last answer is worked out only if it is mentioned.
    pub fn names_for(&self, text: &str) -> Cow<'_, Definitions> {
        let mut names = Cow::Borrowed(&*self.definitions);
        if let Some(job) =
            self.answered.as_ref().filter(|_| mentions_last_answer(text, &self.definitions))
        {
            let answer = Job::clone(job).solve();
            if let Some(first) = answer.solutions().first() {
                let value = Value::Substitution(first.clone(), answer.form());
                names.to_mut().insert("it".into(), Stored::new(&answer.problem.store, &value));
            }
        }
        names
    }
}
