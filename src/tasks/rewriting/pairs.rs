//! `critical-pairs`: the overlaps of the axioms, whether each joins, and what follows.

use std::sync::Arc;

use serde::Serialize;

use super::pairs_view as view;
use crate::algorithms::rewriting::{
    self, CriticalPair, Joining, Rewriter, Termination, show_axioms,
};
use crate::render::{Screen, json};
use crate::syntax::{Definitions, Error};
use crate::tasks::printing::{self, Length};
use crate::tasks::{Preferences, Question, Report, SharedTask, Task};
use crate::term::markup::{self, Markup, bad, count, good, markup, math};
use crate::term::{Statements, Store, Term, show_position};
use crate::trace::{Budget, Ending, Status, Stop, Tracer};

/// Pairs listed at the end of a stepped run.
const LISTED: usize = 10;
/// A side of more symbols is given only in part.
const LONGEST_SIDE: u64 = 10_000;

const ONLY_LOCALLY: &str =
    "Confluence is not decided: every pair joins, but Newman's lemma also needs termination.";

pub(crate) struct CriticalPairs {
    pub(super) axioms: Statements,
    budget: Budget,
}

pub(crate) fn read(
    _: &str,
    preferences: &Preferences,
    _: &Definitions,
) -> Result<SharedTask, Error> {
    Ok(Arc::new(CriticalPairs {
        axioms: super::axioms(preferences)?,
        budget: preferences.options.budget(),
    }))
}

pub(super) struct Found {
    pub rules: [usize; 2],
    pub position: Vec<usize>,
    pub pair: CriticalPair,
    /// None until it has been tried.
    pub joining: Option<Joining>,
}

pub(super) struct Outcome {
    introduction: Markup,
    pub store: Store,
    pub found: Vec<Found>,
    pub end: Result<Termination, Stop>,
}

fn examine(
    rewriter: &mut Rewriter,
    axioms: &Statements,
    found: &mut Vec<Found>,
    tracer: &mut Tracer,
) -> Result<Termination, Stop> {
    tracer.step(|| view::start(rewriter))?;
    for outer in 0..rewriter.rules.len() {
        for overlap in rewriter.overlaps(outer, tracer)? {
            let (rules, position) = (overlap.rules, overlap.position.clone());
            found.extend(overlap.pair.iter().map(|pair| Found {
                rules,
                position: position.clone(),
                pair: pair.clone(),
                joining: None,
            }));
            tracer.step(|| view::overlap(rewriter, axioms, found, &overlap))?;
            if let Some(last) = found.last_mut().filter(|_| overlap.pair.is_ok()) {
                let joining = rewriter.join(last.pair.sides, tracer)?;
                last.joining = Some(joining);
                tracer.step(|| view::joined(rewriter, found, joining))?;
            }
        }
    }
    let termination = rewriter.termination(tracer)?;
    tracer.step(|| view::termination(rewriter, found, &termination))?;
    Ok(termination)
}

impl CriticalPairs {
    pub(super) fn run(&self, tracer: &mut Tracer) -> Outcome {
        let (mut store, mut found) = (Store::default(), Vec::new());
        let end =
            examine(&mut Rewriter::new(&mut store, &self.axioms), &self.axioms, &mut found, tracer);
        Outcome { introduction: self.introduction(), store, found, end }
    }
}

impl Task for CriticalPairs {
    fn name(&self) -> &'static str {
        "critical-pairs"
    }

    fn statement(&self) -> Markup {
        markup::list(show_axioms(&self.axioms), ", ", 6)
    }

    fn introduction(&self) -> Markup {
        markup!(
            "Find the critical pairs of {}, and whether each joins.",
            count(self.axioms.len(), "rule")
        )
    }

    fn budget(&self) -> Budget {
        self.budget.clone()
    }

    fn solve(&self, tracer: &mut Tracer) -> Box<dyn Report> {
        Box::new(self.run(tracer))
    }

    fn identity(&self) -> Vec<String> {
        [self.name().into()].into_iter().chain(self.axioms.texts()).collect()
    }

    fn size(&self) -> u64 {
        self.axioms.len() as u64
    }

    fn question(&self) -> Option<&dyn Question> {
        Some(self)
    }
}

impl Found {
    pub fn joins(&self) -> Option<bool> {
        self.joining.and_then(Joining::holds)
    }

    pub fn show(&self, store: &Store) -> Markup {
        math(format_args!(
            "⟨{}, {}⟩",
            store.show(self.pair.sides[0]),
            store.show(self.pair.sides[1])
        ))
    }

    /// `rule 2 in rule 1 at position 1`.
    pub fn origin(&self) -> Markup {
        markup!(
            "rule {} in rule {} at {}",
            self.rules[1] + 1,
            self.rules[0] + 1,
            show_position(&self.position)
        )
    }

