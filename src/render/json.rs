//! Frames and substitutions as JSON.

use serde_json::{Value, json};

use crate::term::markup::Markup;
use crate::term::{Store, Substitution};
use crate::trace::{Counts, Frame, Panel};

fn panel(panel: &Panel) -> Value {
    let mut object =
        json!({"title": panel.title, "columns": panel.columns(), "rows": panel.rows()});
    if panel.total > panel.rows.len() {
        object["omitted"] = json!(panel.total - panel.rows.len());
    }
    if panel.omitted_columns > 0 {
        object["omitted_columns"] = json!(panel.omitted_columns);
    }
    object
}

pub(crate) fn frame(frame: &Frame) -> Value {
    let panels: Vec<Value> = frame.panels.iter().map(panel).collect();
    json!({"step": frame.step, "rule": frame.rule, "text": frame.text(), "panels": panels})
}

pub(crate) fn substitution(store: &Store, substitution: &Substitution) -> Value {
    substitution
        .bindings()
        .iter()
        .map(|&(variable, term)| json!([store.to_text(variable), store.to_text(term)]))
        .collect()
}

pub(crate) fn counts(counts: Counts) -> Value {
    let Counts { steps, visits, finds, unions, space } = counts;
    json!({"steps": steps, "visits": visits, "finds": finds, "unions": unions, "space": space})
}

/// The value of `notes`, which is left out when there is none.
pub(crate) fn notes(notes: &[Markup]) -> Option<Value> {
    (!notes.is_empty()).then(|| notes.iter().map(|note| note.plain()).collect())
}
