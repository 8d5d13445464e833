//! Where Prolog writes a term in another way than a textbook does.

use super::{Item, Printer};
use crate::term::Term;
use crate::term::operator::{self, ARGUMENT, NIL, TUPLE};

/// A priority as a precedence. Those of operators are multiples of 50.
fn precedence(priority: u16) -> u8 {
    (ARGUMENT + 1).saturating_sub(priority).div_ceil(25) as u8
}

pub(super) fn is_bare(name: &str, is_constant: bool) -> bool {
    let is_word = name.starts_with(char::is_lowercase)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_constant {
        return is_word;
    }
    is_word && operator::prolog_infix(name).is_none()
        || matches!(name, NIL | "!")
        || operator::is_prolog_literal(name)
}

impl Printer<'_> {
    pub(super) fn prolog_compound(&mut self, term: Term, least: u8, out: &mut String) {
        let (name, args) = (self.store.name(term), self.store.args(term));
        let infix = operator::prolog_infix(name).filter(|_| args.len() == 2);
        // `-1` is a number.
        let is_signed =
            |arg: Term| name != "\\+" && operator::is_prolog_literal(self.store.name(arg));
        let prefix =
            operator::prolog_prefix(name).filter(|_| args.len() == 1 && !is_signed(args[0]));
        let Some(priority) = infix.map(|own| own[0]).or(prefix.map(|own| own[0])) else {
            return self.list_or_call(term, out);
        };
        // Whatever is looser than a comma has brackets, unless it goes on a chain of its own kind.
        if least != CHAINED && (priority > ARGUMENT || precedence(priority) < least) {
            out.push('(');
            self.stack.push(Item::Text(")"));
        }
        let operand = |arg: Term, most: u16| {
            let own = operator::prolog_infix(self.store.name(arg)).map_or(0, |own| own[0]);
            Item::Term(arg, if own > ARGUMENT && own <= most { CHAINED } else { precedence(most) })
        };
        if let Some([_, left, right]) = infix {
            self.stack.extend([operand(args[1], right), Item::Sign(term), operand(args[0], left)]);
        } else {
            let is_simple = name != "\\+" && self.store.arity(args[0]) == 0;
            out.extend([name, if is_simple { "" } else { " " }]);
            self.stack.push(operand(args[0], priority));
        }
    }

    pub(super) fn prolog_sign(&self, term: Term, out: &mut String) {
        match self.store.name(term) {
            TUPLE => out.push_str(", "),
            sign => out.extend([" ", sign, " "]),
        }
    }
}

/// In place of a precedence: the term needs no brackets, although an argument would.
const CHAINED: u8 = u8::MAX;
