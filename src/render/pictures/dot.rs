//! A graph as Graphviz DOT. Its nodes are pinned, so that they keep their places from step to step.

use std::fmt::Write;

use super::layout::Layout;
use crate::render::xml::escape;
use crate::trace::{Graph, LinkKind};

pub(crate) fn dot(graph: &Graph) -> String {
    let layout = Layout::of(graph);
    let mut out = String::from(
        "digraph mgu {\n  graph [layout=neato, inputscale=60, splines=true, ordering=out];\n  \
         node [shape=box, style=rounded, width=0.4, height=0.35, margin=0.06, fontname=\"sans-serif\"];\n  edge [arrowsize=0.7, fontsize=9, fontname=\"sans-serif\"];\n",
    );
    for (node, (vertex, spot)) in graph.vertices.iter().zip(&layout.spots).enumerate() {
        // Graphviz reads `\N` as the node's name even in such a label.
        let text = escape(&spot.label).replace('\\', "\\\\");
        let text = if vertex.deleted { format!("<S>{text}</S>") } else { text };
        let look = match (vertex.marked, vertex.deleted) {
            (true, _) => ", penwidth=2.5, color=\"#a3216f\"",
            (_, true) => ", color=gray",
            _ => "",
        };
        let [x, y] = [spot.centre[0], layout.size[1] - spot.centre[1]];
        _ = writeln!(
            out,
            "  n{} [label=<<FONT POINT-SIZE=\"9\">{} </FONT>{text}>, pos=\"{x:.0},{y:.0}!\"{look}];",
            node + 1,
            escape(&vertex.number)
        );
    }
    for curve in &layout.curves {
        let look = match (curve.kind, curve.argument) {
            (Some(LinkKind::Pointer), _) => {
                " [style=dashed, color=\"#0b62c4\", constraint=false]".into()
            }
            (Some(LinkKind::Edge), _) => {
                " [style=dotted, dir=none, penwidth=2, color=\"#b45309\", constraint=false]".into()
            }
            (None, Some((argument, _))) => format!(" [headlabel={argument}, labeldistance=1.8]"),
            (None, None) => String::new(),
        };
        _ = writeln!(out, "  n{} -> n{}{look};", curve.from + 1, curve.to + 1);
    }
    out + "}\n"
}
