//! The table of algorithms: what each is called, what it costs, and which problems it takes.

use std::fmt;

use super::dags::{self, huet, paterson_wegman, propagation};
use super::departures::{self, Departures};
use super::higher_order::first_order;
use super::rewriting::narrowing;
use super::tables::{assoc_match, classes, comm_ident, comm_match, comm_unify, distinct};
use super::trees::{M, ONE_SET, RuleSystem, U, descent, disagreement, naive, rules};
use super::{Input, Options, Purpose, Verdict, modulo, multi_equations};
use crate::term::markup::{self, Markup, markup};
use crate::term::{Goal, Problem, Theory};
use crate::trace::{Budget, Stop, Tracer};

/// The most table cells for which `solve -q` prefers a polynomial procedure to the search.
const TABULATED: u64 = 20_000_000;

type Class = fn(&Problem) -> Result<(), Markup>;
type Procedure = fn(&mut Input, &Options, &mut Tracer) -> Result<Verdict, Stop>;

#[derive(Clone, Copy)]
enum Method {
    Procedure(Procedure),
    /// The user may choose each step.
    Rules(&'static RuleSystem),
}

struct Entry {
    /// The name, then other names for it.
    names: &'static [&'static str],
    title: &'static str,
    cost: &'static str,
    method: Method,
    /// It can take so long that its work has a bound.
    bounded: bool,
    /// Says which condition of the algorithm a problem fails; none for one that takes every problem without a theory.
    class: Option<Class>,
    /// For a procedure that fills tables: about which power of the problem's size it takes.
    degree: Option<fn(&Problem) -> usize>,
    /// It searches a tree of cases, and reports each answer as a step of depth 0.
    searches: bool,
    /// It is made for lambda terms, which come to it by a task of their own.
    is_higher_order: bool,
    /// It can do without the occurs check.
    infinite_terms: bool,
    /// It can begin at a node that the user names.
    start_node: bool,
    /// Only some problems bring out what it is taught for: those of this level of exercises or a
    /// higher one, whose run says so.
    point_from: Option<usize>,
    departures: Departures,
    /// The release that it came with. It takes no prefix from an earlier one.
    edition: u8,
}

const fn entry(
    names: &'static [&'static str],
    title: &'static str,
    cost: &'static str,
    method: Method,
) -> Entry {
    Entry {
        names,
        title,
        cost,
        method,
        bounded: true,
        class: None,
        degree: None,
        searches: false,
        is_higher_order: false,
        infinite_terms: false,
        start_node: false,
        point_from: None,
        departures: &[],
        edition: 1,
    }
}

const fn procedure(
    names: &'static [&'static str],
    title: &'static str,
    cost: &'static str,
    run: Procedure,
) -> Entry {
    entry(names, title, cost, Method::Procedure(run))
}

impl Entry {
    /// For an algorithm that is fast enough on the largest input.
    const fn unbounded(self) -> Entry {
        Entry { bounded: false, ..self }
    }

    const fn tabulating(self, degree: fn(&Problem) -> usize) -> Entry {
        Entry { degree: Some(degree), ..self }
    }

    const fn with_a_point(self, level: usize) -> Entry {
        Entry { point_from: Some(level), ..self }
    }

    const fn departing(self, departures: Departures) -> Entry {
        Entry { departures, ..self }
    }

    const fn since(self, edition: u8) -> Entry {
        Entry { edition, ..self }
    }

    const fn only(self, class: Class) -> Entry {
        Entry { class: Some(class), ..self }
    }
}

const HERBRAND: Entry =
    entry(&["herbrand", "U"], "the rule system U", "exponential", Method::Rules(&U));
const MATCHING: Entry = entry(&["matching", "M"], "the rule system M", "linear", Method::Rules(&M))
    .unbounded()
    .only(syntactic_matching);
const HUET: Entry = Entry {
    infinite_terms: true,
    point_from: Some(2),
    departures: departures::UNIFY3,
    ..procedure(
        &["huet", "almost-linear", "union-find", "unify3"],
        "union-find",
        "almost linear",
        huet::unify,
    )
    .unbounded()
};
const PATERSON_WEGMAN: Entry = Entry {
    start_node: true,
    point_from: Some(1),
    departures: departures::ALGORITHM_C,
    ..procedure(
        &["paterson-wegman", "pw", "linear", "pw-c"],
        "Algorithm C",
        "linear",
        paterson_wegman::unify,
    )
    .unbounded()
};
const MODULO: Entry = Entry {
    searches: true,
    ..procedure(
        &["modulo"],
        "a search modulo the declared laws",
        "exponential; for A, maybe endless",
        modulo::solve,
    )
    .only(without_axioms)
};
const NARROWING: Entry = Entry {
    searches: true,
    ..procedure(&["narrowing"], "narrowing with the axioms", "maybe endless", narrowing::solve)
        .only(with_axioms)
        .since(2)
};

