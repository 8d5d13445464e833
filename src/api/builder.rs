//! Problems made of terms, with no text to read.

use rustc_hash::FxHashMap;

use crate::syntax::{Cause, Error, line, looks_variable};
use crate::term::markup::{self, markup, quote};
use crate::term::{Equation, Goal, Name, Problem, Store, Term, Theory};

/// Makes terms, and then a problem of them. The terms keep their meaning in that problem's store.
///
/// A term of another builder or store has no meaning here, and may cause a panic.
#[derive(Clone, Debug, Default)]
pub struct ProblemBuilder {
    store: Store,
    constants: FxHashMap<Name, Term>,
    theories: FxHashMap<Name, Theory>,
}

impl ProblemBuilder {
    /// The variable of this name.
    ///
    /// # Errors
    /// If the name could not be read back as a variable's: it must be like `x`, `y1` or `Tail`.
    pub fn variable(&mut self, name: &str) -> Result<Term, Error> {
        if !line::is_name(name) || name == "_" || name.contains(markup::is_unprintable) {
            return Err(markup!("{} cannot be a variable's name", quote(name)).into());
        }
        let name = self.store.intern(name);
        Ok(self.store.variable(name))
    }

    /// The constant of this name. It is printed in quotes where it could be taken for something else.
    pub fn constant(&mut self, name: &str) -> Term {
        let id = self.store.intern(name);
        if looks_variable(name) {
            self.store.guard(id);
        }
        *self.constants.entry(id).or_insert_with(|| self.store.apply(id, &[]))
    }

    /// A function symbol on its arguments.
    pub fn function(&mut self, name: &str, arguments: &[Term]) -> Term {
        if arguments.is_empty() {
            return self.constant(name);
        }
        let name = self.store.intern(name);
        self.store.apply(name, arguments)
    }

    /// Gives a function symbol its laws.
    pub fn declare(&mut self, name: &str, theory: Theory) -> &mut ProblemBuilder {
        let name = self.store.intern(name);
        self.store.declare(name, theory);
        self.theories.insert(name, theory);
        self
    }

    /// The problem of unifying each pair.
    ///
    /// # Errors
    /// If there is no pair, if a declared symbol has a number of arguments that its laws do not
    /// allow, or if the terms have over 16 million symbols when written out.
    pub fn unify(self, pairs: &[(Term, Term)]) -> Result<Problem, Error> {
        self.finish(Goal::Unify, pairs)
    }

    /// The problem of matching each pair, whose first term is the pattern.
    ///
    /// # Errors
    /// As for [`ProblemBuilder::unify`].
    pub fn matching(self, pairs: &[(Term, Term)]) -> Result<Problem, Error> {
        self.finish(Goal::Match, pairs)
    }

    fn finish(self, goal: Goal, pairs: &[(Term, Term)]) -> Result<Problem, Error> {
        if pairs.is_empty() {
            return Err(Error::new("a problem needs an equation"));
        }
        let equations: Vec<Equation> = pairs.iter().map(|&(s, t)| Equation::new(s, t)).collect();
        for term in self.store.subterms(Equation::terms(&equations)) {
            let theory = self.theories.get(&self.store.name_of(term)).copied().unwrap_or_default();
            let arity = self.store.arity(term);
            if let Some(objection) =
                theory.objection(self.store.name(term), arity).filter(|_| arity > 0)
            {
                return Err(objection.into());
            }
        }
        let too_large =
            || Error::new("the terms have too many symbols when written out").because(Cause::Limit);
        Problem::in_store(self.store, goal, equations).ok_or_else(too_large)
    }
}
