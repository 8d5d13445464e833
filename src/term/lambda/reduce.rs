//! Substitution. It reduces each redex that it makes, so η-long normal forms stay such.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Binder, Head, Lambda, Lambdas, Overflow, Shape, Symbol, Type};
use crate::term::depth::{DEEPEST, deeper};

/// Free variables, each with a closed term of its type.
pub(crate) type Bindings = FxHashMap<Symbol, Lambda>;

#[derive(Clone, Copy)]
enum Change<'c> {
    /// The loose variables come under so many more binders.
    Lift(u32),
    /// Each loose variable gets another index.
    Rename(&'c FxHashMap<u32, u32>),
    /// The innermost loose variables become these terms, the last one first.
    Fill(&'c [Lambda]),
    Bind(&'c Bindings),
}

struct Walk<'c> {
    change: Change<'c>,
    reduces: bool,
    /// Only a large term can hide enough sharing to repay an entry.
    done: FxHashMap<(Lambda, u32), Lambda>,
}

impl Lambdas {
    fn changed(&mut self, term: Lambda, change: Change, reduces: bool, level: usize) -> Lambda {
        self.walk(term, 0, level, &mut Walk { change, reduces, done: FxHashMap::default() })
    }

    /// `depth` counts the binders that have been passed, and `level` the calls that are open.
    fn walk(&mut self, term: Lambda, depth: u32, level: usize, walk: &mut Walk) -> Lambda {
        let is_bind = matches!(walk.change, Change::Bind(_));
        let is_touched = if is_bind { self.has_free(term) } else { self.node(term).loose > depth };
        if level > 4 * DEEPEST {
            self.overflow = Some(Overflow::Depth);
        }
        if !is_touched || self.overflow.is_some() {
            return term;
        }
        let key = (self.size(term) > 8).then_some((term, if is_bind { 0 } else { depth }));
        if let Some(&known) = key.and_then(|key| walk.done.get(&key)) {
            return known;
        }
        let result = deeper(|| match self.shape(term).clone() {
            Shape::Abstraction(binder, body) => {
                let new = self.walk(body, depth + 1, level + 1, walk);
                if new == body { term } else { self.abstraction(&[binder], new) }
            }
            Shape::Application(head, old) => {
                let args: Vec<Lambda> =
                    old.iter().map(|&arg| self.walk(arg, depth, level + 1, walk)).collect();
                match self.image(head, depth, level + 1, walk) {
                    Image::Head(new) if new == head && args == *old => term,
                    Image::Head(new) => self.application(new, args),
                    Image::Term(function) if walk.reduces => {
                        self.applied_at(function, &args, level + 1)
                    }
                    Image::Term(function) => self.juxtaposed(function, args),
                }
            }
        });
        walk.done.extend(key.map(|key| (key, result)));
        result
    }

    fn image(&mut self, head: Head, depth: u32, level: usize, walk: &mut Walk) -> Image {
        let index = match (head, walk.change) {
            (Head::Redex(function), _) => {
                return Image::Term(self.walk(function, depth, level, walk));
            }
            (Head::Free(variable), Change::Bind(bindings))
                if let Some(&value) = bindings.get(&variable) =>
            {
                return Image::Term(value);
            }
            (Head::Bound(index), _) if index >= depth => index - depth,
            _ => return Image::Head(head),
        };
        let new = match walk.change {
            Change::Lift(by) => index + by,
            Change::Rename(indices) => indices.get(&index).copied().unwrap_or(index),
            Change::Fill(values) if let Some(&value) = values.iter().rev().nth(index as usize) => {
                return Image::Term(if depth == 0 {
                    value
                } else {
                    self.changed(value, Change::Lift(depth), walk.reduces, level)
                });
            }
            Change::Fill(values) => index - values.len() as u32,
            Change::Bind(_) => index,
        };
        Image::Head(Head::Bound(new + depth))
    }

    fn applied_at(&mut self, function: Lambda, args: &[Lambda], level: usize) -> Lambda {
        let mut body = function;
        for _ in args {
            // After an overflow a term may be cut short.
            let &Shape::Abstraction(_, below) = self.shape(body) else { return body };
            body = below;
        }
        if args.is_empty() || self.is_closed(function) && self.are_parameters(args) {
            return body;
        }
        self.changed(body, Change::Fill(args), true, level)
    }

    /// The normal form of an η-long normal form on arguments.
    pub fn applied(&mut self, function: Lambda, args: &[Lambda]) -> Lambda {
        self.applied_at(function, args, 0)
    }

    /// A term on arguments, with nothing reduced.
    pub fn juxtaposed(&mut self, function: Lambda, args: Vec<Lambda>) -> Lambda {
        match self.shape(function) {
            _ if args.is_empty() => function,
            Shape::Abstraction(..) => self.application(Head::Redex(function), args),
            Shape::Application(head, own) => self.application(*head, [&own[..], &args].concat()),
        }
    }

    pub fn renamed(&mut self, term: Lambda, indices: &FxHashMap<u32, u32>) -> Lambda {
        if indices.iter().all(|(old, new)| old == new) {
            term
        } else {
            self.changed(term, Change::Rename(indices), true, 0)
        }
    }

    /// Applies all the bindings at the same time.
    pub fn substituted(&mut self, terms: &[Lambda], bindings: &Bindings) -> Vec<Lambda> {
        let mut walk =
            Walk { change: Change::Bind(bindings), reduces: true, done: FxHashMap::default() };
        // A variable on its own becomes its very term, with the names that its binders have there.
        let image = |&term: &Lambda| match self
            .as_variable(term)
            .and_then(|variable| bindings.get(&variable))
        {
            Some(&value) => value,
            None => self.walk(term, 0, 0, &mut walk),
        };
        terms.iter().map(image).collect()
    }

    /// The same with the redexes left standing.
    pub fn put_in(&mut self, term: Lambda, bindings: &Bindings) -> Lambda {
        self.changed(term, Change::Bind(bindings), false, 0)
    }

    /// The variables with a binding that these depend on, each after those in its own term. There must be no cycle.
    pub fn dependencies(&self, roots: Vec<Symbol>, bindings: &Bindings) -> Vec<Symbol> {
        let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
        let mut open: Vec<(Symbol, bool)> = roots.into_iter().map(|root| (root, false)).collect();
        while let Some((variable, is_ready)) = open.pop() {
            if is_ready {
                order.push(variable);
            } else if let Some(&value) = bindings.get(&variable).filter(|_| seen.insert(variable)) {
                open.push((variable, true));
                open.extend(self.variables(&[value]).into_iter().map(|below| (below, false)));
            }
        }
        order
    }

    /// Applies bindings that may mention each other, until none applies.
    pub fn resolved(&mut self, terms: &[Lambda], bindings: &Bindings) -> Vec<Lambda> {
        let mut solved = Bindings::default();
        for variable in self.dependencies(self.variables(terms), bindings) {
            let value = self.substituted(&[bindings[&variable]], &solved)[0];
            solved.insert(variable, value);
        }
        self.substituted(terms, &solved)
    }

    /// The η-long form of a head of this type on its first arguments.
    pub fn expanded(&mut self, head: Head, own: Type, mut args: Vec<Lambda>) -> Lambda {
        let missing = self.unfolded(own).0.split_off(args.len());
        let count = missing.len() as u32;
        if count == 0 || self.overflow.is_some() {
            return self.application(head, args);
        }
        for arg in &mut args {
            *arg = self.changed(*arg, Change::Lift(count), true, 0);
        }
        args.extend(deeper(|| self.parameters(&missing)));
        let body = self.application(
            if let Head::Bound(index) = head { Head::Bound(index + count) } else { head },
            args,
        );
        self.abstraction(&vec![Binder::NEW; missing.len()], body)
    }

    /// The variables of the innermost binders, which have these types, the outermost first.
    pub fn parameters(&mut self, types: &[Type]) -> Vec<Lambda> {
        let indices = (0..types.len() as u32).rev();
        types
            .iter()
            .zip(indices)
            .map(|(&own, index)| self.expanded(Head::Bound(index), own, Vec::new()))
            .collect()
    }

    pub fn of_variable(&mut self, variable: Symbol) -> Lambda {
        self.expanded(Head::Free(variable), self.type_of(variable), Vec::new())
    }

    /// Whether the arguments are the variables of the innermost binders, the outermost first.
    fn are_parameters(&self, args: &[Lambda]) -> bool {
        args.iter().rev().zip(0..).all(|(&arg, index)| deeper(|| self.as_bound(arg)) == Some(index))
    }

    /// The head of which the term is the η-long form, and how many binders that has added.
    fn contracted(&self, term: Lambda) -> Option<(Head, u32)> {
        let (head, args) = self.spine(term);
        (self.stripped(term).0.len() == args.len() && self.are_parameters(args))
            .then_some((head, args.len() as u32))
    }

    /// The index of the bound variable of which the term is the η-long form.
    pub fn as_bound(&self, term: Lambda) -> Option<u32> {
        let (Head::Bound(index), own) = self.contracted(term)? else { return None };
        index.checked_sub(own)
    }

    /// The same for a free variable.
    pub fn as_variable(&self, term: Lambda) -> Option<Symbol> {
        let (Head::Free(variable), _) = self.contracted(term)? else { return None };
        Some(variable)
    }

    /// Takes the leftmost-outermost step that `contract` finds.
    fn first_step(
        &mut self,
        term: Lambda,
        contract: fn(&mut Lambdas, Lambda) -> Option<Lambda>,
    ) -> Option<Lambda> {
        if let Some(result) = contract(self, term) {
            return Some(result);
        }
        let mut parts: Vec<Lambda> = self.parts(term).collect();
        let (at, result) = parts
            .iter()
            .enumerate()
            .find_map(|(at, &part)| Some((at, deeper(|| self.first_step(part, contract))?)))?;
        parts[at] = result;
        Some(match *self.shape(term) {
            Shape::Abstraction(binder, _) => self.abstraction(&[binder], result),
            Shape::Application(Head::Redex(_), _) => self.juxtaposed(parts[0], parts[1..].into()),
            Shape::Application(head, _) => self.application(head, parts),
        })
    }

    /// The term after the step at its first β-redex.
    pub fn beta_step(&mut self, term: Lambda) -> Option<Lambda> {
        self.first_step(term, |store, term| {
            let Shape::Application(Head::Redex(function), args) = store.shape(term).clone() else {
                return None;
            };
            let body = store.parts(function).next()?;
            let result = store.changed(body, Change::Fill(&args[..1]), false, 0);
            Some(store.juxtaposed(result, args[1..].into()))
        })
    }

    /// The same for `λx. t x`, where t does not have x.
    pub fn eta_step(&mut self, term: Lambda) -> Option<Lambda> {
        self.first_step(term, |store, term| {
            let &Shape::Abstraction(_, body) = store.shape(term) else { return None };
            let Shape::Application(head, args) = store.shape(body).clone() else { return None };
            let (&last, rest) = args
                .split_last()
                .filter(|parts| store.size(*parts.0) == 1 && store.as_bound(*parts.0) == Some(0))?;
            let function = store.application(head, rest.into());
            // Nothing takes the variable's place if it does not occur.
            (!store.has_index(function, 0))
                .then(|| store.changed(function, Change::Fill(&[last]), false, 0))
        })
    }

    fn has_index(&self, term: Lambda, index: u32) -> bool {
        let mut open = vec![(term, index)];
        while let Some((term, index)) = open.pop() {
            match *self.shape(term) {
                Shape::Application(Head::Bound(own), _) if own == index => return true,
                Shape::Application(..) => open.extend(self.parts(term).map(|part| (part, index))),
                Shape::Abstraction(_, body) => open.push((body, index + 1)),
            }
        }
        false
    }
}

/// What takes the place of a head.
enum Image {
    Head(Head),
    Term(Lambda),
}
