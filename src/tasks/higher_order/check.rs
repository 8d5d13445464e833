//! Judges an answer up to α, β and η. Generality is a matching problem, which may not be decided in time.

use super::reading::{Refusal, Signature};
use super::{CAPTURE, HigherOrder, ILL_TYPED, Outcome, branches, quiz};
use crate::algorithms::higher_order::search::{self, Plan};
use crate::algorithms::higher_order::{Solution, Space, difference};
use crate::syntax::languages::higher_order::read_substitutions;
use crate::syntax::{Definitions, Error, Stored, says_none};
use crate::tasks::unification::{HAS_A_SOLUTION, INCOMPLETE, NOT_A_UNIFIER, NOT_MOST_GENERAL};
use crate::tasks::{Finding, Grounds, Judgement, Question, Slip, Task};
use crate::term::Form;
use crate::term::lambda::{Bindings, Head, Lambda, Lambdas, Symbol};
use crate::term::markup::{self, Markup, count, markup};
use crate::trace::{Budget, Stop, Tracer};

/// For one test of whether a substitution is an instance of another.
const INSTANCE_WORK: u64 = 2_000_000;
/// Solutions that are looked for beyond as many as were given.
const MORE_SOLUTIONS: usize = 20;

/// What some variables stand for under a substitution.
pub(super) fn images(
    terms: &mut Lambdas,
    variables: &[Symbol],
    bindings: &[(Symbol, Lambda)],
) -> Vec<Lambda> {
    let variables: Vec<Lambda> =
        variables.iter().map(|&variable| terms.of_variable(variable)).collect();
    terms.substituted(&variables, &bindings.iter().copied().collect())
}

/// Whether one substitution takes each `general` term to the `special` one in its place, if that is found out.
pub(super) fn covers(
    space: &mut Space,
    general: &[Lambda],
    special: &[Lambda],
    budget: &Budget,
) -> Option<bool> {
    let (terms, mut frozen) = (&mut space.terms, Bindings::default());
    for variable in terms.variables(special) {
        let constant = terms.new_symbol("", terms.type_of(variable));
        frozen.insert(
            variable,
            terms.expanded(Head::Constant(constant), terms.type_of(variable), Vec::new()),
        );
    }
    let equations: Vec<[Lambda; 2]> =
        general.iter().zip(terms.substituted(special, &frozen)).map(|(&s, t)| [s, t]).collect();
    let work = INSTANCE_WORK + 500 * special.iter().map(|&term| terms.size(term)).sum::<u64>();
    let found = search::solve(
        space,
        &equations,
        &Plan::new(),
        1,
        &mut Tracer::silent(Budget::of_work(work).cancelled_by(&budget.cancel)),
    );
    if found.solutions.is_empty() { found.end.ok().map(|_| false) } else { Some(true) }
}

/// A name of the problem's bound variables that a substitution has without its λ.
pub(super) fn loose_name(problem: &Lambdas, known: &Signature, now: &Signature) -> Option<String> {
    now.constants
        .keys()
        .filter(|name| !known.constants.contains_key(*name) && problem.is_bound_name(name))
        .min()
        .cloned()
}

pub(super) fn captured(name: &str) -> Slip {
    let name = markup::variable(name);
    (
        CAPTURE,
        markup!(
            "A substitution cannot reach under a λ: its {name} is not the bound {name}. A variable gets that only as an argument."
        ),
    )
}

struct Judge<'t> {
    task: &'t HigherOrder,
    space: Space,
    solutions: Vec<Solution>,
}

impl Judge<'_> {
    fn images(&mut self, bindings: &[(Symbol, Lambda)]) -> Vec<Lambda> {
        images(&mut self.space.terms, &self.task.problem.unknowns, bindings)
    }

    fn covers(
        &mut self,
        general: &[(Symbol, Lambda)],
        special: &[(Symbol, Lambda)],
    ) -> Option<bool> {
        let [general, special] = [general, special].map(|bindings| self.images(bindings));
        covers(&mut self.space, &general, &special, &self.task.budget)
    }

    /// What is wrong with a substitution that is neither a unifier nor one of the pre-unifiers.
    fn fault(&mut self, given: &[(Symbol, Lambda)]) -> Option<Judgement> {
        let sides = self.space.terms.substituted(
            self.task.problem.equations.as_flattened(),
            &given.iter().copied().collect(),
        );
        let terms = &self.space.terms;
        if terms.overflow().is_some() {
            return Some(Judgement::stopped(Stop::Memory));
        }
        let is_flexible = |pair: &[Lambda; 2]| {
            pair.iter().all(|&side| matches!(terms.spine(side).0, Head::Free(_)))
        };
        let differing = sides
            .as_chunks()
            .0
            .iter()
            .filter_map(|&sides| Some((is_flexible(&difference(terms, sides)?), sides)));
        let (is_flex_flex, [s, t]) = differing.min_by_key(|entry| entry.0)?;
        let reason = markup!(
            "under {} the sides are {} and {}",
            terms.show_bindings(given),
            terms.show(s),
            terms.show(t)
        );
        let open: Vec<Solution> =
            self.solutions.iter().filter(|one| !one.constraints.is_empty()).cloned().collect();
        if !is_flex_flex || open.is_empty() {
            return Some(Judgement::new(NOT_A_UNIFIER, reason + "."));
        }
        let is_listed = open.iter().any(|one| self.covers(&one.bindings, given) == Some(true));
        (!is_listed).then(|| {
            Judgement::new(Finding::Unknown, reason + ", which differ only in flex-flex pairs.")
        })
    }

    /// Whether every solution that was found is an instance of one that was given.
    fn generality(&mut self, given: &[Vec<(Symbol, Lambda)>]) -> Option<Judgement> {
        let (noun, mut doubt) = (self.task.problem.goal.solution(), None);
        for solution in self.solutions.clone() {
            let mut is_missed = true;
            if given
                .iter()
                .map(|own| self.covers(own, &solution.bindings))
                .inspect(|said| is_missed &= said.is_some())
                .any(|said| said == Some(true))
            {
                continue;
            }
            let shown = solution.show(&self.space.terms);
            if is_missed && solution.constraints.is_empty() {
                let finding = if self.solutions.len() == 1 { NOT_MOST_GENERAL } else { INCOMPLETE };
                return Some(Judgement::new(
                    finding,
                    markup!("{shown} is a {noun} too, and is no instance of any that you gave."),
                ));
            }
            doubt.get_or_insert(shown);
        }
        doubt.map(|shown| Judgement::new(Finding::Unknown, markup!("each solves the problem, but mgu cannot decide whether they cover all that {shown} stands for.")))
    }
}

