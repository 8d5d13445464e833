//! Judging students' answers and steps, and making exercises.

mod check;
mod diagnosis;

pub(crate) use check::{Finding, Judgement, check};
