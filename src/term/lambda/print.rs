//! Writes lambda terms with the user's names. A binder gets another where its own would capture.

use rustc_hash::FxHashSet;

use super::{Binder, Head, INDIVIDUALS, Lambda, Lambdas, Shape, Symbol, Type, TypeShape};
use crate::term::depth::deeper;
use crate::term::markup::{self, Markup, markup, math};
use crate::term::{SHOWN, Store, Term, operator};

const USUAL_NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// Writes terms that stand under the same binders.
pub(crate) struct Spelling<'s> {
    store: &'s Lambdas,
    is_styled: bool,
    /// The names of the binders around, the innermost last.
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// How many more symbols are written.
    room: usize,
    out: Markup,
}

impl<'s> Spelling<'s> {
    /// For the screen, under these binders.
    pub fn under(store: &'s Lambdas, binders: &[Binder]) -> Spelling<'s> {
        let (names, taken, out) = Default::default();
        let mut spelling = Spelling { store, is_styled: true, names, taken, room: 0, out };
        for &binder in binders {
            spelling.enter(binder);
        }
        spelling
    }

    /// At most so many of its symbols.
    pub fn show(&mut self, term: Lambda, most: usize) -> Markup {
        self.room = most;
        self.term(term);
        math(std::mem::take(&mut self.out))
    }

    pub fn brief(&mut self, term: Lambda) -> Markup {
        self.show(term, 24)
    }

    pub fn show_head(&mut self, head: Head) -> Markup {
        self.room = 24;
        self.head(head);
        math(std::mem::take(&mut self.out))
    }

    /// A head, after the binders from this one on.
    pub fn top(&mut self, first: usize, head: Head) -> Markup {
        math(self.prefix(first) + self.show_head(head))
    }

    fn prefix(&self, first: usize) -> Markup {
        let names = markup::list(self.names[first..].iter().map(markup::variable), " ", 12);
        if names.is_empty() { names } else { markup!("λ{names}. ") }
    }

    /// The term with the binders around it in front.
    pub fn closed(&mut self, term: Lambda, most: usize) -> Markup {
        math(self.prefix(0) + self.show(term, most))
    }

    fn enter(&mut self, binder: Binder) {
        let is_unused =
            |name: &String| !self.taken.contains(name) && !self.store.named.contains_key(name);
        let own = self.store.binders.get(binder.0 as usize).filter(|name| *name != "_");
        let stem = own.map_or("x", String::as_str);
        let liked = if own.is_some() {
            vec![stem.to_string(), format!("{stem}'")]
        } else {
            USUAL_NAMES.map(String::from).into()
        };
        let numbered = (self.names.len()..).map(|number| format!("{stem}{number}"));
        let name = liked.into_iter().chain(numbered).find(is_unused).unwrap_or_default();
        self.taken.insert(name.clone());
        self.names.push(name);
    }

    fn name(&mut self, name: &str, is_variable: bool) {
        self.out += match is_variable {
            _ if !self.is_styled => markup::text(name),
            true => markup::variable(name).cut(SHOWN),
            false => markup::name(name).cut(SHOWN),
        };
    }

    fn head(&mut self, head: Head) {
        let store = self.store;
        match head {
            Head::Bound(index) => {
                let name = self.names.iter().rev().nth(index as usize).cloned().unwrap_or_default();
                self.name(&name, true);
            }
            Head::Free(symbol) => self.name(store.name(symbol), true),
            Head::Constant(symbol) if operator::infix(store.name(symbol)).is_some() => {
                self.out += format_args!("({})", store.name(symbol))
            }
            Head::Constant(symbol) => self.name(store.name(symbol), false),
            Head::Redex(function) => self.bracketed(function),
        }
    }

    fn bracketed(&mut self, term: Lambda) {
        self.out += "(";
        self.term(term);
        self.out += ")";
    }

    /// The sign of a term that is written with an operator before its operand or between two.
    fn sign(&self, term: Lambda) -> Option<&'s str> {
        let Shape::Application(Head::Constant(symbol), args) = self.store.shape(term) else {
            return None;
        };
        let name = self.store.name(*symbol);
        (args.len() == 2 && operator::infix(name).is_some()
            || args.len() == 1 && matches!(name, "-" | operator::NOT))
        .then_some(name)
    }

