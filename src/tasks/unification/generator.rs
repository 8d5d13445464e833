//! Draws one exercise. Sheets that are in use depend on every choice made here, in this order.
//!
//! A unifiable problem is kept only if changing one symbol can give a clash, and changing another a
//! cycle. The three kinds are then such near neighbours that their shape tells nothing.

use super::difficulty::{Course, course, sole_cause_after};
use crate::algorithms::trees::Effect;
use crate::algorithms::{Algorithm, Job, Options, Purpose, Random};
use crate::syntax::{Notation, Settings};
use crate::tasks::Drawn;
use crate::term::{Convention, Equation, Goal, Problem, Store, Term, Theory};

const VARIABLES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];
const CONSTANTS: [&str; 3] = ["a", "b", "c"];

/// A term in the order written: each symbol with its arity.
type Word = Vec<(&'static str, usize)>;

struct Level {
    /// The outermost symbol and its arity, to choose from.
    tops: &'static [(&'static str, usize)],
    variables: usize,
    depth: usize,
    symbols: std::ops::RangeInclusive<usize>,
    steps: std::ops::RangeInclusive<usize>,
    /// Bindings that must be carried into P, and into S.
    carried: [usize; 2],
    /// Bindings that every order of steps must make before it can fail.
    delay: usize,
    answers: std::ops::RangeInclusive<usize>,
}

const LEVELS: [Level; 3] = [
    Level {
        tops: &[("f", 2), ("h", 3)],
        variables: 3,
        depth: 2,
        symbols: 8..=13,
        steps: 4..=7,
        carried: [1, 0],
        delay: 1,
        answers: 1..=2,
    },
    Level {
        tops: &[("h", 3)],
        variables: 4,
        depth: 2,
        symbols: 12..=18,
        steps: 7..=10,
        carried: [1, 1],
        delay: 1,
        answers: 2..=2,
    },
    Level {
        tops: &[("h", 3), ("p", 4)],
        variables: 5,
        depth: 3,
        symbols: 16..=24,
        steps: 9..=14,
        carried: [2, 1],
        delay: 2,
        answers: 2..=4,
    },
];

fn is_variable(name: &str) -> bool {
    VARIABLES.contains(&name)
}

/// Where the subterm that begins at `at` ends.
fn end(word: &Word, mut at: usize) -> usize {
    let mut open = 1;
    while open > 0 {
        (open, at) = (open + word[at].1 - 1, at + 1);
    }
    at
}

/// The text of two terms, with variables and constants named in the order of their first use.
fn text(word: &Word, sign: &str) -> String {
    let (mut out, mut open, mut used) =
        (String::new(), Vec::<usize>::new(), [Vec::new(), Vec::new()]);
    for (at, &(name, arity)) in word.iter().enumerate() {
        if arity > 0 {
            out.extend([name, "("]);
            open.push(arity);
            continue;
        }
        let (names, used) = if is_variable(name) {
            (&VARIABLES[..], &mut used[0])
        } else {
            (&CONSTANTS[..], &mut used[1])
        };
        used.extend((!used.contains(&name)).then_some(name));
        out.push_str(names[used.iter().position(|&earlier| earlier == name).unwrap_or(0)]);
        while open.pop_if(|left| *left == 1).is_some() {
            out.push(')');
        }
        match open.last_mut() {
            Some(left) => (*left, out) = (*left - 1, out + ", "),
            None if at + 1 < word.len() => out.extend([" ", sign, " "]),
            None => {}
        }
    }
    out
}

/// How a syntactic problem is to come out.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Unifier,
    Clash,
    Cycle,
}

/// Each of its public functions is one try at an exercise. Most tries give nothing.
pub(super) struct Generator<'r> {
    random: &'r mut Random,
    level: &'static Level,
}

