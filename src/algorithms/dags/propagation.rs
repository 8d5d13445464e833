//! `pw-a` and `pw-b`: Algorithms A and B of Paterson and Wegman's "Linear Unification".
//! With union-find for the relation, both take almost linear time.

use std::collections::VecDeque;

use super::partition::Partition;
use super::propagation_view::{self, A, B, Event, Variant};
use super::{Dag, Node, classes};
use crate::algorithms::{Input, Options, Verdict};
use crate::trace::{Stop, Tracer};

fn report(
    variant: &Variant,
    relation: &Partition,
    event: Event,
    tracer: &mut Tracer,
) -> Result<(), Stop> {
    tracer.hold(relation.dag.space() + tracer.counts.unions);
    tracer.step(|| propagation_view::frame(variant, relation, event))
}

/// Propagate everything, then test.
pub(in crate::algorithms) fn algorithm_a(
    input: &mut Input,
    options: &Options,
    tracer: &mut Tracer,
) -> Result<Verdict, Stop> {
    let dag = Dag::of(input);
    let mut relation = Partition::new(input.store, &dag);
    report(A, &relation, Event::Start, tracer)?;
    let mut pending: VecDeque<_> = dag.pairs.iter().map(|&sons| (sons, None)).collect();
    while let Some(((u, v), fathers)) = pending.pop_front() {
        if let Some((r, s)) = relation.set_equivalent(u, v, tracer)? {
            pending
                .extend(dag.sons(r).iter().zip(dag.sons(s)).map(|(&u, &v)| ((u, v), Some((r, s)))));
            report(A, &relation, Event::Set { u, v, fathers }, tracer)?;
        }
    }
    tracer.visit(dag.len() as u64)?;
    if let Some(node) = dag.nodes().find(|&node| relation.clashes(node)) {
        report(A, &relation, Event::Clash(node), tracer)?;
        return Ok(Verdict::Unsolvable(dag.clash(node, relation.leader(node))));
    }
    report(A, &relation, Event::Homogeneous, tracer)?;
    if let Some((round, failure)) = relation.cycle(tracer)? {
        report(A, &relation, Event::Cycle(&round), tracer)?;
        return Ok(Verdict::Unsolvable(failure));
    }
    report(A, &relation, Event::Acyclic, tracer)?;
    let leaders = relation.leaders();
    Ok(classes::solved(&dag, input.store, options, || leaders))
}

/// Propagate from one root class at a time, and delete it.
pub(in crate::algorithms) fn algorithm_b(
    input: &mut Input,
    options: &Options,
    tracer: &mut Tracer,
) -> Result<Verdict, Stop> {
    let dag = Dag::of(input);
    let mut relation = Partition::new(input.store, &dag);
    report(B, &relation, Event::Start, tracer)?;
    for &(u, v) in &dag.pairs {
        relation.set_equivalent(u, v, tracer)?;
        report(B, &relation, Event::Set { u, v, fathers: None }, tracer)?;
    }
    let mut roots: VecDeque<Node> = dag
        .nodes()
        .filter(|&node| relation.class(node) == node && relation.arcs_in[node as usize] == 0)
        .collect();
    while let Some(class) = roots.pop_front() {
        let (r, members): (Node, Vec<Node>) =
            (relation.leader(class), relation.members(class).collect());
        tracer.visit(members.len() as u64)?;
        report(B, &relation, Event::Root(r), tracer)?;
        if let Some(&node) = members.iter().find(|&&node| relation.clashes(node)) {
            report(B, &relation, Event::Clash(node), tracer)?;
            return Ok(Verdict::Unsolvable(dag.clash(node, r)));
        }
        for &s in members.iter().filter(|&&s| s != r) {
            relation.output.extend(relation.is_variable(s).then_some((s, r)));
            for (&u, &v) in dag.sons(s).iter().zip(dag.sons(r)) {
                relation.set_equivalent(u, v, tracer)?;
            }
        }
        for &s in &members {
            relation.deleted[s as usize] = true;
            for &son in dag.sons(s) {
                let below = relation.find(son, tracer)?;
                relation.arcs_in[below as usize] -= 1;
                roots.extend((relation.arcs_in[below as usize] == 0).then_some(below));
            }
        }
        report(B, &relation, Event::Delete(r), tracer)?;
    }
    if relation.deleted.contains(&false)
        && let Some((round, failure)) = relation.cycle(tracer)?
    {
        report(B, &relation, Event::Remain(&round), tracer)?;
        return Ok(Verdict::Unsolvable(failure));
    }
    report(B, &relation, Event::Unified, tracer)?;
    let leaders = relation.leaders();
    Ok(classes::solved(&dag, input.store, options, || leaders))
}
