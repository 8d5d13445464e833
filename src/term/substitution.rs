//! Substitutions, their three forms, and the passage between solved and triangular.

use rustc_hash::{FxHashMap, FxHashSet};

use super::markup::{self, Markup, markup};
use super::{Canon, Equation, Printer, Store, Term, natural_order};

/// How the bindings of a substitution are to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Applied once, all at the same time.
    Solved,
    /// Applied one after the other, from the left.
    Triangular,
    /// Equations that describe infinite terms.
    Cyclic,
}

impl Form {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Form::Solved => "solved",
            Form::Triangular => "triangular",
            Form::Cyclic => "cyclic",
        }
    }

    /// What opens, separates and closes the bindings.
    pub(crate) fn punctuation(self) -> [&'static str; 3] {
        if self == Form::Triangular { ["[", "; ", "]"] } else { ["{", ", ", "}"] }
    }
}

/// Bindings of variables to terms of one [`Store`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution {
    pub(crate) bindings: Vec<(Term, Term)>,
}

impl FromIterator<(Term, Term)> for Substitution {
    /// Collects bindings, leaving out those of a variable to itself.
    fn from_iter<I: IntoIterator<Item = (Term, Term)>>(bindings: I) -> Substitution {
        Substitution {
            bindings: bindings.into_iter().filter(|(variable, term)| variable != term).collect(),
        }
    }
}

impl Substitution {
    /// Each variable with its term.
    pub fn bindings(&self) -> &[(Term, Term)] {
        &self.bindings
    }

    /// Each left side is bound to its right side.
    pub(crate) fn of_equations(equations: &[Equation]) -> Substitution {
        equations.iter().map(|binding| (binding.left, binding.right)).collect()
    }

    /// Applies all the bindings at the same time.
    pub fn apply(&self, store: &mut Store, term: Term) -> Term {
        store.replace(term, &mut self.images())
    }

    pub(crate) fn images(&self) -> FxHashMap<Term, Term> {
        self.bindings.iter().copied().collect()
    }

    pub(crate) fn apply_all(&self, store: &mut Store, terms: &[Term]) -> Vec<Term> {
        let mut images = self.images();
        terms.iter().map(|&term| store.replace(term, &mut images)).collect()
    }

    pub(crate) fn domain(&self) -> Vec<Term> {
        self.bindings.iter().map(|&(variable, _)| variable).collect()
    }

    pub(crate) fn range(&self) -> Vec<Term> {
        self.bindings.iter().map(|&(_, term)| term).collect()
    }

    /// Symbols on the right sides when written out.
    pub(crate) fn size(&self, store: &Store) -> u64 {
        self.bindings.iter().map(|&(_, term)| store.size(term)).sum()
    }

    pub(crate) fn sorted(mut self, store: &Store) -> Substitution {
        self.bindings.sort_by(|a, b| natural_order(store.name(a.0), store.name(b.0)));
        self
    }

    /// The same variables with other terms.
    pub(crate) fn with_range(&self, range: Vec<Term>) -> Substitution {
        self.domain().into_iter().zip(range).collect()
    }

    /// First this, then `other`.
    pub(crate) fn compose(&self, store: &mut Store, other: &Substitution) -> Substitution {
        let (domain, range) = (self.images(), other.apply_all(store, &self.range()));
        let rest =
            other.bindings.iter().copied().filter(|(variable, _)| !domain.contains_key(variable));
        self.domain().into_iter().zip(range).chain(rest).collect()
    }

    /// Reads the bindings as a triangular form and gives its solved form, sharing subterms.
    pub(crate) fn resolve(&self, store: &mut Store) -> Substitution {
        let mut images: FxHashMap<Term, Term> = FxHashMap::default();
        for &(variable, term) in self.bindings.iter().rev() {
            let image = store.replace(term, &mut images);
            if images.insert(variable, image).is_some() {
                // The variable occurs further right too, so the results remembered from there are stale.
                images.retain(|&term, _| store.is_variable(term));
            }
        }
        let mut seen = FxHashSet::default();
        self.domain().into_iter().filter(|&x| seen.insert(x)).map(|x| (x, images[&x])).collect()
    }

    /// The solved form of bindings that are in this form.
    pub(crate) fn solved(&self, form: Form, store: &mut Store) -> Substitution {
        if form == Form::Triangular { self.resolve(store) } else { self.clone() }
    }

    /// A triangular form of an idempotent substitution, in which each bound term is written once.
    pub(crate) fn triangular(&self, store: &mut Store) -> Substitution {
        let range = Canon::new(store).normalize_all(&self.range());
        let mut names: FxHashMap<Term, Term> = FxHashMap::default();
        let mut bindings: Vec<(Term, Term)> = Vec::new();
        let mut plain: Vec<(Term, Term)> = Vec::new();
        for (variable, &term) in self.domain().into_iter().zip(&range) {
            match names.get(&term) {
                _ if store.arity(term) == 0 => plain.push((variable, term)),
                Some(&first) => bindings.push((variable, first)),
                None => _ = names.insert(term, variable),
            }
        }
        let mut images = names.clone();
        for term in store.subterms(range).into_iter().rev() {
            if let Some(&variable) = names.get(&term) {
                let mut args = store.args(term).to_vec();
                for arg in &mut args {
                    *arg = store.replace(*arg, &mut images);
                }
                bindings.push((variable, store.rebuild(term, &args)));
            }
        }
        bindings.into_iter().chain(plain).collect()
    }

    /// A triangular form of any substitution that has one without new variables.
    pub(crate) fn triangular_if_any(&self, store: &mut Store) -> Option<Substitution> {
        let bound = self.images();
        if store.variables(self.range()).iter().all(|variable| !bound.contains_key(variable)) {
            return Some(self.triangular(store));
        }
        // A binding must come after those of the variables in its term, or they would be applied to it.
        let own: FxHashMap<Term, Vec<Term>> =
            self.bindings.iter().map(|&(x, t)| (x, store.variables([t]))).collect();
        let (mut placed, mut order) = (FxHashMap::<Term, bool>::default(), Vec::new());
        let mut stack: Vec<(Term, bool)> =
            self.domain().into_iter().rev().map(|x| (x, false)).collect();
        while let Some((x, ready)) = stack.pop() {
            match placed.insert(x, ready || placed.get(&x) == Some(&true)) {
                _ if ready => order.push((x, bound[&x])),
                Some(true) => {}
                Some(false) => return None,
                None => {
                    stack.push((x, true));
                    stack.extend(
                        own[&x]
                            .iter()
                            .filter(|&y| *y != x && bound.contains_key(y))
                            .map(|&y| (y, false)),
                    );
                }
            }
        }
        Some(order.into_iter().collect())
    }

    pub(crate) fn show(&self, store: &Store, form: Form) -> Markup {
        if self.bindings.is_empty() {
            return markup::math("ε");
        }
        let [open, separator, close] = form.punctuation();
        let bindings =
            self.bindings.iter().map(|&(x, t)| markup!("{} ↦ {}", store.show(x), store.show(t)));
        markup::math(format_args!("{open}{}{close}", markup::list(bindings, separator, 40)))
    }

    /// Writes every binding in full, with `arrow` between variable and term.
    pub(crate) fn write(&self, printer: &mut Printer, form: Form, arrow: &str, out: &mut String) {
        let [open, separator, close] = form.punctuation();
        out.push_str(open);
        for (index, &(variable, term)) in self.bindings.iter().enumerate() {
            out.push_str(if index > 0 { separator } else { "" });
            printer.write(variable, out);
            out.push_str(arrow);
            printer.write(term, out);
        }
        out.push_str(close);
    }
}
