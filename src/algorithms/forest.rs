//! The nodes of the two sides of a problem, numbered in post-order as the tables need them.

use super::grid::Grid;
use crate::term::markup::{Markup, mark_if, markup};
use crate::term::{Equation, Printer, Store, Term};
use crate::trace::{Frame, Graph, Link, Panel, Vertex};

pub(crate) struct Node {
    pub term: Term,
    pub sons: Vec<usize>,
    pub depth: usize,
    /// The equation that it belongs to, and its place in its side as that is written.
    pub equation: usize,
    pub position: usize,
}

/// Nothing is shared. The left sides' nodes come first.
pub(crate) struct Forest {
    pub nodes: Vec<Node>,
    /// The first node of the right sides.
    pub split: usize,
    pub roots: Vec<[usize; 2]>,
}

impl Forest {
    pub fn new(store: &Store, equations: &[Equation]) -> Forest {
        let mut forest =
            Forest { nodes: Vec::new(), split: 0, roots: vec![[0; 2]; equations.len()] };
        for side in 0..2 {
            forest.split = forest.nodes.len();
            for (index, equation) in equations.iter().enumerate() {
                forest.roots[index][side] = forest.plant(store, equation.sides()[side], index);
            }
        }
        forest
    }

    fn plant(&mut self, store: &Store, root: Term, equation: usize) -> usize {
        let node = |term: Term, depth: usize, position: usize| Node {
            term,
            sons: Vec::new(),
            depth,
            equation,
            position,
        };
        let (mut open, mut position) = (vec![node(root, 0, 0)], 0);
        while let Some(top) = open.pop() {
            if let Some(&next) = store.args(top.term).get(top.sons.len()) {
                position += 1;
                let depth = top.depth + 1;
                open.extend([top, node(next, depth, position)]);
            } else {
                if let Some(father) = open.last_mut() {
                    father.sons.push(self.nodes.len());
                }
                self.nodes.push(top);
            }
        }
        self.nodes.len() - 1
    }

    pub fn term(&self, node: usize) -> Term {
        self.nodes[node].term
    }

    /// How many nodes the right sides have.
    pub fn width(&self) -> usize {
        self.nodes.len() - self.split
    }

    pub fn label(&self, store: &Store, node: usize) -> Markup {
        markup!("{}:{}", node + 1, store.show_symbol(self.term(node)))
    }

    /// A table with a row for each left node and a column for each right one.
    pub fn table(
        &self,
        store: &Store,
        title: &str,
        at: Option<[usize; 2]>,
        cell: impl Fn(usize, usize) -> Markup,
    ) -> Panel {
        let [u, v] = at.unwrap_or([0, self.split]);
        Grid { title, rows: self.split, columns: self.width(), focus: (u, v - self.split) }
            .panel(
                |row| self.label(store, row),
                |column| self.label(store, self.split + column),
                |row, column| {
                    mark_if(at == Some([row, self.split + column]), cell(row, self.split + column))
                },
            )
            .about(|row| vec![row + 1])
    }

    /// Adds the two terms and their trees to a frame, pointing at a node of each.
    pub fn around(
        &self,
        store: &Store,
        frame: Frame,
        at: Option<[usize; 2]>,
        links: Vec<Link>,
    ) -> Frame {
        let side = |side: usize| match at.map(|at| &self.nodes[at[side]]) {
            Some(node) => Printer::styled(store)
                .pointing_at(node.position)
                .show(self.term(self.roots[node.equation][side])),
            None => store.show_all(
                &self
                    .roots
                    .iter()
                    .take(31)
                    .map(|roots| self.term(roots[side]))
                    .collect::<Vec<Term>>(),
            ),
        };
        let vertex = |(index, node): (usize, &Node)| Vertex {
            number: (index + 1).to_string(),
            label: store.show_symbol(node.term),
            sons: node.sons.clone(),
            marked: at.is_some_and(|at| at.contains(&index)),
            ..Vertex::default()
        };
        let graph = (self.nodes.len() <= Graph::MOST_VERTICES).then(|| Graph {
            vertices: self.nodes.iter().enumerate().map(vertex).collect(),
            roots: self.roots.concat(),
            links,
            ..Graph::default()
        });
        Frame { graph, ..frame }
            .with(Panel::line("Terms", markup!("{}  and  {}", side(0), side(1))))
    }
}
