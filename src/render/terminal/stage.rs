//! A slide on a full screen. Every part has its rows, whatever it holds, so nothing jumps between steps.

use crate::render::{Screen, Slide, visible_width};
use crate::term::markup::{self, Markup, faint, markup, strong};
use crate::trace::{Frame, Graph, Panel, bullet};

/// From this width on the pseudocode stands beside the tables, not below them.
const WIDE: usize = 130;

/// How a slide is to be shown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Staging {
    /// The rule, its sentence and its line are kept back.
    pub rule_hidden: bool,
    /// The graph stands in place of the tables, but for the stack.
    pub graph: bool,
    /// The pseudocode leaves its room to the tables.
    pub without_code: bool,
    /// The most lines that any narration of the talk takes at this width.
    pub narration: usize,
}

fn exactly(mut lines: Vec<String>, rows: usize) -> Vec<String> {
    lines.resize(rows, String::new());
    lines
}

/// The columns that a node of the dag can gain in a run, as in `▸[3:v] ⇢10`.
const SIGNS: usize = 7;

impl Screen {
    pub fn narration(&self, slide: &Slide) -> Vec<String> {
        let mut lines = Vec::new();
        for words in &slide.narration {
            let item = bullet(words);
            lines.extend((item.is_none() && !lines.is_empty()).then(String::new));
            let words = item.map_or(words.clone(), |item| markup::hanging("-".into(), item));
            lines.extend(self.paragraph(&words));
        }
        lines
    }

    /// A line with something at each end.
    pub fn ends(&self, left: &Markup, right: &Markup) -> String {
        let right = self.wrap(right, self.width, 1).concat();
        let room = self.width.saturating_sub(visible_width(&right) + 1);
        let left = if room < 4 { String::new() } else { self.wrap(left, room, 1).concat() };
        format!(
            "{left}{}{right}",
            " ".repeat(self.width.saturating_sub(visible_width(&left) + visible_width(&right)))
        )
    }

    /// The screenfuls of a slide, each of `rows` lines. A step has one, unless its narration or its answer is long.
    pub fn stage(&self, slide: &Slide, staging: Staging, rows: usize) -> Vec<Vec<String>> {
        let pages = |lines: &[String], rows: usize| {
            lines
                .chunks(rows.max(1))
                .map(|page| exactly(page.to_vec(), rows))
                .collect::<Vec<Vec<String>>>()
        };
        let (narration, room) = (self.narration(slide), staging.narration.min(rows / 7));
        let apart = narration.len() > room || slide.blocks.is_empty();
        let mut screens = if apart && slide.fresh { pages(&narration, rows) } else { Vec::new() };
        let top = exactly(if apart || !slide.fresh { Vec::new() } else { narration }, room);
        let body = match slide.step() {
            Some((frame, length)) => {
                let introduction =
                    slide.problem.as_ref().map(|problem| &problem[1]).filter(|_| frame.step == 0);
                let answer = self.ending(frame, None);
                let overflow = if answer.len() > (rows - room) / 2 && !staging.rule_hidden {
                    pages(&answer, rows - room)
                } else {
                    Vec::new()
                };
                [self.staged_step(frame, length, introduction, staging, rows - room)]
                    .into_iter()
                    .chain(overflow)
                    .collect()
            }
            None => pages(&self.blocks(&slide.blocks), rows - room),
        };
        screens.extend(body.into_iter().map(|page| [top.clone(), page].concat()));
        if screens.is_empty() { vec![exactly(Vec::new(), rows)] } else { screens }
    }

    fn staged_step(
        &self,
        frame: &Frame,
        length: Option<u64>,
        introduction: Option<&Markup>,
        staging: Staging,
        rows: usize,
    ) -> Vec<String> {
        let (rule, sentence) = match introduction {
            _ if staging.rule_hidden => ("?", "Which rule led here, and why does it apply?".into()),
            Some(introduction) => (frame.rule, markup!("{introduction} {}", faint(&frame.text))),
            None => (frame.rule, frame.text.clone()),
        };
        let room = if self.width < 100 { 3 } else { 2 };
        let mut lines =
            self.wrap(strong(format_args!("{}: {rule}", frame.counter(length))), self.width, 1);
        lines.extend(exactly(self.wrap(&sentence, self.width, room), room));
        let rest = rows.saturating_sub(lines.len());
        let beside = self.width >= WIDE && !staging.without_code;
        let side = Screen {
            width: if beside { (self.width * 2 / 5).min(84) } else { self.width },
            ..*self
        };
        let main = Screen {
            width: if beside { self.width - side.width - 2 } else { self.width },
            ..*self
        };
        let current = frame.line.filter(|_| !staging.rule_hidden);
        let code_rows = if beside || staging.without_code {
            0
        } else if staging.graph && frame.graph.is_some() {
            2
        } else {
            (rest / 4).max(rest.saturating_sub(18)).min(side.code(&frame.code, None).len() + 1)
        };
        let mut below = if staging.rule_hidden { Vec::new() } else { main.ending(frame, None) };
        if below.len() > rows / 2 {
            below.truncate(code_rows.max(2) - 1);
            below.push(main.paint(faint("… the whole answer comes next")));
        } else if below.is_empty() && code_rows > 0 {
            below = [self.paint(faint("─".repeat(self.width)))]
                .into_iter()
                .chain(side.code_window(&frame.code, current, code_rows - 1))
                .collect();
        }
        let height = rest.saturating_sub(below.len().max(code_rows));
        let state = match frame.graph.as_ref().filter(|_| staging.graph) {
            Some(graph) => main.graph_and_stack(graph, &frame.panels, height),
            None => main.panels(&frame.panels, Some(height)),
        };
        let mut body = exactly([exactly(state, height), below].concat(), rest);
        for (line, code) in
            body.iter_mut().zip(side.code_window(&frame.code, current, rest)).filter(|_| beside)
        {
            *line += &(" ".repeat((main.width + 2).saturating_sub(visible_width(line))) + &code);
        }
        exactly([lines, body].concat(), rows)
    }

    /// The graph, and at the right edge the first table that it does not stand for, if there is room.
    fn graph_and_stack(&self, graph: &Graph, panels: &[Panel], height: usize) -> Vec<String> {
        let stack = panels.iter().find(|panel| !panel.inline && !panel.is_drawn);
        let table = stack
            .map_or(Vec::new(), |panel| self.panels(std::slice::from_ref(panel), Some(height)));
        let room = self
            .width
            .saturating_sub(table.iter().map(|line| visible_width(line) + 1).max().unwrap_or(0));
        if room < self.width / 2 {
            return self.sketch(graph);
        }
        let left = Screen { width: room, ..*self };
        let steady = left.spaced_sketch(graph, SIGNS);
        let mut lines = if steady.len() <= height { steady } else { left.sketch(graph) };
        lines.resize(lines.len().max(table.len()), String::new());
        for (line, addition) in lines.iter_mut().zip(table) {
            *line += &(" ".repeat((room + 1).saturating_sub(visible_width(line))) + &addition);
        }
        lines
    }

    /// So many lines of the pseudocode, with the current one among them.
    fn code_window(&self, code: &[&str], current: Option<usize>, rows: usize) -> Vec<String> {
        let all = self.code(code, current);
        let at = current.map_or(0, |line| self.code(&code[..line], None).len());
        all.iter()
            .skip(at.saturating_sub(rows.saturating_sub(1) / 2).min(all.len().saturating_sub(rows)))
            .take(rows)
            .cloned()
            .collect()
    }
}
