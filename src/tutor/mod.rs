//! Judging students' answers and steps, and making exercises.

mod anonymous;
mod calculator;
mod check;
mod diagnosis;
mod difficulty;
mod exercises;
mod generator;
mod marks;
mod steps;

pub(crate) use calculator::calculate;
pub(crate) use check::{Finding, Judgement, check};
pub(crate) use exercises::{Exercise, Kind, Recipe};
pub(crate) use marks::{Event, Mark, Mistake, Outcome};
pub(crate) use steps::{Slip, judge_rule, judge_system};
