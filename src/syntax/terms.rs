//! Reads terms that are no problem: the two of a distance, and the formulas of a search.

use super::builder::Builder;
use super::grammar::{self, Rule};
use super::{Definitions, Error, Settings, clean, problem};
use crate::term::{Equation, Problem, Store, Term};

/// The terms that `rule` finds in some texts, in one store and under one convention.
fn read(
    rule: Rule,
    texts: &[&str],
    settings: &Settings,
    definitions: &Definitions,
) -> Result<Problem, Error> {
    let cleaned: Vec<_> = texts.iter().map(|text| clean(text)).collect();
    let mut store = Store::default();
    let mut builder = Builder::new("", &mut store, settings, definitions);
    let mut terms: Vec<Term> = Vec::new();
    for (text, typed) in cleaned.iter().zip(texts) {
        builder.text = text;
        let pairs = grammar::parse(rule, text).map_err(|error| error.in_typed(typed))?;
        for side in pairs.filter(|pair| pair.as_rule() == Rule::side) {
            terms.push(builder.term(side).map_err(|error| error.in_typed(typed))?);
        }
    }
    let convention = builder.convention()?;
    let variables = builder.settle(&convention, &terms)?.variables;
    let declared = problem::declared(&mut store, &terms, settings)?;
    if rule == Rule::formula {
        let equals = store.intern("=");
        terms = vec![if let [only] = terms[..] { only } else { store.apply(equals, &terms) }; 2];
    }
    Ok(Problem { declared, ..Problem::new(store, Equation::pairs(&terms), variables, convention) })
}

/// Two terms as the sides of one equation: from two texts, or from one that has both.
pub(crate) fn read_two_terms(
    texts: &[&str],
    settings: &Settings,
    definitions: &Definitions,
) -> Result<Problem, Error> {
    read(
        if texts.len() == 1 { Rule::two_terms } else { Rule::lone_term },
        texts,
        settings,
        definitions,
    )
}

/// A term, or an equation taken as a term with the symbol `=`. It is both sides of the result.
pub(crate) fn read_formula(text: &str, settings: &Settings) -> Result<Problem, Error> {
    read(Rule::formula, &[text], settings, &Definitions::new())
}
