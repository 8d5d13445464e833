//! `mgu check`.

use serde_json::json;

use super::solve;
use crate::algorithms::Purpose;
use crate::cli::{Common, Exit, Format, Output};
use crate::render;
use crate::syntax::{Definitions, Error};
use crate::tasks::{Finding, unification};
use crate::term::markup::{self, Markup};
use crate::trace::Block;

pub(crate) fn run(
    common: &Common,
    out: &mut Output,
    problem: &str,
    answer: &str,
) -> Result<Exit, Error> {
    let job = solve::given(common, out, problem, Purpose::Solving)?;
    let judgement = unification::check(&job.problem, &job.options, answer, &Definitions::new());
    let judgement =
        solve::reported(common, out, judgement.map_err(|error| error.within("the answer")))?;
    match out.format {
        _ if common.quiet => out.line(judgement.finding.name()),
        Format::Json => {
            let explanation =
                judgement.lines.iter().map(Markup::plain).collect::<Vec<String>>().join("\n");
            let mut object =
                json!({"verdict": judgement.finding.name(), "explanation": explanation});
            if let Some(notes) = render::json::notes(&judgement.notes) {
                object["notes"] = notes;
            }
            out.line(object);
        }
        _ => {
            let reading = markup::faint(job.problem.restated_reading());
            let lines = [reading].into_iter().chain(judgement.report_with_notes());
            out.blocks(&lines.map(Block::Text).collect::<Vec<Block>>());
        }
    }
    Ok(match judgement.finding {
        Finding::Correct => Exit::Success,
        Finding::Unknown => Exit::Undecided,
        _ => Exit::Negative,
    })
}
