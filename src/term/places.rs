//! The places of a term, at which it can be rewritten.

use super::markup::{self, Markup};
use super::{Store, Term};

struct Place {
    term: Term,
    /// The place above, and which of its arguments this is.
    above: Option<(usize, usize)>,
}

/// Every occurrence of a subterm, numbered in the order written. See [`Store::size`] first.
pub(crate) struct Places(Vec<Place>);

impl Places {
    pub fn of(store: &Store, term: Term) -> Places {
        let (mut all, mut open) = (Vec::new(), vec![Place { term, above: None }]);
        while let Some(place) = open.pop() {
            let args = store.args(place.term).iter().enumerate().rev();
            open.extend(args.map(|(at, &term)| Place { term, above: Some((all.len(), at)) }));
            all.push(place);
        }
        Places(all)
    }

    /// Each place with its subterm.
    pub fn all(&self) -> impl Iterator<Item = (usize, Term)> {
        self.0.iter().map(|place| place.term).enumerate()
    }

    pub fn term(&self, place: usize) -> Term {
        self.0[place].term
    }

    fn upwards(&self, place: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(self.0[place].above, |above| self.0[above.0].above)
    }

    /// The arguments that lead to it from the root, each counted from 1.
    pub fn position(&self, place: usize) -> Vec<usize> {
        let mut position: Vec<usize> = self.upwards(place).map(|above| above.1 + 1).collect();
        position.reverse();
        position
    }

    /// The whole term with another at this place.
    pub fn replaced(&self, store: &mut Store, place: usize, mut term: Term) -> Term {
        for (above, at) in self.upwards(place) {
            let mut args = store.args(self.term(above)).to_vec();
            args[at] = term;
            term = store.rebuild(self.term(above), &args);
        }
        term
    }
}

/// `the root`, or `position 2.1`.
pub(crate) fn show_position(position: &[usize]) -> Markup {
    match position {
        [] => "the root".into(),
        _ => markup::text("position ") + markup::list(position, ".", 12),
    }
}
