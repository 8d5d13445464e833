//! Reads the clauses of resolution: `P(x) ∨ ¬Q(x)`, `P(x) | ~Q(x)` or `{P(x), ¬Q(x)}`.

use super::split;
use crate::syntax::{Definitions, Error, Settings, brackets, clean, line, read_several_terms};
use crate::term::markup::markup;
use crate::term::operator::{self, NOT};
use crate::term::{Store, Term};

const EMPTY: &[&str] = &["□", "◻", "☐", "⊥", "[]", "{}", "∅", "empty", "\\Box", "\\square"];
const OR: &[&str] = &["∨", "\\/", "||", "|", ",", " or ", " v "];
const NEGATIONS: &[&str] = &["¬", "~", "!", "-", "\\+", "not "];

/// Literals in a store. A negative one is `¬` applied to its atom.
pub(crate) struct Literals {
    pub store: Store,
    pub terms: Vec<Term>,
}

/// The texts of clauses that have `with`, `and` or `;` between them, or stand in braces.
pub(crate) fn several(typed: &str) -> Vec<String> {
    let text = if EMPTY.contains(&typed.trim()) { "□".into() } else { clean(typed) };
    let text = ["}, {", "},{", "} {", "}{"]
        .iter()
        .fold(text.to_string(), |text, gap| text.replace(gap, "};{"));
    let pieces = split(&text, &[";", " with ", " and "]).into_iter();
    pieces.map(|piece| text[piece].trim().to_string()).filter(|piece| !piece.is_empty()).collect()
}

/// Whether it is negative, and its atom.
fn signed(mut literal: &str) -> (bool, &str) {
    let mut is_negative = false;
    while let Some(rest) = NEGATIONS.iter().find_map(|sign| literal.trim_start().strip_prefix(sign))
    {
        (is_negative, literal) = (!is_negative, rest);
    }
    (is_negative, literal.trim())
}

/// The text without a bracket that holds all of it.
fn unwrapped(text: &str) -> &str {
    let inside = [('{', '}'), ('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    let is_whole =
        |inside: &&str| brackets::depths(inside.char_indices()).all(|place| place.2 >= 0);
    inside.filter(is_whole).unwrap_or(text).trim()
}

/// The text after a sheet's label, such as `C1:`, `2.` or `(3)`.
fn without_label(text: &str) -> &str {
    let is_label = |label: &str, sign: char| match sign {
        ':' | '=' => line::is_name(label) || label.parse::<u32>().is_ok(),
        _ => label.trim_start_matches('(').parse::<u32>().is_ok(),
    };
    let Some((at, sign)) = text.char_indices().find(|found| ":=.)".contains(found.1)) else {
        return text;
    };
    let rest = text[at + 1..].trim_start();
    let goes_on = if sign == '=' {
        rest.starts_with('{')
    } else {
        !rest.is_empty() && !text[at + 1..].starts_with(['-', ':'])
    };
    if goes_on && is_label(text[..at].trim(), sign) { rest } else { text }
}

/// One of the texts that [`several`] gives.
pub(crate) fn read(text: &str, settings: &Settings) -> Result<Literals, Error> {
    let text = unwrapped(without_label(text.trim()).trim_end_matches('.'));
    if text.is_empty() || EMPTY.contains(&text) {
        return Ok(Literals { store: Store::default(), terms: Vec::new() });
    }
    let refusals: [(&[&str], &str); 4] = [
        (
            &[":-", "<-", "←", "->", "→", "=>", "⇒", "↔"],
            "an implication is no clause: write `¬A ∨ B`. For Prolog, use `program`",
        ),
        (&["∧", "&", "/\\"], "a conjunction is no clause: give each part as a clause of its own"),
        (&["∀", "∃"], "a clause has no quantifiers: its variables are universal"),
        (&["=", "≠"], "equality is not supported: use a predicate such as `Eq(s, t)`"),
    ];
    for (signs, message) in refusals {
        if let [before, after, ..] = &split(text, signs)[..] {
            return Err(Error::at(text, before.end..after.start, message));
        }
    }
    let (mut signs, mut atoms) = (Vec::new(), Vec::new());
    for piece in split(text, OR) {
        let (is_negative, atom) = signed(unwrapped(text[piece.clone()].trim()));
        if atom.is_empty() {
            return Err(Error::at(text, piece, "a literal is missing here"));
        }
        signs.push(is_negative);
        atoms.push(unwrapped(atom));
    }
    literals(&signs, &atoms, settings)
}

/// A name alone is a proposition, which is no variable and says nothing about the convention.
fn literals(signs: &[bool], atoms: &[&str], settings: &Settings) -> Result<Literals, Error> {
    let is_proposition = line::is_name;
    let mut texts: Vec<&str> = atoms.iter().copied().filter(|atom| !is_proposition(atom)).collect();
    // Two texts or more are read as a term each.
    texts.extend(["0"; 2]);
    let (problem, read) = read_several_terms(&texts, settings, &Definitions::new())?;
    problem.require_no_laws("resolution")?;
    let (mut store, mut read, mut terms) = (problem.store, read.into_iter(), Vec::new());
    for (&is_negative, &text) in signs.iter().zip(atoms) {
        let compound = if is_proposition(text) { None } else { read.next() };
        let atom = compound.unwrap_or_else(|| store.function(text, &[]));
        let is_connective = |name: &str| {
            name == NOT || operator::infix(name).is_some_and(|infix| infix.precedence < 5)
        };
        if store.is_variable(atom)
            || is_connective(store.name(atom))
            || store.name(atom) == operator::TUPLE
        {
            return Err(Error::new(markup!(
                "{} is no atom: a literal is a predicate with its arguments, or that with `¬` before it",
                store.brief(atom)
            )));
        }
        terms.push(if is_negative { store.function(NOT, &[atom]) } else { atom });
    }
    Ok(Literals { store, terms })
}
