//! An equation between two terms, and what is asked of it.

use super::markup::{self, Markup};
use super::{Store, Substitution, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Equation {
    pub left: Term,
    pub right: Term,
}

impl Equation {
    pub fn new(left: Term, right: Term) -> Equation {
        Equation { left, right }
    }

    pub fn sides(self) -> [Term; 2] {
        [self.left, self.right]
    }

    pub fn flipped(self) -> Equation {
        Equation::new(self.right, self.left)
    }

    /// Pairs the arguments of the two sides.
    pub fn arguments(
        self,
        store: &Store,
    ) -> impl DoubleEndedIterator<Item = Equation> + ExactSizeIterator {
        store.args(self.left).iter().zip(store.args(self.right)).map(|(&s, &t)| Equation::new(s, t))
    }

    pub fn show(self, store: &Store, sign: &str) -> Markup {
        markup::math(format_args!("{} {sign} {}", store.show(self.left), store.show(self.right)))
    }

    pub fn brief(self, store: &Store, sign: &str) -> Markup {
        markup::math(format_args!("{} {sign} {}", store.brief(self.left), store.brief(self.right)))
    }

    /// The sides of all the equations, in order.
    pub fn terms(equations: &[Equation]) -> Vec<Term> {
        equations.iter().flat_map(|equation| equation.sides()).collect()
    }

    /// Undoes [`Equation::terms`].
    pub fn pairs(terms: &[Term]) -> Vec<Equation> {
        terms.chunks_exact(2).map(|sides| Equation::new(sides[0], sides[1])).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Unify,
    Match,
}

impl Goal {
    /// The sign of an equation that is still to solve, that of a solved one, and the sign as it is typed.
    pub(super) fn signs(self) -> [&'static str; 3] {
        match self {
            Goal::Unify => ["≐?", "≐", "="],
            Goal::Match => ["≪?", "≪", "<<"],
        }
    }

    pub fn sign(self) -> &'static str {
        self.signs()[0]
    }

    pub fn solved_sign(self) -> &'static str {
        self.signs()[1]
    }

    pub fn solution(self) -> &'static str {
        match self {
            Goal::Unify => "unifier",
            Goal::Match => "matcher",
        }
    }

    /// The sides to which a solution is applied.
    pub fn open_sides(self, equations: &[Equation]) -> Vec<Term> {
        match self {
            Goal::Unify => Equation::terms(equations),
            Goal::Match => equations.iter().map(|equation| equation.left).collect(),
        }
    }

    /// The equations with a solution applied to their open sides.
    pub fn apply(
        self,
        store: &mut Store,
        sigma: &Substitution,
        equations: &[Equation],
    ) -> Vec<Equation> {
        let images = sigma.apply_all(store, &self.open_sides(equations));
        match self {
            Goal::Unify => Equation::pairs(&images),
            Goal::Match => images
                .into_iter()
                .zip(equations)
                .map(|(s, old)| Equation::new(s, old.right))
                .collect(),
        }
    }
}
