//! The table of algorithms: what each is called, what it costs, and which problems it takes.

use std::fmt;

use super::dags::{self, huet, paterson_wegman, propagation};
use super::tables::{assoc_match, classes, comm_ident, comm_match, comm_unify, distinct};
use super::trees::{descent, naive, rules};
use super::{Input, Options, Purpose, Verdict, modulo};
use crate::term::markup::{Markup, markup};
use crate::term::{Goal, Problem, Theory};
use crate::trace::{Budget, Stop, Tracer};

/// The most table cells for which `solve -q` prefers a polynomial procedure to the search.
const TABULATED: u64 = 20_000_000;

type Class = fn(&Problem) -> Result<(), Markup>;
type Procedure = fn(&mut Input, &Options, &mut Tracer) -> Result<Verdict, Stop>;

struct Entry {
    /// The name, then other names for it.
    names: &'static [&'static str],
    title: &'static str,
    cost: &'static str,
    budget: Budget,
    /// Says which condition of the algorithm a problem fails; none for one that takes every problem without a theory.
    class: Option<Class>,
    /// For a procedure that fills tables: about which power of the problem's size it takes.
    degree: Option<fn(&Problem) -> usize>,
    run: Procedure,
}

const fn entry(
    names: &'static [&'static str],
    title: &'static str,
    cost: &'static str,
    run: Procedure,
) -> Entry {
    Entry { names, title, cost, budget: Budget::DEFAULT, class: None, degree: None, run }
}

impl Entry {
    /// For an algorithm that is fast enough on the largest input.
    const fn unbounded(self) -> Entry {
        Entry { budget: Budget::UNBOUNDED, ..self }
    }

    const fn tabulating(self, degree: fn(&Problem) -> usize) -> Entry {
        Entry { degree: Some(degree), ..self }
    }

    const fn only(self, class: Class) -> Entry {
        Entry { class: Some(class), ..self }
    }
}

const HERBRAND: Entry = entry(&["herbrand", "U"], "the rule system U", "exponential", rules::unify);
const MATCHING: Entry = entry(&["matching", "M"], "the rule system M", "linear", rules::matching)
    .unbounded()
    .only(syntactic_matching);
const HUET: Entry = entry(
    &["huet", "almost-linear", "union-find", "unify3"],
    "union-find",
    "almost linear",
    huet::unify,
)
.unbounded();
const PATERSON_WEGMAN: Entry = entry(
    &["paterson-wegman", "pw", "linear", "pw-c"],
    "Algorithm C",
    "linear",
    paterson_wegman::unify,
)
.unbounded();

const MODULO: Entry = entry(
    &["modulo"],
    "a search modulo the declared laws",
    "exponential; for A, maybe endless",
    modulo::solve,
)
.only(|_| Ok(()));

#[rustfmt::skip]
const CATALOGUE: &[Entry] = &[
    entry(&["naive"], "two markers", "exponential", naive::unify),
    entry(&["descent", "robinson"], "recursive descent", "exponential", descent::unify),
    HERBRAND,
    MATCHING,
    entry(&["dag", "unify1"], "descent on a dag", "exponential time, linear space", dags::descent::unify1),
    entry(&["quadratic", "corbin-bidoit", "unify2"], "descent that unites nodes", "quadratic", dags::descent::unify2),
    HUET,
    entry(&["pw-a"], "Algorithm A", "almost linear", propagation::algorithm_a).unbounded(),
    entry(&["pw-b"], "Algorithm B", "almost linear", propagation::algorithm_b).unbounded(),
    PATERSON_WEGMAN,
    entry(&["assoc-do"], "AssocMatchDO", "polynomial", distinct::associative).only(classes::assoc_do).tabulating(|_| 2),
    entry(&["assoc-match"], "runs for the repeated variables", "polynomial for a fixed number of them", assoc_match::run)
        .only(classes::assoc_match).tabulating(|problem| 2 + 2 * classes::repeated_unknowns(problem).len()),
    entry(&["comm-ident"], "TestCommutIdent", "quadratic", comm_ident::run).only(classes::comm_ident).tabulating(|_| 2),
    entry(&["comm-match"], "CommutMatch", "polynomial in the size of its tables", comm_match::run)
        .only(classes::comm_match).tabulating(|problem| 2 + problem.unknowns().len() / 2),
    entry(&["comm-unify"], "CommutUnify", "polynomial for a fixed number of variables", comm_unify::run)
        .only(classes::comm_unify).tabulating(|problem| 2 + problem.unknowns().len()),
    entry(&["ac-do"], "bipartite matching", "polynomial", distinct::ac).only(classes::ac_do).tabulating(|_| 2),
    MODULO,
];

fn syntactic(problem: &Problem) -> Result<(), Markup> {
    within(problem, Theory::Free)
}

fn syntactic_matching(problem: &Problem) -> Result<(), Markup> {
    if problem.goal != Goal::Match {
        return Err("it takes matching problems, written `pattern << term`".into());
    }
    syntactic(problem)
}

