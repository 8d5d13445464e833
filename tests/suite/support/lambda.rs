//! Untyped lambda terms and their βη-normal forms, the plain way. Shares no code with mgu.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub enum Lam {
    Bound(usize),
    Name(String),
    Abs(Box<Lam>),
    App(Box<Lam>, Box<Lam>),
}

use Lam::*;

pub type Bindings = BTreeMap<String, Lam>;

fn term(rest: &mut &str, scope: &mut Vec<String>) -> Lam {
    *rest = rest.trim_start();
    if let Some((names, body)) = rest.strip_prefix('\\').and_then(|text| text.split_once('.')) {
        let outside = scope.len();
        scope.extend(names.split_whitespace().map(String::from));
        *rest = body;
        let body = term(rest, scope);
        return scope.drain(outside..).fold(body, |body, _| Abs(body.into()));
    }
    let (name, after) = rest.split_at(rest.find(['(', ',', ')']).unwrap_or(rest.len()));
    let mut head = scope.iter().rev().position(|own| own == name).map_or(Name(name.into()), Bound);
    *rest = after;
    if rest.starts_with('(') {
        while !rest.starts_with(')') {
            *rest = &rest[1..];
            head = App(head.into(), term(rest, scope).into());
        }
        *rest = &rest[1..];
    }
    head
}

impl Lam {
    /// Reads `\x y. f(x, \z. z)`.
    pub fn parse(mut text: &str) -> Lam {
        term(&mut text, &mut Vec::new())
    }

    /// Replaces each leaf, which is told how many binders are above it.
    fn map(&self, depth: usize, leaf: &dyn Fn(&Lam, usize) -> Option<Lam>) -> Option<Lam> {
        Some(match self {
            Abs(body) => Abs(body.map(depth + 1, leaf)?.into()),
            App(f, a) => App(f.map(depth, leaf)?.into(), a.map(depth, leaf)?.into()),
            _ => leaf(self, depth)?,
        })
    }

    /// Gives each loose variable another index, unless one gets none.
    fn renumbered(&self, new: &dyn Fn(usize) -> Option<usize>) -> Option<Lam> {
        self.map(0, &|leaf, depth| match *leaf {
            Bound(index) if index >= depth => Some(Bound(new(index - depth)? + depth)),
            _ => Some(leaf.clone()),
        })
    }

    pub fn under(&self, bindings: &Bindings) -> Lam {
        let image = |leaf: &Lam, _| {
            Some(
                if let Name(name) = leaf { bindings.get(name).unwrap_or(leaf) } else { leaf }
                    .clone(),
            )
        };
        self.map(0, &image).unwrap().normal()
    }

    pub fn normal(&self) -> Lam {
        match self {
            Abs(body) => match body.normal() {
                App(f, a)
                    if *a == Bound(0)
                        && let Some(f) = f.renumbered(&|index| index.checked_sub(1)) =>
                {
                    f
                }
                body => Abs(body.into()),
            },
            App(f, a) => match f.normal() {
                Abs(body) => {
                    let fill = |leaf: &Lam, depth: usize| match *leaf {
                        Bound(index) if index == depth => {
                            a.renumbered(&|index| Some(index + depth))
                        }
                        Bound(index) if index > depth => Some(Bound(index - 1)),
                        _ => Some(leaf.clone()),
                    };
                    body.map(0, &fill).unwrap().normal()
                }
                f => App(f.into(), a.normal().into()),
            },
            leaf => leaf.clone(),
        }
    }

    fn spine(&self) -> (&Lam, Vec<&Lam>) {
        let App(f, a) = self else { return (self, Vec::new()) };
        let (head, args) = f.spine();
        (head, [args, vec![a]].concat())
    }

    /// Matches a normal form, whose variables are applied to bound ones, against a ground one.
    pub fn matches(&self, ground: &Lam, found: &mut Bindings) -> bool {
        let opened = |term: &Lam| match term {
            Abs(body) => (**body).clone(),
            _ => App(term.renumbered(&|index| Some(index + 1)).unwrap().into(), Bound(0).into()),
        };
        match (self.spine(), ground.spine()) {
            ((Abs(_), _), _) | (_, (Abs(_), _)) => opened(self).matches(&opened(ground), found),
            ((Name(name), args), _) if name.starts_with(|c: char| c.is_uppercase() || c == '_') => {
                let body = ground
                    .renumbered(&|index| args.iter().rev().position(|arg| **arg == Bound(index)));
                let value =
                    body.map(|body| args.iter().fold(body, |body, _| Abs(body.into())).normal());
                value.is_some_and(|value| {
                    *found.entry(name.clone()).or_insert(value.clone()) == value
                })
            }
            ((f, left), (g, right)) => {
                f == g
                    && left.len() == right.len()
                    && left.iter().zip(right).all(|(s, t)| s.matches(t, found))
            }
        }
    }
}
