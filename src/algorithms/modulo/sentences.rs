//! What is said of each step of `modulo`, and of a search that finds nothing.

use super::answers::Reception;
use super::branch::{Fault, Rule};
use super::cases::{Case, Cases, Fork};
use super::counting::Imbalance;
use super::diophantine::{Column, Diophantine};
use super::view::Event;
use super::{Branch, Search, Terms};
use crate::algorithms::Failure;
use crate::term::markup::{self, Markup, count, markup, math};
use crate::term::{Equation, Form, Store, Term, Theory};

/// The rule, the sentence, and the label of the pseudocode's line.
type Telling = (&'static str, Markup, &'static str);

fn objection(store: &Store, fault: Fault, equation: Equation) -> Failure {
    let [s, t] = equation.sides().map(|side| store.brief(side));
    Failure::Exhausted(match fault {
        Fault::Clash => return Failure::Clash(equation),
        Fault::Occurs => return Failure::Cycle(vec![equation]),
        Fault::Different => {
            markup!("{s} and {t} have no variable, and their canonical forms differ")
        }
        Fault::Outline => markup!(
            "no substitution gives the arguments of {s} and {t} the same outermost symbols, in the same order"
        ),
        Fault::Count(Imbalance::Length) => {
            markup!("no substitution gives {s} and {t} the same number of arguments")
        }
        Fault::Count(Imbalance::Letter(letter)) => {
            markup!("no substitution puts {} equally often into {s} and {t}", store.brief(letter))
        }
        Fault::Count(Imbalance::Symbol(like)) => {
            markup!(
                "no substitution gives {s} and {t} equally many arguments that start with {}",
                store.show_symbol(like)
            )
        }
    })
}

/// Why a finished search found nothing.
pub(super) fn failure(search: &Search) -> Failure {
    match search.last_fault {
        Some((fault, equation)) if search.forks == 0 => {
            objection(search.terms.store(), fault, equation)
        }
        _ if search.repeats.waiting > 0 => Failure::Exhausted(
            "every branch of the search fails or comes back to a system met before".into(),
        ),
        _ => Failure::Exhausted("every branch of the search fails".into()),
    }
}

fn applied(store: &Store, rule: &Rule, equation: Equation) -> Telling {
    let [s, t] = equation.sides().map(|side| store.brief(side));
    match rule {
        Rule::Trivial => (
            "Trivial",
            markup!("Both sides are {s} in canonical form, so the equation is dropped."),
            "simplify",
        ),
Rule::Decomposition if store.kind_of_list(equation.left).is_some() => ("Decomposition", "Both sides are non-empty lists, so their first elements pair up, and so do their tails.".into(), "simplify"),
        Rule::Decomposition => (
            "Decomposition",
            markup!(
                "Both sides start with the free symbol {}, so their arguments pair up in order.",
                store.show_symbol(equation.left)
            ),
            "simplify",
        ),
        Rule::Orient => (
            "Orient",
            markup!("{t} is a variable and {s} is not, so the two change sides."),
            "simplify",
        ),
        Rule::Elimination => (
            "Variable Elimination",
            markup!(
                "{s} does not occur in {t}, so {t} replaces it everywhere, and the terms are made canonical again."
            ),
            "simplify",
        ),
        Rule::Cancel(common) => (
            "Cancel",
            markup!(
                "Both {s} and {t} have {}, which cancels.",
                markup::list(common.iter().map(|&term| store.brief(term)), ", ", 6)
            ),
            "cancel",
        ),
        Rule::Ends(ends) => {
            let [first, second] = ends.sides().map(|side| store.brief(side));
            (
                "Ends",
                markup!(
                    "{first} and {second} stand at the same end and are no variables, so they must be equal, and so must the rest."
                ),
                "ends",
            )
        }
    }
}

/// The rule and the line of the pseudocode that a kind of case belongs to.
fn kind(cases: &Cases) -> (&'static str, &'static str) {
    match cases {
        Cases::Commuted(_) => ("Commutative Decomposition", "commute"),
        Cases::Leading(_) => ("Leading Variable", "leading"),
        Cases::Prefix(_) => ("Prefix", "prefix"),
        Cases::Partner(..) => ("Partner", "partner"),
        Cases::Share(_) => ("Share", "partner"),
        Cases::Subsets(_) => ("Diophantine Equation", "basis"),
        Cases::Units(_) => ("Units", "units"),
        Cases::Summands(_) => ("Summands", "summands"),
    }
}

