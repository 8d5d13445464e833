//! The tests, as one program so that it is linked once. Those that need a peer, TeX or a browser are ignored by default.

mod calculator;
mod command_line;
mod course;
mod distances;
mod modulo;
mod peers;
mod procedures;
mod reading;
mod sessions;
mod support;
mod syntactic;
mod terminal;