const PATTERNS: Entry = Entry {
    is_higher_order: true,
    ..procedure(
        &["patterns", "miller"],
        "the rules for higher-order patterns",
        "polynomial",
        first_order::patterns,
    )
    .since(2)
};
const PRE_UNIFICATION: Entry = Entry {
    is_higher_order: true,
    ..procedure(
        &["pre-unification"],
        "Huet's search",
        "maybe endless",
        first_order::pre_unification,
    )
    .since(2)
};

const CATALOGUE: &[Entry] = &[
    procedure(&["naive"], "two markers", "exponential", naive::unify).with_a_point(1),
    procedure(&["descent", "robinson"], "recursive descent", "exponential", descent::unify)
        .departing(departures::DESCENT)
        .with_a_point(1),
    HERBRAND,
    MATCHING,
    procedure(
        &["dag", "unify1"],
        "descent on a dag",
        "exponential time, linear space",
        dags::descent::unify1,
    )
    .departing(departures::UNIFY1)
    .with_a_point(1),
    procedure(
        &["quadratic", "corbin-bidoit", "unify2"],
        "descent that unites nodes",
        "quadratic",
        dags::descent::unify2,
    )
    .departing(departures::UNIFY2)
    .with_a_point(1),
    HUET,
    procedure(&["pw-a"], "Algorithm A", "almost linear", propagation::algorithm_a).unbounded(),
    procedure(&["pw-b"], "Algorithm B", "almost linear", propagation::algorithm_b)
        .unbounded()
        .with_a_point(1),
    PATERSON_WEGMAN,
    procedure(&["assoc-do"], "AssocMatchDO", "polynomial", distinct::associative)
        .only(classes::assoc_do)
        .tabulating(|_| 2),
    procedure(
        &["assoc-match"],
        "runs for the repeated variables",
        "polynomial for a fixed number of them",
        assoc_match::run,
    )
    .only(classes::assoc_match)
    .with_a_point(1)
    .tabulating(|problem| 2 + 2 * classes::repeated_unknowns(problem).len()),
    procedure(&["comm-ident"], "TestCommutIdent", "quadratic", comm_ident::run)
        .only(classes::comm_ident)
        .tabulating(|_| 2),
    procedure(
        &["comm-match"],
        "CommutMatch",
        "polynomial in the size of its tables",
        comm_match::run,
    )
    .only(classes::comm_match)
    .departing(departures::COMMUT_MATCH)
    .tabulating(|problem| 2 + problem.unknowns().len() / 2),
    procedure(
        &["comm-unify"],
        "CommutUnify",
        "polynomial for a fixed number of variables",
        comm_unify::run,
    )
    .only(classes::comm_unify)
    .departing(departures::COMMUT_UNIFY)
    .tabulating(|problem| 2 + problem.unknowns().len()),
    procedure(&["ac-do"], "bipartite matching", "polynomial", distinct::ac)
        .only(classes::ac_do)
        .with_a_point(2)
        .tabulating(|_| 2),
    MODULO,
    entry(
        &["martelli-montanari", "mm"],
        "six rules on one set",
        "exponential",
        Method::Rules(&ONE_SET),
    )
    .since(2),
    procedure(
        &["disagreement"],
        "Robinson's disagreement sets",
        "exponential",
        disagreement::unify,
    )
    .with_a_point(1)
    .since(2),
    procedure(
        &["multi-equations"],
        "counters and common parts",
        "almost linear",
        multi_equations::unify,
    )
    .unbounded()
    .since(2),
    NARROWING,
    PATTERNS,
    PRE_UNIFICATION,
];

fn without_axioms(problem: &Problem) -> Result<(), Markup> {
    if problem.axioms.is_empty() {
        Ok(())
    } else {
        Err("it knows no axioms, which `axiom none` takes back".into())
    }
}

