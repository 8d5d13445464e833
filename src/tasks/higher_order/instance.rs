//! Whether one substitution is an instance of another, which is a matching problem.

use crate::algorithms::higher_order::Space;
use crate::algorithms::higher_order::search::{self, Plan};
use crate::term::lambda::{Bindings, Head, Lambda, Lambdas, Symbol};
use crate::trace::{Budget, Tracer};

/// For one test of whether a substitution is an instance of another.
const INSTANCE_WORK: u64 = 2_000_000;

/// What some variables stand for under a substitution.
pub(super) fn images(
    terms: &mut Lambdas,
    variables: &[Symbol],
    bindings: &[(Symbol, Lambda)],
) -> Vec<Lambda> {
    let variables: Vec<Lambda> =
        variables.iter().map(|&variable| terms.of_variable(variable)).collect();
    terms.substituted(&variables, &bindings.iter().copied().collect())
}

/// Whether one substitution takes each `general` term to the `special` one in its place, if that is found out.
pub(super) fn covers(
    space: &mut Space,
    general: &[Lambda],
    special: &[Lambda],
    budget: &Budget,
) -> Option<bool> {
    let (terms, mut frozen) = (&mut space.terms, Bindings::default());
    for variable in terms.variables(special) {
        let constant = terms.new_symbol("", terms.type_of(variable));
        frozen.insert(
            variable,
            terms.expanded(Head::Constant(constant), terms.type_of(variable), Vec::new()),
        );
    }
    let equations: Vec<[Lambda; 2]> =
        general.iter().zip(terms.substituted(special, &frozen)).map(|(&s, t)| [s, t]).collect();
    let work = INSTANCE_WORK + 500 * special.iter().map(|&term| terms.size(term)).sum::<u64>();
    let found = search::solve(
        space,
        &equations,
        &Plan::new(),
        1,
        &mut Tracer::silent(Budget::of_work(work).cancelled_by(&budget.cancel)),
    );
    if found.solutions.is_empty() { found.end.ok().map(|_| false) } else { Some(true) }
}
