//! Panels as terminal tables, arranged and cropped to fit.

use comfy_table::{ContentLineStyle, LineStyle, Table, TableStyle};

use crate::render::{Screen, visible_width};
use crate::term::markup::{self, Markup};
use crate::trace::{Panel, nearest};

/// A wrapped column is not made narrower than this.
const NARROWEST: usize = 6;

/// No sentence names more rows than this; the rest of a focus is only what has changed.
const MOST_NAMED: usize = 3;

#[derive(Clone, Copy)]
struct Fit {
    /// Spaces on the right of each cell.
    padding: usize,
    /// Lines in one cell.
    cell_lines: usize,
}

impl Screen {
    fn border(&self, signs: &str) -> LineStyle {
        let signs: Vec<char> = self.paint(signs).chars().collect();
        LineStyle::new(signs[0], signs[1], signs[2], signs[3])
    }

    /// Writes a caption into a border line, if there is room for it.
    fn captioned(&self, border: &str, caption: &Markup) -> Option<String> {
        let (signs, width) = (border.chars().collect::<Vec<char>>(), self.measure(caption));
        let after: String =
            signs.get(width + 3..).filter(|after| !after.is_empty())?.iter().collect();
        Some(format!("{} {} {after}", signs[0], self.paint(caption)))
    }

    /// The columns to show and their widths. A table with a focus drops columns; any other wraps them.
    pub(crate) fn columns(
        &self,
        panel: &Panel,
        padding: usize,
        width: usize,
    ) -> Vec<(usize, usize)> {
        let natural = |column: usize| {
            let cells =
                panel.rows.iter().map(|row| &row.cells[column]).chain([&panel.columns[column]]);
            let least = panel.least_widths.get(column).copied().unwrap_or(0);
            (column, cells.map(|cell| self.measure(cell)).fold(least, usize::max).min(width))
        };
        let mut columns: Vec<(usize, usize)> = (0..panel.columns.len()).map(natural).collect();
        let total = |columns: &[(usize, usize)]| {
            1 + columns.iter().map(|column| column.1 + 2 + padding).sum::<usize>()
        };
        if let Some(focus) = panel.focus_column {
            let all = columns.clone();
            for most in (1..all.len()).rev() {
                if total(&columns) > width {
                    let kept = nearest(all.len() - 1, &[focus.saturating_sub(1)], most);
                    columns = [all[0]]
                        .into_iter()
                        .chain(kept.into_iter().map(|at| all[at + 1]))
                        .collect();
                }
            }
        }
        while total(&columns) > width {
            let Some(widest) = columns
                .iter_mut()
                .max_by_key(|column| column.1)
                .filter(|column| column.1 > NARROWEST)
            else {
                break;
            };
            widest.1 -= 1;
        }
        columns
    }

    fn table(&self, panel: &Panel, fit: Fit, width: usize) -> Vec<String> {
        let columns = self.columns(panel, fit.padding, width);
        // The sign before a changed cell is the mark that survives without colour.
        let cell = |text: &Markup, width: usize| {
            let sign = if text.has_mark() { self.paint(markup::mark("▸")) } else { " ".into() };
            sign + &self.wrap(text, width, fit.cell_lines).join("\n ")
        };
        let bar = if self.ascii { '|' } else { '│' };
        let style = TableStyle::new()
            .top_border(self.border("┌─┬┐"))
            .header_lines(ContentLineStyle::new(bar, bar, bar))
            .header_separator(self.border("├─┼┤"))
            .content_lines(ContentLineStyle::new(bar, bar, bar))
            .bottom_border(self.border("└─┴┘"));
        let mut table = Table::new();
        table.load_style(style);
        #[cfg(feature = "terminal")]
        table.force_no_tty();
        let heading = |&(at, width): &(usize, usize)| {
            let text = cell(&panel.columns[at], width);
            let is_steady = !panel.least_widths.is_empty() && !text.contains('\n');
            let spare =
                if is_steady { (width + 1).saturating_sub(visible_width(&text)) } else { 0 };
            text + &" ".repeat(spare)
        };
        table.set_header(columns.iter().map(heading));
        for row in panel.rows_and_gaps() {
            table.add_row(columns.iter().map(|&(at, width)| cell(&row[at], width)));
        }
        if panel.rows.is_empty() {
            table.add_row(columns.iter().map(|_| " "));
        }
        for column in table.column_iter_mut() {
            column.set_padding((0, fit.padding as u16));
        }
        let mut lines: Vec<String> = table.lines().collect();
        if let Some(omitted) = panel.omission(panel.columns.len() - columns.len()) {
            match lines.last().and_then(|bottom| self.captioned(bottom, &omitted)) {
                Some(bottom) => _ = lines.pop().map(|_| lines.push(bottom)),
                None => lines.extend(self.wrap(&omitted, width, 1)),
            }
        }
        let title = markup::strong(&panel.title);
        match self.captioned(&lines[0], &title) {
            _ if panel.title.is_empty() => {}
            Some(top) => lines[0] = top,
            None => lines.insert(0, self.wrap(&title, width, 1).concat()),
        }
        lines
    }

    /// Tables side by side where they fit, else one below the other.
    fn arrange(&self, panels: &[Panel], fit: Fit) -> Vec<String> {
        let (mut lines, mut band) = (Vec::new(), Vec::<String>::new());
        let width =
            |lines: &[String]| lines.iter().map(|line| visible_width(line)).max().unwrap_or(0);
        for panel in panels.iter().filter(|panel| !panel.inline) {
            let table = self.table(panel, fit, self.width);
            let offset = width(&band) + 1 + fit.padding;
            if band.is_empty() || offset + width(&table) > self.width {
                lines.append(&mut std::mem::replace(&mut band, table));
                continue;
            }
            band.resize(band.len().max(table.len()), String::new());
            for (line, addition) in band.iter_mut().zip(table) {
                *line += &(" ".repeat(offset - visible_width(line)) + &addition);
            }
        }
        lines.append(&mut band);
        for panel in panels.iter().filter(|panel| panel.inline) {
            lines.extend(self.wrap(panel.as_line(), self.width, fit.cell_lines));
        }
        lines
    }

    /// The panels in at most `height` lines if that can be done: first tighter, then with fewer rows.
    pub fn panels(&self, panels: &[Panel], height: Option<usize>) -> Vec<String> {
        let height = height.unwrap_or(usize::MAX);
        let attempt = |panels: &[Panel], cell_lines: usize| {
            let [roomy, tight] =
                [1, 0].map(|padding| self.arrange(panels, Fit { padding, cell_lines }));
            let overflows = roomy.iter().any(|line| visible_width(line) > self.width);
            if overflows || tight.len() < roomy.len() { tight } else { roomy }
        };
        let mut lines = attempt(panels, usize::MAX);
        let longest = panels.iter().map(|panel| panel.rows.len()).max().unwrap_or(0);
        // The rows that the step's sentence names go last of all.
        let named =
            panels.iter().map(|panel| panel.focus.len()).max().unwrap_or(0).clamp(1, MOST_NAMED);
        let fewer_rows = (named..=longest.min(height)).rev().map(|rows| (rows, 4));
        for (rows, cell_lines) in fewer_rows.chain([(named, 2), (named, 1)]) {
            if lines.len() <= height {
                break;
            }
            lines = attempt(
                &panels.iter().map(|panel| panel.cropped(rows)).collect::<Vec<Panel>>(),
                cell_lines,
            );
        }
        lines
    }
}
