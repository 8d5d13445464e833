//! Any task on the command line: its answer, its steps, or an export of them.

use std::sync::Arc;

use super::answers::Style;
use super::posed;
use crate::algorithms::{Job, Purpose};
use crate::cli::arguments::options::Stepping;
use crate::cli::{Common, Exit, Format, Output};
use crate::render::json;
use crate::session::ShownRun;
use crate::session::export::{self, Extent};
use crate::syntax::Error;
use crate::tasks::unification::Unification;
use crate::tasks::{self, Preferences, Report, SharedTask};
use crate::term::Problem;
use crate::term::markup::{Markup, markup};
use crate::trace::{Block, Frame, Status, Tracer, no_such_step};

/// Printing a step costs far more than taking it, so a trace has a bound of its own.
const TRACED_STEPS: u64 = 10_000;

/// The bound on a run whose steps are all to be printed, unless the user says how far it may go.
pub(crate) fn bound_of_a_trace(out: &Output, extent: &Extent) -> Option<u64> {
    (extent.steps.is_none() && !out.format.is_export()).then_some(TRACED_STEPS)
}

/// A command that starts a task, and takes `--trace`.
pub(crate) fn run(
    common: &Common,
    out: &mut Output,
    stepping: &Stepping,
    read: impl FnOnce(&Preferences) -> Result<SharedTask, Error>,
) -> Result<Exit, Error> {
    let (mut preferences, extent) =
        (posed::reported(common, out, common.preferences())?, stepping.extent.extent());
    let traced = stepping.trace
        || stepping.into.is_some()
        || out.format.is_export()
        || extent.steps.is_some();
    // The algorithm is for the inner run.
    let bound = bound_of_a_trace(out, &extent).filter(|_| traced && !common.quiet);
    let mut inner = preferences.clone();
    inner.options.max_steps = inner.options.max_steps.or(bound);
    if stepping.into.is_some() {
        preferences.options.algorithm = None;
    } else {
        preferences.options.max_steps = inner.options.max_steps;
    }
    let mut task = posed::reported(common, out, read(&preferences))?;
    match stepping.into {
        Some(step) => task = posed::reported(common, out, inside(&task, step, &inner))?,
        None if inner
            .options
            .algorithm
            .is_some_and(|algorithm| algorithm.name() != task.name()) =>
        {
            return Err(Error::new("--algorithm is for the run that `--into STEP` opens"));
        }
        None => {}
    }
    if traced && !common.quiet {
        trace(out, task, &extent)
    } else {
        conclude(common, out, &*task.solve_silently())
    }
}

/// The task of the problem that a step solves.
fn inside(task: &SharedTask, step: u64, preferences: &Preferences) -> Result<SharedTask, Error> {
    let mut timeline = tasks::timeline(task);
    timeline.require(step)?;
    let Some(inner) = timeline.frame(step).inner else {
        return Err(Error::new(markup!(
            "step {step} solves no problem of its own to go into; `--trace` shows the steps"
        )));
    };
    let options = preferences.options.clone();
    Ok(Arc::new(Unification::of_job(Job::new(
        Problem::clone(&inner.problem),
        options,
        Purpose::Stepping,
    )?)))
}

pub(crate) fn conclude(
    common: &Common,
    out: &mut Output,
    report: &dyn Report,
) -> Result<Exit, Error> {
    out.write(&Style::of(common, out).report(report));
    out.flush();
    exit(report)
}

fn exit(report: &dyn Report) -> Result<Exit, Error> {
    report.error().map_or(Ok(report.status().into()), Err)
}

/// How a run whose steps have been printed came out.
fn exit_after(run: &mut ShownRun, out: &mut Output) -> Result<Exit, Error> {
    out.flush();
    match run.timeline.status() {
        Status::Unknown if run.task.can_go_wrong() => exit(&*run.task.solve_silently()),
        status => Ok(status.into()),
    }
}

pub(crate) fn trace(out: &mut Output, task: SharedTask, extent: &Extent) -> Result<Exit, Error> {
    let (first, last) = extent.steps.clone().unwrap_or(0..=u64::MAX).into_inner();
    if out.format == Format::Json {
        return trace_as_json(out, &task, first, last);
    }
    let mut run = ShownRun::new(task);
    if out.format.is_export() {
        out.write(&export::of_run(&mut run, out.format, extent)?);
        return exit_after(&mut run, out);
    }
    run.timeline.require(first)?;
    out.blocks(std::slice::from_ref(&run.heading));
    let length = run.timeline.length();
    run.timeline.each(first, &mut |frame| {
        let more = frame.step < last;
        out.blocks(&[Block::Text(Markup::default()), Block::Step(Box::new(frame), length)]);
        more && !out.is_closed()
    });
    exit_after(&mut run, out)
}

/// A line for each step, and then the answer. One run gives both, unless it is left early.
fn trace_as_json(
    out: &mut Output,
    task: &SharedTask,
    first: u64,
    last: u64,
) -> Result<Exit, Error> {
    let mut more = true;
    let mut print = |frame: Frame| {
        out.line(json::step(&frame));
        more = frame.step < last && !out.is_closed();
        more
    };
    let mut tracer = Tracer::watched(task.budget(), first, usize::MAX, &mut print);
    let (report, steps) = (task.solve(&mut tracer), tracer.counts.steps);
    if steps < first {
        return Err(no_such_step(first, steps).into());
    }
    let report = if more { report } else { task.solve_silently() };
    out.line(report.json());
    out.flush();
    exit(&*report)
}
