//! A term graph as a picture needs it. The arcs stay the same through a run, so nodes keep their places.

use serde::Serialize;

use crate::term::markup::Markup;

/// A node. Others name it by its place in [`Graph::vertices`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Vertex {
    /// The number by which tables and sentences call it.
    pub number: String,
    /// Its symbol or variable.
    pub label: Markup,
    /// In the order of the arguments; `f(x, x)` lists one vertex twice.
    pub sons: Vec<usize>,
    /// The step is about it.
    pub marked: bool,
    /// The algorithm is done with it.
    pub deleted: bool,
}

/// What a link between two nodes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LinkKind {
    /// From a node towards the one that stands for its class.
    Pointer,
    /// Undirected.
    Edge,
}

/// Something that an algorithm has set between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Link {
    /// Where it begins.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
    /// What it is.
    pub kind: LinkKind,
}

/// The terms as a graph, with what the algorithm has done to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Graph {
    /// The nodes.
    pub vertices: Vec<Vertex>,
    /// Where the terms begin.
    pub roots: Vec<usize>,
    /// The pointers and edges.
    pub links: Vec<Link>,
}

impl Graph {
    /// A larger graph makes no picture worth looking at, and is not built.
    pub(crate) const MOST_VERTICES: usize = 100;

    /// The graph with each arc to a leaf moved along that leaf's pointers, and the pointers gone.
    pub(crate) fn with_arcs_moved(&self) -> Graph {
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