fn with_axioms(problem: &Problem) -> Result<(), Markup> {
    if problem.axioms.is_empty() {
        return Err("it needs axioms, such as `axiom add(0, y) -> y`".into());
    }
    problem.require_no_laws("it")
}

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
    without_axioms(problem)?;
    let Some(term) = problem.symbol_outside(theory) else { return Ok(()) };
    let (symbol, declared) = (problem.store.show_symbol(term), problem.store.laws(term));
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
    const HERBRAND: Algorithm = Algorithm(&HERBRAND);
    const MATCHING: Algorithm = Algorithm(&MATCHING);
    const PATERSON_WEGMAN: Algorithm = Algorithm(&PATERSON_WEGMAN);
    pub(crate) const PATTERNS: Algorithm = Algorithm(&PATTERNS);
    pub(crate) const PRE_UNIFICATION: Algorithm = Algorithm(&PRE_UNIFICATION);
    pub(super) const HUET: Algorithm = Algorithm(&HUET);
    /// The one that takes every problem, and gives all its solutions.
    pub(crate) const MODULO: Algorithm = Algorithm(&MODULO);

    /// Every algorithm. Those of a later release come after the others.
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
        self.0.bounded
    }

    pub(super) fn budget(self) -> Budget {
        if self.0.bounded { Budget::DEFAULT } else { Budget::UNBOUNDED }
    }

    pub(crate) fn rules(self) -> Option<&'static RuleSystem> {
        match self.0.method {
            Method::Rules(rules) => Some(rules),
            Method::Procedure(_) => None,
        }
    }

    pub(crate) fn searches(self) -> bool {
        self.0.searches
    }

    pub(crate) fn is_higher_order(self) -> bool {
        self.0.is_higher_order
    }

    pub(crate) fn departures(self) -> Departures {
        self.0.departures
    }

    pub(crate) fn edition(self) -> u8 {
        self.0.edition
    }

    pub(crate) fn point_from(self) -> Option<usize> {
        self.0.point_from
    }

    pub(super) fn takes_infinite_terms(self) -> bool {
        self.0.infinite_terms
    }

    pub(super) fn takes_start_node(self) -> bool {
        self.0.start_node
    }

    /// The first that can begin at a node that the user names.
    pub(crate) fn with_start_node() -> Algorithm {
        Algorithm::PATERSON_WEGMAN
    }

    /// The names of those that can do something, for a message: "`herbrand` and `matching`".
    pub(crate) fn those(can: impl Fn(Algorithm) -> bool) -> Markup {
        let mut names: Vec<Markup> =
            Algorithm::all().filter(|&one| can(one)).map(|one| markup::quote(one.name())).collect();
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { markup!("{} and {last}", markup::join(names, ", ")) }
    }

    /// One that shows the problem in quite another way.
    pub(crate) fn alternative(self, problem: &Problem) -> Option<Algorithm> {
        [Algorithm::PATERSON_WEGMAN, Algorithm::HUET]
            .into_iter()
            .find(|&other| other != self && other.suits(problem))
    }

    pub(super) fn run(
        self,
        input: &mut Input,
        options: &Options,
        tracer: &mut Tracer,
    ) -> Result<Verdict, Stop> {
        match self.0.method {
            Method::Procedure(run) => run(input, options, tracer),
            Method::Rules(system) => rules::run(system, input, options, tracer),
        }
    }

    /// Whether it is one of those for plain unification.
    pub(super) fn unifies_freely(self) -> bool {
        self.0.class.is_none() && !self.0.is_higher_order
    }

    /// Whether it is worth offering: one that is made for a theory is not, where there is none.
    pub(crate) fn suits(self, problem: &Problem) -> bool {
        let for_theories = self.0.degree.is_some() || self.searches();
        for_theories != problem.is_syntactic() && !self.0.is_higher_order && self.fits(problem)
    }

    fn fits(self, problem: &Problem) -> bool {
        self.0.class.unwrap_or(syntactic)(problem).is_ok()
    }

    /// Refuses a problem outside the algorithm's class, and names an algorithm that takes it.
    pub(super) fn admits(self, problem: &Problem) -> Result<(), Markup> {
        self.0.class.unwrap_or(syntactic)(problem).map_err(|condition| {
            let other = Algorithm::choose(problem, &Options::default(), Purpose::Stepping);
            self.refusal(condition, other.fits(problem).then_some(other))
        })
    }

    /// Says which condition a problem fails, and which algorithm would take it.
    pub(crate) fn refusal(self, condition: Markup, other: Option<Algorithm>) -> Markup {
        let advice =
            other.map(|other| markup!(". `{}` would do", other.name())).unwrap_or_default();
        markup!("`{}` does not fit this problem: {condition}{advice}", self.name())
    }

    pub(super) fn choose(problem: &Problem, options: &Options, purpose: Purpose) -> Algorithm {
        match purpose {
            _ if !problem.axioms.is_empty() => Algorithm(&NARROWING),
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
            _ if options.start.is_some() => Algorithm::with_start_node(),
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
            Markup::default()
        } else if better.searches() {
            markup!(" Try `{}`.", better.name())
        } else {
            markup!(" Try `{}`, which is {}.", better.name(), better.cost())
        }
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
