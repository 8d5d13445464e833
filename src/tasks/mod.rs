//! The kinds of run, a folder each. The session, the tutor and the exports know only [`Task`].

pub(crate) mod distance;
mod exercise;
mod judgement;
mod task;
pub(crate) mod unification;

pub(crate) use exercise::{Drawn, ExerciseKind, KINDS};
pub(crate) use judgement::{Finding, Judgement, Mistake, Slip};
pub(crate) use task::{
    Attempt, Choices, Equations, Preferences, Question, Report, SharedTask, Task, View, timeline,
};
