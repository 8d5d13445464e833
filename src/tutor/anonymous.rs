//! The variables written `_`, which an answer need not bind.

use rustc_hash::FxHashSet;

use crate::algorithms::{Job, Options, Purpose};
use crate::syntax::Candidate;
use crate::term::{Equation, Goal, Problem, Substitution, Term};
use crate::trace::Status;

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
    problem: &Problem,
    sigma: &Substitution,
    unnamed: &FxHashSet<Term>,
) -> bool {
    let mut rest = Problem { goal: Goal::Unify, chained: Vec::new(), ..problem.clone() };
    let store = &mut rest.store;
    let mut terms = sigma.apply_all(store, &problem.terms());
    let mut fixed = store.variables(sigma.range());
    if problem.goal == Goal::Match {
        for (sides, equation) in terms.chunks_mut(2).zip(&problem.equations) {
            sides[1] = equation.right;
        }
        fixed.extend(store.variables(problem.equations.iter().map(|equation| equation.right)));
    }
    fixed.extend(problem.variables.iter().filter(|variable| !unnamed.contains(variable)));
    let frozen: Substitution = fixed.iter().copied().zip(store.freeze(&fixed)).collect();
    let terms = frozen.apply_all(store, &terms);
    (rest.variables, rest.equations) =
        (store.variables(terms.iter().copied()), Equation::pairs(&terms));
    let options = Options { verdict_only: true, ..Options::default() };
    Job::new(rest, options, Purpose::Solving)
        .is_ok_and(|job| job.solve().status() == Status::Solved)
}
