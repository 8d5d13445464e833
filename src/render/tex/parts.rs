//! Tables, pseudocode and paragraphs in TeX, for the handout and the slides alike.

use super::text::inline;
use crate::render::Screen;
use crate::term::markup::{Markup, mark_if};
use crate::trace::{Panel, bullet};

pub(crate) const COLOURS: &str = "\\definecolor{mguaccent}{HTML}{A3216F}\n\\newcommand{\\mgumark}[1]{{\\color{mguaccent}\\bfseries\\boldmath{}#1}}\n\\newcommand{\\mgufaint}[1]{{\\color{black!60}{}#1}}\n";

/// `\mgufit{width}{height}{content}` shrinks its content if it is larger than that. Needs graphicx, which TikZ loads.
pub(crate) const FIT: &str = concat!(
    "\\ifdefined\\mgubox\\else\\expandafter\\newsavebox\\csname mgubox\\endcsname\\fi\n",
    "\\providecommand{\\mgufit}[3]{\\sbox\\mgubox{#3}%\n",
    "  \\ifdim\\wd\\mgubox>#1\\sbox\\mgubox{\\resizebox{#1}{!}{\\usebox\\mgubox}}\\fi\n",
    "  \\ifdim\\dimexpr\\ht\\mgubox+\\dp\\mgubox\\relax>#2\\sbox\\mgubox{\\resizebox*{!}{#2}{\\usebox\\mgubox}}\\fi\n",
    "  \\usebox\\mgubox}\n",
);

pub(crate) const TOO_LARGE: &str =
    "(The graph is too large to be read here. An export as SVG has it.)";

/// About the width of a character of a formula.
pub(crate) const EM_PER_CHARACTER: f64 = 0.53;

const NARROW: usize = 16;

/// A table of at most `width` characters. Wide columns wrap.
pub(crate) fn table(panel: &Panel, width: usize) -> String {
    let columns = Screen::PLAIN.columns(panel, 1, width);
    let format = |&(at, room): &(usize, usize)| {
        let wraps = panel.rows.iter().any(|row| Screen::PLAIN.measure(&row.cells[at]) > room);
        if wraps
            || panel
                .least_widths
                .get(at)
                .is_some_and(|&least| least > Screen::PLAIN.measure(&panel.columns[at]))
        {
            // A narrow column has no place to break a formula, which bold type makes wider.
            let spare = if room < NARROW { 0.8 } else { 0.0 };
            format!("p{{{:.1}em}}", room as f64 * EM_PER_CHARACTER + spare)
        } else {
            "l".into()
        }
    };
    let row = |cells: &[Markup]| {
        let cell = |column: &(usize, usize)| {
            let sign = if cells[column.0].has_mark() {
                "\\llap{\\mgumark{\\(\\triangleright\\)}}"
            } else {
                ""
            };
            let cell = format!("{sign}{}", inline(&cells[column.0]));
            if format(column) == "l" { cell } else { format!("\\raggedright\\leavevmode {cell}") }
        };
        columns.iter().map(cell).collect::<Vec<String>>().join(" & ") + " \\tabularnewline\n"
    };
    let across = |content: String| {
        format!("\\multicolumn{{{}}}{{l}}{{{content}}} \\tabularnewline\n", columns.len())
    };
    let mut out = format!(
        "{{\\renewcommand{{\\arraystretch}}{{1.15}}\\begin{{tabular}}[t]{{{}}}\n",
        columns.iter().map(format).collect::<String>()
    );
    if !panel.title.is_empty() {
        out += &across(format!("\\textbf{{{}}}", inline(&panel.title)));
    }
    out += &format!(
        "\\hline\n{}\\hline\n{}\\hline\n",
        row(&panel.columns),
        panel.rows_and_gaps().iter().map(|cells| row(cells)).collect::<String>()
    );
    out.extend(
        panel
            .omission(panel.columns.len() - columns.len())
            .map(|omitted| across(format!("\\mgufaint{{{omitted}}}"))),
    );
    out + "\\end{tabular}}"
}

/// About how many characters wide and how many lines high that table is.
pub(crate) fn measure(panel: &Panel, width: usize) -> [usize; 2] {
    let columns = Screen::PLAIN.columns(panel, 1, width);
    let height = |cells: &Vec<Markup>| {
        // A formula breaks only at some places.
        let lines = |&(at, room): &(usize, usize)| match Screen::PLAIN.measure(&cells[at]) {
            length if length <= room => 1,
            length => (length * 5 / 4).div_ceil(room.max(1)),
        };
        columns.iter().map(lines).max().unwrap_or(1)
    };
    let omits = panel.omission(panel.columns.len() - columns.len()).is_some();
    let across = columns.iter().map(|column| column.1 + 3).sum::<usize>();
    let least = if omits { 24 } else { panel.title.len() + 3 };
    [
        across.max(least),
        2 + usize::from(omits) + panel.rows_and_gaps().iter().map(height).sum::<usize>(),
    ]
}

pub(crate) fn paragraph(words: &Markup) -> String {
    bullet(words).map_or_else(
        || inline(words),
        |item| format!("\\hangindent=1.2em\\makebox[1.2em][l]{{\\(\\bullet\\)}}{}", inline(item)),
    )
}

pub(crate) fn code(lines: &[&str], current: Option<usize>) -> String {
    let line = |(index, line): (usize, &&str)| {
        let indent = (line.len() - line.trim_start().len()) as f64 * 0.6;
        format!(
            "\\noindent\\hangindent={:.1}em\\hspace*{{{indent:.1}em}}{}\\par\n",
            indent + 2.0,
            inline(mark_if(current == Some(index), line.trim_start()))
        )
    };
    lines.iter().enumerate().map(line).collect()
}
