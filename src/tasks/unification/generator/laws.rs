//! Draws exercises in which f obeys a law. Their length is the number of their solutions.

use super::word::{self, Word, end, is_variable, text};
use super::{Generator, course};
use crate::algorithms::{Algorithm, Job, Options, Purpose};
use crate::tasks::Drawn;
use crate::term::{Goal, Problem, Theory};

/// As many as a student is asked to type.
const MOST_SOLUTIONS: usize = 5;

/// How many solutions there are, unless one of them is long or shorter than `least`.
fn solutions(word: &Word, law: Theory, goal: Goal, least: u64) -> Option<usize> {
    let problem = Problem { goal, ..word::problem(word, law, |name| name) };
    let (size, options) =
        (problem.size(), Options { algorithm: Some(Algorithm::MODULO), ..Options::default() });
    let answer = Job::new(problem, options, Purpose::Solving).ok()?.solve();
    let sizes = answer.solutions().iter().map(|one| one.size(&answer.problem.store));
    sizes.into_iter().all(|own| (least..=size).contains(&own)).then(|| answer.solutions().len())
}

fn flat(arguments: &[Word]) -> Word {
    [vec![("f", arguments.len())], arguments.concat()].concat()
}

impl Generator<'_> {
    /// A problem that the law makes a difference to.
    pub fn commutative(&mut self) -> Option<Drawn> {
        let word = self.pair()?;
        let count = solutions(&word, Theory::Commutative, Goal::Unify, 2)
            .filter(|count| self.level.answers.contains(count))?;
        (count > 1 || course::unifying(&word).failure.is_some()).then(|| (text(&word, "="), count))
    }

    fn constant(&mut self) -> Word {
        vec![(self.random.pick(&word::CONSTANTS), 0)]
    }

    /// A term of f and g, in which the leaves are variables in `odds` cases of four.
    fn tree(&mut self, depth: usize, odds: usize) -> Word {
        match self.random.below(6) {
            1 if depth > 0 => [vec![("g", 1)], self.tree(depth - 1, odds)].concat(),
            2.. if depth > 0 => flat(&[self.tree(depth - 1, odds), self.tree(depth - 1, odds)]),
            _ if self.random.below(4) < odds => vec![self.variable()],
            _ => self.constant(),
        }
    }

    /// The term that begins at `at`, with the arguments of some f crossed, and a term for each variable.
    fn stirred(&mut self, word: &Word, at: usize, images: &[Word]) -> Word {
        let (name, arity) = word[at];
        if let Some(x) = word::variable(name) {
            return images[x].clone();
        }
        let starts = std::iter::successors(Some(at + 1), |&start| {
            (start < word.len()).then(|| end(word, start))
        });
        let mut arguments: Vec<Word> = starts
            .take(arity)
            .collect::<Vec<usize>>()
            .into_iter()
            .map(|start| self.stirred(word, start, images))
            .collect();
        self.random.shuffle(&mut arguments);
        [vec![word[at]], arguments.concat()].concat()
    }

    /// Changes a constant of one term in four.
    fn perhaps_spoil(&mut self, word: &mut Word) {
        let at = self.random.below(word.len());
        if self.random.below(4) == 0 && word[at].1 == 0 {
            word[at] = self.constant()[0];
        }
    }

    /// A pattern, which may be ground, against an instance that does not match without the law.
    pub fn commutative_matching(&mut self) -> Option<Drawn> {
        let odds = self.random.pick(&[0, 2, 2]);
        let pattern = self.tree(self.level.depth, odds);
        let images: Vec<Word> = word::VARIABLES.iter().map(|_| self.tree(1, 0)).collect();
        let mut subject = self.stirred(&pattern, 0, &images);
        self.perhaps_spoil(&mut subject);
        let has_two_forks = pattern.iter().filter(|symbol| symbol.0 == "f").count() > 1;
        let word = [pattern, subject].concat();
        if !has_two_forks
            || !self.level.symbols.contains(&word.len())
            || course::unifying(&word).failure.is_none()
        {
            return None;
        }
        let count = solutions(&word, Theory::Commutative, Goal::Match, 0)
            .filter(|&count| count <= MOST_SOLUTIONS)?;
        Some((text(&word, "<<"), count))
    }

    /// An argument of an associative f: a variable, a constant, or g of either.
    fn summand(&mut self, odds: usize) -> Word {
        let leaf = self.tree(0, odds);
        if self.random.below(4) == 0 { [vec![("g", 1)], leaf].concat() } else { leaf }
    }

    /// A pattern that begins and ends with a variable, against an instance in which some stand for runs.
    pub fn associative(&mut self) -> Option<Drawn> {
        let mut parts = vec![vec![self.variable()]];
        parts.extend((2..self.level.variables).map(|_| self.summand(1)).collect::<Vec<Word>>());
        parts.push(vec![self.variable()]);
        let runs: Vec<Vec<Word>> = word::VARIABLES
            .iter()
            .map(|_| (0..=self.random.below(2)).map(|_| self.constant()).collect())
            .collect();
        let mut arguments: Vec<Word> = Vec::new();
        for part in &parts {
            match part
                .iter()
                .position(|symbol| is_variable(symbol.0))
                .map(|at| (at, word::variable(part[at].0)))
            {
                Some((0, Some(x))) => arguments.extend(runs[x].clone()),
                Some((_, Some(x))) => arguments.push([vec![part[0]], runs[x][0].clone()].concat()),
                _ => arguments.push(part.clone()),
            }
        }
        let mut subject = flat(&arguments);
        self.perhaps_spoil(&mut subject);
        let word = [flat(&parts), subject].concat();
        let count = solutions(&word, Theory::Associative, Goal::Match, 2)
            .filter(|&count| count <= MOST_SOLUTIONS)?;
        (arguments.len() > parts.len()).then(|| (text(&word, "<<"), count))
    }

    /// Two sums with nothing to cancel.
    pub fn ac(&mut self) -> Option<Drawn> {
        let odds = self.random.pick(&[[3, 2], [3, 2], [2, 0]]);
        let [left, right] = odds.map(|odds| {
            let length = 2 + self.random.below(self.level.variables - 1);
            (0..length).map(|_| self.summand(odds)).collect::<Vec<Word>>()
        });
        let summands = left.len() + right.len();
        if left.iter().any(|summand| right.contains(summand))
            || !(1..=2).contains(&(summands - self.level.variables.min(summands)))
        {
            return None;
        }
        let word = [flat(&left), flat(&right)].concat();
        let count = solutions(&word, Theory::Ac, Goal::Unify, 2)
            .filter(|count| (2..=MOST_SOLUTIONS).contains(count))?;
        Some((text(&word, "="), count))
    }
}
