//! Agreement with other programs.

use std::process::Command;

use crate::support::oracle::{self, Map, Tree, written};
use crate::support::random::Rng;
use crate::support::*;

#[test]
#[ignore = "needs SWI-Prolog"]
fn every_algorithm_agrees_with_swi_prolog() {
    let mut rng = Rng::new(10);
    let systems: Vec<_> = (0..3000).map(|_| rng.system()).collect();
    let capitals: Map = "uvwxyz"
        .chars()
        .map(|x| (x.to_string(), Tree::Var(x.to_ascii_uppercase().to_string())))
        .collect();
    let query = |system: &oracle::System| {
        let side = |pick: fn(&(Tree, Tree)) -> &Tree| {
            Tree::App("e".into(), system.iter().map(|pair| pick(pair).apply(&capitals)).collect())
        };
        format!(
            "q({}, {}, {}).\n",
            side(|pair| &pair.0),
            side(|pair| &pair.1),
            oracle::tuple(system, &capitals)
        )
    };
    let goal = "prompt(_, ''), repeat, read(Q), (Q = q(S, T, V) -> (unify_with_occurs_check(S, T) -> numbervars(V, 0, _), print(V) ; print(none)), nl, fail ; halt)";
    let ran = capture(
        Command::new("swipl").args(["-q", "-g", goal]),
        systems.iter().map(query).collect::<String>().as_bytes(),
    );
    assert_eq!(ran.out.lines().count(), systems.len(), "{}", ran.err);
    for (system, line) in systems.iter().zip(ran.out.lines()) {
        for algorithm in UNIFIERS {
            let ours = oracle::solutions(&solve(&written(system, "="), algorithm))
                .pop()
                .map_or(Tree::parse("none"), |map| oracle::tuple(system, &map));
            let theirs = Tree::parse(line);
            assert!(
                oracle::matches(&ours, &theirs, &mut Map::new())
                    && oracle::matches(&theirs, &ours, &mut Map::new()),
                "{ours} against {theirs}"
            );
        }
    }
}
