//! Markup as the text of HTML, SVG or a Graphviz label.

use std::fmt::Display;

use crate::term::markup;

/// Text in which nothing is a tag, an entity or a character that XML forbids.
pub(super) fn escape(text: impl Display) -> String {
    let mut out = String::new();
    for c in markup::text(text).plain().chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\u{FFFE}' | '\u{FFFF}' => out.push('\u{FFFD}'),
            _ => out.push(c),
        }
    }
    out
}
