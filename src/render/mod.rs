//! Frames and blocks in each output format. Knows no algorithm, and writes to no file or terminal.

mod chart;
pub(crate) mod csv;
pub(crate) mod json;
mod paint;
mod sketch;
mod tables;
mod terminal;

pub(crate) use paint::{Screen, visible_width};
