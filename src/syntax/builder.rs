//! Builds terms from pest's tokens, with explicit stacks, and settles which leaves are variables.

use std::ops::Range;

use pest::Token;
use pest::iterators::Pairs;
use rustc_hash::{FxHashMap, FxHashSet};

use super::convention::{self, Signs};
use super::grammar::{self, DEEPEST, Pair, Rule};
use super::{Definitions, Error, Notation, Settings, Value};
use crate::term::markup::{self, quote};
use crate::term::operator::{self, ARROW, CONS, NEGATION, NIL};
use crate::term::{Convention, Equation, Kind, Name, Store, Term, Theory};

/// A bracket, or the whole term, whose contents are being read.
#[derive(Clone, Copy)]
struct Level {
    start: usize,
    operands: usize,
    operators: usize,
    /// A list with a `|`.
    has_tail: bool,
    /// The text of a quoted function symbol ends here.
    quoted_end: usize,
}

pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub store: &'a mut Store,
    settings: &'a Settings,
    definitions: &'a Definitions,
    /// Bare names new to the store, in the order written. They stand as variables until settled.
    leaves: Vec<Term>,
    /// Variables that came with a `let` name, and so stay variables.
    pinned: FxHashSet<Term>,
    imported: FxHashMap<&'a str, Value>,
    anonymous: Vec<Term>,
    signs: Signs,
    operands: Vec<Term>,
    depths: Vec<u32>,
    /// Name, precedence and arity of the operators that wait for their right operand.
    operators: Vec<(Name, u8, usize)>,
    levels: Vec<Level>,
}

