//! Pattern unification, after Dale Miller's "A Logic Programming Language with Lambda-Abstraction,
//! Function Variables, and Simple Unification", and its frames.

use rustc_hash::FxHashSet;

use super::system::System;
use super::{Fault, Found, Pair, Rule, Solution, Space, Step};
use crate::term::lambda::{Binder, Bindings, Head, Lambda, Lambdas, Shape, Spelling, Symbol};
use crate::term::markup::{self, Markup, mark_if, markup};
use crate::term::{Form, SHOWN};
use crate::trace::{Code, Frame, Graph, Growth, Panel, Quiz, Stop, Tracer, Vertex};

const CODE: Code = &[
    ("start", "take a pair, under its binders; a head is flexible if it is a free variable"),
    ("Delete", "Delete: equal sides are dropped"),
    ("Decompose", "Decompose: one rigid head gives the pairs of the arguments"),
    ("Clash", "Clash: two rigid heads that differ fail"),
    ("Occurs Check", "Occurs Check: F(xs) ≐? t fails if F is in t"),
    ("Escape", "Escape: it fails if t has a rigid bound variable that is not in xs"),
    ("Prune", "Prune: a free variable in t loses its arguments that are not in xs"),
    ("Bind", "Bind: and then F ↦ λxs. t"),
    ("Same Head", "Same Head: F(xs) ≐? F(ys) keeps the positions that agree"),
    ("Two Heads", "Two Heads: F(xs) ≐? G(ys) keeps the variables that both have"),
];

/// Past this many symbols an answer that repeats itself is triangular, unless the user says otherwise.
const READABLE: u64 = 10_000;
const WRITABLE: u64 = 50_000_000;

/// Makes the question that a student is asked about a step.
pub(crate) type Examiner<'e> = &'e dyn Fn(&Space, &Step) -> Option<Quiz>;

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Delete => "Delete",
            Rule::Decompose => "Decompose",
            Rule::Prune => "Prune",
            Rule::Bind => "Bind",
            Rule::SameHead => "Same Head",
            Rule::TwoHeads => "Two Heads",
            Rule::Postpone => "Postpone",
            Rule::Fail(Fault::Occurs(_)) => "Occurs Check",
            Rule::Fail(Fault::Escape(..)) => "Escape",
            Rule::Fail(_) => "Clash",
        }
    }
}

/// Says which argument of a free variable keeps the equations from being patterns, if one does.
pub(crate) fn fault(terms: &Lambdas, equations: &[[Lambda; 2]]) -> Option<Markup> {
    let mut open: Vec<(Lambda, usize)> =
        equations.as_flattened().iter().rev().map(|&side| (side, 0)).collect();
    let mut binders: Vec<Binder> = Vec::new();
    while let Some((term, depth)) = open.pop() {
        binders.truncate(depth);
        match terms.shape(term) {
            &Shape::Abstraction(binder, _) => binders.push(binder),
            Shape::Application(Head::Free(_), args) => {
                let mut seen = FxHashSet::default();
                let Some(at) = args
                    .iter()
                    .position(|&arg| !terms.as_bound(arg).is_some_and(|index| seen.insert(index)))
                else {
                    continue;
                };
                let what = if terms.as_bound(args[at]).is_some() {
                    "repeats an earlier one"
                } else {
                    "is no bound variable"
                };
                let mut spelling = Spelling::under(terms, &binders);
                return Some(markup!(
                    "in {}, argument {}, {}, {what}",
                    spelling.brief(term),
                    at + 1,
                    spelling.brief(args[at])
                ));
            }
            Shape::Application(..) => {}
        }
        open.extend(
            terms
                .parts(term)
                .rev()
                .filter(|&part| terms.has_free(part))
                .map(|part| (part, binders.len())),
        );
    }
    None
}

/// The equations must be patterns.
pub(crate) fn solve(
    space: &mut Space,
    equations: &[[Lambda; 2]],
    form: Option<Form>,
    ask: Examiner,
    tracer: &mut Tracer,
) -> Found {
    let (unknowns, mut system) =
        (space.terms.variables(equations.as_flattened()), System::new(space.pairs(equations)));
    let end = take_steps(space, &mut system, ask, tracer);
    let solution = matches!(end, Ok(None)).then(|| read_off(space, &system, &unknowns, form));
    Found { solutions: solution.into_iter().collect(), end }
}

fn take_steps(
    space: &mut Space,
    system: &mut System,
    ask: Examiner,
    tracer: &mut Tracer,
) -> Result<Option<Fault>, Stop> {
    let text =
        "Each free variable is applied to distinct bound variables, so there is one mgu or none.";
    tracer.step(|| state(Frame::new("Start", text).at(CODE, "start"), space, system, 0, 0))?;
    loop {
        let before = system.pending.len();
        let Some(step) = system.step(space, tracer)? else { return Ok(None) };
        tracer.step(|| frame(space, system, &step, before, ask))?;
        if let Rule::Fail(fault) = step.rule {
            return Ok(Some(fault));
        }
    }
}

