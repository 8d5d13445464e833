//! Where the nodes and curves of a graph go. Places depend on the arcs alone, so they hold through a run.
//!
//! Each node stands above the sons that it is the first to reach, and below all its fathers. An arc
//! leaves its node at the place of its argument, and bends around the nodes in its way.

use unicode_width::UnicodeWidthStr;

use crate::term::markup::{self, Markup};
use crate::trace::{Graph, LinkKind};

pub(crate) type Point = [f64; 2];

pub(crate) const NODE_HEIGHT: f64 = 26.0;
const LEVEL: f64 = 66.0;
const GAP: f64 = 28.0;
const MARGIN: f64 = 34.0;
const LONGEST_LABEL: usize = 16;
const BENDS: [f64; 9] = [0.0, 22.0, -22.0, 40.0, -40.0, 60.0, -60.0, 85.0, -85.0];

pub(crate) struct Spot {
    pub centre: Point,
    pub width: f64,
    pub label: Markup,
}

pub(crate) struct Curve {
    pub from: usize,
    pub to: usize,
    /// None for an arc.
    pub kind: Option<LinkKind>,
    /// A cubic Bézier curve.
    pub points: [Point; 4],
    /// The argument's number and its place, where the sons do not stand in their order.
    pub argument: Option<(usize, Point)>,
}

pub(crate) struct Layout {
    pub size: Point,
    pub spots: Vec<Spot>,
    pub curves: Vec<Curve>,
}

impl Curve {
    fn at(&self, t: f64) -> Point {
        let weights =
            [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        [0, 1].map(|axis| {
            self.points.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum()
        })
    }

    fn samples(&self) -> impl Iterator<Item = Point> {
        (1..40).map(|step| self.at(f64::from(step) / 40.0))
    }

    /// The first place along the curve that is well clear of its sisters, or else the clearest.
    fn clear_of(&self, sisters: &[&Curve]) -> Point {
        let apart = |a: Point, b: Point| (a[0] - b[0]).hypot(a[1] - b[1]);
        let room = |point: &Point| {
            let others = sisters
                .iter()
                .flat_map(|sister| sister.samples())
                .chain([self.points[0], self.points[3]]);
            -others.map(|other| apart(*point, other)).fold(13.0, f64::min) as i64
        };
        self.samples().min_by_key(room).unwrap_or(self.points[1])
    }
}

impl Spot {
    fn new(label: &Markup) -> Spot {
        let plain = label.plain();
        let label = match plain.char_indices().nth(LONGEST_LABEL) {
            Some((end, _)) => markup::name(format!("{}…", &plain[..end])),
            None => label.clone(),
        };
        Spot {
            centre: [0.0; 2],
            width: (14.0 + 9.0 * label.plain().width() as f64).max(30.0),
            label,
        }
    }

    /// Whether a point is on the node, or within `slack` of it.
    fn covers(&self, [x, y]: Point, slack: f64) -> bool {
        (x - self.centre[0]).abs() < self.width / 2.0 + slack
            && (y - self.centre[1]).abs() < NODE_HEIGHT / 2.0 + slack
    }

    /// Where the line from the centre to a point leaves the node.
    fn rim(&self, towards: Point) -> Point {
        let [dx, dy] = [towards[0] - self.centre[0], towards[1] - self.centre[1]];
        let scale = ((self.width / 2.0 + 1.0) / dx.abs())
            .min((NODE_HEIGHT / 2.0 + 1.0) / dy.abs())
            .min(1.0);
        [self.centre[0] + dx * scale, self.centre[1] + dy * scale]
    }
}

impl Layout {
    pub fn of(graph: &Graph) -> Layout {
        let mut layout = Layout {
            size: [0.0; 2],
            spots: graph.vertices.iter().map(|vertex| Spot::new(&vertex.label)).collect(),
            curves: Vec::new(),
        };
        let (mut placed, mut order, mut edge) =
            (vec![false; graph.vertices.len()], Vec::new(), MARGIN);
        for root in graph.roots.iter().copied().chain(0..graph.vertices.len()) {
            if !placed[root] {
                edge = layout.place(graph, root, edge, &mut placed, &mut order) + GAP;
            }
        }
        let mut depths = vec![0.0_f64; order.len()];
        for &node in order.iter().rev() {
            layout.spots[node].centre[1] = MARGIN + NODE_HEIGHT / 2.0 + LEVEL * depths[node];
            for &son in &graph.vertices[node].sons {
                depths[son] = depths[son].max(depths[node] + 1.0);
            }
        }
        layout.size = [
            (edge - 2.0 * GAP).max(MARGIN) + MARGIN,
            2.0 * MARGIN + NODE_HEIGHT + LEVEL * depths.iter().copied().fold(0.0, f64::max),
        ];
        for (node, vertex) in graph.vertices.iter().enumerate() {
            let in_order = vertex.sons.is_sorted_by(|&a, &b| {
                a == b || layout.spots[a].centre[0] < layout.spots[b].centre[0]
            });
            let mut arcs: Vec<Curve> =
                (0..vertex.sons.len()).map(|index| layout.arc(node, &vertex.sons, index)).collect();
            for index in (0..arcs.len()).filter(|_| !in_order) {
                let sisters: Vec<&Curve> = arcs[..index]
                    .iter()
                    .rev()
                    .take(3)
                    .chain(arcs[index + 1..].iter().take(3))
                    .collect();
                arcs[index].argument = Some((index + 1, arcs[index].clear_of(&sisters)));
            }
            layout.curves.append(&mut arcs);
        }
        let arcs = layout.curves.len();
        for link in graph.links.iter().filter(|link| link.from != link.to) {
            let curve = layout.link(link.from, link.to, link.kind, arcs);
            layout.curves.push(curve);
        }
        layout
    }

