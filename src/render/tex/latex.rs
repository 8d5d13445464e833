//! A handout in LaTeX: a derivation for the rule systems, and tables for the other algorithms.

use std::fmt::Write;

use super::parts::{self, COLOURS, FIT};
use super::text::{MACROS, inline, text};
use crate::render::Document;
use crate::term::markup::Markup;
use crate::trace::{Block, Frame, Graph, Panel};

const PREAMBLE: &str = "\\documentclass[a4paper]{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\\usepackage[margin=2.2cm]{geometry}\n\\usepackage{tikz}\n";

/// `\mguarrow{rule}{system}` is one line of a derivation.
const ARROW: &str = "\\providecommand{\\mguarrow}[2]{\\par\\noindent\\hangindent=9em\\makebox[9em][c]{#1}#2\\par}\n";

/// In characters and rows: what fits a page, even in a document with wide margins.
const WIDTH: usize = 72;
const ROWS: usize = 32;

/// A fragment is set without its pictures where TikZ is not loaded.
fn picture(graph: &Graph) -> String {
    format!(
        "\\ifdefined\\tikzpicture\n\\par\\centerline{{\\mgufit{{\\linewidth}}{{0.4\\textheight}}{{{}}}}}\n\\fi\n\n",
        parts::tikz(graph)
    )
}

fn derivation(frame: &Frame, formula: &Markup, previous: Option<u64>) -> String {
    let gap = if frame.step > 0 && previous != Some(frame.step - 1) {
        "\\mguarrow{\\(\\vdots\\)}{}\n"
    } else {
        ""
    };
    let arrow = if frame.step == 0 {
        String::new()
    } else {
        format!(
            "\\(\\stackrel{{\\mbox{{\\scriptsize {}}}}}{{\\Longrightarrow}}\\)",
            text(frame.rule)
        )
    };
    format!("{gap}\\mguarrow{{{arrow}}}{{{}}}\n", inline(formula))
}

fn tables(frame: &Frame, length: Option<u64>) -> String {
    let mut out = format!(
        "\\medskip\\noindent\\textbf{{{}: {}.}} {}\\par\\nopagebreak\n",
        frame.counter(length),
        text(frame.rule),
        inline(&frame.text)
    );
    let (lines, tables): (Vec<&Panel>, Vec<&Panel>) =
        frame.panels.iter().partition(|panel| panel.inline);
    let tables: Vec<String> =
        tables.iter().map(|panel| parts::table(&panel.cropped(ROWS), WIDTH)).collect();
    _ = writeln!(
        out,
        "{{\\small\\setlength{{\\lineskip}}{{1ex}}\\noindent{}\\par}}",
        tables.join("\\qquad\n")
    );
    out.extend(
        lines
            .into_iter()
            .map(|panel| format!("\\nopagebreak{{\\small {}\\par}}\n", parts::line(panel))),
    );
    out + "\n"
}

/// A whole document, or only what goes inside one.
pub(crate) fn latex(document: &Document, fragment: bool) -> String {
    let mut out = if fragment {
        "% For \\input. Plain LaTeX is enough; the pictures appear if tikz is loaded.\n".into()
    } else {
        format!("{PREAMBLE}{COLOURS}\\begin{{document}}\n")
    };
    _ = writeln!(
        out,
        "{MACROS}{ARROW}{FIT}\\begingroup\\raggedright\\setlength{{\\parindent}}{{0pt}}\\setlength{{\\parskip}}{{0.8ex}}\n"
    );
    out.extend(
        document
            .title
            .iter()
            .map(|title| format!("{{\\Large\\bfseries {}\\par}}\\medskip\n\n", inline(title))),
    );
    let mut previous = None;
    for block in document.handout() {
        match block {
            Block::Text(words) | Block::Tip(words) | Block::Narration(words) => {
                _ = writeln!(out, "{}\n", inline(words))
            }
            Block::Problem { statement, introduction } => {
                _ = writeln!(
                    out,
                    "\\bigskip{{\\large {}\\par}}\\nopagebreak\n{}\\par\\nopagebreak\n",
                    inline(statement),
                    inline(introduction)
                )
            }
            Block::Step(frame, length) => {
                out += &frame.formula.as_ref().map_or_else(
                    || tables(frame, *length),
                    |formula| derivation(frame, formula, previous),
                );
                out.extend(
                    frame.graph.iter().filter(|_| frame.step == 0 || frame.is_last()).map(picture),
                );
                out.extend(
                    frame
                        .ending
                        .iter()
                        .flat_map(|ending| &ending.lines)
                        .map(|line| format!("\n{}\n\n", inline(line))),
                );
                previous = Some(frame.step);
            }
            Block::Table(panel) => {
                for rows in panel.rows.chunks(ROWS) {
                    let part = Panel {
                        rows: rows.to_vec(),
                        total: rows.len() + panel.total - panel.rows.len(),
                        ..panel.clone()
                    };
                    _ = writeln!(out, "{{\\small {}}}\n", parts::table(&part, WIDTH));
                }
            }
            Block::Code(lines, current) => {
                _ = writeln!(
                    out,
                    "{{\\small\\setlength{{\\parskip}}{{0pt}}\n{}}}\n",
                    parts::code(lines, *current)
                )
            }
            Block::Graph(graph) => out += &picture(graph),
            Block::Chart(_) => out += &parts::chart(block),
        }
    }
    out + "\\par\\endgroup\n" + if fragment { "" } else { "\\end{document}\n" }
}
