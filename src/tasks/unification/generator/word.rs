//! Two terms as the generator holds them. It throws away thousands for each that it keeps, so they are
//! plain lists, and only the survivors are put into a store.

use crate::term::{Convention, Equation, Problem, Store, Term, Theory};

pub(super) const VARIABLES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];
pub(super) const CONSTANTS: [&str; 3] = ["a", "b", "c"];

/// A name of one letter, and an arity.
pub(super) type Symbol = (&'static str, usize);

/// Terms in the order written.
pub(super) type Word = Vec<Symbol>;

/// A variable's place in u to z, which is not its index in `VARIABLES`. Saved sheets depend on both.
pub(super) fn variable(name: &str) -> Option<usize> {
    name.as_bytes()[0].checked_sub(b'u').map(usize::from)
}

pub(super) fn is_variable(name: &str) -> bool {
    variable(name).is_some()
}

/// Where the subterm that begins at `at` ends.
pub(super) fn end(word: &[Symbol], mut at: usize) -> usize {
    let mut open = 1;
    while open > 0 {
        (open, at) = (open + word[at].1 - 1, at + 1);
    }
    at
}

/// The text of two terms, with variables and constants named in the order of their first use.
pub(super) fn text(word: &Word, sign: &str) -> String {
    let (mut out, mut open, mut used) =
        (String::new(), Vec::<usize>::new(), [Vec::new(), Vec::new()]);
    for (at, &(name, arity)) in word.iter().enumerate() {
        if arity > 0 {
            out.extend([name, "("]);
            open.push(arity);
            continue;
        }
        let (names, used) = if is_variable(name) {
            (&VARIABLES[..], &mut used[0])
        } else {
            (&CONSTANTS[..], &mut used[1])
        };
        used.extend((!used.contains(&name)).then_some(name));
        out.push_str(names[used.iter().position(|&earlier| earlier == name).unwrap_or(0)]);
        while open.pop_if(|left| *left == 1).is_some() {
            out.push(')');
        }
        match open.last_mut() {
            Some(left) => (*left, out) = (*left - 1, out + ", "),
            None if at + 1 < word.len() => out.extend([" ", sign, " "]),
            None => {}
        }
    }
    out
}

/// The problem in which f obeys a law, with its names spelled in some way.
pub(super) fn problem(
    word: &Word,
    law: Theory,
    spelling: fn(&'static str) -> &'static str,
) -> Problem {
    let (mut store, mut terms) = (Store::with_capacity(64), Vec::<Term>::new());
    let f = store.intern("f");
    store.declare(f, law);
    for &(text, arity) in word.iter().rev() {
        let name = store.intern(spelling(text));
        let args: Vec<Term> = terms.drain(terms.len() - arity..).rev().collect();
        terms.push(if is_variable(text) { store.variable(name) } else { store.apply(name, &args) });
    }
    let variables = store.variables([terms[1], terms[0]]);
    Problem::new(store, vec![Equation::new(terms[1], terms[0])], variables, Convention::Textbook)
}
