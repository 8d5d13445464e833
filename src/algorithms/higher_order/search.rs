//! Pre-unification, after Gérard Huet's "A Unification Algorithm for Typed λ-Calculus". Each step
//! tries one binding, and then takes all the steps that need no choice.

use std::collections::{BTreeMap, VecDeque};

use super::search_view as view;
use super::system::System;
use super::{Fault, Found, Pair, Rule, Solution, Space};
use crate::term::lambda::{Binder, Bindings, Head, Lambda, Symbol};
use crate::trace::{GoalTree, Stop, Tracer};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Branch {
    Imitate,
    /// On the argument at this place, from 0.
    Project(usize),
}

/// The branches that the user has chosen, by the number of their step.
pub(crate) type Plan = BTreeMap<u64, Branch>;

/// A node of the tree that has branches still to try.
#[derive(Clone)]
pub(crate) struct Node {
    pub number: usize,
    pub pairs: Vec<Pair>,
    /// The flex-rigid pair that it branches on, with its flexible side first, and that side's head.
    pub pair: Pair,
    pub variable: Symbol,
    pub untried: Vec<Branch>,
    /// What the problem's variables stand for.
    values: Vec<Lambda>,
}

/// What a node has come to.
pub(super) enum Fate {
    Open,
    Answer,
    Failed(Fault),
    /// Its pair has no imitation and no projection.
    Stuck(Pair),
}

pub(crate) struct Search<'s> {
    pub space: &'s mut Space,
    pub(super) tree: GoalTree,
    pub(super) solutions: Vec<Solution>,
    unknowns: Vec<Symbol>,
    /// The first one is next.
    open: VecDeque<Node>,
    /// The problem, until it has been simplified.
    root: Option<Vec<Pair>>,
    /// Why it has failed at once, if it has.
    fault: Option<Fault>,
}

/// The search breadth first, but for the branches of the plan.
pub(crate) fn solve(
    space: &mut Space,
    equations: &[[Lambda; 2]],
    plan: &Plan,
    most: usize,
    tracer: &mut Tracer,
) -> Found {
    let mut search = Search::new(space, equations, tracer);
    let end = search
        .run(plan, most, tracer)
        .map(|()| search.solutions.is_empty().then(|| search.fault.unwrap_or(Fault::Exhausted)));
    Found { solutions: search.solutions, end }
}