fn assumed(store: &Store, case: &Case, most: usize) -> Markup {
    markup::list(
        case.bindings.iter().chain(&case.equations).map(|equation| equation.brief(store, "≐")),
        ", ",
        most,
    )
}

fn split(store: &Store, fork: &Fork) -> Markup {
    let (symbol, subject) = (store.show_symbol(fork.like), store.brief(fork.equation.right));
    match &fork.cases {
        Cases::Commuted(cases) if cases.len() == 1 => markup!(
            "{symbol} is commutative, but one side has the same argument twice, so both pairings are one case."
        ),
        Cases::Commuted(_) => markup!(
            "{symbol} is commutative, so the arguments pair up in order or crossed: two branches."
        ),
        Cases::Leading(cases) => {
            let each: Vec<Markup> = cases.iter().map(|case| assumed(store, case, 1)).collect();
            markup!(
                "The first arguments are equally long, or a variable among them is the longer: {}.",
                markup::join(each, ", or ")
            )
        }
        Cases::Prefix(_) => markup!(
            "{} stands first, so it is a prefix of {subject}: a branch for each length that fits.",
            store.brief(store.args(fork.equation.left)[0])
        ),
        Cases::Partner(rigid, partners) => {
            markup!(
                "{} is no variable, so it must be one argument of {subject}, which has {} for it.",
                store.brief(*rigid),
                count(partners.len(), "candidate")
            )
        }
        Cases::Share(share) => markup!(
            "Only variables are left to share the arguments of {subject}: a branch for each share of {}.",
            store.brief(share.variable)
        ),
        Cases::Units(guesses) => markup!(
            "A term collapses if an argument is its unit. There is a branch for each way to make some of {} into {}.",
            store.show_all(&guesses.variables),
            markup::list(guesses.units.iter().map(|&unit| store.brief(unit)), " or ", 6)
        ),
        Cases::Summands(_) => markup!(
            "Before the summands are counted: {} and {subject} become equal, or they count as two. That is two branches.",
            store.brief(fork.equation.left)
        ),
        Cases::Subsets(system) if !system.is_plain() => markup!(
            "Both sides{} must have equally many of each summand: {}.",
            if fork.others.is_empty() {
                Markup::default()
            } else {
                markup!(" of each equation of {symbol}")
            },
            markup::list(
                (0..=fork.others.len()).map(|row| counting_row(store, system, row)),
                " and ",
                6
            )
        ),
        Cases::Subsets(equation) => {
            markup!(
                "Both sides must have equally many of each summand: {}.",
                counting(store, equation)
            )
        }
    }
}

fn sum(store: &Store, summands: impl Iterator<Item = (Term, u64)>) -> Markup {
    let summand =
        |(term, weight): (Term, u64)| match (weight, store.is_variable(term), store.brief(term)) {
            (1, _, term) => term,
            (_, true, term) => markup!("{weight}{term}"),
            (_, false, term) => markup!("{weight}·{term}"),
        };
    Some(markup::list(summands.map(summand), " + ", 12))
        .filter(|sum| !sum.is_empty())
        .unwrap_or("0".into())
}

fn counting(store: &Store, equation: &Diophantine) -> Markup {
    let (left, right) = equation.columns.split_at(equation.on_the_left);
    let side =
        |side: &[Column]| sum(store, side.iter().map(|column| (column.term, column.weight as u64)));
    math(markup::join([left, right].map(side), " = "))
}

fn counting_row(store: &Store, system: &Diophantine, row: usize) -> Markup {
    let side = |sign: i64| {
        let weighed = system
            .columns
            .iter()
            .zip(&system.weights)
            .filter(|column| column.1[row].signum() == sign);
        sum(store, weighed.map(|(column, weights)| (column.term, weights[row].unsigned_abs())))
    };
    math(markup::join([1, -1].map(side), " = "))
}

