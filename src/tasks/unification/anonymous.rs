//! The variables written `_`, which an answer need not bind.

use rustc_hash::FxHashSet;

use crate::algorithms::unifiable;
use crate::syntax::Candidate;
use crate::term::{Equation, Goal, Problem, Substitution, Term};
use crate::trace::{Stop, Tracer};

/// The anonymous variables that no candidate binds.
pub(super) fn left_out(problem: &Problem, candidates: &[Candidate]) -> FxHashSet<Term> {
    let mut unbound: FxHashSet<Term> = problem.origin.anonymous.iter().copied().collect();
    for variable in candidates.iter().flat_map(|candidate| candidate.substitution.domain()) {
        unbound.remove(&variable);
    }
    unbound
}

/// Whether some values of the `unnamed` variables make `sigma` a solution, and leave it as it is.
pub(super) fn can_complete(
    problem: &mut Problem,
    sigma: &Substitution,
    unnamed: &FxHashSet<Term>,
    tracer: &mut Tracer,
) -> Result<bool, Stop> {
    let store = &mut problem.store;
    let equations = problem.goal.apply(store, sigma, &problem.equations);
    let mut fixed = store.variables(sigma.range());
    if problem.goal == Goal::Match {
        fixed.extend(store.variables(problem.equations.iter().map(|equation| equation.right)));
    }
    fixed.extend(problem.variables.iter().filter(|variable| !unnamed.contains(variable)));
    let terms = store.freeze_only(&fixed, &Equation::terms(&equations));
    unifiable(store, &Equation::pairs(&terms), true, tracer)
}
