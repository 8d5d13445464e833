//! Judging students' answers and steps, and making exercises.

mod calculator;
mod check;
mod diagnosis;

pub(crate) use calculator::calculate;
pub(crate) use check::{Finding, Judgement, check};