fn basis(terms: &Terms, equation: &Diophantine) -> Markup {
    let (kept, dropped) = (equation.basis.len(), equation.dropped(terms));
    let what = if equation.weights.first().is_some_and(|weights| weights.len() > 1) {
        "system"
    } else {
        "equation"
    };
    let rest = match equation.unserved() {
        Some(term) => markup!(
            "{} needs a summand and is in no row, so this branch fails.",
            terms.store().brief(term)
        ),
        None if kept == 0 => "So no variable that is counted has a summand.".into(),
        None => "Each row of the basis stands for one summand.".into(),
    };
    let reason = match equation.is_plain() || equation.elementary {
        true => "an argument that is no variable is exactly one summand",
        false => "not all arguments can share a summand",
    };
    match dropped.map(|dropped| dropped.len()) {
        Some(0) => markup!("The {what} has {}. {rest}", count(kept, "minimal solution")),
        Some(dropped) => markup!(
            "The {what} has {}, of which {dropped} cannot be used: {reason}. {rest}",
            count(kept + dropped, "minimal solution")
        ),
        None => {
            markup!("Since {reason}, the basis has {}. {rest}", count(kept, "minimal solution"))
        }
    }
}

fn canonical(store: &Store, branch: &Branch, terms_have_units: bool) -> Telling {
    let terms = store.subterms(Equation::terms(&branch.stack));
    let has =
        |theories: [Theory; 2]| terms.iter().any(|&term| theories.contains(&store.theory(term)));
    let (flatten, sort) = (
        "Nested uses of an associative symbol become one",
        "arguments of a commutative symbol get a fixed order",
    );
    let units = if terms_have_units { "Units are dropped. " } else { "" };
    let (rule, done) = match [Theory::Associative, Theory::Commutative]
        .map(|law| has([law, Theory::Ac]))
    {
        [true, true] => ("Flatten", markup!("{flatten}, and the {sort}")),
        [true, false] => ("Flatten", flatten.into()),
        [false, false] if terms_have_units => {
            return ("Flatten", "Units are dropped, so equal terms look alike.".into(), "flatten");
        }
        [false, _] => ("Sort", markup!("The {sort}")),
    };
    (rule, markup!("{units}{done}, so equal terms look alike."), "flatten")
}

/// Which of the branch's new variables have another name in its answer.
fn renaming(search: &Search) -> Markup {
    let store = search.terms.store();
    let each = search
        .renamed
        .iter()
        .map(|&(old, new)| markup!("{} for {}", store.brief(new), store.brief(old)));
    match search.renamed.len() {
        0 => Markup::default(),
        _ => markup!(
            " A new variable's name is free to choose: the answer has {}.",
            markup::list(each, ", ", 4)
        ),
    }
}

fn case(store: &Store, fork: &Fork, case: &Case, node: usize) -> Telling {
    if matches!(fork.cases, Cases::Units(_)) {
        let text = match case.bindings.len() {
            0 => markup!("Branch {node} makes none of them a unit."),
            _ => markup!(
                "Branch {node} tries {}, and drops the units. From here on no term collapses.",
                assumed(store, case, 8)
            ),
        };
        return ("Case", text, "units");
    }
    if matches!(fork.cases, Cases::Summands(_)) && case.equations.is_empty() {
        let [s, t] = fork.equation.sides().map(|side| store.brief(side));
        return (
            "Case",
            markup!("Branch {node} counts {s} and {t} as different summands."),
            "summands",
        );
    }
    let Cases::Subsets(equation) = &fork.cases else {
        let shown = if matches!(fork.cases, Cases::Commuted(_)) { 2 } else { 1 };
        let assumed = case
            .bindings
            .iter()
            .chain(&case.equations)
            .take(shown)
            .map(|equation| equation.brief(store, "≐"));
        return (
            "Case",
            markup!("Branch {node} tries {}.", markup::list(assumed, " and ", 2)),
            kind(&fork.cases).1,
        );
    };
    let rows = markup::list(equation.taken().map(|row| row + 1), ", ", 12);
    if equation.has_unit {
        let chosen = markup::list(equation.chosen.iter().rev().map(|row| row + 1), ", ", 12);
        let mut text = Markup::default();
        if equation.taken().count() > equation.chosen.len() {
            text +=
                "A new variable may be the unit, so every row that has only variables is taken. ";
        }
        if !equation.chosen.is_empty() {
            text += markup!(
                "With {{{chosen}}} each argument that is no variable has exactly one summand. "
            );
        }
        if case
            .bindings
            .iter()
            .chain(&case.equations)
            .any(|own| store.unit(fork.like) == Some(store.name_of(own.right)))
        {
            text += "A variable that gets no summand is the unit. ";
        }
        text += match case.bindings.len() + case.equations.len() {
            0 => "No variable has to be bound.".into(),
            _ => markup!("So {}.", assumed(store, case, 6)),
        };
        return ("Subset", text, "subset");
    }
    (
        "Subset",
        markup!(
            "With {{{rows}}} each variable has a summand and each other argument exactly one: {}.",
            assumed(store, case, 6)
        ),
        "subset",
    )
}

