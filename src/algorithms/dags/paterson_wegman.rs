//! `paterson-wegman`: Algorithm C of Paterson and Wegman's "Linear Unification", on the data
//! structures of its §5. Linear time and space.
//!
//! Two corrections: the loop test is `pointer(t) ≠ r`, where the paper prints `≠ t`, and `t` is
//! pushed only when its pointer has just been set, or `g(x, x) = g(y, y)` would bind twice.

use super::{Dag, NONE, Node, classes, paterson_wegman_view};
use crate::algorithms::{Failure, Options, Verdict};
use crate::term::{Problem, Store};
use crate::trace::{Stop, Tracer};

/// One list for each node, in one array. Nothing is unlinked: a node's head only moves forward,
/// past what has been deleted, so each entry is passed once.
pub(super) struct Lists {
    /// For each node, its first and last entry.
    ends: Vec<(u32, u32)>,
    /// A node, and the next entry.
    entries: Vec<(Node, u32)>,
}

impl Lists {
    fn new(nodes: usize) -> Lists {
        Lists { ends: vec![(NONE, NONE); nodes], entries: Vec::new() }
    }

    fn append(&mut self, owner: Node, node: Node) {
        let entry = self.entries.len() as u32;
        self.entries.push((node, NONE));
        let (head, tail) = &mut self.ends[owner as usize];
        *(if *head == NONE { head } else { &mut self.entries[*tail as usize].1 }) = entry;
        *tail = entry;
    }

    /// Moves the head to the first entry that is still `alive`, and gives that.
    fn first(
        &mut self,
        owner: Node,
        alive: impl Fn(usize, Node) -> bool,
        tracer: &mut Tracer,
    ) -> Result<Option<(usize, Node)>, Stop> {
        let head = &mut self.ends[owner as usize].0;
        while let Some(&(node, next)) = self.entries.get(*head as usize) {
            tracer.visit(1)?;
            if alive(*head as usize, node) {
                return Ok(Some((*head as usize, node)));
            }
            *head = next;
        }
        Ok(None)
    }

    pub fn iter(&self, owner: Node) -> impl Iterator<Item = (usize, Node)> {
        let present = |entry: u32| (entry != NONE).then_some(entry as usize);
        std::iter::successors(present(self.ends[owner as usize].0), move |&entry| {
            present(self.entries[entry].1)
        })
        .map(|entry| (entry, self.entries[entry].0))
    }
}

/// A call of Finish.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub r: Node,
    /// The node that it has popped and is working on.
    pub s: Option<Node>,
    /// Where its own pushdown begins in the shared one.
    pub base: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Start,
    Pair(Node, Node),
    Call(Node),
    Pop(Node),
    Clash(Node),
    Edge {
        s: Node,
        t: Node,
        new: bool,
    },
    /// Node `t`, a father of `s` or the other end of its edge, belongs to an unfinished call.
    Loop {
        s: Node,
        t: Node,
        father: bool,
    },
    Bind(Node),
    Propagate(Node),
    Return(Node),
    Unified,
}

pub(super) struct State<'a> {
    pub store: &'a Store,
    pub dag: &'a Dag,
    pub fathers: Lists,
    /// Entries 2k and 2k + 1 are the two ends of edge k.
    pub edges: Lists,
    pub edge_deleted: Vec<bool>,
    pub pointer: Vec<Node>,
    pub deleted: Vec<bool>,
    pub calls: Vec<Call>,
    pub pushdown: Vec<Node>,
    /// The variables bound so far, each to its pointer.
    pub bound: Vec<Node>,
}

pub(in crate::algorithms) fn unify(
    problem: &mut Problem,
    options: &Options,
    tracer: &mut Tracer,
) -> Result<Verdict, Stop> {
    let dag = Dag::of(problem);
    let mut state = State::new(&problem.store, &dag);
    state.report(Event::Start, tracer)?;
    for &(u, v) in &dag.pairs {
        state.create_edge(u, v);
        state.report(Event::Pair(u, v), tracer)?;
    }
    let is_variable = |node: &Node| problem.store.is_variable(dag.term(*node));
    let first = options.start.map(|start| start as Node - 1);
    for r in first
        .into_iter()
        .chain(dag.nodes().filter(|node| !is_variable(node)))
        .chain(dag.nodes().filter(is_variable))
    {
        tracer.visit(1)?;
        if !state.deleted[r as usize]
            && let Some(failure) = state.finish(r, tracer)?
        {
            return Ok(Verdict::Unsolvable(failure));
        }
    }
    state.report(Event::Unified, tracer)?;
    let pointer = state.pointer;
    Ok(classes::solved(&dag, &mut problem.store, options, || pointer))
}

