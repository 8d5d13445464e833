//! Algorithms on terms as they are written: nothing is shared, so each can take exponential time.

pub(super) mod descent;
pub(super) mod naive;
mod plan;
mod rule;
pub(super) mod rules;
mod rules_view;
mod system;
mod walk;

pub(crate) use plan::{Choice, Plan, Strategy};
pub(crate) use rule::Rule;
pub(crate) use rules::system_at;
pub(crate) use system::System;
