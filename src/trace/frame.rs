//! One step as every renderer sees it: a rule, a sentence, tables, and perhaps a graph.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::Graph;
use crate::term::Problem;
use crate::term::markup::{self, Markup, markup};

/// A table holds at most this many rows, so that a frame is cheap however large the state.
const MOST_ROWS: usize = 120;

/// Pseudocode: each line's label, by which steps point at it, and its text.
pub(crate) type Code = &'static [(&'static str, &'static str)];

/// How a problem came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// It has a solution.
    Solved,
    /// It is proved to have none.
    Unsolvable,
    /// A bound was reached first.
    Unknown,
}

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Status::Solved => "solved",
            Status::Unsolvable => "unsolvable",
            Status::Unknown => "unknown",
        }
    }
}

/// What is said when a run is over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ending {
    pub status: Status,
    pub lines: Vec<Markup>,
}

/// What a student could have been asked to predict about a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quiz {
    pub question: Markup,
    /// Numbers or words.
    pub answer: Vec<String>,
    pub ordered: bool,
    pub nudge: &'static str,
}

impl Quiz {
    pub fn new(
        question: impl Into<Markup>,
        answer: impl IntoIterator<Item = impl ToString>,
        nudge: &'static str,
    ) -> Quiz {
        Quiz {
            question: question.into(),
            answer: answer.into_iter().map(|part| part.to_string()).collect(),
            ordered: true,
            nudge,
        }
    }
}

/// The problem that a step solves in one go, which `into` opens.
#[derive(Clone, Debug)]
pub(crate) struct Inner(pub Arc<Problem>);

impl PartialEq for Inner {
    fn eq(&self, other: &Inner) -> bool {
        self.0.show() == other.0.show()
    }
}

impl Eq for Inner {}

/// The state of an algorithm after one step, and what that step did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    pub(crate) step: u64,
    pub(crate) depth: usize,
    pub(crate) rule: &'static str,
    pub(crate) text: Markup,
    pub(crate) panels: Vec<Panel>,
    /// The pseudocode or the rules, and the line that this step carried out.
    pub(crate) code: Vec<&'static str>,
    pub(crate) line: Option<usize>,
    /// The rule's schema with this step's terms filled in.
    pub(crate) instance: Option<Markup>,
    /// The whole state in the notation of a derivation, `{…}; ∅`.
    pub(crate) formula: Option<Markup>,
    /// The line that the source itself prints for the step, if it prints one.
    pub(crate) summary: Option<Markup>,
    pub(crate) graph: Option<Graph>,
    pub(crate) quiz: Option<Quiz>,
    pub(crate) inner: Option<Inner>,
    /// Set on the last frame of a run.
    pub(crate) ending: Option<Ending>,
}

impl Frame {
    /// The step's number; 0 is the start.
    pub fn step(&self) -> u64 {
        self.step
    }

    /// The name of the rule or operation.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// One sentence on why the step applies to these terms.
    pub fn text(&self) -> String {
        self.text.plain()
    }

    /// The state, as tables.
    pub fn panels(&self) -> &[Panel] {
        &self.panels
    }

    /// Whether the run ends with this step.
    pub fn is_last(&self) -> bool {
        self.ending.is_some()
    }

    /// How the run comes out, if this step is its last.
    pub(crate) fn status(&self) -> Option<Status> {
        self.ending.as_ref().map(|ending| ending.status)
    }

    /// Whether the run ends here with a verdict, and not at a bound.
    pub(crate) fn decides(&self) -> bool {
        self.status().is_some_and(|status| status != Status::Unknown)
    }

    pub(crate) fn new(rule: &'static str, text: impl Into<Markup>) -> Frame {
        Frame { rule, text: text.into(), ..Frame::default() }
    }

    /// Attaches the pseudocode, and marks the line with this label unless that is empty.
    pub(crate) fn at(self, code: Code, label: &str) -> Frame {
        let line = code.iter().position(|line| !label.is_empty() && line.0 == label);
        debug_assert!(label.is_empty() || line.is_some(), "no line is labelled {label:?}");
        Frame { code: code.iter().map(|line| line.1).collect(), line, ..self }
    }

    /// About the work that it took to make.
    pub(super) fn cost(&self) -> u64 {
        let cells = self.panels.iter().flat_map(|panel| &panel.rows).flat_map(|row| &row.cells);
        1000 + cells.map(|cell| 20 + cell.bytes() as u64).sum::<u64>()
    }

