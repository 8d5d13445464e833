//! Goes down through all the terms together. Equal subterms have one id, so the time is linear.

use rustc_hash::FxHashMap;

use super::{Generalization, view};
use crate::term::{Canon, Store, Substitution, Term};
use crate::trace::{Stop, Tracer};

pub(super) struct Generalized {
    pub store: Store,
    pub term: Term,
    /// For each of the given terms, the one that leads back to it.
    pub substitutions: Vec<Substitution>,
}

/// A tuple has a subterm of each given term, from the same place.
pub(super) struct Progress {
    pub store: Store,
    pub width: usize,
    /// The tuples that are still open, the next one last.
    pub open: Vec<Term>,
    /// Each new variable, and the tuple that it stands for.
    pub stored: Vec<(Term, Vec<Term>)>,
    /// The symbols of the generalization so far, in the order written.
    pub symbols: Vec<Term>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Decompose,
    /// With the place in the store.
    New(usize),
    Again(usize),
}

pub(super) fn generalize(task: &Generalization, tracer: &mut Tracer) -> Result<Generalized, Stop> {
    let mut store = task.problem.store.clone();
    tracer.work(store.len() as u64)?;
    let open = Canon::new(&mut store).normalize_all(&task.terms);
    let mut progress =
        Progress { store, width: open.len(), open, stored: Vec::new(), symbols: Vec::new() };
    let (mut places, mut named) = (FxHashMap::<Vec<Term>, usize>::default(), 0);
    tracer.step(|| view::start(&progress))?;
    while !progress.open.is_empty() {
        let Progress { store, width, open, stored, symbols } = &mut progress;
        let tuple = open.split_off(open.len() - *width);
        tracer.visit(*width as u64)?;
        let event = if tuple.iter().all(|&term| store.same_symbol(tuple[0], term)) {
            open.extend(store.columns(&tuple));
            Event::Decompose
        } else if let Some(&place) = places.get(&tuple) {
            Event::Again(place)
        } else {
            places.insert(tuple.clone(), stored.len());
            stored.push((store.fresh_variable(&mut named), tuple.clone()));
            Event::New(stored.len() - 1)
        };
        symbols.push(match event {
            Event::Decompose => tuple[0],
            Event::New(place) | Event::Again(place) => stored[place].0,
        });
        let guess =
            task.guess.as_ref().filter(|guess| guess.0 == tracer.next_step()).map(|guess| &guess.1);
        tracer.step(|| view::step(&progress, &tuple, event, guess))?;
    }
    let Progress { mut store, width, stored, symbols, .. } = progress;
    let back = |at: usize| stored.iter().map(|(variable, tuple)| (*variable, tuple[at])).collect();
    Ok(Generalized {
        term: store.assemble(&symbols),
        substitutions: (0..width).map(back).collect(),
        store,
    })
}