/// The mgu in solved form, unless that is far longer than the steps' own bindings.
fn read_off(
    space: &mut Space,
    system: &System,
    unknowns: &[Symbol],
    form: Option<Form>,
) -> Solution {
    let mut order = space.terms.dependencies(unknowns.into(), &system.bindings);
    order.reverse();
    let bindings: Vec<(Symbol, Lambda)> =
        order.into_iter().map(|variable| (variable, system.bindings[&variable])).collect();
    let own: u64 = bindings.iter().map(|binding| space.terms.size(binding.1)).sum();
    let most = match form {
        Some(Form::Solved) => WRITABLE,
        Some(Form::Triangular) => 0,
        _ => READABLE.max(5 * own),
    };
    let values = space.terms.within(10 * most as usize, |terms| {
        let variables: Vec<Lambda> =
            unknowns.iter().map(|&unknown| terms.of_variable(unknown)).collect();
        terms.resolved(&variables, &system.bindings)
    });
    match values
        .filter(|values| values.iter().map(|&value| space.terms.size(value)).sum::<u64>() <= most)
    {
        Some(values) => space.solution(unknowns, &values, &[]),
        None => Solution { is_triangular: !bindings.is_empty(), bindings, constraints: Vec::new() },
    }
}

/// A pair with the bindings applied, if that is short.
fn current(space: &mut Space, pair: Pair, bindings: &Bindings) -> Pair {
    let applied = space.terms.within(2 * SHOWN, |terms| terms.resolved(&pair.sides, bindings));
    // What is made for the screen is no work of the run's.
    space.charged = space.terms.len();
    Pair { sides: applied.map_or(pair.sides, |sides| [sides[0], sides[1]]), ..pair }
}

/// `before` is the number of pairs before the step.
fn frame(space: &mut Space, system: &System, step: &Step, before: usize, ask: Examiner) -> Frame {
    let mut earlier = system.bindings.clone();
    for (variable, _) in &step.bindings {
        earlier.remove(variable);
    }
    let applied = |&(variable, value): &(Symbol, Lambda)| {
        (variable, current(space, Pair { scope: None, sides: [value; 2] }, &earlier).sides[0])
    };
    let bindings = step.bindings.iter().map(applied).collect();
    let step = &Step { pair: current(space, step.pair, &earlier), bindings, ..*step };
    let frame = Frame::new(step.rule.name(), sentence(space, step)).at(CODE, step.rule.name());
    let frame = Frame { quiz: ask(space, step), graph: picture(space, step.pair), ..frame };
    state(frame, space, system, system.pending.len() + 1 - before, step.bindings.len())
}

fn sentence(space: &Space, Step { rule, pair, bindings }: &Step) -> Markup {
    let mut spelling = space.spelling(*pair);
    let ([s, t], [f, g]) = (
        pair.sides.map(|side| spelling.brief(side)),
        space.heads(*pair).map(|head| spelling.show_head(head)),
    );
    let bound =
        markup::list(bindings.iter().map(|&binding| space.terms.show_binding(binding)), " and ", 4);
    match rule {
        Rule::Delete | Rule::Postpone => {
            markup!("{s} and {t} are the same, so the pair is dropped.")
        }
        Rule::Decompose => {
            markup!("Both sides have the rigid head {f}, so their arguments must be equal.")
        }
        Rule::Prune => markup!(
            "{s} can depend only on its arguments, so a variable in {t} may not use any other bound variable: {bound}."
        ),
        Rule::Bind => markup!("{f} is not in {t}, and sees all its bound variables, so {bound}."),
        Rule::SameHead => markup!(
            "{s} and {t} are equal only if {f} ignores each position at which they differ: {bound}."
        ),
        Rule::TwoHeads => markup!(
            "{f} and {g} can use only the bound variables that both {s} and {t} have: {bound}."
        ),
        Rule::Fail(fault) => markup!("There is no unifier, since {}.", fault.explain(space)),
    }
}

/// The pairs and the bindings, with so many of each marked as new.
fn state(
    frame: Frame,
    space: &mut Space,
    system: &System,
    new_pairs: usize,
    new_bindings: usize,
) -> Frame {
    let cells = |row: usize| {
        let pair = current(space, system.pending[system.pending.len() - 1 - row], &system.bindings);
        vec![markup::text(row + 1), mark_if(row < new_pairs, space.show(pair, 60))]
    };
    let frame = frame.with(Panel::table(
        "Pairs",
        &["", "still to solve"],
        system.pending.len(),
        &[0],
        cells,
    ));
    let all = system.order.len();
    let cells = |row: usize| {
        let variable = system.order[row];
        vec![mark_if(
            row + new_bindings >= all,
            space.terms.show_binding((variable, system.bindings[&variable])),
        )]
    };
    if all == 0 {
        frame
    } else {
        frame.with(Panel::table("Bindings", &["in order"], all, &[all - 1], cells))
    }
}

/// The two sides as trees.
fn picture(space: &Space, pair: Pair) -> Option<Graph> {
    fn add(
        space: &Space,
        term: Lambda,
        binders: &mut Vec<Binder>,
        vertices: &mut Vec<Vertex>,
    ) -> usize {
        let (place, outside, (own, body)) =
            (vertices.len(), binders.len(), space.terms.stripped(term));
        let (head, args) = space.terms.spine(body);
        binders.extend(own);
        let label = Spelling::under(&space.terms, binders).top(outside, head);
        vertices.push(Vertex { label, marked: matches!(head, Head::Free(_)), ..Vertex::default() });
        vertices[place].sons = args.iter().map(|&arg| add(space, arg, binders, vertices)).collect();
        binders.truncate(outside);
        place
    }
    if pair.sides.iter().map(|&side| space.terms.size(side)).sum::<u64>()
        >= Graph::MOST_VERTICES as u64
    {
        return None;
    }
    let mut vertices = vec![Vertex { label: markup::math("≐?"), ..Vertex::default() }];
    let mut binders = space.outermost_first(pair);
    vertices[0].sons = pair.sides.map(|side| add(space, side, &mut binders, &mut vertices)).into();
    Some(Graph::tree(vertices, Growth::Down))
}
