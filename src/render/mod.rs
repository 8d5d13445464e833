//! Frames and blocks in each output format. Knows no algorithm, and writes to no file or terminal.

pub(crate) mod csv;
pub(crate) mod json;
mod markdown;
mod pictures;
mod slides;
mod terminal;
mod tex;
mod web;
mod xml;

pub(crate) use markdown::markdown;
pub(crate) use pictures::dot::dot;
pub(crate) use pictures::svg::svg;
pub(crate) use slides::{Document, Slide};
pub(crate) use terminal::paint::{Screen, visible_width};
pub(crate) use terminal::stage::Staging;
pub(crate) use tex::beamer::beamer;
pub(crate) use tex::latex::latex;
pub(crate) use web::html::html;
