//! `mgu solve` and `mgu trace` on one problem.

use std::sync::Arc;

use super::posed::{Posed, given};
use super::task;
use crate::algorithms::Purpose;
use crate::cli::arguments::options::Stepping;
use crate::cli::{Common, Exit, Output};
use crate::session;
use crate::syntax::Error;
use crate::tasks::Preferences;

fn conclude(common: &Common, out: &mut Output, posed: Posed) -> Result<Exit, Error> {
    match posed {
        Posed::FirstOrder(job) => task::conclude(common, out, &job.solve()),
        Posed::HigherOrder(task) => task::conclude(common, out, &task.outcome()),
    }
}

pub(crate) fn solve(common: &Common, out: &mut Output, text: &str) -> Result<Exit, Error> {
    let read = |preferences: Preferences, text: &str| {
        Posed::read(&preferences, text, Purpose::Solving, common.quiet)
    };
    let posed = given(common, out, text, read)?;
    conclude(common, out, posed)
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
        conclude(common, out, posed)
    } else {
        task::trace(out, posed.into_task().0, extent)
    }
}
