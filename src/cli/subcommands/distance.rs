//! `mgu distance`.

use std::sync::Arc;

use serde_json::{Value, json};

use super::solve;
use crate::cli::export::Extent;
use crate::cli::{Common, Exit, Format, Output};
use crate::render::json;
use crate::session::ShownRun;
use crate::syntax::{Definitions, Error};
use crate::tasks::distance::{Edit, Measurement};
use crate::term::markup::faint;
use crate::trace::{Computation, Tracer};

fn edit(edit: &Edit) -> Value {
    match edit {
        Edit::Delete { at, label } => json!({"op": "delete", "at": at, "label": label}),
        Edit::Relabel { at, from, to } => {
            json!({"op": "relabel", "at": at, "label": from, "to": to})
        }
        Edit::Insert { at, label } => json!({"op": "insert", "at": at, "label": label}),
        Edit::Graft { parent, position, adopts, label } => {
            json!({"op": "insert", "parent": parent, "position": position, "adopts": adopts, "label": label})
        }
    }
}

fn object(measurement: &Measurement, strings: bool) -> Value {
    let Measurement { distance, store, substitution, script, alignment } = measurement;
    let mut object = json!({"distance": distance, "substitution": json::substitution(store, substitution), "script": script.iter().map(edit).collect::<Value>()});
    if strings {
        object["substitution"] = substitution
            .bindings()
            .iter()
            .map(|&(variable, letter)| json!([store.name(variable), store.name(letter)]))
            .collect();
        object["alignment"] = json!(alignment);
    }
    object
}

pub(crate) fn run(
    common: &Common,
    out: &mut Output,
    texts: [&str; 2],
    strings: bool,
    trace: Option<&Extent>,
) -> Result<Exit, Error> {
    let mut preferences = common.preferences()?;
    if trace.is_some_and(|extent| extent.range().is_none()) && !out.format.is_export() {
        preferences.options.max_steps.get_or_insert(solve::TRACED_STEPS);
    }
    let distance = if strings {
        Ok(preferences.string_distance(texts))
    } else {
        preferences.term_distance(&texts, &Definitions::new())
    };
    let distance = solve::reported(common, out, distance)?;
    let trace = trace.filter(|_| !common.quiet);
    if let Some(extent) = trace {
        solve::steps(out, ShownRun::new(distance.heading(), Arc::new(distance.clone())), extent)?;
    }
    let measured = distance.measure(&mut Tracer::silent(distance.budget()));
    match &measured {
        _ if trace.is_some() && out.format != Format::Json => {}
        Ok(measurement) if common.quiet => out.line(measurement.distance),
        Err(_) if common.quiet => out.line("unknown"),
        Ok(measurement) if out.format == Format::Json => out.line(object(measurement, strings)),
        Err(stop) if out.format == Format::Json => {
            out.line(json!({"status": "unknown", "reason": "limit", "explanation": stop.explain()}))
        }
        _ => {
            let lines = measured.as_ref().map_or_else(
                |stop| vec![stop.verdict()],
                |measurement| measurement.lines(usize::MAX),
            );
            [faint(distance.introduction())]
                .iter()
                .chain(&lines)
                .for_each(|line| out.line(out.screen.paint(line)));
        }
    }
    Ok(if measured.is_ok() { Exit::Success } else { Exit::Undecided })
}
