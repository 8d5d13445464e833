//! The mistakes that students make in unification. Their names are fields of `grade`'s JSON.

use crate::tasks::Mistake;

pub(super) const NOT_CARRIED_INTO_P: Mistake = Mistake("binding not carried into P");
pub(super) const NOT_CARRIED_INTO_S: Mistake = Mistake("binding not carried into S");
pub(super) const MISSED_OCCURS_CHECK: Mistake = Mistake("missed occurs check");
pub(super) const DIFFERENT_SYMBOLS: Mistake = Mistake("decomposing different symbols");
pub(super) const DROPPED_EQUATION: Mistake = Mistake("dropped equation");
pub(super) const BOUND_CONSTANT: Mistake = Mistake("binding a constant");
pub(super) const ORIENT_WHILE_MATCHING: Mistake = Mistake("Orient while matching");
pub(super) const SUBSTITUTED_ON_THE_RIGHT: Mistake =
    Mistake("substituting into the right side while matching");
pub(super) const ARITHMETIC: Mistake = Mistake("doing arithmetic");
pub(super) const WRONG_RULE: Mistake = Mistake("a rule that does not apply");
pub(super) const NO_SINGLE_STEP: Mistake = Mistake("a system that no rule gives");
pub(super) const WRONG_REASON: Mistake = Mistake("wrong reason for failure");
pub(super) const ONE_AFTER_ANOTHER: Mistake = Mistake("bindings applied one after another");
pub(super) const WRONG_ORDER: Mistake = Mistake("composing in the wrong order");
pub(super) const NOT_RENAMED_APART: Mistake = Mistake("not renaming apart");
pub(super) const SHARED_VARIABLE: Mistake = Mistake("a shared variable taken for two");
pub(super) const COMMA_FOR_BAR: Mistake = Mistake("confusing [H, T] and [H | T]");