    /// Sets a node and its unplaced sons from `left` on, and gives where the next may begin.
    /// Recursion is safe: a graph has at most [`Graph::MOST_VERTICES`] nodes.
    fn place(
        &mut self,
        graph: &Graph,
        node: usize,
        left: f64,
        placed: &mut [bool],
        order: &mut Vec<usize>,
    ) -> f64 {
        placed[node] = true;
        let (mut edge, mut centres, first) = (left, Vec::new(), order.len());
        for &son in &graph.vertices[node].sons {
            if !placed[son] {
                edge = self.place(graph, son, edge, placed, order);
                centres.push(self.spots[son].centre[0]);
            }
        }
        let half = self.spots[node].width / 2.0;
        let middle = centres
            .first()
            .zip(centres.last())
            .map_or(left + half, |(first, last)| first.midpoint(*last));
        let shift = (left + half - middle).max(0.0);
        for &below in &order[first..] {
            self.spots[below].centre[0] += shift;
        }
        self.spots[node].centre[0] = middle + shift;
        order.push(node);
        (edge + shift).max(middle + shift + half + GAP)
    }

    /// How badly a curve runs over other nodes, or off the picture.
    fn obstruction(&self, curve: &Curve) -> usize {
        let others = |point: Point| {
            self.spots.iter().enumerate().any(|(node, spot)| {
                node != curve.from && node != curve.to && spot.covers(point, 6.0)
            })
        };
        let outside =
            |point: Point| (0..2).any(|axis| !(2.0..self.size[axis] - 2.0).contains(&point[axis]));
        curve
            .samples()
            .map(|point| usize::from(others(point)) + 50 * usize::from(outside(point)))
            .sum()
    }

    fn arc(&self, from: usize, sons: &[usize], index: usize) -> Curve {
        let (father, son) = (&self.spots[from], &self.spots[sons[index]]);
        // From -1 for the first argument to 1 for the last.
        let fan =
            if sons.len() == 1 { 0.0 } else { 2.0 * index as f64 / (sons.len() - 1) as f64 - 1.0 };
        let start = [
            father.centre[0] + fan * (father.width / 2.0 - 6.0),
            father.centre[1] + NODE_HEIGHT / 2.0,
        ];
        let repeated = sons.iter().filter(|&&other| other == sons[index]).count() > 1;
        let [dx, dy] = [son.centre[0] - start[0], son.centre[1] - NODE_HEIGHT / 2.0 - start[1]];
        let spread = if repeated { 12.0 * fan } else { 0.0 };
        let candidate = |[bend, sag]: Point| {
            let first = [
                start[0] + dx / 3.0 + bend + spread,
                start[1] + dy / 3.0 + sag + spread * dx.signum() * -(dx.abs() / 150.0).min(1.0),
            ];
            let second = [first[0] + dx / 3.0, first[1] + dy / 3.0];
            Curve {
                from,
                to: sons[index],
                kind: None,
                points: [start, first, second, son.rim(second)],
                argument: None,
            }
        };
        let bends = BENDS
            .iter()
            .flat_map(|&bend| [[bend, 0.0], [0.0, bend / 2.0]])
            .chain([[0.0, 60.0], [0.0, 80.0]]);
        bends
            .map(candidate)
            .min_by_key(|curve| self.obstruction(curve))
            .unwrap_or_else(|| candidate([0.0; 2]))
    }

    /// A link is always bent, so that it does not hide an arc between the same nodes.
    fn link(&self, from: usize, to: usize, kind: LinkKind, arcs: usize) -> Curve {
        let [a, b] = [from, to].map(|node| self.spots[node].centre);
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        let candidate = |bend: f64| {
            let aside = [dy, -dx].map(|part| part * bend / dx.hypot(dy));
            let [first, second] =
                [0.25, 0.75].map(|t| [a[0] + dx * t + aside[0], a[1] + dy * t + aside[1]]);
            Curve {
                from,
                to,
                kind: Some(kind),
                points: [self.spots[from].rim(first), first, second, self.spots[to].rim(second)],
                argument: None,
            }
        };
        let beside_an_arc = self.curves[..arcs]
            .iter()
            .any(|arc| [arc.from, arc.to] == [from, to] || [arc.to, arc.from] == [from, to]);
        let bends = BENDS[if beside_an_arc { 3 } else { 1 }..]
            .iter()
            .map(|&bend| if kind == LinkKind::Edge { -bend } else { bend });
        bends
            .map(candidate)
            .min_by_key(|curve| self.obstruction(curve))
            .unwrap_or_else(|| candidate(0.0))
    }
}

/// What the kinds of line and mark in a picture mean.
pub(crate) fn key(graph: &Graph) -> String {
    let has = |kind: LinkKind| graph.links.iter().any(|link| link.kind == kind);
    let parts = [
        (has(LinkKind::Pointer), "dashed arrow: pointer"),
        (has(LinkKind::Edge), "dotted line: edge"),
        (graph.vertices.iter().any(|vertex| vertex.deleted), "struck out: deleted"),
    ];
    parts
        .into_iter()
        .filter_map(|(used, words)| used.then_some(words))
        .collect::<Vec<&str>>()
        .join("; ")
}
