//! A term graph as a picture needs it. The arcs stay the same through a run, so nodes keep their places.

use serde::Serialize;

use crate::term::markup::{self, Markup, markup};

/// A node. Others name it by its place in [`Graph::vertices`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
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
    /// The node that stands for its class, if that has other members too.
    pub class: Option<usize>,
    /// The call that is open on it, counted from 1 for the outermost.
    pub call: Option<usize>,
    /// The size of its class, where the algorithm keeps that and it heads others.
    pub weight: Option<usize>,
    /// The step has set its pointer.
    pub repointed: bool,
    /// In a search tree: what has become of it.
    pub caption: Markup,
    /// In a tree of goals: what stands on the arc from its father.
    pub arc: Markup,
}

/// Which way a tree of formulas is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Growth {
    /// From the left, as a tree of cases is.
    #[default]
    Across,
    /// From its root at the top.
    Down,
    /// From its conclusion, as a proof is. A caption names the rule, and further roots are a legend.
    Up,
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
    /// It is the tree of a search or a proof, as far as that has come, and not a term.
    pub is_search: bool,
    /// How such a tree is drawn.
    pub growth: Growth,
}

impl Graph {
    /// A larger graph makes no picture worth looking at, and is not built.
    pub(crate) const MOST_VERTICES: usize = 100;
    /// Routing them costs the square of their number.
    pub(crate) const MOST_ARCS: usize = 300;

    /// Whether a dag is small enough to be drawn.
    pub(crate) fn holds(vertices: usize, arcs: usize) -> bool {
        vertices <= Graph::MOST_VERTICES && arcs <= Graph::MOST_ARCS
    }

    /// A tree of formulas whose root is the first vertex.
    pub(crate) fn tree(vertices: Vec<Vertex>, growth: Growth) -> Graph {
        Graph { vertices, roots: vec![0], links: Vec::new(), is_search: true, growth }
    }

    /// Where the pointers lead from a node.
    fn end_of_pointers(&self, node: usize) -> usize {
        let pointer = |&node: &usize| {
            let mut pointers = self.links.iter().filter(|link| link.kind == LinkKind::Pointer);
            pointers.find(|link| link.from == node).map(|link| link.to)
        };
        std::iter::successors(Some(node), pointer).last().unwrap_or(node)
    }

    /// Gives each node the class that `stands_for` names, unless it is alone in that.
    pub(crate) fn with_classes(mut self, stands_for: impl Fn(&Graph, usize) -> usize) -> Graph {
        let classes: Vec<usize> =
            (0..self.vertices.len()).map(|node| stands_for(&self, node)).collect();
        for (vertex, class) in self.vertices.iter_mut().zip(&classes) {
            vertex.class = classes.iter().filter(|&other| other == class).nth(1).copied();
        }
        self
    }

    pub(crate) fn with_classes_of_pointers(self) -> Graph {
        self.with_classes(Graph::end_of_pointers)
    }

    /// The graph with each arc to a leaf moved along that leaf's pointers, and the pointers gone.
    pub(crate) fn with_arcs_moved(&self) -> Graph {
        let is_leaf = |node: usize| self.vertices[node].sons.is_empty();
        let target = |node: usize| if is_leaf(node) { self.end_of_pointers(node) } else { node };
        let moved = |vertex: &Vertex| Vertex {
            number: vertex.number.clone(),
            label: vertex.label.clone(),
            sons: vertex.sons.iter().map(|&son| target(son)).collect(),
            ..Vertex::default()
        };
        Graph {
            vertices: self.vertices.iter().map(moved).collect(),
            roots: self.roots.iter().map(|&root| target(root)).collect(),
            ..Graph::default()
        }
    }

    /// The graph as the algorithm sees it: only the nodes without a pointer, each with the
    /// variables that lead to it.
    pub(crate) fn following_pointers(&self) -> Graph {
        let ends: Vec<usize> =
            (0..self.vertices.len()).map(|node| self.end_of_pointers(node)).collect();
        let kept: Vec<usize> = (0..ends.len()).filter(|&node| ends[node] == node).collect();
        let place = |&node: &usize| kept.partition_point(|&other| other < ends[node]);
        let vertex = |&node: &usize| {
            let own = &self.vertices[node];
            let members = self
                .vertices
                .iter()
                .zip(&ends)
                .filter(|member| *member.1 == node)
                .map(|member| member.0);
            let variables =
                members.clone().filter(|other| other.sons.is_empty() && other.label != own.label);
            let names = markup::join(variables.map(|other| markup!(", {}", other.label)), "");
            Vertex {
                number: own.number.clone(),
                label: markup::math(format_args!("{}{names}", own.label)),
                sons: own.sons.iter().map(place).collect(),
                marked: members.clone().any(|member| member.marked),
                ..Vertex::default()
            }
        };
        let mut roots: Vec<usize> = self.roots.iter().map(place).collect();
        roots.dedup();
        Graph { vertices: kept.iter().map(vertex).collect(), roots, ..Graph::default() }
    }
}
