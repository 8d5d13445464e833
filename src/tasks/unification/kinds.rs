//! The kinds of exercise on unification and matching.

use super::generator::{Generator, Wanted};
use crate::tasks::ExerciseKind;
use crate::term::Theory;
use crate::term::markup::{markup, math, name};

pub(crate) const UNIFIABLE: &ExerciseKind = &ExerciseKind {
    name: "unifiable",
    instruction: || "Find a most general unifier, or show that there is none:".into(),
    declared: None,
    slack: 1,
    draw: |random, level| Generator::new(random, level).syntactic(Wanted::Unifier),
};

pub(crate) const CLASH: &ExerciseKind = &ExerciseKind {
    name: "clash",
    draw: |random, level| Generator::new(random, level).syntactic(Wanted::Clash),
    ..*UNIFIABLE
};

pub(crate) const OCCURS: &ExerciseKind = &ExerciseKind {
    name: "occurs",
    draw: |random, level| Generator::new(random, level).syntactic(Wanted::Cycle),
    ..*UNIFIABLE
};

pub(crate) const MATCHING: &ExerciseKind = &ExerciseKind {
    name: "matching",
    instruction: || "Find a matcher, or show that there is none:".into(),
    declared: None,
    slack: 1,
    draw: |random, level| Generator::new(random, level).matching(),
};

pub(crate) const COMMUTATIVE: &ExerciseKind = &ExerciseKind {
    name: "commutative",
    instruction: || {
        markup!("With {} commutative, find a minimal complete set of unifiers of", math(name("f")))
    },
    declared: Some(("f", Theory::Commutative)),
    slack: 0,
    draw: |random, level| Generator::new(random, level).commutative(),
};