impl<'a> State<'a> {
    fn new(store: &'a Store, dag: &'a Dag) -> State<'a> {
        let mut fathers = Lists::new(dag.len());
        for node in dag.nodes() {
            dag.sons(node).iter().for_each(|&son| fathers.append(son, node));
        }
        let (edge_deleted, calls, pushdown, bound) = Default::default();
        let (edges, pointer, deleted) =
            (Lists::new(dag.len()), vec![NONE; dag.len()], vec![false; dag.len()]);
        State { store, dag, fathers, edges, edge_deleted, pointer, deleted, calls, pushdown, bound }
    }

    #[inline]
    fn report(&self, event: Event, tracer: &mut Tracer) -> Result<(), Stop> {
        tracer.depth = self.calls.len();
        tracer.hold(
            self.dag.space()
                + (self.fathers.entries.len() + self.edges.entries.len() + self.calls.len()) as u64,
        );
        tracer.step(|| paterson_wegman_view::frame(self, event))
    }

    fn create_edge(&mut self, u: Node, v: Node) {
        self.edges.append(u, v);
        self.edges.append(v, u);
        self.edge_deleted.push(false);
    }

    fn call(&mut self, r: Node, tracer: &mut Tracer) -> Result<(), Stop> {
        self.pointer[r as usize] = r;
        self.calls.push(Call { r, s: None, base: self.pushdown.len() });
        self.pushdown.push(r);
        self.report(Event::Call(r), tracer)
    }

    /// Finish(r), with the calls that it makes on fathers.
    fn finish(&mut self, r: Node, tracer: &mut Tracer) -> Result<Option<Failure>, Stop> {
        self.call(r, tracer)?;
        while let Some(&Call { r, s, base }) = self.calls.last() {
            let top = self.calls.len() - 1;
            let Some(s) = s else {
                if self.pushdown.len() == base {
                    self.deleted[r as usize] = true;
                    self.calls.pop();
                    self.report(Event::Return(r), tracer)?;
                } else if let Some(s) = self.pushdown.pop() {
                    self.calls[top].s = Some(s);
                    tracer.visit(1)?;
                    if !self.store.is_variable(self.dag.term(s))
                        && !self.store.same_symbol(self.dag.term(r), self.dag.term(s))
                    {
                        return self
                            .report(Event::Clash(s), tracer)
                            .map(|()| Some(self.dag.clash(r, s)));
                    }
                    self.report(Event::Pop(s), tracer)?;
                }
                continue;
            };
            if let Some((_, t)) =
                self.fathers.first(s, |_, father| !self.deleted[father as usize], tracer)?
            {
                if self.pointer[t as usize] != NONE {
                    return self.fail_loop(s, t, true, tracer);
                }
                self.call(t, tracer)?;
            } else if let Some((entry, t)) =
                self.edges.first(s, |entry, _| !self.edge_deleted[entry / 2], tracer)?
            {
                let new = self.pointer[t as usize] == NONE;
                if new {
                    self.pointer[t as usize] = r;
                    self.pushdown.push(t);
                    tracer.counts.unions += 1;
                } else if self.pointer[t as usize] != r {
                    return self.fail_loop(s, t, false, tracer);
                }
                self.edge_deleted[entry / 2] = true;
                self.report(Event::Edge { s, t, new }, tracer)?;
            } else {
                self.calls[top].s = None;
                if s != r {
                    self.absorb(r, s, tracer)?;
                }
            }
        }
        Ok(None)
    }

    /// Binds `s` to `r`, or passes their equivalence on to their sons, and deletes `s`.
    fn absorb(&mut self, r: Node, s: Node, tracer: &mut Tracer) -> Result<(), Stop> {
        self.deleted[s as usize] = true;
        if self.store.is_variable(self.dag.term(s)) {
            self.bound.push(s);
            return self.report(Event::Bind(s), tracer);
        }
        for (&u, &v) in self.dag.sons(r).iter().zip(self.dag.sons(s)) {
            tracer.visit(1)?;
            self.create_edge(u, v);
        }
        self.report(Event::Propagate(s), tracer)
    }

    /// Each call on the stack was made on a father of the node that the call below it holds, so the
    /// calls from the top down to the one that owns `t` are the cycle.
    fn fail_loop(
        &self,
        s: Node,
        t: Node,
        father: bool,
        tracer: &mut Tracer,
    ) -> Result<Option<Failure>, Stop> {
        self.report(Event::Loop { s, t, father }, tracer)?;
        let owner =
            self.calls.iter().rposition(|call| call.r == self.pointer[t as usize]).unwrap_or(0);
        let below = self.calls[owner..]
            .windows(2)
            .rev()
            .map(|calls| (calls[1].r, calls[0].s.unwrap_or(calls[0].r)));
        Ok(Some(self.dag.cycle(
            &father.then_some((t, s)).into_iter().chain(below).collect::<Vec<(Node, Node)>>(),
        )))
    }
}
