//! The variables written `_`, which an answer need not bind.

use rustc_hash::FxHashSet;

use crate::syntax::Candidate;
use crate::term::{Equation, Goal, Problem, Substitution, Term};

/// The anonymous variables that no candidate binds.
pub(super) fn left_out(problem: &Problem, candidates: &[Candidate]) -> FxHashSet<Term> {
    let mut unbound: FxHashSet<Term> = problem.origin.anonymous.iter().copied().collect();
    for variable in candidates.iter().flat_map(|candidate| candidate.substitution.domain()) {
        unbound.remove(&variable);
    }
    unbound
}

/// The equations under `sigma`, in which only the `unnamed` variables can still be bound.
pub(super) fn left_open(
    problem: &mut Problem,
    sigma: &Substitution,
    unnamed: &FxHashSet<Term>,
) -> Vec<Equation> {
    let store = &mut problem.store;
    let equations = problem.goal.apply(store, sigma, &problem.equations);
    let mut fixed = store.variables(sigma.range());
    if problem.goal == Goal::Match {
        fixed.extend(store.variables(problem.equations.iter().map(|equation| equation.right)));
    }
    fixed.extend(problem.variables.iter().filter(|variable| !unnamed.contains(variable)));
    Equation::pairs(&store.freeze_only(&fixed, &Equation::terms(&equations)))
}
