//! Unification and matching problems, by any algorithm of the catalogue.

mod anonymous;
mod check;
mod diagnosis;
mod difficulty;
mod generator;
pub(super) mod kinds;
pub(crate) mod mistakes;
mod steps;

pub(crate) use check::check;
pub(crate) use steps::{judge_rule, judge_system};
