//! The terms of `grammar/quick.pest`.

use pest::iterators::Pairs;
use pest::{Parser, Token};

use super::Builder;
use crate::syntax::Error;
use crate::syntax::grammar::{self, Density};
use crate::term::Equation;

use generated::{Quick, Rule};

/// A parser of its own, so that the compiler tunes pest's code for these few rules alone.
mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/quick.pest"]
    pub struct Quick;
}

pub(in crate::syntax) struct Parsed<'t> {
    rule: Rule,
    pairs: Pairs<'t, Rule>,
}

/// Parses a cleaned text, if a quick rule can. Only one is tried, since a failure costs a whole parse.
pub(in crate::syntax) fn parse(text: &str) -> Result<Option<Parsed<'_>>, Error> {
    if !text.is_ascii() {
        return Ok(None);
    }
    let has_signs = memchr::memchr3(b'+', b'*', b'[', text.as_bytes()).is_some()
        || memchr::memchr3(b'-', b'/', b'^', text.as_bytes()).is_some()
        || memchr::memchr3(b']', b'\\', b'`', text.as_bytes()).is_some();
    let rule = if has_signs { Rule::infix_problem } else { Rule::prefix_problem };
    grammar::within_limits(Density::Quick, text, || {
        Some(Parsed { rule, pairs: Quick::parse(rule, text).ok()? })
    })
}

impl<'a> Builder<'a, '_> {
    pub fn quick_equations(
        &mut self,
        Parsed { rule, pairs }: Parsed<'a>,
    ) -> Result<Vec<Equation>, Error> {
        if rule == Rule::prefix_problem {
            self.prefix_equations(pairs)
        } else {
            self.infix_equations(pairs)
        }
    }

    /// The equations of `prefix` pairs, in which nothing waits for an operator.
    fn prefix_equations(&mut self, pairs: Pairs<'a, Rule>) -> Result<Vec<Equation>, Error> {
        let mut open: Vec<(usize, usize)> = Vec::with_capacity(16);
        for token in pairs.tokens() {
            match token {
                Token::Start { pos, .. } => open.push((pos.pos(), self.operands.len())),
                Token::End { rule, pos } => {
                    if let (Some((start, first)), Rule::prefix) = (open.pop(), rule) {
                        self.symbol(start..pos.pos(), first)?;
                    }
                }
            }
        }
        Ok(Equation::pairs(&self.operands))
    }

    /// The equations of `summand` pairs.
    fn infix_equations(&mut self, pairs: Pairs<'a, Rule>) -> Result<Vec<Equation>, Error> {
        let bytes = self.text.as_bytes();
        let mut last_end = None;
        for token in pairs.tokens() {
            match token {
                Token::Start { rule: Rule::summand, pos } => {
                    if let Some(end) = last_end.take() {
                        self.sign_at(end + usize::from(bytes[end] == b' '))?;
                    }
                    self.open(pos.pos());
                }
                Token::End { rule: Rule::summand, pos } => {
                    self.reduce(0, pos.pos())?;
                    let rule = match self.levels.last().map(|level| bytes[level.start]) {
                        Some(b'[') => grammar::Rule::list,
                        Some(b'(') => grammar::Rule::group,
                        Some(b'0'..=b'9') => grammar::Rule::number,
                        _ => grammar::Rule::symbol,
                    };
                    self.close(rule, pos.pos())?;
                    last_end = Some(pos.pos());
                }
                _ => {}
            }
        }
        self.reduce(0, bytes.len())?;
        Ok(Equation::pairs(&self.operands))
    }

    /// Takes in the sign that follows an operand.
    fn sign_at(&mut self, at: usize) -> Result<(), Error> {
        match self.text.as_bytes()[at] {
            b',' | b'=' => self.reduce(0, at),
            b'|' => {
                self.mark(grammar::Rule::bar, at..at + 1)?;
                self.reduce(0, at)
            }
            _ => self.infix(at..at + 1),
        }
    }
}