    pub fn verdict(&self) -> Markup {
        match self.joins() {
            Some(true) => good("joins"),
            Some(false) => bad("does not join"),
            None => "undecided".into(),
        }
    }
}

#[derive(Serialize)]
struct PairLine<'a> {
    left: String,
    right: String,
    rules: [usize; 2],
    position: &'a [usize],
    joinable: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#where: Option<Vec<[String; 2]>>,
}

#[derive(Serialize)]
struct LastLine {
    terminating: Option<bool>,
    confluent: Option<bool>,
    /// Why the list of pairs is cut short, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Markup>,
}

impl Outcome {
    pub fn confluence(&self) -> Option<bool> {
        let joinings: Vec<Joining> = self.found.iter().filter_map(|found| found.joining).collect();
        rewriting::confluence(self.end.as_ref().unwrap_or(&Termination::Unproved), &joinings)
    }

    pub fn on_confluence(&self) -> Markup {
        let refutes = |found: &Found| found.joining.is_some_and(Joining::refutes_confluence);
        let joins = |found: &Found| found.joins() == Some(true);
        match self.found.iter().position(refutes) {
            Some(at) => {
                let Found { pair, joining, .. } = &self.found[at];
                let forms = joining
                    .and_then(|joining| joining.normal_forms[0].zip(joining.normal_forms[1]));
                let (kind, (s, t)) =
                    forms.map_or(("terms", pair.sides.into()), |forms| ("normal forms", forms));
                let [peak, s, t] = [pair.peak, s, t].map(|term| self.store.brief(term));
                let (verdict, number) = (bad("Not confluent"), at + 1);
                markup!(
                    "{verdict}: by pair {number}, {peak} rewrites to the {kind} \
                    {s} and {t}, which never meet."
                )
            }
            None if self.confluence() == Some(true) => {
                markup!("{}: it terminates, and every critical pair joins.", good("Confluent"))
            }
            None if self.end.is_ok() && self.found.iter().all(joins) => ONLY_LOCALLY.into(),
            None => "Confluence is not decided.".into(),
        }
    }

    fn lines(&self, length: Length) -> Vec<Markup> {
        let so_far = if self.end.is_ok() { "" } else { " so far" };
        let heading = match self.found.len() {
            0 => markup!("No critical pair{so_far}."),
            all => markup!("{}{so_far}:", count(all, "critical pair")),
        };
        let line = |(at, found): (usize, &Found)| {
            markup!(
                "  {}. {} {}  ({})",
                at + 1,
                found.show(&self.store),
                found.verdict(),
                found.origin()
            )
        };
        let termination = match &self.end {
            Ok(termination) => {
                let verdict = match termination.holds() {
                    Some(true) => good("Terminating"),
                    Some(false) => bad("Not terminating"),
                    None => "Termination is not decided".into(),
                };
                markup!("{verdict}: {}.", termination.explain(&self.store))
            }
            Err(stop) => stop.verdict(),
        };
        [
            vec![heading],
            length.lines(self.found.iter().enumerate().map(line), LISTED),
            vec![termination, self.on_confluence()],
        ]
        .concat()
    }

    fn line(&self, found: &Found) -> String {
        let text = |store: &Store, terms: &[Term]| [0, 1].map(|at| store.to_text(terms[at]));
        let (mut sides, mut parts) = (None, Vec::new());
        if found.pair.sides.iter().any(|&side| self.store.size(side) > LONGEST_SIDE) {
            let mut store = Store::default();
            let copies = store.import(&self.store, &found.pair.sides);
            let abridged = store.abridged(&copies, false, "_s");
            parts.extend(
                abridged.parts.bindings().iter().map(|&(name, part)| text(&store, &[name, part])),
            );
            sides = Some(text(&store, &abridged.terms));
        }
        let [left, right] = sides.unwrap_or_else(|| text(&self.store, &found.pair.sides));
        let (rules, r#where) =
            (found.rules.map(|rule| rule + 1), Some(parts).filter(|parts| !parts.is_empty()));
        json::line(&PairLine {
            left,
            right,
            rules,
            position: &found.position,
            joinable: found.joins(),
            r#where,
        })
    }
}

impl Report for Outcome {
    /// The task is to list the pairs, whatever they show.
    fn status(&self) -> Status {
        if self.end.is_ok() { Status::Solved } else { Status::Unknown }
    }

    fn ending(&self) -> Ending {
        Ending { status: self.status(), lines: self.lines(Length::Short) }
    }

    fn text(&self, screen: Screen) -> String {
        printing::text(screen, &self.introduction, self.lines(Length::Full))
    }

    fn json(&self) -> String {
        let last = json::line(&LastLine {
            terminating: self.end.as_ref().ok().and_then(Termination::holds),
            confluent: self.confluence(),
            explanation: self.end.as_ref().err().map(|stop| stop.explain()),
        });
        self.found.iter().map(|found| self.line(found) + "\n").chain([last]).collect()
    }
}
