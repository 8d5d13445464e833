//! `mgu solve` and `mgu trace` on one problem.

use std::path::Path;
use std::sync::Arc;

use super::answers::Style;
use crate::algorithms::{Job, Options, Purpose};
use crate::cli::export::{self, Extent};
use crate::cli::files::paths;
use crate::cli::{Common, Exit, Format, Output};
use crate::render::json;
use crate::session::{Preferences, ShownRun};
use crate::syntax::{Error, line, read_without_doubts, without_colour};
use crate::term::Problem;
use crate::term::markup::{Markup, markup};
use crate::trace::{Block, Status};

/// Printing a step costs far more than taking it, so a trace has a bound of its own.
pub(crate) const TRACED_STEPS: u64 = 10_000;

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
    let job = job(&common.preferences()?, problem, purpose, common.quiet).map_err(|error| {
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

fn conclude(common: &Common, out: &mut Output, job: Job) -> Exit {
    let (answer, mut text) = (job.solve(), String::new());
    Style::of(common, out).answer(&answer, None, &mut text);
    out.write(&text);
    answer.status().into()
}

pub(crate) fn solve(common: &Common, out: &mut Output, text: &str) -> Result<Exit, Error> {
    let job = given(common, out, text, Purpose::Solving)?;
    Ok(conclude(common, out, job))
}

pub(crate) fn trace(
    common: &Common,
    out: &mut Output,
    text: &str,
    extent: &Extent,
) -> Result<Exit, Error> {
    let mut job = given(common, out, text, Purpose::Stepping)?;
    if common.quiet {
        return Ok(conclude(common, out, job));
    }
    if job.algorithm.is_bounded() && extent.range().is_none() && !out.format.is_export() {
        job.options.max_steps.get_or_insert(TRACED_STEPS);
    }
    Ok(match steps(out, ShownRun::of_job(Arc::new(job.clone())), extent)? {
        _ if out.format == Format::Json => conclude(common, out, job),
        Some(status) => status.into(),
        None => job.solve().status().into(),
    })
}

/// Prints or exports the steps, and gives the status if it has come to the last one.
pub(crate) fn steps(
    out: &mut Output,
    mut run: ShownRun,
    extent: &Extent,
) -> Result<Option<Status>, Error> {
    if out.format.is_export() {
        out.write(&export::of_run(run, out.format, extent)?);
        return Ok(None);
    }
    let (first, last) = extent.range().unwrap_or(0..=u64::MAX).into_inner();
    run.timeline.exactly(first)?;
    if out.format == Format::Text {
        out.blocks(&[run.heading]);
    }
    let (length, mut status) = (run.timeline.length(), None);
    run.timeline.each(first, &mut |frame| {
        let more = frame.step < last;
        status = frame.status();
        match out.format {
            Format::Json => out.line(json::frame(&frame)),
            _ => {
                out.blocks(&[Block::Text(Markup::default()), Block::Step(Box::new(frame), length)])
            }
        }
        more && !out.is_closed()
    });
    Ok(status)
}
