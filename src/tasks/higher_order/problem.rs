//! A higher-order problem as it has been read, and substitutions that are typed about it.

use super::reading::{self, Manner, Refusal, Signature, Translator, Typed};
use crate::algorithms::higher_order::Space;
use crate::syntax::languages::higher_order::{Written, is_variable, read_equations};
use crate::syntax::{Error, Notation, Settings, looks_variable};
use crate::term::Goal;
use crate::term::expression::Construct;
use crate::term::lambda::{Bindings, Head, Lambda, Lambdas, Symbol};
use crate::term::markup::{self, Markup, markup, math, quote};
use crate::trace::Budget;

pub(super) struct Problem {
    pub space: Space,
    pub goal: Goal,
    pub equations: Vec<[Lambda; 2]>,
    pub signature: Signature,
    pub unknowns: Vec<Symbol>,
    pub notes: Vec<Markup>,
}

impl Problem {
    pub fn read(text: &str, settings: &Settings, budget: &Budget) -> Result<Problem, Error> {
        let (Written { mut expression, pairs, .. }, goal) = read_equations(text)?;
        let binders = expression.binders();
        let anonymous = expression.phrases.iter_mut().zip(binders).filter(|entry| {
            entry.0.construct == Construct::Name && &*entry.0.name == "_" && entry.1.is_none()
        });
        for ((phrase, _), number) in anonymous.zip(1..) {
            phrase.name = format!("__{number}").into();
        }
        let has_marked = expression.phrases.iter().any(|phrase| phrase.name.starts_with('?'));
        let (mut space, mut signature) = (Space::default(), Signature::default());
        let groups: Vec<&[usize]> = pairs.iter().map(|pair| &pair[..]).collect();
        let typed = Typed::new(
            expression,
            &groups,
            &reading::assumed(&settings.assumptions)?,
            &mut space.terms,
            budget,
        )?;
        let is_variable = &|name: &str| is_variable(name, &settings.notation, has_marked);
        let mut translator = Translator {
            typed: &typed,
            terms: &mut space.terms,
            signature: &mut signature,
            is_variable,
            levels: Default::default(),
        };
        let (mut equations, right) =
            (Vec::new(), if goal == Goal::Match { Manner::Fixed } else { Manner::Normal });
        for &[s, t] in &pairs {
            equations.push([translator.read(s, Manner::Normal)?, translator.read(t, right)?]);
        }
        let has_laws = |name: &String| settings.theories.contains_key(name);
        if !settings.axioms.is_empty() || signature.constants.keys().any(has_laws) {
            return Err(Error::new(
                "higher-order unification knows no laws and no axioms; `free` and `axiom none` take them back",
            ));
        }
        let unknowns = space.terms.variables(equations.as_flattened());
        let notes = notes(&space.terms, &signature, &settings.notation);
        Ok(Problem { space, goal, equations, signature, unknowns, notes })
    }

    pub fn show(&self) -> Markup {
        let sign = format!(" {} ", self.goal.sign());
        markup::list(
            self.equations.iter().map(|sides| {
                math(markup::join(sides.map(|side| self.space.terms.show(side)), &sign))
            }),
            ", ",
            20,
        )
    }
}

fn in_order(symbols: impl Iterator<Item = Symbol>) -> Vec<Symbol> {
    let mut all: Vec<Symbol> = symbols.collect();
    all.sort_unstable();
    all
}

fn notes(terms: &Lambdas, signature: &Signature, notation: &Notation) -> Vec<Markup> {
    let constants = in_order(signature.constants.values().copied());
    let mut names = constants
        .iter()
        .map(|&symbol| terms.name(symbol))
        .filter(|name| looks_variable(name))
        .take(12);
    let note = match names.clone().find(|name| terms.is_bound_name(name)) {
        Some(name) => Some(markup!(
            "A λ ends at the sign of its equation, so outside it {} is a constant.",
            markup::name(name)
        )),
        None if signature.variables.is_empty()
            && *notation == Notation::Auto
            && names.clone().next().is_some() =>
        {
            Some(markup!(
                "In a higher-order problem the variables are capitalised, so this has none. `vars {}` makes them variables.",
                markup::join(&mut names, " ")
            ))
        }
        None => None,
    };
    note.into_iter().collect()
}

impl Signature {
    /// Which names were taken for what, with their types.
    pub fn reading(&self, terms: &Lambdas) -> Markup {
        let listed = |symbols: &[Symbol], style: fn(&str) -> Markup| {
            let typed = |&symbol: &Symbol| {
                math(markup!(
                    "{} : {}",
                    style(terms.name(symbol)),
                    terms.show_type(terms.type_of(symbol))
                ))
            };
            markup!(
                "{} {}",
                if symbols.len() == 1 { "" } else { "s" },
                markup::list(symbols.iter().map(typed), ", ", 12)
            )
        };
        let [variables, constants] =
            [&self.variables, &self.constants].map(|names| in_order(names.values().copied()));
        let first = if variables.is_empty() {
            "No variables".into()
        } else {
            markup!("Variable{}", listed(&variables, |name| markup::variable(name)))
        };
        if constants.is_empty() {
            first + "."
        } else {
            markup!("{first}; constant{}.", listed(&constants, |name| markup::name(name)))
        }
    }

    /// A substitution that a student has typed, in solved form. Its new names join the signature.
    pub fn substitution(
        &mut self,
        written: Written,
        terms: &mut Lambdas,
        budget: &Budget,
    ) -> Result<Vec<(Symbol, Lambda)>, Refusal> {
        let Written { expression, pairs, is_triangular } = written;
        let assumptions = self.assumptions(terms, &expression).map_err(Refusal::Other)?;
        let is_new = |name: &&str| {
            !self.constants.contains_key(*name)
                && !terms.is_bound_name(name)
                && (looks_variable(name) || name.starts_with(['_', '?']))
        };
        let new: Vec<String> = expression
            .phrases
            .iter()
            .map(|phrase| &*phrase.name)
            .filter(is_new)
            .map(String::from)
            .collect();
        let groups: Vec<&[usize]> = pairs.iter().map(|pair| &pair[..]).collect();
        let typed = Typed::new(expression, &groups, &assumptions, terms, budget)?;
        let is_variable = &|name: &str| new.iter().any(|own| own == name);
        let mut translator = Translator {
            typed: &typed,
            terms,
            signature: self,
            is_variable,
            levels: Default::default(),
        };
        let mut bindings: Vec<(Symbol, Lambda)> = Vec::new();
        for [name, value] in pairs {
            let refusal = |fault: &str| {
                let phrase = typed.source.phrase(name);
                Refusal::Other(Error::at(
                    &typed.source.expression.text,
                    phrase.span.clone(),
                    markup!("{} {fault}", quote(&phrase.name)),
                ))
            };
            let Head::Free(variable) = translator.symbol(name, Manner::Normal) else {
                return Err(refusal("is no variable, so it cannot be bound"));
            };
            if bindings.iter().any(|binding| binding.0 == variable) {
                return Err(refusal("is bound twice; give each substitution its own braces"));
            }
            let value = translator.read(value, Manner::Value).map_err(Refusal::Other)?;
            for earlier in bindings.iter_mut().filter(|_| is_triangular) {
                earlier.1 = translator
                    .terms
                    .substituted(&[earlier.1], &Bindings::from_iter([(variable, value)]))[0];
            }
            bindings.push((variable, value));
        }
        Ok(bindings)
    }
}