impl<'s> Search<'s> {
    pub fn new(space: &'s mut Space, equations: &[[Lambda; 2]], tracer: &Tracer) -> Search<'s> {
        let (unknowns, root) =
            (space.terms.variables(equations.as_flattened()), Some(space.pairs(equations)));
        let tree = GoalTree::new("Matching tree", tracer);
        Search {
            space,
            tree,
            solutions: Vec::new(),
            unknowns,
            open: VecDeque::new(),
            root,
            fault: None,
        }
    }

    /// The node whose branch is next, once the problem has been simplified.
    pub fn next_node(&self) -> Option<&Node> {
        self.open.front()
    }

    /// After a bound on steps it stands where its last step has left it.
    pub fn run(&mut self, plan: &Plan, most: usize, tracer: &mut Tracer) -> Result<(), Stop> {
        let pairs = self.root.clone().unwrap_or_default();
        self.tree.add(None, || [view::goal(self.space, &pairs), "".into()]);
        tracer.step(|| view::start(self, &pairs))?;
        tracer.allow_a_step()?;
        self.root = None;
        let values =
            self.unknowns.iter().map(|&unknown| self.space.terms.of_variable(unknown)).collect();
        let fate = self.arrive(0, pairs, values, false, tracer)?;
        if let Fate::Failed(fault) = fate {
            self.fault = Some(fault);
        }
        tracer.step(|| view::simplified(self, &fate))?;
        while !self.open.is_empty() {
            if most > 0 && self.solutions.len() >= most {
                return Err(Stop::Solutions(most));
            }
            tracer.allow_a_step()?;
            self.branch(plan.get(&tracer.next_step()).copied(), tracer)?;
        }
        Ok(())
    }

    /// A branch that the user has chosen is followed further before any other.
    fn branch(&mut self, chosen: Option<Branch>, tracer: &mut Tracer) -> Result<(), Stop> {
        let Some(mut node) = self.open.pop_front() else { return Ok(()) };
        let branch = node
            .untried
            .remove(node.untried.iter().position(|&one| Some(one) == chosen).unwrap_or(0));
        let (value, father) = (binding(self.space, &node, branch), node.clone());
        if !node.untried.is_empty() {
            self.open.push_front(node);
        }
        let sigma = Bindings::from_iter([(father.variable, value)]);
        let (pairs, values) = self.applied(&father.pairs, &father.values, &sigma, tracer)?;
        let number = self.tree.add(Some(father.number), || {
            [
                view::goal(self.space, &pairs),
                self.space.terms.show_binding((father.variable, value)),
            ]
        });
        let fate = self.arrive(number, pairs, values, chosen.is_some(), tracer)?;
        tracer.step(|| view::branched(self, &father, (branch, value), number, &fate))
    }

    fn applied(
        &mut self,
        pairs: &[Pair],
        values: &[Lambda],
        sigma: &Bindings,
        tracer: &mut Tracer,
    ) -> Result<(Vec<Pair>, Vec<Lambda>), Stop> {
        let terms: Vec<Lambda> =
            pairs.iter().flat_map(|pair| pair.sides).chain(values.iter().copied()).collect();
        let open = terms.iter().filter(|&&term| self.space.terms.has_free(term));
        tracer.work(
            100 + open.map(|&term| 10 + 4 * self.space.terms.size(term).min(10_000)).sum::<u64>(),
        )?;
        let mut sides = self.space.terms.resolved(&terms, sigma);
        self.space.settle(tracer)?;
        let values = sides.split_off(2 * pairs.len());
        Ok((
            pairs
                .iter()
                .zip(sides.as_chunks().0)
                .map(|(pair, &sides)| Pair { sides, ..*pair })
                .collect(),
            values,
        ))
    }

    /// Takes the steps that need no choice, for as long as one binds a variable.
    fn simplify(
        &mut self,
        pairs: &mut Vec<Pair>,
        values: &mut Vec<Lambda>,
        tracer: &mut Tracer,
    ) -> Result<Option<Fault>, Stop> {
        loop {
            let mut system = System::new(pairs.clone());
            while let Some(step) = system.step(self.space, tracer)? {
                if let Rule::Fail(fault) = step.rule {
                    return Ok(Some(fault));
                }
            }
            *pairs = system.postponed;
            if system.bindings.is_empty() {
                break;
            }
            (*pairs, *values) = self.applied(pairs, values, &system.bindings, tracer)?;
        }
        let terms = &self.space.terms;
        tracer.work(
            pairs.iter().map(|pair| terms.size(pair.sides[0]).min(terms.size(pair.sides[1]))).sum(),
        )?;
        pairs.retain(|pair| super::difference(terms, pair.sides).is_some());
        Ok(None)
    }

    fn arrive(
        &mut self,
        number: usize,
        mut pairs: Vec<Pair>,
        mut values: Vec<Lambda>,
        goes_first: bool,
        tracer: &mut Tracer,
    ) -> Result<Fate, Stop> {
        let fault = self.simplify(&mut pairs, &mut values, tracer)?;
        // Any flex-rigid pair will do, so it takes the one with the fewest branches.
        let choices = pairs.iter().filter_map(|&pair| Some((pair, branches(self.space, pair)?)));
        let fate = match (fault, choices.min_by_key(|choice| choice.1.1.len())) {
            (Some(fault), _) => Fate::Failed(fault),
            (None, Some((pair, (_, untried)))) if untried.is_empty() => Fate::Stuck(pair),
            (None, Some((pair, (variable, untried)))) => {
                let node = Node { number, pairs: pairs.clone(), pair, variable, untried, values };
                if goes_first {
                    self.open.push_front(node)
                } else {
                    self.open.push_back(node)
                }
                Fate::Open
            }
            (None, None) => {
                let sizes = values
                    .iter()
                    .chain(pairs.iter().flat_map(|pair| &pair.sides))
                    .map(|&term| self.space.terms.size(term));
                // It will be written out.
                tracer.work(4 * sizes.sum::<u64>())?;
                let solution = self.space.solution(&self.unknowns, &values, &pairs);
                self.space.settle(tracer)?;
                self.solutions.push(solution);
                Fate::Answer
            }
        };
        tracer.afford(self.open.len() * (200 + 20 * (pairs.len() + self.unknowns.len())))?;
        tracer.depth = usize::from(!matches!(fate, Fate::Answer));
        if fault.is_none() && number > 0 {
            self.tree.relabel(number, || view::goal(self.space, &pairs));
        }
        self.tree.close(number, || view::caption(&fate, self.solutions.len()));
        Ok(fate)
    }
}

/// For a flex-rigid pair: its variable, and the ways to bind it. Only a constant can be imitated,
/// and only an argument of the right type projected.
fn branches(space: &Space, pair: Pair) -> Option<(Symbol, Vec<Branch>)> {
    let [Head::Free(variable), rigid @ (Head::Constant(_) | Head::Bound(_))] = space.heads(pair)
    else {
        return None;
    };
    let (arguments, result) = space.terms.unfolded(space.terms.type_of(variable));
    let projections = (0..arguments.len())
        .filter(|&at| space.terms.unfolded(arguments[at]).1 == result)
        .map(Branch::Project);
    Some((
        variable,
        matches!(rigid, Head::Constant(_))
            .then_some(Branch::Imitate)
            .into_iter()
            .chain(projections)
            .collect(),
    ))
}

/// The most general term for the node's variable that has the branch's head.
pub(crate) fn binding(space: &mut Space, node: &Node, branch: Branch) -> Lambda {
    let (rigid, terms) = (space.heads(node.pair)[1], &mut space.terms);
    let types = terms.unfolded(terms.type_of(node.variable)).0;
    let (head, wanted) = match (branch, rigid) {
        (Branch::Project(at), _) => {
            (Head::Bound((types.len() - 1 - at) as u32), terms.unfolded(types[at]).0)
        }
        (Branch::Imitate, Head::Constant(symbol)) => {
            (rigid, terms.unfolded(terms.type_of(symbol)).0)
        }
        (Branch::Imitate, _) => (rigid, Vec::new()),
    };
    let (parameters, mut args) = (terms.parameters(&types), Vec::new());
    for result in wanted {
        let own = terms.function(&types, result);
        let new = terms.new_variable(own, &mut space.made);
        args.push(terms.expanded(Head::Free(new), own, parameters.clone()));
    }
    let body = terms.application(head, args);
    terms.abstraction(&vec![Binder::NEW; types.len()], body)
}
