//! `check` and `expect`.

use super::{Outcome, Reply, State};
use crate::syntax::Error;
use crate::term::markup::quote;
use crate::tutor::{self, Finding, Judgement};

pub(super) fn judge(state: &State, answer: &str) -> Result<Judgement, Error> {
    let job = state.job()?;
    tutor::check(&job.problem, &job.options, answer, &state.names_for(answer))
}

pub(super) fn check(state: &mut State, arguments: &str) -> Outcome {
    Ok(Reply::lines(judge(state, arguments)?.report()))
}

pub(super) fn expect(state: &mut State, arguments: &str) -> Outcome {
    let judgement = judge(state, arguments)?;
    if judgement.finding == Finding::Correct {
        return Ok(Reply::text("As expected."));
    }
    let heading = format!("{} does not hold.", quote(&format!("expect {arguments}")));
    Ok(Reply { failed: true, ..Reply::lines([heading].into_iter().chain(judgement.report())) })
}
