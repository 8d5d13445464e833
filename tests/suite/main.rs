//! The tests, as one program so that it is linked once. Those that need a peer, TeX or a browser are ignored by default.

mod calculator;
mod checking;
mod command_line;
mod course;
mod distances;
mod encodings;
mod exercises;
mod exports;
mod files;
mod library;
mod manual;
mod modulo;
mod pasted;
mod peers;
mod practice;
mod procedures;
mod properties;
mod read_back;
mod reading;
mod released;
mod robustness;
mod screens;
mod sessions;
mod support;
mod syntactic;
mod terminal;
