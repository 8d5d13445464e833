//! What the applications read: lambda terms and types, clauses, Prolog, and rewrite rules.

pub(crate) mod axioms;
pub(crate) mod clauses;
pub(crate) mod higher_order;
pub(crate) mod lambda;
pub(crate) mod prolog;
mod prolog_text;
pub(crate) mod rule_files;
mod tokens;
pub(crate) mod types;

use std::ops::Range;

use super::brackets;
use super::clean::unquoted;

/// The pieces of a cleaned text between those of these signs that stand in no bracket.
fn split(text: &str, signs: &[&str]) -> Vec<Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _, depth) in brackets::depths(unquoted(text)) {
        let sign = signs.iter().find(|sign| text[at..].starts_with(**sign));
        if let Some(sign) = sign.filter(|_| depth == 0 && at >= start) {
            pieces.push(start..at);
            start = at + sign.len();
        }
    }
    pieces.push(start..text.len());
    pieces
}
