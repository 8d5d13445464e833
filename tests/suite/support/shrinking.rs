//! Seeded strategies for proptest, which cuts a failing problem down to a small one.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::oracle::{Map, System, Tree};
use super::random::{FREE, LEAVES};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn term() -> impl Strategy<Value = Tree> {
    let leaf = prop::sample::select(LEAVES).prop_map(Tree::parse);
    leaf.prop_recursive(3, 12, 3, |argument| {
        (prop::sample::select(FREE), [argument.clone(), argument.clone(), argument])
            .prop_map(|((name, arity), args)| Tree::App(name.into(), args[..arity].into()))
    })
}

pub fn substitution() -> impl Strategy<Value = Map> {
    let variable = prop::sample::select(&LEAVES[..6]).prop_map(String::from);
    prop::collection::vec((variable, term()), 0..3).prop_map(Map::from_iter)
}

/// Each equation has two instances of one term, so that most get past their first symbols.
pub fn system() -> impl Strategy<Value = System> {
    let equation = (term(), substitution(), substitution())
        .prop_map(|(base, left, right)| (base.apply(&left), base.apply(&right)));
    prop::collection::vec(equation, 1..4)
}
