//! Any task on the command line: its answer, its steps, or an export of them.

use std::sync::Arc;

use super::answers::Style;
use super::solve;
use crate::algorithms::Options;
use crate::cli::{Common, Exit, Format, Output};
use crate::render::json;
use crate::session::ShownRun;
use crate::session::export::{self, Extent};
use crate::syntax::Error;
use crate::tasks::{Preferences, Report, SharedTask, Task};
use crate::term::markup::Markup;
use crate::trace::{Block, Frame, Tracer, no_such_step};

/// Printing a step costs far more than taking it, so a trace has a bound of its own.
const TRACED_STEPS: u64 = 10_000;

/// Bounds a run whose steps are all to be printed, unless the user has said how far it may go.
pub(crate) fn bound_trace(options: &mut Options, out: &Output, extent: &Extent) {
    if extent.steps.is_none() && !out.format.is_export() {
        options.max_steps.get_or_insert(TRACED_STEPS);
    }
}

/// A command that starts a task, and takes `--trace`.
pub(crate) fn run<T: Task + 'static>(
    common: &Common,
    out: &mut Output,
    (traced, extent): (bool, &Extent),
    read: impl FnOnce(&Preferences) -> Result<T, Error>,
) -> Result<Exit, Error> {
    let mut preferences = common.preferences()?;
    let traced = traced || out.format.is_export() || extent.steps.is_some();
    if traced {
        bound_trace(&mut preferences.options, out, extent);
    }
    let task: SharedTask = Arc::new(solve::reported(common, out, read(&preferences))?);
    if traced && !common.quiet {
        trace(out, task, extent)
    } else {
        Ok(conclude(common, out, &*task.solve_silently()))
    }
}

pub(crate) fn conclude(common: &Common, out: &mut Output, report: &dyn Report) -> Exit {
    out.write(&Style::of(common, out).report(report));
    report.status().into()
}

pub(crate) fn trace(out: &mut Output, task: SharedTask, extent: &Extent) -> Result<Exit, Error> {
    let (first, last) = extent.steps.clone().unwrap_or(0..=u64::MAX).into_inner();
    if out.format == Format::Json {
        return trace_as_json(out, &task, first, last);
    }
    let mut run = ShownRun::new(task);
    if out.format.is_export() {
        out.write(&export::of_run(&mut run, out.format, extent)?);
        return Ok(run.timeline.status().into());
    }
    run.timeline.require(first)?;
    out.blocks(std::slice::from_ref(&run.heading));
    let length = run.timeline.length();
    run.timeline.each(first, &mut |frame| {
        let more = frame.step < last;
        out.blocks(&[Block::Text(Markup::default()), Block::Step(Box::new(frame), length)]);
        more && !out.is_closed()
    });
    Ok(run.timeline.status().into())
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
    Ok(report.status().into())
}