impl<'a> Builder<'a> {
    pub fn new(
        text: &'a str,
        store: &'a mut Store,
        settings: &'a Settings,
        definitions: &'a Definitions,
    ) -> Builder<'a> {
        for (symbol, &theory) in &settings.theories {
            let name = store.intern(symbol);
            store.declare(name, theory);
        }
        let (pinned, imported, anonymous, signs, operators) = Default::default();
        let (leaves, operands) = (Vec::with_capacity(16), Vec::with_capacity(16));
        let (depths, levels) = (Vec::with_capacity(16), Vec::new());
        Builder {
            text,
            store,
            settings,
            definitions,
            leaves,
            pinned,
            imported,
            anonymous,
            signs,
            operands,
            depths,
            operators,
            levels,
        }
    }

    pub fn error(&self, span: Range<usize>, message: impl Into<String>) -> Error {
        Error::at(self.text, span, message)
    }

    /// The value that `let` gave this name, in this store.
    pub fn defined(&mut self, name: &'a str) -> Option<Value> {
        let stored = self.definitions.get(name)?;
        if !self.imported.contains_key(name) {
            let value = stored.value.copy(&stored.store, self.store);
            self.pinned.extend(self.store.variables(value.terms()));
            self.imported.insert(name, value);
        }
        self.imported.get(name).cloned()
    }

    /// The term of a `side` or `head` pair.
    pub fn term(&mut self, pair: Pair<'a>) -> Result<Term, Error> {
        let mut after_operand = false;
        let mut start = 0;
        for token in pair.tokens() {
            match token {
                Token::Start { rule: Rule::infix | Rule::quoted | Rule::bar, pos } => {
                    start = pos.pos()
                }
                Token::Start { rule, pos } => {
                    start = pos.pos();
                    if after_operand {
                        self.reduce(0, start)?;
                    }
                    after_operand = false;
                    if rule != Rule::negation {
                        let (operands, operators) = (self.operands.len(), self.operators.len());
                        self.levels.push(Level {
                            start,
                            operands,
                            operators,
                            has_tail: false,
                            quoted_end: 0,
                        });
                    }
                }
                Token::End { rule: Rule::negation, .. } => {
                    self.operators.push((self.store.intern("-"), NEGATION, 1))
                }
                Token::End { rule: Rule::infix, pos } => {
                    self.infix(start..pos.pos())?;
                    after_operand = false;
                }
                Token::End { rule: Rule::bar, .. } => {
                    self.levels.last_mut().into_iter().for_each(|level| level.has_tail = true)
                }
                Token::End { rule: Rule::quoted, pos } => self
                    .levels
                    .last_mut()
                    .into_iter()
                    .for_each(|level| level.quoted_end = pos.pos()),
                Token::End { rule, pos } => {
                    self.reduce(0, pos.pos())?;
                    self.close(rule, pos.pos())?;
                    after_operand = true;
                }
            }
        }
        self.depths.pop();
        self.operands.pop().ok_or_else(|| self.error(start..start, "a term is missing here"))
    }

    /// The equations of `prefix` pairs, in which nothing waits for an operator.
    pub fn prefix_equations(&mut self, pairs: Pairs<'a, Rule>) -> Result<Vec<Equation>, Error> {
        let mut open: Vec<(usize, usize)> = Vec::with_capacity(16);
        for token in pairs.tokens() {
            match token {
                Token::Start { pos, .. } => open.push((pos.pos(), self.operands.len())),
                Token::End { rule, pos } => match open.pop() {
                    Some((start, first)) if rule == Rule::prefix => {
                        self.symbol(start..pos.pos(), first)?
                    }
                    _ => {}
                },
            }
        }
        Ok(Equation::pairs(&self.operands))
    }

    /// An unquoted name, with its arguments from operand `first` on.
    fn symbol(&mut self, span: Range<usize>, first: usize) -> Result<(), Error> {
        let text = &self.text[span.clone()];
        if !text.ends_with(')') {
            return self.leaf(text, span);
        }
        let name = &text[..text.bytes().position(|byte| byte == b'(' || byte == b' ').unwrap_or(0)];
        if convention::is_marked(name) {
            let message = format!(
                "{} is a variable, and a variable takes no arguments in first-order terms",
                quote(name)
            );
            return Err(self.error(span.start..span.start + name.len(), message));
        }
        self.function(name, first, span)
    }

    fn function(&mut self, text: &str, first: usize, span: Range<usize>) -> Result<(), Error> {
        let name = self.store.intern(text);
        if self.operands.len() > first {
            self.signs.capitalised_function |= convention::is_capitalised(text);
        } else if convention::looks_variable(text) {
            self.store.guard(name);
        }
        self.apply(name, first, span)
    }

    fn infix(&mut self, span: Range<usize>) -> Result<(), Error> {
        let sign = if &self.text[span.clone()] == "→" { ARROW } else { &self.text[span.clone()] };
        self.signs.arrow |= sign == ARROW;
        if let Some(infix) = operator::infix(sign) {
            self.reduce(infix.precedence + u8::from(infix.groups_right), span.start)?;
            self.operators.push((self.store.intern(sign), infix.precedence, 2));
        }
        Ok(())
    }

    /// Applies the waiting operators of this level that bind at least so tightly.
    fn reduce(&mut self, precedence: u8, at: usize) -> Result<(), Error> {
        let floor = self.levels.last().map_or(0, |level| level.operators);
        while let Some(&(name, _, arity)) =
            self.operators[floor..].last().filter(|waiting| waiting.1 >= precedence)
        {
            self.operators.pop();
            self.apply(name, self.operands.len() - arity, at..at)?;
        }
        Ok(())
    }

    /// Replaces the operands from `first` on by `name` applied to them.
    fn apply(&mut self, name: Name, first: usize, span: Range<usize>) -> Result<(), Error> {
        let depth = self.depths[first..].iter().fold(0, |depth, below| depth.max(below + 1));
        self.depths.truncate(first);
        if depth as usize > DEEPEST {
            return Err(grammar::too_deep(self.text, span.start));
        }
        self.check_arity(name, self.operands.len() - first, span)?;
        let term = self.store.apply(name, &self.operands[first..]);
        self.operands.truncate(first);
        self.push(term, depth);
        Ok(())
    }

    #[inline]
    fn check_arity(&self, name: Name, arity: usize, span: Range<usize>) -> Result<(), Error> {
        if self.settings.theories.is_empty() {
            Ok(())
        } else {
            self.check_declared(name, arity, span)
        }
    }

    fn check_declared(&self, name: Name, arity: usize, span: Range<usize>) -> Result<(), Error> {
        let needed = match self.settings.theories.get(self.store.text(name)) {
            Some(Theory::Commutative) if arity != 2 => "exactly two arguments",
            Some(_) if arity < 2 => "two arguments or more",
            _ => return Ok(()),
        };
        let (symbol, theory) = (
            quote(self.store.text(name)),
            self.settings.theories[self.store.text(name)].adjective(),
        );
        Err(self.error(
            span,
            format!("{symbol} is declared {theory}, so it needs {needed}, but here it has {arity}"),
        ))
    }

    #[inline]
    fn push(&mut self, term: Term, depth: u32) {
        self.operands.push(term);
        self.depths.push(depth);
    }

    fn close(&mut self, rule: Rule, end: usize) -> Result<(), Error> {
        let Some(level) = self.levels.pop() else { return Ok(()) };
        let span = level.start..end;
        match rule {
            Rule::symbol => self.symbol(span, level.operands),
            Rule::quoted_symbol => self.function(
                &grammar::unquote(&self.text[level.start..level.quoted_end]),
                level.operands,
                span,
            ),
            Rule::number => self.function(&self.text[span.clone()], level.operands, span),
            Rule::list => self.list(level, span),
            _ => Ok(()),
        }
    }

    fn list(&mut self, level: Level, span: Range<usize>) -> Result<(), Error> {
        if !level.has_tail {
            let nil = self.store.intern(NIL);
            self.apply(nil, self.operands.len(), span.clone())?;
        }
        let cons = self.store.intern(CONS);
        while self.operands.len() > level.operands + 1 {
            self.apply(cons, self.operands.len() - 2, span.clone())?;
        }
        Ok(())
    }

    fn leaf(&mut self, text: &'a str, span: Range<usize>) -> Result<(), Error> {
        let defined = if self.definitions.is_empty() { None } else { self.defined(text) };
        let term = match defined {
            Some(Value::Term(term)) => term,
            // The last answer is named without the user's asking, so it takes no name away.
            Some(other) if text != "it" => {
                return Err(self.error(
                    span,
                    format!(
                        "{} names {}, so it cannot stand inside a term",
                        quote(text),
                        other.kind()
                    ),
                ));
            }
            _ => {
                let name = self.store.intern(text);
                self.check_arity(name, 0, span)?;
                match self.store.leaf(name) {
                    Some(known) => known,
                    None => self.new_leaf(name, text == "_"),
                }
            }
        };
        self.push(term, 0);
        Ok(())
    }

    fn new_leaf(&mut self, name: Name, anonymous: bool) -> Term {
        let term = if anonymous {
            self.store.make(name, Kind::Variable, &[])
        } else {
            self.store.variable(name)
        };
        self.anonymous.extend(anonymous.then_some(term));
        self.leaves.push(term);
        term
    }

    /// The convention that the settings and the text read so far call for.
    pub fn convention(&self) -> Result<Convention, Error> {
        let own =
            self.leaves.iter().filter(|leaf| self.pinned.is_empty() || !self.pinned.contains(leaf));
        let notation: &Notation = &self.settings.notation;
        convention::choose(notation, own.map(|&leaf| self.store.name(leaf)), self.signs)
    }

    /// Sorts the new leaves into constants and variables, and gives the variables of `terms`.
    pub fn settle(mut self, convention: &Convention, terms: &[Term]) -> Result<Vec<Term>, Error> {
        let mut counter = 0;
        for &variable in &self.anonymous {
            self.store.christen(variable, &mut counter);
        }
        self.leaves.retain(|&leaf| {
            let variable = convention::is_variable(convention, self.store.name(leaf))
                || self.pinned.contains(&leaf);
            if !variable {
                self.store.demote(leaf);
            }
            variable
        });
        if self.imported.is_empty() {
            return Ok(self.leaves);
        }
        let most = grammar::LONGEST_TEXT as u64 / 8;
        if terms.iter().map(|&term| self.store.size(term)).sum::<u64>()
            > most.max(self.text.len() as u64)
        {
            return Err(Error::new(format!(
                "with its names written out this is past the limit of {} symbols",
                markup::number(most)
            )));
        }
        Ok(self.store.variables(terms.iter().copied()))
    }
}