/// Requires that every declared symbol of the problem has this theory.
pub(super) fn within(problem: &Problem, theory: Theory) -> Result<(), Markup> {
    let Some(term) = problem.symbol_outside(theory) else { return Ok(()) };
    let (symbol, declared) =
        (problem.store.show_symbol(term), problem.store.theory(term).adjective());
    let known = if theory == Theory::Free {
        "free".into()
    } else {
        markup!("free or {}", theory.adjective())
    };
    Err(markup!("{symbol} is declared {declared}, and it knows only symbols that are {known}"))
}

/// One of the algorithms.
#[derive(Clone, Copy)]
pub struct Algorithm(&'static Entry);

impl Algorithm {
    pub(crate) const HERBRAND: Algorithm = Algorithm(&HERBRAND);
    pub(crate) const MATCHING: Algorithm = Algorithm(&MATCHING);
    pub(crate) const MODULO: Algorithm = Algorithm(&MODULO);
    pub(crate) const HUET: Algorithm = Algorithm(&HUET);
    pub(crate) const PATERSON_WEGMAN: Algorithm = Algorithm(&PATERSON_WEGMAN);

    /// Every algorithm, in the order of a course.
    pub fn all() -> impl Iterator<Item = Algorithm> + Clone {
        CATALOGUE.iter().map(Algorithm)
    }

    /// The algorithm with this name or alias, in any case.
    pub fn named(name: &str) -> Option<Algorithm> {
        Algorithm::all().find(|algorithm| {
            algorithm.names().iter().any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// The name that `--algorithm` takes.
    pub fn name(self) -> &'static str {
        self.0.names[0]
    }

    pub(crate) fn names(self) -> &'static [&'static str] {
        self.0.names
    }

    pub(crate) fn title(self) -> &'static str {
        self.0.title
    }

    pub(crate) fn cost(self) -> &'static str {
        self.0.cost
    }

    /// Whether it can take so long that its work has a bound.
    pub(crate) fn is_bounded(self) -> bool {
        self.0.budget.work < u64::MAX
    }

    pub(super) fn budget(self) -> Budget {
        self.0.budget
    }

    pub(super) fn run(
        self,
        input: &mut Input,
        options: &Options,
        tracer: &mut Tracer,
    ) -> Result<Verdict, Stop> {
        (self.0.run)(input, options, tracer)
    }

    /// Whether it is one of those for plain unification.
    pub(super) fn unifies_freely(self) -> bool {
        self.0.class.is_none()
    }

    /// Whether it is worth offering: one that is made for a theory is not, where there is none.
    pub(crate) fn suits(self, problem: &Problem) -> bool {
        let for_theories = self.0.degree.is_some() || self == Algorithm::MODULO;
        for_theories != problem.declared.is_empty() && self.fits(problem)
    }

    fn fits(self, problem: &Problem) -> bool {
        self.0.class.unwrap_or(syntactic)(problem).is_ok()
    }

    /// Refuses a problem outside the algorithm's class, and names an algorithm that takes it.
    pub(super) fn admits(self, problem: &Problem) -> Result<(), Markup> {
        self.0.class.unwrap_or(syntactic)(problem).map_err(|condition| {
            let other = Algorithm::choose(problem, &Options::default(), Purpose::Stepping);
            markup!(
                "`{}` does not fit this problem: {condition}. `{}` would do",
                self.name(),
                other.name()
            )
        })
    }

    pub(super) fn choose(problem: &Problem, options: &Options, purpose: Purpose) -> Algorithm {
        match purpose {
            Purpose::Solving if options.verdict_only && !problem.declared.is_empty() => {
                let cheap = |degree: usize| {
                    problem.size().saturating_pow(degree.min(64) as u32) <= TABULATED
                };
                let tabulates = |algorithm: &Algorithm| {
                    algorithm
                        .0
                        .degree
                        .is_some_and(|degree| algorithm.fits(problem) && cheap(degree(problem)))
                };
                Algorithm::all().find(tabulates).unwrap_or(Algorithm::MODULO)
            }
            _ if !problem.declared.is_empty() => Algorithm::MODULO,
            _ if options.start.is_some() => Algorithm::PATERSON_WEGMAN,
            _ if problem.goal == Goal::Match => Algorithm::MATCHING,
            Purpose::Stepping if options.occurs_check => Algorithm::HERBRAND,
            _ => Algorithm::HUET,
        }
    }

    /// What to try after this algorithm has reached a bound.
    pub(super) fn advice(self, problem: &Problem) -> Markup {
        let better = Algorithm::choose(
            problem,
            &Options { verdict_only: true, ..Options::default() },
            Purpose::Solving,
        );
        if better == self || self == Algorithm::PATERSON_WEGMAN {
            return Markup::default();
        }
        markup!(
            " Try `{}`{}.",
            better.name(),
            if better == Algorithm::MODULO {
                String::new()
            } else {
                format!(", which is {}", better.cost())
            }
        )
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Algorithm) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Algorithm {}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
