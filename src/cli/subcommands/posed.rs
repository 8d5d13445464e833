//! Reads the problem that a subcommand is given.

use std::path::Path;
use std::sync::Arc;

use super::answers::Style;
use crate::algorithms::{Job, Options, Purpose};
use crate::cli::files::paths;
use crate::cli::{Common, Output};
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
    pub fn into_task(self) -> (SharedTask, Markup) {
        match self {
            Posed::FirstOrder(job) => {
                let reading = job.problem.restated_reading();
                (Arc::new(Unification::of_job(*job)), reading)
            }
            Posed::HigherOrder(task) => (Arc::new(task.clone()), task.reading()),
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