impl Generator<'_> {
    pub fn new(random: &mut Random, level: usize) -> Generator<'_> {
        Generator { random, level: &LEVELS[level - 1] }
    }

    fn variable(&mut self) -> (&'static str, usize) {
        (self.random.pick(&VARIABLES[..self.level.variables]), 0)
    }

    fn leaf(&mut self) -> (&'static str, usize) {
        if self.random.below(3) == 0 {
            (self.random.pick(&CONSTANTS[..2]), 0)
        } else {
            self.variable()
        }
    }

    fn term(&mut self, depth: usize) -> Word {
        if depth == 0 || self.random.below(4) == 0 {
            return vec![self.leaf()];
        }
        let symbol = self.random.pick(&[("g", 1), ("g", 1), ("f", 2), ("f", 2), ("k", 1)]);
        [symbol].into_iter().chain((0..symbol.1).flat_map(|_| self.term(depth - 1))).collect()
    }

    /// The term with some proper subterms replaced by variables, and some leaves by others.
    fn blurred(&mut self, word: &Word) -> Word {
        let (mut out, mut at) = (vec![word[0]], 1);
        while at < word.len() {
            let cut = self.random.below(if word[at].1 == 0 { 2 } else { 4 }) == 0;
            out.push(if !cut {
                word[at]
            } else if word[at].1 == 0 {
                self.leaf()
            } else {
                self.variable()
            });
            at = if cut { end(word, at) } else { at + 1 };
        }
        out
    }

    fn skeleton(&mut self, depth: usize) -> Word {
        let top = self.random.pick(self.level.tops);
        [top].into_iter().chain((0..top.1).flat_map(|_| self.term(depth))).collect()
    }

    fn pair(&mut self) -> Option<Word> {
        let skeleton = self.skeleton(self.level.depth);
        Some([self.blurred(&skeleton), self.blurred(&skeleton)].concat())
            .filter(|word| self.level.symbols.contains(&word.len()))
    }

    pub fn syntactic(&mut self, wanted: Wanted) -> Option<Drawn> {
        let (word, level) = (self.pair()?, self.level);
        let (_, base) = studied(&word, "=")?;
        let carries = base.into_p >= level.carried[0] && base.into_s >= level.carried[1];
        if base.failure.is_some()
            || !level.steps.contains(&base.steps)
            || !carries
            || base.trivial > 0
            || base.answer_size > word.len() as u64 + 4
        {
            return None;
        }
        let others = |(name, arity): (&str, usize)| -> Vec<&'static str> {
            match arity {
                0 if is_variable(name) => VARIABLES[..level.variables].into(),
                0 => CONSTANTS[..2].into(),
                1 => vec!["g", "k"],
                _ => Vec::new(),
            }
        };
        let mut changes: Vec<(usize, &'static str)> = word
            .iter()
            .enumerate()
            .flat_map(|(at, &symbol)| others(symbol).into_iter().map(move |name| (at, name)))
            .collect();
        self.random.shuffle(&mut changes);
        let spoiled = |effect: Effect| {
            changes.iter().find_map(|&(at, name)| {
                let mut changed = word.clone();
                changed[at].0 = name;
                let (problem, run) = studied(&changed, "=")?;
                let late = run.failure == Some(effect)
                    && run.trivial == 0
                    && run.steps + 1 >= *level.steps.start();
                (late && sole_cause_after(&problem).ok()?? >= level.delay).then_some(changed)
            })
        };
        let (occurs, clash) = (spoiled(Effect::Cycle)?, spoiled(Effect::Clash)?);
        let word = match wanted {
            Wanted::Unifier => word,
            Wanted::Clash => clash,
            Wanted::Cycle => occurs,
        };
        Some((text(&word, "="), studied(&word, "=")?.1.steps))
    }

    /// A pattern with a repeated variable against an instance of it, in which a constant may be wrong.
    pub fn matching(&mut self) -> Option<Drawn> {
        let pattern = self.skeleton(self.level.depth - 1);
        let images: Vec<Word> = VARIABLES.iter().map(|_| self.term(self.level.depth - 1)).collect();
        let image = |&symbol: &(&'static str, usize)| {
            VARIABLES
                .iter()
                .position(|&name| name == symbol.0)
                .map_or(vec![symbol], |index| images[index].clone())
        };
        // From level 2 on the right side has variables too, which matching must leave alone.
        let keeps = self.level.carried[1] > 0;
        let mut subject: Word = pattern
            .iter()
            .flat_map(image)
            .map(|symbol| {
                if is_variable(symbol.0) && !(keeps && symbol.0 <= "x") {
                    (CONSTANTS[usize::from(symbol.0 == "y")], 0)
                } else {
                    symbol
                }
            })
            .collect();
        let (at, spoil) = (self.random.below(subject.len()), self.random.below(3) == 0);
        let repeats = pattern
            .iter()
            .enumerate()
            .filter(|&(at, symbol)| is_variable(symbol.0) && pattern[..at].contains(symbol))
            .count();
        if subject[at].1 > 0 || repeats < self.level.delay {
            return None;
        } else if spoil {
            subject[at].0 = if subject[at].0 == "a" { "b" } else { "a" };
        }
        let word = [pattern, subject].concat();
        let (_, run) = studied(&word, "<<")?;
        let fits = self.level.symbols.contains(&word.len())
            && (self.level.steps.start() - 1..=*self.level.steps.end()).contains(&run.steps);
        fits.then(|| (text(&word, "<<"), run.steps))
    }

    /// A problem that the law makes a difference to.
    pub fn commutative(&mut self) -> Option<Drawn> {
        let word = self.pair()?;
        let (text, mut settings) = (text(&word, "="), Settings::default());
        settings.set_notation(Notation::Textbook).declare("f", Theory::Commutative);
        let count = solutions(&Problem::read(&text, &settings).ok()?)
            .filter(|count| self.level.answers.contains(count))?;
        (count > 1 || studied(&word, "=")?.1.failure.is_some()).then_some((text, count))
    }
}

/// The problem and its run. Most are thrown away, so it is built directly, not read from its text.
fn studied(word: &Word, sign: &str) -> Option<(Problem, Course)> {
    let (mut store, mut terms) = (Store::with_capacity(64), Vec::<Term>::new());
    for &(text, arity) in word.iter().rev() {
        let (name, args) =
            (store.intern(text), terms.drain(terms.len() - arity..).rev().collect::<Vec<Term>>());
        terms.push(if is_variable(text) { store.variable(name) } else { store.apply(name, &args) });
    }
    let (goal, equations) = (
        if sign == "=" { Goal::Unify } else { Goal::Match },
        vec![Equation::new(terms[1], terms[0])],
    );
    let problem =
        Problem { goal, ..Problem::new(store, equations, Vec::new(), Convention::Textbook) };
    course(&problem).ok().map(|course| (problem, course))
}

/// How many unifiers there are, unless one of them is empty or long.
fn solutions(problem: &Problem) -> Option<usize> {
    let answer = Job::new(
        problem.clone(),
        Options { algorithm: Some(Algorithm::MODULO), ..Options::default() },
        Purpose::Solving,
    )
    .ok()?
    .solve();
    answer
        .solutions()
        .iter()
        .all(|one| (2..=problem.size()).contains(&one.size(&answer.problem.store)))
        .then(|| answer.solutions().len())
}
