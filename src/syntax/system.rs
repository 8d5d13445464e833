//! Reads `P; S`, as a student types the next system of a derivation.

use super::builder::Builder;
use super::grammar::{self, Rule};
use super::{Definitions, Error, clean};
use crate::term::operator::ARROW;
use crate::term::{Equation, Problem, Term};

/// P and S, read into the problem's store. An S that is left out is empty.
pub(crate) fn read_system(
    text: &str,
    problem: &mut Problem,
    definitions: &Definitions,
) -> Result<[Vec<Equation>; 2], Error> {
    let (text, settings) = (clean(text), problem.settings());
    let mut builder = Builder::new(&text, &mut problem.store, &settings, definitions);
    let mut halves = [Vec::new(), Vec::new()];
    for (index, half) in
        grammar::parse(Rule::system, &text)?.filter(|pair| pair.as_rule() == Rule::half).enumerate()
    {
        for entry in half.into_inner() {
            let span = grammar::span(&entry);
            let sides = entry
                .into_inner()
                .filter(|part| part.as_rule() == Rule::side)
                .map(|side| builder.term(side))
                .collect::<Result<Vec<Term>, Error>>()?;
            halves[index].push(match (&sides[..], builder.store.args(sides[0])) {
                (&[s, t], _) => Equation::new(s, t),
                (&[arrow], &[x, t]) if index == 1 && builder.store.name(arrow) == ARROW => Equation::new(x, t),
                _ => return Err(builder.error(span, "this is only one term, and a system is made of equations, as in `{y = b}; {x = a}`")),
            });
        }
    }
    builder.settle(&problem.convention, &[])?;
    Ok(halves)
}