impl HigherOrder {
    fn solved(&self, most_solutions: usize) -> Outcome {
        HigherOrder { most_solutions, form: Some(Form::Solved), plan: Plan::new(), ..self.clone() }
            .outcome()
    }

    fn judge_none(&self) -> Judgement {
        let (outcome, noun) = (self.solved(1), self.problem.goal.solution());
        let judgement = match (outcome.found.solutions.first(), outcome.found.end) {
            (Some(one), _) => Judgement::new(
                HAS_A_SOLUTION,
                markup!("there is a {noun}, {}.", one.show(&outcome.space.terms)),
            ),
            (None, Ok(_)) => Judgement::new(Finding::Correct, markup!("there is no {noun}."))
                .and(outcome.remark()),
            (None, Err(_)) => {
                Judgement::new(Finding::Unknown, "the search ended without a verdict.")
                    .and(outcome.remark())
            }
        };
        Judgement { grounds: Grounds::Missing { can_be_named: false }, ..judgement }
    }
}

impl Question for HigherOrder {
    fn judge(&self, answer: &str, _: &Definitions) -> Result<Judgement, Error> {
        if says_none(answer) {
            return Ok(self.judge_none());
        }
        let (written, problem) = (read_substitutions(answer)?, &self.problem);
        let outcome = self.solved(written.len() + MORE_SOLUTIONS);
        let (remark, is_complete) = (outcome.remark(), outcome.found.end.is_ok());
        if outcome.found.solutions.iter().any(|one| one.is_triangular) {
            return Ok(Judgement::stopped(Stop::Memory));
        }
        // A search that has filled its store has found nothing to hold the answer against.
        let is_full = outcome.space.terms.overflow().is_some();
        let (space, solutions) = if is_full {
            (problem.space.clone(), Vec::new())
        } else {
            (outcome.space, outcome.found.solutions)
        };
        let (mut judge, mut given) = (Judge { task: self, space, solutions }, Vec::new());
        for written in written {
            let mut signature = problem.signature.clone();
            match signature.substitution(written, &mut judge.space.terms, &self.budget) {
                Ok(bindings) => given.push(bindings),
                Err(Refusal::Other(error)) => return Err(error),
                Err(Refusal::IllTyped(error)) => {
                    let advice = "A variable's term takes as many arguments as the variable, of the same types.";
                    return Ok(Judgement::new(NOT_A_UNIFIER, error.message + ".")
                        .showing(ILL_TYPED, advice));
                }
            }
            if let Some(judgement) = judge.fault(&given[given.len() - 1]) {
                return Ok(Judgement {
                    slip: loose_name(&problem.space.terms, &problem.signature, &signature)
                        .map(|name| captured(&name)),
                    ..judgement
                });
            }
        }
        Ok(judge.generality(&given).unwrap_or_else(|| match is_complete {
            true => Judgement::new(
                Finding::Correct,
                "every solution is an instance of what you gave, and nothing in that is wrong.",
            ),
            false => Judgement::new(
                Finding::Unknown,
                "each solves the problem, and they cover all that was found.",
            )
            .and(remark),
        }))
    }

    fn value(&self) -> Option<Stored> {
        None
    }

    fn instruction(&self) -> Markup {
        "Type its solutions, as in `{F -> \\x. x}, {F -> \\x. a}`, or `none`.".into()
    }

    fn hint(&self, level: usize) -> Markup {
        let outcome = self.solved(MORE_SOLUTIONS);
        match (&outcome.found.solutions[..], level) {
            (_, 0) => "Look at the heads of the two sides, under their binders.".into(),
            (all, 1) => markup!("The search finds {}.", count(all.len(), "solution")),
            ([], _) => "Type `none`.".into(),
            (all, _) => markup!(
                "Type `{}`.",
                markup::list(all.iter().map(|one| outcome.typed(one)), ", ", 10).cut(2000)
            ),
        }
    }

    /// One substitution is taken for a step, unless it is the right answer.
    fn is_answer(&self, text: &str) -> bool {
        says_none(text) && self.names_a_step(text).is_err()
            || read_substitutions(text).is_ok_and(|all| all.len() > 1)
    }

    fn names_a_step(&self, text: &str) -> Result<(), Error> {
        let is_named = if self.searches() {
            branches::named(text).is_some()
        } else {
            quiz::named(text).is_some()
        };
        if is_named { Ok(()) } else { Err(Error::new("that is no step's name")) }
    }
}
