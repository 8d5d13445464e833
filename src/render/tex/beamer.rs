//! Slides in beamer, one a step. Each part has a box of fixed size, and shrinks if it must.

use std::fmt::Write;

use super::parts::{self, COLOURS, FIT};
use super::text::{MACROS, inline, text};
use crate::render::{Document, Screen, Slide};
use crate::term::markup::{Markup, faint};
use crate::trace::{Block, Frame, Panel};

const PREAMBLE: &str = "\\documentclass[aspectratio=169,10pt,t]{beamer}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\\usepackage{tikz}\n\
    \\usefonttheme[onlymath]{serif}\n\\setbeamertemplate{navigation symbols}{}\n\\setbeamersize{text margin left=6mm,text margin right=6mm}\n";

/// `\mguarea{width}{height}{content}`, in fractions of the text's width and the paper's height.
const AREA: &str = "\\providecommand{\\mguarea}[3]{\\begin{minipage}[t][#2\\paperheight][t]{#1\\textwidth}\\vspace{0pt}\\mgufit{\\linewidth}{#2\\paperheight}{#3}\\end{minipage}}\n\
    \\providecommand{\\mgutext}[1]{\\parbox[t]{\\linewidth}{\\raggedright#1}}\n";

/// Of the paper's height: all below the title, and the parts for narration and for a step's sentence.
const BODY: f64 = 0.77;
const NARRATION: f64 = 0.10;
const SENTENCE: f64 = 0.10;
const ROWS: usize = 12;

fn area(width: f64, height: f64, content: &str) -> String {
    format!("\\mguarea{{{width:.2}}}{{{height:.2}}}{{{content}}}")
}

fn paragraphs(height: f64, content: &str) -> String {
    area(1.0, height, &format!("\\mgutext{{{content}}}")) + "\\par\\nointerlineskip\n"
}

/// The tables side by side, or one above the other where that leaves them larger.
fn tables(panels: &[Panel], width: usize) -> String {
    let panels: Vec<Panel> =
        panels.iter().filter(|panel| !panel.inline).map(|panel| panel.cropped(ROWS)).collect();
    let sizes: Vec<[usize; 2]> = panels
        .iter()
        .map(|panel| {
            [
                Screen::PLAIN.columns(panel, 1, width).iter().map(|column| column.1 + 2).sum(),
                panel.rows.len() + 3,
            ]
        })
        .collect();
    let (sum, most) = (
        |axis: usize| sizes.iter().map(|size| size[axis]).sum::<usize>(),
        |axis: usize| sizes.iter().map(|size| size[axis]).max().unwrap_or(0),
    );
    let crowding = |across: usize, down: usize| (across * ROWS).max(down * width);
    let stacked = crowding(most(0), sum(1)) < crowding(sum(0), most(1)) && sum(0) > width;
    let each: Vec<String> = panels.iter().map(|panel| parts::table(panel, width)).collect();
    format!(
        "\\begin{{tabular}}{{@{{}}l@{{}}}}{}\\end{{tabular}}",
        each.join(if stacked { "\\tabularnewline\\noalign{\\smallskip}\n" } else { "\\quad\n" })
    )
}

fn step(frame: &Frame, introduction: Option<&Markup>, height: f64) -> String {
    let mut below: Vec<String> =
        frame.ending.iter().flat_map(|ending| &ending.lines).map(inline).collect();
    let closing = if below.len() > 2 { 0.22 } else { 0.11 };
    if below.len() > 5 {
        below = vec![below.join(" \\quad ")];
    } else if below.is_empty() {
        below.extend(frame.panels.iter().filter(|panel| panel.inline).map(parts::line));
        let current = frame
            .line
            .map(|line| frame.code[line].trim_start().into())
            .or(introduction.filter(|_| frame.step == 0).cloned());
        below.extend(current.map(|line| inline(faint(line))));
    }
    let middle = height - SENTENCE - closing;
    let state = match &frame.graph {
        Some(graph) => format!(
            "{}\\hfill{}",
            area(0.58, middle, &format!("\\small{}", tables(&frame.panels, 60))),
            area(0.40, middle, &parts::tikz(graph))
        ),
        None => area(1.0, middle, &format!("\\large{}", tables(&frame.panels, 80))),
    };
    format!(
        "{}{state}\\par\\nointerlineskip\\vspace{{1mm}}\n{}",
        paragraphs(SENTENCE, &inline(&frame.text)),
        paragraphs(closing, &format!("\\small {}", below.join("\\par\n")))
    )
}

