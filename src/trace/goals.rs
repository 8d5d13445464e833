//! The tree of a search whose nodes are goals, for the screen alone.

use super::{Frame, Graph, Growth, Panel, Tracer, Vertex};
use crate::term::markup::{Markup, mark_if, markup};

/// Levels that the table shows by indentation; a deeper node names its father.
const INDENTED: usize = 5;
/// Rows shown around the current one.
const SHOWN: usize = 16;

/// Nodes are numbered from 0 as they are made. They are put into words only while somebody is
/// watching and the tree is small enough to draw.
pub(crate) struct GoalTree {
    title: &'static str,
    vertices: Vec<Vertex>,
    /// Each node's father and depth.
    places: Vec<(usize, usize)>,
    count: usize,
    is_kept: bool,
}

impl GoalTree {
    pub fn new(title: &'static str, tracer: &Tracer) -> GoalTree {
        let (vertices, places) = Default::default();
        GoalTree { title, vertices, places, count: 0, is_kept: tracer.is_watched() }
    }

    /// Whether the next node will be put into words.
    pub fn is_kept(&self) -> bool {
        self.is_kept
    }

    /// The number of a new node, whose `words` are its goal and what stands on its arc.
    pub fn add(&mut self, father: Option<usize>, words: impl FnOnce() -> [Markup; 2]) -> usize {
        let node = self.count;
        self.count += 1;
        self.is_kept &= self.count <= Graph::MOST_VERTICES;
        if self.is_kept {
            let [label, arc] = words();
            self.vertices.push(Vertex {
                number: node.to_string(),
                label,
                arc,
                ..Vertex::default()
            });
            self.places.push(father.map_or((0, 0), |father| (father, self.places[father].1 + 1)));
            if let Some(father) = father {
                self.vertices[father].sons.push(node);
            }
        }
        node
    }

    pub fn relabel(&mut self, node: usize, goal: impl FnOnce() -> Markup) {
        if self.is_kept {
            self.vertices[node].label = goal();
        }
    }

    /// Says what has become of a node that has no sons.
    pub fn close(&mut self, node: usize, caption: impl FnOnce() -> Markup) {
        if self.is_kept && self.vertices[node].sons.is_empty() {
            self.vertices[node].caption = caption();
        }
    }

    /// Adds the tree to a frame, as a table and as its picture.
    pub fn show(&self, frame: Frame, current: Option<usize>) -> Frame {
        if !self.is_kept {
            let words = markup!("past {} nodes, and no longer shown", Graph::MOST_VERTICES);
            return frame.with(Panel::line(self.title, words));
        }
        let mut graph = Graph::tree(self.vertices.clone(), Growth::Down);
        if let Some(node) = current {
            graph.vertices[node].marked = true;
        }
        Frame { graph: Some(graph), ..frame }.with(self.panel(current))
    }

    fn panel(&self, current: Option<usize>) -> Panel {
        let (mut order, mut stack) = (Vec::new(), vec![0]);
        while let Some(node) = stack.pop() {
            order.push(node);
            stack.extend(self.vertices[node].sons.iter().rev());
        }
        let cells = |row: usize| {
            let (node, vertex) = (order[row], &self.vertices[order[row]]);
            let place = match self.places[node] {
                (_, 0) => String::new(),
                (_, depth @ 1..=INDENTED) => format!("{}└ ", "·".repeat(depth - 1)),
                (father, _) => format!("{father} └ "),
            };
            let gap = if vertex.caption.is_empty() { "" } else { "  " };
            vec![
                mark_if(current == Some(node), format_args!("{place}{node}")),
                vertex.arc.clone(),
                markup!("{}{gap}{}", vertex.label, vertex.caption),
            ]
        };
        let focus = order.iter().position(|&node| Some(node) == current);
        Panel::table(self.title, &["node", "by", "goal"], order.len(), focus.as_slice(), cells)
            .about(|row| vec![order[row]])
            .cropped(SHOWN)
            .drawn()
    }
}
