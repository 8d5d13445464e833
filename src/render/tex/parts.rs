//! Tables, pseudocode and pictures in TeX, for the handout and the slides alike.

use std::fmt::Write;

use super::text::{inline, text};
use crate::render::Screen;
use crate::render::pictures::layout::{Layout, NODE_HEIGHT, Point, key};
use crate::term::markup::{Markup, mark_if};
use crate::trace::{Block, Graph, LinkKind, Panel};

pub(crate) const COLOURS: &str = "\\definecolor{mguaccent}{HTML}{A3216F}\n\\newcommand{\\mgumark}[1]{{\\color{mguaccent}\\bfseries\\boldmath{}#1}}\n\\newcommand{\\mgufaint}[1]{{\\color{black!60}{}#1}}\n";

/// `\mgufit{width}{height}{content}` shrinks its content if it is larger than that. Needs graphicx, which TikZ loads.
pub(crate) const FIT: &str = concat!(
    "\\ifdefined\\mgubox\\else\\expandafter\\newsavebox\\csname mgubox\\endcsname\\fi\n",
    "\\providecommand{\\mgufit}[3]{\\sbox\\mgubox{#3}%\n",
    "  \\ifdim\\wd\\mgubox>#1\\sbox\\mgubox{\\resizebox{#1}{!}{\\usebox\\mgubox}}\\fi\n",
    "  \\ifdim\\dimexpr\\ht\\mgubox+\\dp\\mgubox\\relax>#2\\sbox\\mgubox{\\resizebox*{!}{#2}{\\usebox\\mgubox}}\\fi\n",
    "  \\usebox\\mgubox}\n",
);

/// About the width of a character of a formula.
const EM_PER_CHARACTER: f64 = 0.5;

/// A table of at most `width` characters. Wide columns wrap.
pub(crate) fn table(panel: &Panel, width: usize) -> String {
    let columns = Screen::PLAIN.columns(panel, 1, width);
    let format = |&(at, room): &(usize, usize)| {
        let wraps = panel.rows.iter().any(|row| Screen::PLAIN.measure(&row.cells[at]) > room);
        if wraps { format!("p{{{:.1}em}}", room as f64 * EM_PER_CHARACTER) } else { "l".into() }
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
        panel.rows.iter().map(|line| row(&line.cells)).collect::<String>()
    );
    out.extend(
        panel
            .omission(panel.columns.len() - columns.len())
            .map(|omitted| across(format!("\\mgufaint{{{omitted}}}"))),
    );
    out + "\\end{tabular}}"
}

/// A panel that is one line of text.
pub(crate) fn line(panel: &Panel) -> String {
    format!("\\textbf{{{}:}} {}", inline(&panel.title), inline(&panel.rows[0].cells[0]))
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

/// A chart as the terminal draws it.
pub(crate) fn chart(block: &Block) -> String {
    let lines = Screen { ascii: true, width: 72, ..Screen::PLAIN }.block(block, None);
    format!(
        "{{\\ttfamily\\small\\setlength{{\\parskip}}{{0pt}}\n{}}}\n",
        lines
            .iter()
            .map(|line| format!("\\noindent\\mbox{{{}}}\\par\n", text(line).replace(' ', "~")))
            .collect::<String>()
    )
}

pub(crate) fn tikz(graph: &Graph) -> String {
    let layout = Layout::of(graph);
    // TeX cannot measure much more than five metres.
    let unit = (0.7_f64).min(9000.0 / layout.size[0].max(layout.size[1]));
    let place = |[x, y]: Point| format!("({x:.1},{y:.1})");
    let mut out = format!(
        "\\begin{{tikzpicture}}[x={unit:.2}pt, y=-{unit:.2}pt, >=stealth, every node/.style={{inner sep=0.5pt, font=\\large}}]\n"
    );
    _ = writeln!(
        out,
        "\\useasboundingbox (0,0) rectangle {};",
        place([layout.size[0], layout.size[1] + 12.0])
    );
    for curve in &layout.curves {
        let look = match curve.kind {
            None => "->",
            Some(LinkKind::Pointer) => "->, dashed, thick, blue!75!black",
            Some(LinkKind::Edge) => "dotted, very thick, orange!70!black",
        };
        let [a, b, c, d] = curve.points.map(place);
        _ = writeln!(out, "\\draw[{look}] {a} .. controls {b} and {c} .. {d};");
    }
    for (argument, point) in layout.curves.iter().filter_map(|curve| curve.argument) {
        _ = writeln!(out, "\\node[fill=white, font=\\tiny] at {} {{{argument}}};", place(point));
    }
    for (vertex, spot) in graph.vertices.iter().zip(&layout.spots) {
        let corner = |side: f64, level: f64| {
            place([
                spot.centre[0] + side * spot.width / 2.0,
                spot.centre[1] + level * NODE_HEIGHT / 2.0,
            ])
        };
        let look = if vertex.marked {
            "very thick, draw=magenta!65!black, fill=magenta!8"
        } else {
            "fill=white"
        };
        _ = writeln!(
            out,
            "\\draw[rounded corners=5pt, {look}] {} rectangle {};",
            corner(-1.0, -1.0),
            corner(1.0, 1.0)
        );
        _ = writeln!(out, "\\node at {} {{{}}};", place(spot.centre), inline(&spot.label));
        _ = writeln!(
            out,
            "\\node[anchor=east, font=\\footnotesize, text=black!60, fill=white] at {} {{{}}};",
            corner(-1.0, -1.15),
            text(&vertex.number)
        );
        if vertex.deleted {
            _ = writeln!(out, "\\draw[semithick] {} -- {};", corner(-1.1, 1.1), corner(1.1, -1.1));
        }
    }
    _ = writeln!(
        out,
        "\\node[anchor=south, font=\\tiny, text=black!60, align=center, text width={:.0}pt] at {} {{{}}};",
        layout.size[0] * unit,
        place([layout.size[0] / 2.0, layout.size[1] + 12.0]),
        key(graph)
    );
    out + "\\end{tikzpicture}"
}
