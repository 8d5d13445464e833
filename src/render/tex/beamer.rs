//! Slides in beamer, one a step. What does not fit at a size that can be read is split or left out.

use std::fmt::Write;

use super::parts::{self, COLOURS, EM_PER_CHARACTER, FIT};
use super::text::{MACROS, inline, text};
use super::tikz;
use crate::render::pictures::layout::{Layout, key};
use crate::render::{Document, Slide};
use crate::term::markup::{Markup, faint, markup};
use crate::trace::{Block, Frame, Graph, Growth, Panel, bullet};

const PREAMBLE: &str = "\\documentclass[aspectratio=169,10pt,t]{beamer}\n\
    \\usepackage[T1]{fontenc}\n\
    \\usepackage{lmodern}\n\
    \\usepackage{tikz}\n\
    \\usefonttheme[onlymath]{serif}\n\
    \\setbeamertemplate{navigation symbols}{}\n\
    \\setbeamersize{text margin left=6mm,text margin right=6mm}\n\
    \\setbeamerfont{frametitle}{size=\\large}\n";

/// `\mguarea{width}{height}{content}`, in fractions of the text's width and the paper's height. It
/// shrinks its content only where a size has been misjudged, or a fragment is set on other paper.
const AREA: &str = "\\providecommand{\\mguarea}[3]{\\begin{minipage}[t][#2\\paperheight][t]{#1\\textwidth}\\vspace{0pt}\\centering\\mgufit{\\linewidth}{#2\\paperheight}{#3}\\end{minipage}}\n\
    \\providecommand{\\mgutext}[1]{\\parbox[t]{\\linewidth}{\\raggedright#1}}\n";

/// In points: the paper's height and the text's width; all below the title; the parts of a step.
const PAPER: f64 = 256.0;
const WIDTH: f64 = 420.0;
const BODY: f64 = 214.0;
const SENTENCE: f64 = 26.0;
const FOOTER: f64 = 25.0;
const STATE: f64 = BODY - SENTENCE - FOOTER;
/// Beside a picture, or below a flat one.
const SIDE: f64 = 112.0;
const BELOW: f64 = 62.0;
/// Characters in a line of the normal size, in two small lines under a step, and in the title's corner.
const ONE_LINE: usize = 84;
const TWO_LINES: usize = 190;
const CORNER: usize = 52;

