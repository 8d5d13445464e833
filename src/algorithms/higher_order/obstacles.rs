//! What keeps `F(x, y)` from being bound to a term: F itself, or a bound variable that F cannot see.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::depth::DEEPEST;
use crate::term::lambda::{Bindings, Head, Lambda, Lambdas, Shape, Symbol};
use crate::trace::{Stop, Tracer};

#[derive(Default)]
pub(super) struct Obstacles {
    /// No substitution can take F out of the term.
    pub occurs: bool,
    /// Nor this bound variable.
    pub escaping: Option<u32>,
    /// Variables with arguments that F cannot see, each with those that it can.
    pub prunable: Vec<(Symbol, Vec<bool>)>,
    /// One lies in an argument of a free variable that is no pattern, and may yet vanish.
    pub is_in_doubt: bool,
    /// A variable that has a binding had to be replaced to tell.
    pub needs_bindings: bool,
}

pub(super) struct Target<'t> {
    pub variable: Symbol,
    /// The bound variables that it is applied to.
    pub visible: &'t FxHashMap<u32, u32>,
    /// The variables whose terms have it.
    pub holders: &'t FxHashSet<Symbol>,
}

/// The indices of the arguments, if they are distinct bound variables; or else the place of one that is not.
pub(super) fn pattern(terms: &Lambdas, args: &[Lambda]) -> Result<Vec<u32>, usize> {
    let mut seen = FxHashSet::default();
    let index = |(at, &arg): (usize, &Lambda)| {
        terms.as_bound(arg).filter(|&index| seen.insert(index)).ok_or(at)
    };
    args.iter().enumerate().map(index).collect()
}

pub(super) fn find(
    terms: &mut Lambdas,
    bindings: &Bindings,
    target: &Target,
    term: Lambda,
    tracer: &mut Tracer,
) -> Result<Obstacles, Stop> {
    let (mut found, mut pruned, mut seen) =
        (Obstacles::default(), FxHashSet::default(), FxHashSet::default());
    // Each term with the binders passed, and whether only rigid heads lie above it.
    let mut open = vec![(term, 0, true)];
    while let Some(place @ (term, depth, is_rigid)) =
        open.pop().filter(|_| terms.overflow().is_none())
    {
        tracer.visit(1)?;
        tracer.work(10)?;
        if terms.is_closed(term) && !terms.has_free(term)
            || terms.size(term) > 8 && !seen.insert(place)
        {
            continue;
        } else if depth as usize > 2 * DEEPEST {
            return Err(Stop::Depth);
        }
        let sees = |index: u32| index < depth || target.visible.contains_key(&(index - depth));
        let (head, args) = match terms.shape(term).clone() {
            Shape::Abstraction(_, body) => {
                open.push((body, depth + 1, is_rigid));
                continue;
            }
            Shape::Application(head, args) => (head, args),
        };
        let Head::Free(variable) = head else {
            if let Head::Bound(index) = head
                && !sees(index)
            {
                if is_rigid {
                    return Ok(Obstacles { escaping: Some(index - depth), ..found });
                }
                found.is_in_doubt = true;
            }
            open.extend(args.iter().rev().map(|&arg| (arg, depth, is_rigid)));
            continue;
        };
        let kept: Option<Vec<bool>> =
            pattern(terms, &args).ok().map(|indices| indices.into_iter().map(sees).collect());
        let is_harmless = kept.as_ref().is_some_and(|kept| !kept.contains(&false));
        match (bindings.get(&variable), kept) {
            (_, kept) if variable == target.variable => {
                // A function among its arguments could make the inner occurrence the smaller one.
                let cannot_shrink =
                    kept.is_some() || args.iter().all(|&arg| terms.stripped(arg).0.is_empty());
                if is_rigid && cannot_shrink {
                    return Ok(Obstacles { occurs: true, ..found });
                }
                found.is_in_doubt = true;
            }
            _ if is_harmless && !target.holders.contains(&variable) => {}
            (Some(&value), _) => {
                found.needs_bindings = true;
                open.push((terms.applied(value, &args), depth, is_rigid));
            }
            (None, Some(kept)) if is_rigid => {
                found.prunable.extend(pruned.insert(variable).then_some((variable, kept)))
            }
            (None, _) => open.extend(args.iter().map(|&arg| (arg, depth, false))),
        }
    }
    Ok(found)
}
