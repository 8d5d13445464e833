//! What stays of a problem when its variables are renamed, its sides swapped or its equations reordered.

use rustc_hash::FxHashMap;

use crate::term::{Equation, Goal, Problem, Store, Term};

/// The symbols of a term in the order written, with all variables alike.
fn shape(store: &Store, term: Term) -> Vec<(Option<&str>, usize)> {
    let symbol =
        |part: Term| ((!store.is_variable(part)).then(|| store.name(part)), store.arity(part));
    store.occurrences(term).map(symbol).collect()
}

/// The equations in the order of their shapes, with the variables numbered as they come.
fn spelled(problem: &Problem, mut equations: Vec<Equation>) -> Vec<String> {
    let store = &problem.store;
    for equation in &mut equations {
        if problem.goal == Goal::Unify && shape(store, equation.left) > shape(store, equation.right)
        {
            *equation = equation.flipped();
        }
    }
    equations.sort_by_cached_key(|equation| equation.sides().map(|side| shape(store, side)));
    let mut numbers: FxHashMap<Term, usize> = FxHashMap::default();
    let mut words = vec![problem.goal.sign().to_string()];
    for part in Equation::terms(&equations).into_iter().flat_map(|side| store.occurrences(side)) {
        let next = numbers.len();
        words.push(if store.is_variable(part) {
            numbers.entry(part).or_insert(next).to_string()
        } else {
            format!("{} {} {}", store.arity(part), store.laws(part), store.name(part))
        });
    }
    words
}

/// Equal only for problems that are such variants of each other. Sides or equations of one shape
/// keep their order, so a few variants of that kind are told apart.
pub(super) fn of(problem: &Problem) -> Vec<String> {
    let written = spelled(problem, problem.equations.clone());
    if problem.goal == Goal::Match {
        return written;
    }
    written.min(spelled(
        problem,
        problem.equations.iter().map(|equation| equation.flipped()).collect(),
    ))
}
