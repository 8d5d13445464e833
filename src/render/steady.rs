//! The widths that a run's tables need, so that no column moves from one step to the next.

use std::collections::BTreeMap;

use super::Screen;
use crate::trace::{Frame, Panel};

/// By a table's title and its number of columns.
#[derive(Default)]
pub(crate) struct Widths(BTreeMap<(String, usize), Vec<usize>>);

fn key(panel: &Panel) -> Option<(String, usize)> {
    (!panel.inline && panel.focus_column.is_none())
        .then(|| (panel.title.clone(), panel.columns.len()))
}

impl Widths {
    pub fn add(&mut self, frame: &Frame) {
        for (panel, key) in frame.panels.iter().filter_map(|panel| Some((panel, key(panel)?))) {
            let widths = self.0.entry(key).or_insert_with(|| vec![0; panel.columns.len()]);
            for (column, cell) in panel.rows.iter().flat_map(|row| row.cells.iter().enumerate()) {
                widths[column] = widths[column].max(Screen::PLAIN.measure(cell));
            }
        }
    }

    pub fn apply(&self, frame: &mut Frame) {
        for panel in &mut frame.panels {
            panel.least_widths =
                key(panel).and_then(|key| self.0.get(&key)).cloned().unwrap_or_default();
        }
    }
}
