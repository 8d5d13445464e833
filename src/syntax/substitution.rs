//! Reads substitutions, and answers made of them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::builder::Builder;
use super::grammar::{self, Pair, Rule};
use super::{Definitions, Error, Settings, Value, clean};
use crate::term::markup::{Markup, quote};
use crate::term::{Form, Problem, Store, Substitution, Term};

/// A substitution as written, before it is known which of its names are variables.
pub(super) struct Written {
    bindings: Vec<(Term, Term, Range<usize>)>,
    form: Form,
    /// Every separator is `/`, which some books write the other way round.
    slashes: bool,
}

/// A substitution as it was read. Its left sides need not be variables: that is for `check` to say.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub substitution: Substitution,
    pub form: Form,
    /// With `/`: whether it was read term/variable.
    pub reversed: Option<bool>,
}

impl Candidate {
    /// Says how a `/` was read.
    pub fn reading(&self, store: &Store) -> Option<Markup> {
        let order = if self.reversed? { "term/variable" } else { "variable/term" };
        Some(format!("Read as {order}: {}.", self.substitution.show(store, self.form)))
    }

    /// The first binding of something that is no variable.
    pub fn bound_constant(&self, store: &Store) -> Option<(Term, Term)> {
        self.substitution.bindings.iter().copied().find(|&(left, _)| !store.is_variable(left))
    }
}

impl Written {
    pub fn read<'a>(builder: &mut Builder<'a>, pair: Pair<'a>) -> Result<Written, Error> {
        let form = if pair.as_rule() == Rule::triangular { Form::Triangular } else { Form::Solved };
        let mut written = Written { bindings: Vec::new(), form, slashes: true };
        for binding in pair.into_inner() {
            let span = grammar::span(&binding);
            if let Ok([head, separator, side]) =
                <[Pair; 3]>::try_from(binding.into_inner().collect::<Vec<Pair>>())
            {
                written.slashes &= separator.as_str() == "/";
                written.bindings.push((builder.term(head)?, builder.term(side)?, span));
            }
        }
        Ok(written)
    }

    /// To be called once the leaves are settled.
    pub fn interpret(&self, store: &Store, text: &str) -> Result<Candidate, Error> {
        let slashes = self.slashes && !self.bindings.is_empty();
        let reversed = slashes
            && !self.bindings.iter().all(|binding| store.is_variable(binding.0))
            && self.bindings.iter().all(|binding| store.is_variable(binding.1));
        let mut bound = FxHashSet::default();
        let mut bindings = Vec::new();
        for (left, right, span) in self.bindings.iter().cloned() {
            let (variable, term) = if reversed { (right, left) } else { (left, right) };
            if store.is_variable(variable) && !bound.insert(variable) && self.form == Form::Solved {
                let message = format!(
                    "{} is bound twice; a substitution gives each variable one term",
                    store.brief(variable)
                );
                return Err(Error::at(text, span, message));
            }
            bindings.push((variable, term));
        }
        Ok(Candidate {
            substitution: bindings.into_iter().collect(),
            form: self.form,
            reversed: slashes.then_some(reversed),
        })
    }
}

/// Reads an answer into the problem's store. An empty list is `none`.
pub(crate) fn read_answer(
    text: &str,
    problem: &mut Problem,
    definitions: &Definitions,
) -> Result<Vec<Candidate>, Error> {
    let text = clean(text);
    let settings = problem.settings();
    let mut builder = Builder::new(&text, &mut problem.store, &settings, definitions);
    let mut parts: Vec<Result<Written, Candidate>> = Vec::new();
    for pair in grammar::parse(Rule::answer, &text)? {
        match pair.as_rule() {
            Rule::none | Rule::EOI => {}
            Rule::name => match builder.defined(pair.as_str()) {
                Some(Value::Substitution(substitution, form)) => {
                    parts.push(Err(Candidate { substitution, form, reversed: None }))
                }
                _ => {
                    let message = format!(
                        "{} names no substitution; write one such as `{{x -> a}}`, or `none`",
                        quote(pair.as_str())
                    );
                    return Err(builder.error(grammar::span(&pair), message));
                }
            },
            _ => parts.push(Ok(Written::read(&mut builder, pair)?)),
        }
    }
    builder.settle(&problem.convention, &[])?;
    let interpret = |part: Result<Written, Candidate>| {
        part.map_or_else(Ok, |written| written.interpret(&problem.store, &text))
    };
    parts.into_iter().map(interpret).collect()
}

impl Problem {
    /// Settings under which more text can be read into this problem's store.
    pub(super) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        for &term in &self.declared {
            settings.declare(self.store.name(term), self.store.theory(term));
        }
        settings
    }
}
