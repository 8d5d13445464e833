//! `mgu solve` and `mgu trace` on one problem.

use std::path::Path;
use std::sync::Arc;

use super::answers::Style;
use super::task;
use crate::algorithms::{Job, Options, Purpose};
use crate::cli::arguments::options::Stepping;
use crate::cli::files::paths;
use crate::cli::{Common, Exit, Output};
use crate::session;
use crate::syntax::languages::higher_order;
use crate::syntax::{Definitions, Error, line, read_without_doubts, without_colour};
use crate::tasks::higher_order::HigherOrder;
use crate::tasks::unification::Unification;
use crate::tasks::{Preferences, SharedTask};
use crate::term::Problem;
use crate::term::markup::{Markup, markup};
use crate::trace::CancelToken;

pub(crate) fn job(
    preferences: &Preferences,
    text: &str,
    purpose: Purpose,
    verdict_only: bool,
) -> Result<Job, Error> {
    let read = if verdict_only { read_without_doubts } else { Problem::read };
    let problem = read(text, &preferences.settings)?;
    Ok(Job::new(problem, Options { verdict_only, ..preferences.options.clone() }, purpose)?)
}

/// Passes an error on. A script that reads JSON hears of it there too.
pub(crate) fn reported<T>(
    common: &Common,
    out: &mut Output,
    read: Result<T, Error>,
) -> Result<T, Error> {
    read.inspect_err(|error| {
        out.write(&Style::of(common, out).error(error, 1));
        out.flush();
    })
}

/// A problem as it has been read.
pub(crate) enum Posed {
    FirstOrder(Box<Job>),
    HigherOrder(HigherOrder),
}

impl Posed {
    pub fn read(
        preferences: &Preferences,
        text: &str,
        purpose: Purpose,
        verdict_only: bool,
    ) -> Result<Posed, Error> {
        if higher_order::is_meant(text, &preferences.settings) {
            let task = HigherOrder::read(text, preferences)?;
            return Ok(Posed::HigherOrder(if verdict_only {
                task.for_the_verdict()
            } else {
                task
            }));
        }
        Ok(Posed::FirstOrder(Box::new(job(preferences, text, purpose, verdict_only)?)))
    }

    /// Its task, and how it was read.
    fn into_task(self) -> (SharedTask, Markup) {
        match self {
            Posed::FirstOrder(job) => {
                let reading = job.problem.restated_reading();
                (Arc::new(Unification::of_job(*job)), reading)
            }
            Posed::HigherOrder(task) => (Arc::new(task.clone()), task.reading()),
        }
    }

    fn conclude(self, common: &Common, out: &mut Output) -> Result<Exit, Error> {
        match self {
            Posed::FirstOrder(job) => task::conclude(common, out, &job.solve()),
            Posed::HigherOrder(task) => task::conclude(common, out, &task.outcome()),
        }
    }
}

/// Reads a problem of the command line, in which a prompt or a file's name may have been pasted.
pub(crate) fn given<T>(
    common: &Common,
    out: &mut Output,
    text: &str,
    read: impl FnOnce(Preferences, &str) -> Result<T, Error>,
) -> Result<T, Error> {
    let text = &*without_colour(text);
    let problem = line::without_own_prompt(text);
    let read = read(reported(common, out, common.preferences())?, problem).map_err(|error| {
        if line::is_prose(text) && Path::new(text).is_file() {
            let path = paths::shown(Path::new(text));
            return Error::new(markup!(
                "{path} is a file: `mgu solve -f` solves its problems, \
                 and `mgu replay` walks through a session"
            ));
        }
        error.indented(line::indent(text, problem))
    });
    reported(common, out, read)
}

pub(crate) fn solve(common: &Common, out: &mut Output, text: &str) -> Result<Exit, Error> {
    let read = |preferences: Preferences, text: &str| {
        Posed::read(&preferences, text, Purpose::Solving, common.quiet)
    };
    given(common, out, text, read)?.conclude(common, out)
}

pub(crate) fn trace(
    common: &Common,
    out: &mut Output,
    text: &str,
    stepping: &Stepping,
) -> Result<Exit, Error> {
    if stepping.into.is_some() {
        return task::run(common, out, stepping, |preferences| {
            session::task(text, preferences, &Arc::default())
        });
    }
    let extent = &stepping.extent.extent();
    let bound = task::bound_of_a_trace(out, extent).filter(|_| !common.quiet);
    let posed = given(common, out, text, |mut preferences, text| {
        let asked = preferences.options.max_steps;
        preferences.options.max_steps = asked.or(bound);
        let mut posed = Posed::read(&preferences, text, Purpose::Stepping, common.quiet)?;
        if let Posed::FirstOrder(job) = &mut posed
            && !job.algorithm.is_bounded()
        {
            job.options.max_steps = asked;
        }
        Ok(posed)
    })?;
    if common.quiet {
        posed.conclude(common, out)
    } else {
        task::trace(out, posed.into_task().0, extent)
    }
}

/// The task for a problem on the command line, or for a line such as `infer \x. x`; and how it was read.
pub(crate) fn any_task(
    common: &Common,
    out: &mut Output,
    text: &str,
    purpose: Purpose,
    cancel: &CancelToken,
) -> Result<(SharedTask, Markup), Error> {
    given(common, out, text, |mut preferences, text| {
        preferences.options.cancel = cancel.clone();
        match session::reader(text) {
            Some((read, arguments)) => read(arguments, &preferences, &Definitions::new())
                .map(|task| (task.clone(), task.introduction())),
            None => Posed::read(&preferences, text, purpose, common.quiet).map(Posed::into_task),
        }
    })
}
