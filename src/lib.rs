#![allow(dead_code)]
mod algorithms;
mod syntax;
mod term;
mod trace;
