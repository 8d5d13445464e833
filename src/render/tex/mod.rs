//! LaTeX: handouts, and slides for beamer.

pub(super) mod beamer;
pub(super) mod latex;
pub(super) mod parts;
pub(super) mod text;
mod tikz;
