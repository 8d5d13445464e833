//! The kinds of exercise that `mgu exercises` can make.

use super::unification::kinds;
use crate::algorithms::Random;
use crate::term::Theory;
use crate::term::markup::Markup;

/// The text of an exercise, and how long it is in steps or answers.
pub(crate) type Drawn = (String, usize);

pub(crate) struct ExerciseKind {
    /// What `--kind` takes.
    pub name: &'static str,
    /// What a printed sheet says before the problem.
    pub instruction: fn() -> Markup,
    /// A symbol that the sheet must declare.
    pub declared: Option<(&'static str, Theory)>,
    /// By how much the length of a student's variant may differ from the common one's.
    pub slack: usize,
    /// One try at an exercise of a level. Sheets in use depend on every number that it draws.
    pub draw: fn(&mut Random, usize) -> Option<Drawn>,
}

pub(crate) const KINDS: &[&ExerciseKind] =
    &[kinds::UNIFIABLE, kinds::CLASH, kinds::OCCURS, kinds::MATCHING, kinds::COMMUTATIVE];

impl ExerciseKind {
    /// What a sheet has if no kind is asked for.
    pub const MIX: &[&ExerciseKind] =
        &[kinds::UNIFIABLE, kinds::CLASH, kinds::UNIFIABLE, kinds::OCCURS];

    pub fn named(name: &str) -> Option<&'static ExerciseKind> {
        KINDS.iter().copied().find(|kind| kind.name == name)
    }
}