    pub(crate) fn with(mut self, panel: Panel) -> Frame {
        self.panels.push(panel);
        self
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    /// Its place in the whole table.
    pub index: usize,
    pub cells: Vec<Markup>,
}

/// A table. A long one holds only the rows around the step's change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Panel {
    pub(crate) title: String,
    pub(crate) columns: Vec<Markup>,
    pub(crate) rows: Vec<Row>,
    pub(crate) total: usize,
    /// The rows to keep when there is no room for all.
    pub(crate) focus: Vec<usize>,
    /// The column to keep in view, in a table that has too many to wrap.
    pub(crate) focus_column: Option<usize>,
    /// Columns that were left out when the table was made.
    pub(crate) omitted_columns: usize,
    /// A single cell, shown as a line of text after the title.
    pub(crate) inline: bool,
}

impl Panel {
    /// What the table shows.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The column headings.
    pub fn columns(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.plain()).collect()
    }

    /// The cells, row by row.
    pub fn rows(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| row.cells.iter().map(|cell| cell.plain()).collect()).collect()
    }

    /// A table of `total` rows, of which `cells` is asked only for those near `focus`.
    pub(crate) fn table(
        title: &str,
        columns: &[&str],
        total: usize,
        focus: &[usize],
        mut cells: impl FnMut(usize) -> Vec<Markup>,
    ) -> Panel {
        let focus: Vec<usize> =
            focus.iter().copied().filter(|&row| row < total).take(MOST_ROWS).collect();
        let rows = nearest(total, &focus, MOST_ROWS)
            .into_iter()
            .map(|index| Row { index, cells: cells(index) })
            .collect();
        let columns = columns.iter().map(markup::text).collect();
        Panel {
            title: title.into(),
            columns,
            rows,
            total,
            focus,
            focus_column: None,
            omitted_columns: 0,
            inline: false,
        }
    }

    /// A table that shows all its rows.
    pub(crate) fn whole(title: &str, columns: &[&str], rows: Vec<Vec<Markup>>) -> Panel {
        let rows: Vec<Row> =
            rows.into_iter().enumerate().map(|(index, cells)| Row { index, cells }).collect();
        Panel { total: rows.len(), rows, ..Panel::table(title, columns, 0, &[], |_| Vec::new()) }
    }

    pub(crate) fn line(title: &str, text: Markup) -> Panel {
        Panel { inline: true, ..Panel::whole(title, &[title], vec![vec![text]]) }
    }

    /// The same table with at most `most` rows.
    pub(crate) fn cropped(&self, most: usize) -> Panel {
        let place = |index: &usize| self.rows.binary_search_by_key(index, |row| row.index).ok();
        let focus: Vec<usize> = self.focus.iter().filter_map(place).collect();
        let rows = nearest(self.rows.len(), &focus, most)
            .into_iter()
            .map(|at| self.rows[at].clone())
            .collect();
        Panel { rows, ..self.clone() }
    }

    /// Says what is left out, if anything is, when `hidden` more columns are.
    pub(crate) fn omission(&self, hidden: usize) -> Option<Markup> {
        let parts =
            [(self.omitted_columns + hidden, "column"), (self.total - self.rows.len(), "row")];
        let parts: Vec<Markup> = parts
            .into_iter()
            .filter(|part| part.0 > 0)
            .map(|(n, noun)| markup::count(n, noun))
            .collect();
        (!parts.is_empty()).then(|| markup!("{} not shown", markup::join(&parts, " and ")))
    }
}

impl Serialize for Panel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("title", &self.title)?;
        map.serialize_entry("columns", &self.columns)?;
        map.serialize_entry("rows", &self.rows())?;
        let omitted =
            [("omitted", self.total - self.rows.len()), ("omitted_columns", self.omitted_columns)];
        for (key, number) in omitted.into_iter().filter(|entry| entry.1 > 0) {
            map.serialize_entry(key, &number)?;
        }
        map.end()
    }
}

/// The `most` of `0..total` that are nearest to `focus`, in order. Earlier foci come first.
pub(crate) fn nearest(total: usize, focus: &[usize], most: usize) -> Vec<usize> {
    if total <= most || focus.is_empty() {
        return (0..total.min(most)).collect();
    }
    let mut chosen = std::collections::BTreeSet::new();
    for distance in 0..=most {
        for row in focus.iter().flat_map(|row| [row + distance, row.wrapping_sub(distance)]) {
            if row < total && chosen.len() < most {
                chosen.insert(row);
            }
        }
    }
    chosen.into_iter().collect()
}
