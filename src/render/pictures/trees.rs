//! Where the formulas of a tree go: a tree of goals grows down from its root, and a proof grows up
//! from its conclusion. Each subtree is set as far left as its neighbours' outlines allow.

use unicode_width::UnicodeWidthStr;

use super::layout::{LARGE, Layout, NODE_HEIGHT, Point, SMALL, Spot};
use super::routes::Route;
use crate::term::markup::Markup;
use crate::trace::{Graph, Growth};

/// The distance between two levels of goals, and between two lines of a proof.
const LEVEL: f64 = 58.0;
const LINE: f64 = 30.0;
const GAP: f64 = 22.0;
const LONGEST_GOAL: usize = 44;
const LONGEST_JUDGEMENT: usize = 70;

/// How far a subtree reaches to the left and to the right of its root, level by level.
type Outline = Vec<[f64; 2]>;

fn width(words: &Markup, size: f64) -> f64 {
    0.53 * size * words.plain().width() as f64
}

struct Arrangement<'g> {
    graph: &'g Graph,
    layout: Layout,
    /// For each node: how far it stands to the right of its father, and the ends of its bar.
    shifts: Vec<f64>,
    bars: Vec<[f64; 2]>,
}

pub(super) fn layout(graph: &Graph) -> Layout {
    let is_proof = graph.growth == Growth::Up;
    let spots = graph.vertices.iter().map(|vertex| {
        let label = vertex.label.cut(if is_proof { LONGEST_JUDGEMENT } else { LONGEST_GOAL });
        let room = width(&label, LARGE) + if is_proof { 4.0 } else { 14.0 };
        Spot::of_formula(vertex, label, room, !is_proof)
    });
    let (layout, count) = (Layout::of_spots(spots.collect()), graph.vertices.len());
    let mut arrangement =
        Arrangement { graph, layout, shifts: vec![0.0; count], bars: vec![[0.0; 2]; count] };
    // The roots after the first are a legend, and stand under it.
    for (&root, line) in graph.roots.iter().zip(0..) {
        arrangement.measure(root);
        arrangement.place(root, [0.0, f64::from(line) * NODE_HEIGHT]);
    }
    arrangement.layout
}

impl Arrangement<'_> {
    fn arc(&self, node: usize) -> Markup {
        self.graph.vertices[node].arc.cut(LONGEST_GOAL)
    }

    fn caption(&self, node: usize) -> Markup {
        self.graph.vertices[node].caption.cut(LONGEST_GOAL)
    }

    /// Recursion is safe here and below: a graph has at most [`Graph::MOST_VERTICES`] nodes.
    fn measure(&mut self, node: usize) -> Outline {
        let sons = &self.graph.vertices[node].sons;
        let mut below = Outline::new();
        for &son in sons {
            let own = self.measure(son);
            let clear = below.iter().zip(&own).map(|(taken, own)| taken[1] + GAP - own[0]);
            self.shifts[son] = clear.fold(0.0, f64::max);
            for (level, ends) in own.into_iter().enumerate() {
                let ends = ends.map(|end| end + self.shifts[son]);
                match below.get_mut(level) {
                    Some(taken) => taken[1] = ends[1],
                    None => below.push(ends),
                }
            }
        }
        let middle = sons.last().map_or(0.0, |&last| self.shifts[last] / 2.0);
        for &son in sons {
            self.shifts[son] -= middle;
        }
        let below = below.into_iter().map(|ends| ends.map(|end| end - middle));
        [self.own_reach(node)].into_iter().chain(below).collect()
    }

    fn own_reach(&mut self, node: usize) -> [f64; 2] {
        let half = |node: usize| self.layout.spots[node].size[0] / 2.0;
        let caption = width(&self.caption(node), SMALL);
        if self.graph.growth == Growth::Down {
            let half = half(node).max(width(&self.arc(node), SMALL).max(caption) / 2.0);
            return [-half, half];
        }
        let mut bar = [-half(node), half(node)];
        for &son in &self.graph.vertices[node].sons {
            bar = [
                bar[0].min(self.shifts[son] - half(son)),
                bar[1].max(self.shifts[son] + half(son)),
            ];
        }
        self.bars[node] = bar;
        [bar[0], bar[1] + 10.0 + caption]
    }

    fn note(&mut self, centre: Point, words: Markup) {
        if !words.is_empty() {
            let half = width(&words, SMALL) / 2.0;
            self.layout
                .reach
                .extend([-1.0, 1.0].map(|side| [centre[0] + side * half, centre[1] + side * 7.0]));
            self.layout.notes.push((centre, words));
        }
    }

    fn place(&mut self, node: usize, [x, y]: Point) {
        self.layout.spots[node].centre = [x, y];
        let (sons, caption) = (&self.graph.vertices[node].sons, self.caption(node));
        if self.graph.growth == Growth::Up {
            if !caption.is_empty() {
                let bar = self.bars[node].map(|end| [x + end, y - LINE / 2.0]);
                self.note([bar[1][0] + 8.0 + width(&caption, SMALL) / 2.0, bar[1][1]], caption);
                self.layout.bars.push(bar);
            }
            for &son in sons {
                self.place(son, [x + self.shifts[son], y - LINE]);
            }
            return;
        }
        self.note([x, y - NODE_HEIGHT / 2.0 - 9.0], self.arc(node));
        if sons.is_empty() {
            self.note([x, y + NODE_HEIGHT / 2.0 + 9.0], caption);
        }
        for &son in sons {
            let centre = [x + self.shifts[son], y + LEVEL];
            let above = NODE_HEIGHT / 2.0 + if self.arc(son).is_empty() { 0.0 } else { 17.0 };
            let ends = [[x, y + NODE_HEIGHT / 2.0], [centre[0], centre[1] - above]];
            self.layout.routes.push(Route::straight([node, son], ends));
            self.place(son, centre);
        }
    }
}
