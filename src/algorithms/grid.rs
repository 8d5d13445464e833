//! A two-dimensional table as a panel, cut down to the cells around the one that a step fills.

use crate::term::markup::Markup;
use crate::trace::{Panel, nearest};

const MOST_COLUMNS: usize = 40;

pub(crate) struct Grid<'t> {
    pub title: &'t str,
    pub rows: usize,
    pub columns: usize,
    pub focus: (usize, usize),
}

impl Grid<'_> {
    pub fn panel(
        self,
        row_label: impl Fn(usize) -> Markup,
        column_label: impl Fn(usize) -> Markup,
        cell: impl Fn(usize, usize) -> Markup,
    ) -> Panel {
        let shown = nearest(self.columns, &[self.focus.1], MOST_COLUMNS);
        let cells = |row: usize| {
            [row_label(row)]
                .into_iter()
                .chain(shown.iter().map(|&column| cell(row, column)))
                .collect()
        };
        Panel {
            columns: [Markup::default()]
                .into_iter()
                .chain(shown.iter().map(|&column| column_label(column)))
                .collect(),
            focus_column: Some(1 + shown.partition_point(|&column| column < self.focus.1)),
            omitted_columns: self.columns - shown.len(),
            ..Panel::table(self.title, &[], self.rows, &[self.focus.0], cells)
        }
    }
}