/// A size of type: its command, and its size in points.
#[derive(Clone, Copy)]
struct Type(&'static str, f64);

const LARGE: Type = Type("\\large", 12.0);
const NORMAL: Type = Type("\\normalsize", 10.0);
const SMALLEST: Type = Type("\\footnotesize", 8.0);

impl Type {
    fn characters(self, width: f64) -> usize {
        (width / (EM_PER_CHARACTER * self.1)) as usize
    }

    /// Rows of a table, or lines with some space between their paragraphs.
    fn lines(self, height: f64) -> usize {
        (height / (1.42 * self.1)) as usize
    }
}

fn length(words: &Markup) -> usize {
    words.plain().chars().count()
}

fn area(width: f64, height: f64, content: &str) -> String {
    format!("\\mguarea{{{:.3}}}{{{:.3}}}{{{content}}}", width / WIDTH, height / PAPER)
}

fn band(height: f64, content: &str) -> String {
    area(WIDTH, height, &format!("\\mgutext{{{content}}}")) + "\\par\\nointerlineskip\n"
}

/// The tables with at most so many rows each, side by side or else one above the other, if they fit.
fn arranged(panels: &[&Panel], rows: usize, size: Type, width: f64) -> Option<String> {
    let (across, down) = (size.characters(width), size.lines(STATE));
    let panels: Vec<Panel> = panels.iter().map(|panel| panel.cropped(rows)).collect();
    let sizes: Vec<[usize; 2]> = panels.iter().map(|panel| parts::measure(panel, across)).collect();
    let sum = |axis: usize| sizes.iter().map(|own| own[axis]).sum::<usize>();
    let most = |axis: usize| sizes.iter().map(|own| own[axis]).max().unwrap_or(0);
    let separator = match [sum(0) <= across && most(1) <= down, most(0) <= across && sum(1) <= down]
    {
        [true, _] => "\\enspace\n",
        [_, true] => "\\tabularnewline\n",
        _ => return None,
    };
    let each: Vec<String> = panels.iter().map(|panel| parts::table(panel, across)).collect();
    Some(format!(
        "{}\\begin{{tabular}}{{@{{}}l@{{}}}}{}\\end{{tabular}}",
        size.0,
        each.join(separator)
    ))
}

/// The tables as large as they fit. Rows go first, then the later tables, then the ends of long cells.
fn tables(panels: &[&Panel], width: f64) -> String {
    let whole =
        [LARGE, NORMAL].into_iter().find_map(|size| arranged(panels, usize::MAX, size, width));
    let cropped = |count: usize| {
        (3..=SMALLEST.lines(STATE))
            .rev()
            .find_map(|rows| arranged(&panels[..count], rows, SMALLEST, width))
    };
    whole.or_else(|| (1..=panels.len()).rev().find_map(cropped)).unwrap_or_else(|| {
        let mut panel = panels[0].cropped(3);
        for cell in panel.rows.iter_mut().flat_map(|row| &mut row.cells) {
            *cell = cell.cut(SMALLEST.characters(width) / panel.columns.len());
        }
        format!("{}{}", SMALLEST.0, parts::table(&panel, SMALLEST.characters(width)))
    })
}

/// A state that has no table.
fn lines_alone(panels: &[&Panel]) -> String {
    let most = LARGE.characters(WIDTH)
        * (LARGE.lines(STATE) / panels.len().max(1)).saturating_sub(1).max(1);
    let lines: Vec<String> = panels.iter().map(|panel| inline(panel.as_line().cut(most))).collect();
    format!("\\mgutext{{{} {}}}", LARGE.0, lines.join("\\par\\medskip\n"))
}

fn key_lines(graph: &Graph) -> String {
    format!("\\par\\smallskip\\scriptsize\\mgufaint{{{}}}", key(graph).join("\\\\"))
}

/// The picture, with the tables that it does not stand for next to it, unless those matter more.
fn pictured(frame: &Frame, others: &[&Panel]) -> Option<String> {
    let graph = frame.graph.as_ref()?;
    let is_wanted = match graph.growth {
        // A step that solves a problem of its own is about what that gives, which the tree shows.
        Growth::Down => frame.is_drawn() || frame.is_last() || frame.inner.is_some(),
        Growth::Up => frame.is_last(),
        // A search's answers are its steps of depth 0.
        Growth::Across if graph.is_search => frame.depth == 0,
        Growth::Across => frame.is_drawn() || others.is_empty(),
    };
    let alone = || Some(area(WIDTH, STATE, &tikz::graph(graph, [WIDTH, STATE])?));
    if !is_wanted || graph.is_search {
        return is_wanted.then(alone)?;
    }
    let narrow =
        |rows: usize| arranged(others, rows, SMALLEST, SIDE + 14.0).filter(|_| !others.is_empty());
    let [across, down] = Layout::of(graph).size;
    if down / across < (STATE - BELOW) / (WIDTH - SIDE) {
        let picture = area(WIDTH, STATE - BELOW, &tikz::graph(graph, [WIDTH, STATE - BELOW])?);
        let parts = [narrow(3).unwrap_or_default(), format!("\\mgutext{{{}}}", key_lines(graph))];
        let below = parts.map(|part| area(WIDTH / 2.0 - 2.0, BELOW, &part)).join("\\hfill");
        return Some(format!("{picture}\\par\\nointerlineskip\n{below}"));
    }
    let Some(picture) = tikz::graph(graph, [WIDTH - SIDE - 4.0, STATE]) else { return alone() };
    let side = format!(
        "\\setlength{{\\tabcolsep}}{{4pt}}\\mgutext{{{}{}}}",
        narrow(6).unwrap_or_default(),
        key_lines(graph)
    );
    Some(format!(
        "{}\\hfill{}",
        area(WIDTH - SIDE - 4.0, STATE, &picture),
        area(SIDE, STATE, &side)
    ))
}

/// The start has the problem in place of its sentence, since the corner may have only a part of that.
fn step(frame: &Frame, statement: Option<&Markup>, footer: &[Markup]) -> String {
    let words = statement.filter(|_| frame.step == 0).unwrap_or(&frame.text);
    let (lines, all): (Vec<&Panel>, Vec<&Panel>) =
        frame.panels.iter().partition(|panel| panel.inline);
    let others: Vec<&Panel> = all.iter().copied().filter(|panel| !panel.is_drawn).collect();
    let state = pictured(frame, &others).unwrap_or_else(|| {
        area(WIDTH, STATE, &if all.is_empty() { lines_alone(&lines) } else { tables(&all, WIDTH) })
    });
    let size = if length(words) > 170 { SMALLEST } else { NORMAL };
    let mut sentence =
        format!("{} {}", size.0, inline(words.cut(SMALLEST.characters(WIDTH) * 5 / 2)));
    // The lines of the state take the room that is left: under the sentence, or else in the footer.
    let (mut footer, mut has_room) = (footer.to_vec(), length(words) <= ONE_LINE);
    for line in lines.into_iter().filter(|_| !all.is_empty()).map(Panel::as_line) {
        if has_room && length(&line) <= ONE_LINE {
            _ = write!(sentence, "\\par {}", inline(line));
            has_room = false;
        } else if depth(&footer) + depth(std::slice::from_ref(&line)) <= 2 {
            footer.push(line);
        }
    }
    format!(
        "{state}\\par\\nointerlineskip\n{}{}",
        band(SENTENCE, &sentence),
        band(FOOTER, &small_print(&footer))
    )
}

fn small_print(lines: &[Markup]) -> String {
    let is_short = lines.iter().map(|line| length(line).div_ceil(ONE_LINE)).sum::<usize>() <= 2;
    let lines: Vec<String> = lines.iter().map(inline).collect();
    format!("{} {}", if is_short { NORMAL.0 } else { "\\small" }, lines.join("\\par\n"))
}

/// How many lines they take in a footer.
fn depth(lines: &[Markup]) -> usize {
    lines.iter().map(|line| length(line).div_ceil(TWO_LINES / 2)).sum()
}

/// What stands under a step that has no narration and no ending, if it fits whole.
fn usual_footer(frame: &Frame, introduction: Option<&Markup>) -> Vec<Markup> {
    let code =
        frame.statement().map(Markup::from).or(introduction.filter(|_| frame.step == 0).cloned());
    code.filter(|line| length(line) <= TWO_LINES).map(faint).into_iter().collect()
}

/// Paragraphs on as many slides as they need.
fn pages(paragraphs: &[Markup]) -> Vec<String> {
    let lines = |size: Type, words: &Markup| length(words).div_ceil(size.characters(WIDTH)).max(1);
    let all = paragraphs.iter().map(|words| lines(LARGE, words)).sum::<usize>();
    let size = if all <= LARGE.lines(BODY) { LARGE } else { NORMAL };
    let (mut pages, mut used) = (Vec::<Vec<String>>::new(), 0);
    for words in paragraphs
        .iter()
        .flat_map(|words| words.pieces(size.characters(WIDTH) * (size.lines(BODY) - 2)))
    {
        used += lines(size, &words);
        match pages.last_mut() {
            Some(page) if used <= size.lines(BODY) => page.push(parts::paragraph(&words)),
            _ => {
                pages.push(vec![parts::paragraph(&words)]);
                used = lines(size, &words);
            }
        }
    }
    let gap = if size.1 > NORMAL.1 && all + paragraphs.len() / 2 <= size.lines(BODY) {
        "\\par\\medskip\n"
    } else {
        "\\par\\vspace{2pt}\n"
    };
    pages.iter().map(|page| band(BODY, &format!("{} {}", size.0, page.join(gap)))).collect()
}

/// The slides for a block that is no step and no paragraph, each with `caption` under it.
fn figures(block: &Block, caption: &[Markup]) -> Vec<String> {
    let footer = if depth(caption) > 2 { BODY - STATE } else { FOOTER };
    let height = BODY - footer;
    let contents = match block {
        Block::Table(panel) => {
            let fitting = |rows: usize| {
                panel
                    .parts(rows)
                    .iter()
                    .map(|part| {
                        arranged(&[part], usize::MAX, SMALLEST, WIDTH)
                            .map(|_| tables(&[part], WIDTH))
                    })
                    .collect::<Option<Vec<String>>>()
            };
            (1..=SMALLEST.lines(STATE))
                .rev()
                .find_map(fitting)
                .unwrap_or_else(|| vec![tables(&[panel], WIDTH)])
        }
        Block::Code(lines, current) => {
            let size = if lines.len() > NORMAL.lines(BODY) { SMALLEST } else { NORMAL };
            let gap = if 2 * lines.len() <= size.lines(BODY) { "\\parskip=1.5ex" } else { "" };
            vec![format!("\\mgutext{{{}{gap} {}}}", size.0, parts::code(lines, *current))]
        }
        Block::Graph(graph) => {
            vec![tikz::graph(graph, [WIDTH, height]).unwrap_or(parts::TOO_LARGE.into())]
        }
        Block::Chart(chart) => vec![tikz::plot(chart, WIDTH)],
        _ => Vec::new(),
    };
    let caption = small_print(caption);
    contents
        .iter()
        .map(|content| {
            area(WIDTH, height, content) + "\\par\\nointerlineskip\n" + &band(footer, &caption)
        })
        .collect()
}

fn frame(title: &str, body: &str) -> String {
    format!("\\begin{{frame}}\n\\frametitle{{\\strut\\smash{{{title}}}}}\n{body}\\end{{frame}}\n\n")
}

/// What leads to a figure and what follows it, shared among the slides before it, its footer of `room` lines,
/// and the slides after it.
fn around(leading: &[Markup], following: &[Markup], room: usize) -> [Vec<Markup>; 3] {
    let (last, after) =
        if depth(following) <= room { (following, &[][..]) } else { (&[][..], following) };
    let footer = |from: usize| [&leading[from..], last].concat();
    let closing = leading
        .iter()
        .rposition(|words| bullet(words).is_none())
        .filter(|at| at + 1 == leading.len());
    let from = [0]
        .into_iter()
        .chain(closing)
        .find(|&from| depth(&footer(from)) <= room)
        .unwrap_or(leading.len());
    [leading[..from].to_vec(), footer(from), after.to_vec()]
}

/// Short narration stands under what it is about. Longer narration comes first, but for its last paragraph.
fn frames(slide: &Slide, name: &Markup) -> String {
    let narration = if slide.fresh { &slide.narration[..] } else { &[] };
    let titled = |bodies: Vec<String>| {
        bodies.iter().map(|body| frame(&inline(name.cut(70)), body)).collect::<String>()
    };
    let Some((shown, length)) = slide.step() else {
        let texts = |blocks: &[Block]| -> Vec<Markup> {
            let text = |block: &Block| {
                if let Block::Text(words) = block { Some(words.clone()) } else { None }
            };
            blocks.iter().filter_map(text).collect()
        };
        let Some(at) = slide.blocks.iter().position(|block| !matches!(block, Block::Text(_)))
        else {
            return titled(pages(&[narration, &texts(&slide.blocks)].concat()));
        };
        let words = [narration, &texts(&slide.blocks[..at])].concat();
        let room = if matches!(slide.blocks[at], Block::Table(_)) { 4 } else { 2 };
        let [before, caption, after] = around(&words, &texts(&slide.blocks[at..]), room);
        return titled(
            [pages(&before), figures(&slide.blocks[at], &caption), pages(&after)].concat(),
        );
    };
    let ending = shown.ending.as_ref().map_or(&[][..], |ending| &ending.lines);
    let [before, mut footer, after] = around(narration, ending, 2);
    if footer.is_empty() {
        footer = usual_footer(shown, slide.problem.as_ref().map(|problem| &problem[1]));
    }
    let heading = markup!("{}: {}", shown.counter(length), shown.rule).plain();
    let corner = slide.problem.as_ref().map(|problem| inline(problem[0].cut(CORNER)));
    let title = format!(
        "\\makebox[\\textwidth]{{{}\\hfill\\footnotesize\\mgufit{{0.62\\textwidth}}{{2em}}{{{}}}}}",
        text(&heading),
        corner.unwrap_or_default()
    );
    let bodies = [
        vec![step(shown, slide.problem.as_ref().map(|problem| &problem[0]), &footer)],
        pages(&after),
    ]
    .concat();
    titled(pages(&before)) + &bodies.iter().map(|body| frame(&title, body)).collect::<String>()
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
    let name = document.name();
    out.extend(document.slides().iter().map(|slide| frames(slide, &name)));
    out + if fragment { "" } else { "\\end{document}\n" }
}