fn other(block: &Block) -> String {
    match block {
        Block::Text(words)
        | Block::Tip(words)
        | Block::Narration(words)
        | Block::Problem { statement: words, .. } => inline(words),
        Block::Table(panel) => format!(
            "\\mgufit{{\\linewidth}}{{\\paperheight}}{{\\small {}}}",
            parts::table(&panel.cropped(40), 92)
        ),
        Block::Code(lines, current) => parts::code(lines, *current),
        Block::Graph(graph) => format!(
            "\\centerline{{\\mgufit{{\\linewidth}}{{0.66\\paperheight}}{{{}}}}}",
            parts::tikz(graph)
        ),
        Block::Chart(_) => parts::chart(block),
        Block::Step(frame, _) => inline(&frame.text),
    }
}

fn frame(slide: &Slide, name: &Markup) -> String {
    let narrated = !slide.narration.is_empty();
    let (title, subtitle) = match (slide.step(), &slide.problem) {
        (Some((frame, length)), problem) => (
            format!("{}: {}", frame.counter(length), text(frame.rule)),
            problem.as_ref().map_or(String::new(), |problem| inline(&problem[0])),
        ),
        (None, _) => (inline(name), String::new()),
    };
    let fitted = |content: &str| {
        format!("\\strut\\smash{{\\mgufit{{0.95\\textwidth}}{{2em}}{{{content}}}}}")
    };
    let mut out = format!(
        "\\begin{{frame}}\n\\frametitle{{{}}}\n\\framesubtitle{{{}}}\n",
        fitted(&title),
        fitted(&subtitle)
    );
    let narration = format!(
        "\\small\\itshape {}",
        slide.narration.iter().map(inline).collect::<Vec<String>>().join(" ")
    );
    if narrated {
        out += &paragraphs(if slide.blocks.is_empty() { BODY } else { NARRATION }, &narration);
    }
    let height = if narrated { BODY - NARRATION } else { BODY };
    match slide.step() {
        Some((frame, _)) => {
            out += &step(frame, slide.problem.as_ref().map(|problem| &problem[1]), height)
        }
        None if slide.blocks.is_empty() => {}
        None => {
            out += &paragraphs(
                height,
                &slide.blocks.iter().map(other).collect::<Vec<String>>().join("\\par\\smallskip\n"),
            )
        }
    }
    out + "\\end{frame}\n\n"
}

/// A whole presentation, or only its frames.
pub(crate) fn beamer(document: &Document, fragment: bool) -> String {
    let mut out = if fragment {
        "% For \\input in a beamer document that loads tikz.\n".into()
    } else {
        format!("{PREAMBLE}{COLOURS}\\begin{{document}}\n")
    };
    _ = writeln!(out, "{MACROS}{FIT}{AREA}");
    if let Some(title) = &document.title {
        _ = writeln!(
            out,
            "\\begin{{frame}}[c]\n\\centering\\usebeamercolor[fg]{{title}}\\LARGE {}\\par\n\\end{{frame}}\n",
            inline(title)
        );
    }
    let (slides, name) = (document.slides(), document.name());

    for slide in &slides {
        // Narration that would have to shrink much gets a slide of its own first.
        if slide.narration.iter().map(|words| words.plain().chars().count()).sum::<usize>() > 300
            && !slide.blocks.is_empty()
        {
            out.extend(
                slide.fresh.then(|| frame(&Slide { blocks: Vec::new(), ..slide.clone() }, &name)),
            );
            out += &frame(&Slide { narration: Vec::new(), ..slide.clone() }, &name);
        } else {
            out += &frame(slide, &name);
        }
    }
    out + if fragment { "" } else { "\\end{document}\n" }
}