fn answer(search: &Search, images: &[Term], reception: &Reception) -> Telling {
    let store = search.terms.store();
    let shown = search.answers.substitution(images).show(store, Form::Solved);
    match reception {
        Reception::New(number, covered) => {
            let dropped = (!covered.is_empty()).then(|| {
                markup!(
                    " It covers answer {}, which is dropped.",
                    markup::list(covered, " and ", 8)
                )
            });
            (
                "Solution",
                markup!(
                    "P is empty, so this is answer {number}: {shown}.{}{}",
                    renaming(search),
                    dropped.unwrap_or_default()
                ),
                "answer",
            )
        }
        Reception::Redundant(number) => {
            let other = search.answers.images_of(*number).map_or(Markup::default(), |images| {
                let other = search.answers.substitution(images);
                markup!(", {}", other.show(store, Form::Solved))
            });
            (
                "Redundant",
                markup!(
                    "{shown} is an instance of answer {number}{other}, so it is dropped.{}",
                    renaming(search)
                ),
                "answer",
            )
        }
    }
}

pub(super) fn tell(search: &Search, branch: &Branch, event: &Event) -> Telling {
    let store = search.terms.store();
    match event {
        Event::Start => {
            ("Start", "P holds the problem as it was written, and S is empty.".into(), "")
        }
        Event::Canonical => canonical(store, branch, search.terms.has_units()),
        Event::Applied(rule, equation, _) => applied(store, rule, *equation),
        Event::Failed(fault, equation) => {
            let could_collapse =
                |&side: &Term| store.unit(side).is_some() && !search.terms.canon.is_ground(side);
            let aside = match equation.sides().iter().any(could_collapse) {
                true => " What a collapse would give is left to the other branches.",
                false => "",
            };
            let (rule, line) = match fault {
                Fault::Clash | Fault::Different => ("Symbol Clash", "fail"),
                Fault::Occurs => ("Occurs Check", "fail"),
                Fault::Count(_) => ("Counting", "count"),
                Fault::Outline => ("Outline", "count"),
            };
            (
                rule,
                markup!(
                    "This branch fails: {}.{aside}",
                    objection(store, *fault, *equation).explain(store)
                ),
                line,
            )
        }
        Event::Split(fork) => (kind(&fork.cases).0, split(store, fork), kind(&fork.cases).1),
        Event::Basis(Fork { cases: Cases::Subsets(equation), .. }) => {
            ("Basis", basis(search.terms, equation), "basis")
        }
        Event::Case(fork, assumed) => case(store, fork, assumed, branch.node),
        Event::Repeat(node) => (
            "Repeat",
            markup!(
                "Up to renaming this is the system of branch {node}, so it waits \
                until that one is known to have a solution."
            ),
            "repeat",
        ),
        Event::Resumed => (
            "Resume",
            markup!(
                "The system that branch {} repeats has a solution, so the branch goes \
                on.",
                branch.node
            ),
            "repeat",
        ),
        Event::Answer(images, reception) => answer(search, images, reception),
        Event::Basis(_) | Event::Done => (
            "Done",
            markup!(
                "No branch is open, so the search is complete, with {}.",
                count(search.answers.len(), "answer")
            ),
            "next",
        ),
    }
}
