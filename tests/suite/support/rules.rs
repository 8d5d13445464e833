//! Rewriting by its definition. Shares no code with mgu.

use std::collections::BTreeSet;

use super::oracle::{self, Map, System, Tree};

/// Each position, outermost and leftmost first, with its subterm.
pub fn positions(tree: &Tree) -> Vec<(Vec<usize>, &Tree)> {
    let below = tree.args().iter().zip(1..).flat_map(|(arg, at)| {
        positions(arg).into_iter().map(move |(path, sub)| ([vec![at], path].concat(), sub))
    });
    [(Vec::new(), tree)].into_iter().chain(below).collect()
}

fn replaced(tree: &Tree, path: &[usize], new: Tree) -> Tree {
    let Some((at, rest)) = path.split_first() else { return new };
    let mut args = tree.args().to_vec();
    args[at - 1] = replaced(&args[at - 1], rest, new);
    Tree::App(tree.name().into(), args)
}

/// Each step with its position, the leftmost-outermost first.
pub fn steps(rules: &System, tree: &Tree) -> Vec<(Vec<usize>, Tree)> {
    let mut all = Vec::new();
    for (path, subterm) in positions(tree) {
        for (left, right) in rules {
            let mut map = Map::new();
            if oracle::matches(left, subterm, &mut map) {
                all.push((path.clone(), replaced(tree, &path, right.apply(&map))));
            }
        }
    }
    all
}

/// The normal form and the number of steps, unless it is far off.
pub fn normal_form(rules: &System, tree: &Tree, is_innermost: bool) -> Option<(Tree, usize)> {
    let mut tree = tree.clone();
    for count in 0..60 {
        let all = steps(rules, &tree);
        let holds_another = |path: &[usize]| {
            all.iter().any(|other| other.0.len() > path.len() && other.0.starts_with(path))
        };
        match all.iter().find(|step| !is_innermost || !holds_another(&step.0)) {
            Some(step) if step.1.subtrees().len() > 80 => return None,
            Some(step) => tree = step.1.clone(),
            None => return Some((tree, count)),
        }
    }
    None
}

/// All that a term rewrites to, if that is little.
pub fn descendants(rules: &System, tree: &Tree) -> Option<BTreeSet<Tree>> {
    let (mut seen, mut open) = (BTreeSet::from([tree.clone()]), vec![tree.clone()]);
    while let Some(next) = open.pop() {
        if seen.len() > 100 || next.subtrees().len() > 40 {
            return None;
        }
        open.extend(
            steps(rules, &next)
                .into_iter()
                .map(|step| step.1)
                .filter(|one| seen.insert(one.clone())),
        );
    }
    Some(seen)
}

/// The outer rule and the inner one, counted from 1, the position, and the pair.
pub fn critical_pairs(rules: &System) -> Vec<([usize; 2], Vec<usize>, [Tree; 2])> {
    let mut all = Vec::new();
    for ((left, right), outer) in rules.iter().zip(1..) {
        for (path, subterm) in
            positions(left).into_iter().filter(|place| matches!(place.1, Tree::App(..)))
        {
            for ((l, r), inner) in
                rules.iter().zip(1..).filter(|rule| !path.is_empty() || rule.1 > outer)
            {
                if let Ok(mgu) = oracle::unify(&vec![(subterm.clone(), oracle::primed(l))]) {
                    let pair = [replaced(left, &path, oracle::primed(r)), right.clone()];
                    all.push(([outer, inner], path.clone(), pair.map(|side| side.apply(&mgu))));
                }
            }
        }
    }
    all
}
