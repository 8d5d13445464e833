//! A term graph as a picture needs it. The arcs stay the same through a run, so nodes keep their places.

use crate::term::markup::Markup;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Vertex {
    /// The number by which tables and sentences call it.
    pub number: String,
    pub label: Markup,
    /// In the order of the arguments; `f(x, x)` lists one vertex twice.
    pub sons: Vec<usize>,
    pub marked: bool,
    pub deleted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LinkKind {
    Pointer,
    /// Undirected.
    Edge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub from: usize,
    pub to: usize,
    pub kind: LinkKind,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Graph {
    pub vertices: Vec<Vertex>,
    /// Where the terms begin.
    pub roots: Vec<usize>,
    pub links: Vec<Link>,
}

impl Graph {
    /// A larger graph makes no picture worth looking at, and is not built.
    pub const MOST_VERTICES: usize = 100;

    /// The graph with each arc to a leaf moved along that leaf's pointers, and the pointers gone.
    pub fn with_arcs_moved(&self) -> Graph {
        let pointer = |node: &usize| {
            self.links
                .iter()
                .find(|link| link.kind == LinkKind::Pointer && link.from == *node)
                .map(|link| link.to)
        };
        let target = |node: usize| {
            if self.vertices[node].sons.is_empty() {
                std::iter::successors(Some(node), pointer).last().unwrap_or(node)
            } else {
                node
            }
        };
        let moved = |vertex: &Vertex| Vertex {
            sons: vertex.sons.iter().map(|&son| target(son)).collect(),
            marked: false,
            deleted: false,
            ..vertex.clone()
        };
        Graph {
            vertices: self.vertices.iter().map(moved).collect(),
            roots: self.roots.iter().map(|&root| target(root)).collect(),
            links: Vec::new(),
        }
    }
}
