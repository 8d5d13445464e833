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
use crate::syntax::{Definitions, Error, line, read_without_doubts, without_colour};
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

/// The job for a problem on the command line.
pub(crate) fn given(
    common: &Common,
    out: &mut Output,
    text: &str,
    purpose: Purpose,
) -> Result<Job, Error> {
    let text = &*without_colour(text);
    let problem = line::without_own_prompt(text);
    let job = job(&reported(common, out, common.preferences())?, problem, purpose, common.quiet)
        .map_err(|error| {
            if line::is_prose(text) && Path::new(text).is_file() {
                let path = paths::shown(Path::new(text));
                return Error::new(markup!(
                    "{path} is a file: `mgu solve -f` solves its problems, \
                 and `mgu replay` walks through a session"
                ));
            }
            error.indented(line::indent(text, problem))
        });
    reported(common, out, job)
}

pub(crate) fn solve(common: &Common, out: &mut Output, text: &str) -> Result<Exit, Error> {
    let job = given(common, out, text, Purpose::Solving)?;
    task::conclude(common, out, &job.solve())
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
    let mut job = given(common, out, text, Purpose::Stepping)?;
    if common.quiet {
        return task::conclude(common, out, &job.solve());
    }
    if job.algorithm.is_bounded() {
        task::bound_trace(&mut job.options, out, extent);
    }
    task::trace(out, Arc::new(Unification::of_job(job)), extent)
}

/// The task for a problem on the command line, or for a line such as `infer \x. x`; and how it was read.
pub(crate) fn any_task(
    common: &Common,
    out: &mut Output,
    text: &str,
    purpose: Purpose,
    cancel: &CancelToken,
) -> Result<(SharedTask, Markup), Error> {
    let Some((read, arguments)) = session::reader(text) else {
        let mut job = given(common, out, text, purpose)?;
        job.options.cancel = cancel.clone();
        let reading = job.problem.restated_reading();
        return Ok((Arc::new(Unification::of_job(job)), reading));
    };
    let mut preferences = common.preferences()?;
    preferences.options.cancel = cancel.clone();
    let task = reported(common, out, read(arguments, &preferences, &Definitions::new()))?;
    Ok((task.clone(), task.introduction()))
}
