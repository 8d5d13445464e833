//! Frames and blocks in each output format. Knows no algorithm, and writes to no file or terminal.

mod beamer;
mod chart;
pub(crate) mod csv;
mod dot;
mod html;
pub(crate) mod json;
mod latex;
mod layout;
mod markdown;
mod paint;
mod sketch;
mod slides;
mod stage;
mod svg;
mod tables;
mod terminal;
mod tex;
mod tex_parts;
mod xml;

pub(crate) use beamer::beamer;
pub(crate) use dot::dot;
pub(crate) use html::html;
pub(crate) use latex::latex;
pub(crate) use markdown::markdown;
pub(crate) use paint::{Screen, visible_width};
pub(crate) use slides::{Document, Slide};
pub(crate) use stage::Staging;
pub(crate) use svg::svg;
