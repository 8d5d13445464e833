//! A graph as SVG. Colours are attributes, which a page's style sheet can override by class.

use std::fmt::Write;

use super::layout::{Curve, Layout, NODE_HEIGHT, key};
use crate::render::xml::escape;
use crate::trace::{Graph, LinkKind};

const INK: &str = "#1c2330";
const ACCENT: &str = "#a3216f";

/// An arrowhead as a path of its own: a marker would need an id that is unique in the page.
fn arrowhead(curve: &Curve) -> String {
    let [_, _, [x0, y0], [x, y]] = curve.points;
    let length = (x - x0).hypot(y - y0).max(0.01);
    let [dx, dy] = [(x - x0) / length, (y - y0) / length];
    let [back_x, back_y] = [x - 8.0 * dx, y - 8.0 * dy];
    format!(
        "M{x:.1} {y:.1}L{:.1} {:.1}L{:.1} {:.1}Z",
        back_x + 3.2 * dy,
        back_y - 3.2 * dx,
        back_x - 3.2 * dy,
        back_y + 3.2 * dx
    )
}

/// The `<svg>` element.
pub(crate) fn element(graph: &Graph) -> String {
    let (layout, key) = (Layout::of(graph), key(graph));
    let (width, height) = (layout.size[0].max(340.0), layout.size[1] + 12.0);
    let left = (layout.size[0] - width) / 2.0;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"{left:.0} 0 {width:.0} {height:.0}\" role=\"img\" aria-label=\"The term graph\" font-family=\"sans-serif\" text-anchor=\"middle\">\n\
         <rect class=\"paper\" x=\"{left:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"#fff\"/>\n"
    );
    for curve in &layout.curves {
        let (class, colour, line) = match curve.kind {
            None => ("arc", INK, "stroke-width=\"1.2\""),
            Some(LinkKind::Pointer) => {
                ("pointer", "#0b62c4", "stroke-width=\"1.6\" stroke-dasharray=\"7 4\"")
            }
            Some(LinkKind::Edge) => (
                "edge",
                "#b45309",
                "stroke-width=\"2.4\" stroke-dasharray=\"0.1 5\" stroke-linecap=\"round\"",
            ),
        };
        let [a, b, c, d] = curve.points.map(|[x, y]| format!("{x:.1} {y:.1}"));
        _ = write!(
            out,
            "<g class=\"{class}\" fill=\"{colour}\" stroke=\"{colour}\"><path d=\"M{a}C{b} {c} {d}\" fill=\"none\" {line}/>"
        );
        if curve.kind != Some(LinkKind::Edge) {
            _ = write!(out, "<path d=\"{}\" stroke=\"none\"/>", arrowhead(curve));
        }
        out.push_str("</g>\n");
    }
    for (argument, point) in layout.curves.iter().filter_map(|curve| curve.argument) {
        let [x, y] = point;
        _ = writeln!(
            out,
            "<circle class=\"paper\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5\" fill=\"#fff\"/><text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"9\" fill=\"{INK}\">{argument}</text>",
            y + 3.2
        );
    }
    for (vertex, spot) in graph.vertices.iter().zip(&layout.spots) {
        let ([x, y], width) = (spot.centre, spot.width);
        let (left, top) = (x - width / 2.0, y - NODE_HEIGHT / 2.0);
        let (class, fill, stroke, weight) = if vertex.marked {
            ("node marked", "#fdeef7", ACCENT, 2.6)
        } else {
            ("node", "#fff", INK, 1.2)
        };
        _ = write!(
            out,
            "<g class=\"{class}\"><rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.0}\" height=\"{NODE_HEIGHT}\" rx=\"9\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{weight}\"/>\
             <text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"15\" fill=\"{INK}\">{}</text>\
             <text class=\"number\" x=\"{:.1}\" y=\"{:.1}\" font-size=\"10\" text-anchor=\"end\" fill=\"#5b6472\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">{}</text>",
            y + 5.0,
            escape(&spot.label),
            left - 1.0,
            top + 3.0,
            escape(&vertex.number)
        );
        if vertex.deleted {
            _ = write!(
                out,
                "<path class=\"strike\" d=\"M{:.1} {:.1}l{:.1} {:.1}\" stroke=\"{INK}\" stroke-width=\"1.4\"/>",
                left - 2.0,
                top + NODE_HEIGHT + 1.0,
                width + 4.0,
                -NODE_HEIGHT - 2.0
            );
        }
        out.push_str("</g>\n");
    }
    _ = writeln!(
        out,
        "<text class=\"key\" x=\"{:.0}\" y=\"{:.0}\" font-size=\"10\" fill=\"#5b6472\">{key}</text>\n</svg>",
        layout.size[0] / 2.0,
        height - 4.0
    );
    out
}

pub(crate) fn svg(graph: &Graph) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", element(graph))
}
