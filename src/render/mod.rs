//! Frames and blocks in each output format. Knows no algorithm, and writes to no file or terminal.

mod code_spans;
pub(crate) mod csv;
mod format;
pub(crate) mod json;
mod markdown;
mod pictures;
mod slides;
mod steady;
mod terminal;
mod tex;
mod web;
mod xml;

pub(crate) use format::Format;
use markdown::markdown;
pub(crate) use pictures::dot::dot;
pub(crate) use pictures::svg::{plot, svg};
pub(crate) use slides::{Document, Slide};
pub(crate) use steady::Widths;
pub(crate) use terminal::paint::{Screen, visible_width};
pub(crate) use terminal::stage::Staging;
use tex::beamer::beamer;
use tex::latex::latex;
pub(crate) use web::app;
pub(crate) use web::html::article;
use web::html::html;
