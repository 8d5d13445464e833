//! Terms as plain trees, and the slowest, plainest ways to solve them. Shares no code with mgu.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use mgu::{Answer, Form, Store, Term};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tree {
    Var(String),
    App(String, Vec<Tree>),
}

use Tree::{App, Var};

pub type Map = BTreeMap<String, Tree>;
pub type System = Vec<(Tree, Tree)>;

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        if self.args().is_empty() {
            Ok(())
        } else {
            write!(
                f,
                "({})",
                self.args().iter().map(Tree::to_string).collect::<Vec<_>>().join(", ")
            )
        }
    }
}

impl Tree {
    /// Reads prefix notation. Names from `u` on, capitals and `_…` are variables.
    pub fn parse(text: &str) -> Tree {
        let mut open: Vec<(String, Vec<Tree>)> = vec![(String::new(), Vec::new())];
        for piece in text.split_inclusive(['(', ',', ')']) {
            let name = piece.trim_end_matches(['(', ',', ')']).trim().to_string();
            if piece.ends_with('(') {
                open.push((name, Vec::new()));
                continue;
            }
            let variable = name.starts_with(|c: char| c >= 'u' || c == '_' || c.is_uppercase());
            open.last_mut().unwrap().1.extend(
                (!name.is_empty())
                    .then(|| if variable { Var(name) } else { App(name, Vec::new()) }),
            );
            if piece.ends_with(')') {
                let (name, args) = open.pop().unwrap();
                open.last_mut().unwrap().1.push(App(name, args));
            }
        }
        open.remove(0).1.remove(0)
    }

    pub fn of(store: &Store, term: Term) -> Tree {
        let name = store.name(term).to_string();
        if store.is_variable(term) {
            Var(name)
        } else {
            App(name, store.args(term).iter().map(|&arg| Tree::of(store, arg)).collect())
        }
    }

    pub fn name(&self) -> &str {
        let (Var(name) | App(name, _)) = self;
        name
    }

    pub fn args(&self) -> &[Tree] {
        if let App(_, args) = self { args } else { &[] }
    }

    pub fn apply(&self, map: &Map) -> Tree {
        match self {
            Var(name) => map.get(name).unwrap_or(self).clone(),
            App(name, args) => App(name.clone(), args.iter().map(|arg| arg.apply(map)).collect()),
        }
    }

    pub fn subtrees(&self) -> Vec<&Tree> {
        [self].into_iter().chain(self.args().iter().flat_map(Tree::subtrees)).collect()
    }

    pub fn variables(&self) -> BTreeSet<String> {
        self.subtrees()
            .into_iter()
            .filter(|tree| matches!(tree, Var(_)))
            .map(|tree| tree.name().into())
            .collect()
    }
}

pub fn written(system: &System, sign: &str) -> String {
    system.iter().map(|(s, t)| format!("{s} {sign} {t}")).collect::<Vec<_>>().join(", ")
}

/// The images of the system's variables, as one term.
pub fn tuple(system: &System, map: &Map) -> Tree {
    let variables: BTreeSet<String> =
        system.iter().flat_map(|(s, t)| s.variables().into_iter().chain(t.variables())).collect();
    App("tuple".into(), variables.into_iter().map(|name| Var(name).apply(map)).collect())
}

fn then(map: &Map, name: &str, term: &Tree) -> Map {
    let single = Map::from([(name.to_string(), term.clone())]);
    let mut composed: Map =
        map.iter().map(|(name, image)| (name.clone(), image.apply(&single))).collect();
    composed.entry(name.into()).or_insert(term.clone());
    composed
}

/// The mgu, or the first fault met.
pub fn unify(system: &System) -> Result<Map, &'static str> {
    let (mut pending, mut map): (System, Map) =
        (system.iter().rev().cloned().collect(), Map::new());
    while let Some((s, t)) = pending.pop() {
        match (s.apply(&map), t.apply(&map)) {
            (s, t) if s == t => {}
            (Var(x), t) | (t, Var(x)) if t.variables().contains(&x) => return Err("occurs"),
            (Var(x), t) | (t, Var(x)) => map = then(&map, &x, &t),
            (App(f, ss), App(g, ts)) if f == g && ss.len() == ts.len() => {
                pending.extend(ss.into_iter().zip(ts).rev())
            }
            _ => return Err("clash"),
        }
    }
    Ok(map)
}

pub fn matches(pattern: &Tree, subject: &Tree, map: &mut Map) -> bool {
    match (pattern, subject) {
        (Var(x), _) => map.entry(x.clone()).or_insert(subject.clone()) == subject,
        (App(f, ss), App(g, ts)) => {
            f == g && ss.len() == ts.len() && ss.iter().zip(ts).all(|(s, t)| matches(s, t, map))
        }
        _ => false,
    }
}

/// Whether each is an instance of the other on the system's variables.
pub fn equivalent(system: &System, first: &Map, second: &Map) -> bool {
    let (s, t) = (tuple(system, first), tuple(system, second));
    matches(&s, &t, &mut Map::new()) && matches(&t, &s, &mut Map::new())
}

/// An answer's solutions, each to be applied once.
pub fn solutions(answer: &Answer) -> Vec<Map> {
    let store = answer.problem().store();
    let one = |sigma: &mgu::Substitution| {
        let bindings =
            sigma.bindings().iter().map(|&(x, t)| (store.name(x).to_string(), Tree::of(store, t)));
        if answer.form() == Form::Triangular {
            bindings.fold(Map::new(), |map, (x, t)| then(&map, &x, &t))
        } else {
            bindings.collect()
        }
    };
    answer.solutions().iter().map(one).collect()
}

pub fn braces(map: &Map) -> String {
    format!("{{{}}}", map.iter().map(|(x, t)| format!("{x} -> {t}")).collect::<Vec<_>>().join(", "))
}

pub fn map(pairs: &serde_json::Value) -> Map {
    let binding = |pair: &serde_json::Value| {
        (pair[0].as_str().unwrap().into(), Tree::parse(pair[1].as_str().unwrap()))
    };
    pairs.as_array().unwrap().iter().map(binding).collect()
}

/// The solutions in a line of JSON.
pub fn maps(line: &serde_json::Value) -> Vec<Map> {
    line["solutions"].as_array().unwrap().iter().map(map).collect()
}

pub fn are_variants(s: &Tree, t: &Tree) -> bool {
    matches(s, t, &mut Map::new()) && matches(t, s, &mut Map::new())
}

/// The term with a mark on each variable.
pub fn primed(tree: &Tree) -> Tree {
    tree.apply(&tree.variables().into_iter().map(|x| (x.clone(), Var(x + "_"))).collect())
}
