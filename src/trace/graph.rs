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
}