    fn operand(&mut self, term: Lambda) {
        let is_plain =
            self.sign(term).is_none() && matches!(self.store.shape(term), Shape::Application(..));
        if is_plain { self.term(term) } else { self.bracketed(term) }
    }

    fn term(&mut self, term: Lambda) {
        if self.room == 0 {
            self.out += "…";
            return;
        }
        self.room -= 1;
        let (store, outside) = (self.store, self.names.len());
        let (binders, body) = store.stripped(term);
        for (at, &binder) in binders.iter().enumerate() {
            self.enter(binder);
            if at < 12 || !self.is_styled {
                self.out += if at > 0 {
                    " "
                } else if self.is_styled {
                    "λ"
                } else {
                    "\\"
                };
                self.name(&self.names[outside + at].clone(), true);
            }
        }
        self.out += if binders.is_empty() {
            ""
        } else if binders.len() > 12 && self.is_styled {
            " …. "
        } else {
            ". "
        };
        deeper(|| self.body(body));
        for name in self.names.drain(outside..) {
            self.taken.remove(&name);
        }
    }

    fn body(&mut self, term: Lambda) {
        let (head, args) = self.store.spine(term);
        if let Some(sign) = self.sign(term) {
            if let [left, _] = *args {
                self.operand(left);
                self.out += format_args!(" {sign} ");
            } else {
                self.out += sign;
            }
            return self.operand(args[args.len() - 1]);
        }
        self.head(head);
        for (at, &arg) in args.iter().enumerate() {
            let is_last = self.room == 0;
            self.out += if at == 0 { "(" } else { ", " };
            self.term(arg);
            if is_last {
                break;
            }
        }
        self.out += if args.is_empty() { "" } else { ")" };
    }
}

impl Lambdas {
    pub fn show(&self, term: Lambda) -> Markup {
        Spelling::under(self, &[]).show(term, SHOWN)
    }

    /// A closed term in full, as it can be typed. See [`Lambdas::size`] first.
    pub fn to_text(&self, term: Lambda) -> String {
        Spelling { is_styled: false, ..Spelling::under(self, &[]) }.show(term, usize::MAX).plain()
    }

    pub fn show_variable(&self, variable: Symbol) -> Markup {
        math(markup::variable(self.name(variable)))
    }

    pub fn show_binding(&self, (variable, value): (Symbol, Lambda)) -> Markup {
        math(markup!("{} ↦ {}", self.show_variable(variable), self.show(value)))
    }

    pub fn show_bindings(&self, bindings: &[(Symbol, Lambda)]) -> Markup {
        let each =
            markup::list(bindings.iter().map(|&binding| self.show_binding(binding)), ", ", 20);
        math(if bindings.is_empty() { "ε".into() } else { markup!("{{{each}}}") })
    }

    /// At most forty of its symbols.
    pub fn show_type(&self, own: Type) -> Markup {
        fn write(store: &Lambdas, own: Type, is_argument: bool, room: &mut usize) -> Markup {
            *room = room.saturating_sub(1);
            match &store.types[own.0 as usize] {
                _ if *room == 0 => "…".into(),
                TypeShape::Base(name) if name == INDIVIDUALS => name.as_str().into(),
                TypeShape::Base(name) => markup::name(name),
                &TypeShape::Arrow(from, to) => {
                    let arrow = markup!(
                        "{} → {}",
                        write(store, from, true, room),
                        write(store, to, false, room)
                    );
                    if is_argument { markup!("({arrow})") } else { arrow }
                }
            }
        }
        math(write(self, own, false, &mut 40))
    }

    /// The type as `infer` has its types.
    pub fn export_type(&self, own: Type, into: &mut Store) -> Term {
        match &self.types[own.0 as usize] {
            TypeShape::Base(name) => into.function(name, &[]),
            &TypeShape::Arrow(from, to) => {
                let parts = [from, to].map(|part| deeper(|| self.export_type(part, into)));
                into.function(operator::ARROW, &parts)
            }
        }
    }
}
