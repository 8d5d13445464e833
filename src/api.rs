//! The library's entry points: solving, stepping, and a session without a terminal.

use std::sync::Arc;

use crate::algorithms::{Answer, Job, Options, Purpose};
use crate::render::Screen;
use crate::session::Interpreter;
use crate::syntax::Error;
use crate::tasks::unification::Unification;
use crate::tasks::{self, SharedTask};
use crate::term::Problem;
use crate::trace::{CancelToken, Frame, Timeline};

impl Problem {
    /// Solves the problem, by default with the fastest algorithm that fits.
    ///
    /// # Errors
    /// If the options name an algorithm that does not take this problem.
    pub fn solve(&self, options: &Options) -> Result<Answer, Error> {
        Ok(Job::new(self.clone(), options.clone(), Purpose::Solving)?.solve())
    }

    /// The steps of a run, by default those of a rule system.
    ///
    /// # Errors
    /// If the options name an algorithm that does not take this problem.
    pub fn steps(&self, options: &Options) -> Result<Steps, Error> {
        let job = Job::new(self.clone(), options.clone(), Purpose::Stepping)?;
        let task: SharedTask = Arc::new(Unification::of_job(job));
        Ok(Steps(tasks::timeline(&task)))
    }
}

/// The steps of one run, to be visited in any order.
#[derive(Clone)]
pub struct Steps(Timeline);

impl Steps {
    /// The step with this number, or the last one if the run is shorter. Step 0 is the start.
    pub fn frame(&mut self, step: u64) -> Frame {
        self.0.frame(step)
    }

    /// The step with which the run ends.
    pub fn last(&mut self) -> Frame {
        self.0.frame(u64::MAX)
    }

    /// Passes on the steps in order, for as long as `take` returns true.
    pub fn each(&mut self, mut take: impl FnMut(Frame) -> bool) {
        self.0.each(0, &mut take);
    }
}

/// The prompt's interpreter, without a terminal. It neither opens nor writes files.
#[derive(Clone, Default)]
pub struct Session {
    interpreter: Interpreter,
}

impl Session {
    /// A session whose lines the token can stop. A line that is stopped is refused, and changes nothing.
    pub fn cancelled_by(token: &CancelToken) -> Session {
        Session { interpreter: Interpreter::new(token) }
    }

    /// Carries out a line, and gives what the prompt would print at 80 columns.
    ///
    /// # Errors
    /// If the line is refused, or is an `expect` that does not hold. Nothing has changed then.
    pub fn execute(&mut self, line: &str) -> Result<String, Error> {
        let reply = self.interpreter.execute(line)?;
        let text = Screen::PLAIN.blocks(&reply.blocks).join("\n");
        match reply.request {
            Some(_) => Err(Error::new("this command needs the `mgu` program")),
            None if reply.failed => Err(Error::new(text)),
            None => Ok(text),
        }
    }

    /// The text that `save` would write.
    pub fn saved(&self) -> String {
        self.interpreter.saved()
    }
}
