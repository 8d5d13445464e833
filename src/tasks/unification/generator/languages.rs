//! Draws exercises in the languages where students meet unification: Prolog's lists and ML's types.

use super::word::{self, Symbol, Word, end};
use super::{Generator, Wanted, course};
use crate::tasks::Drawn;
use crate::term::Theory;
use crate::term::operator::{ARROW, CONS, NIL};

const PAIR: Symbol = (".", 2);
const END: Symbol = ("n", 0);
/// Elements and tails have variables of their own, so that every tail is a list.
const ELEMENTS: [&str; 3] = ["x", "y", "z"];
const TAILS: [&str; 2] = ["u", "v"];

fn in_prolog(name: &'static str) -> &'static str {
    const NAMES: [[&str; 2]; 7] =
        [[".", CONS], ["n", NIL], ["x", "X"], ["y", "Y"], ["z", "Z"], ["u", "T"], ["v", "U"]];
    NAMES.iter().find(|pair| pair[0] == name).map_or(name, |pair| pair[1])
}

fn in_ml(name: &'static str) -> &'static str {
    const NAMES: [[&str; 2]; 10] = [
        ["f", ARROW],
        ["g", "list"],
        ["k", "option"],
        ["a", "int"],
        ["b", "bool"],
        ["x", "'a"],
        ["y", "'b"],
        ["z", "'c"],
        ["u", "'d"],
        ["v", "'e"],
    ];
    NAMES.iter().find(|pair| pair[0] == name).map_or(name, |pair| pair[1])
}

fn drawn(word: &Word, spelling: fn(&'static str) -> &'static str) -> Drawn {
    (word::problem(word, Theory::Free, spelling).to_text(), course::unifying(word).steps)
}

/// `h(s, t, u)` as the type of a function of two arguments, `f(s, f(t, u))`.
fn curried(side: &[Symbol]) -> Word {
    let (mut word, mut at) = (Word::new(), 1);
    for left in (0..side[0].1).rev() {
        word.extend((left > 0).then_some(("f", 2)));
        word.extend(&side[at..end(side, at)]);
        at = end(side, at);
    }
    word
}

impl Generator<'_> {
    pub fn types(&mut self) -> Option<Drawn> {
        let wanted =
            self.random.pick(&[Wanted::Unifier, Wanted::Unifier, Wanted::Clash, Wanted::Cycle]);
        let word = self.near_neighbour(wanted)?;
        let (left, right) = word.split_at(end(&word, 0));
        Some(drawn(&[curried(left), curried(right)].concat(), in_ml))
    }

    /// Some of the elements, some of them as variables, and then the end or a variable for the rest.
    fn push_list(&mut self, elements: &[Symbol], word: &mut Word) {
        let kept = elements.len().min(1 + self.random.below(elements.len() + 1));
        for &element in &elements[..kept] {
            let is_hidden = self.random.below(2) == 0;
            word.extend([PAIR, if is_hidden { (self.random.pick(&ELEMENTS), 0) } else { element }]);
        }
        let is_closed = self.random.below(if kept == elements.len() { 6 } else { 1 }) > 0
            || self.random.below(12) == 0;
        word.push(if is_closed { END } else { (self.random.pick(&TAILS), 0) });
    }

    pub fn lists(&mut self) -> Option<Drawn> {
        let lists: Vec<Word> = (0..2 + self.level.delay / 2)
            .map(|_| {
                (0..1 + self.random.below(self.level.variables - 1))
                    .map(|_| (self.random.pick(&word::CONSTANTS), 0))
                    .collect()
            })
            .collect();
        let mut word = Word::new();
        for _ in ["left", "right"] {
            word.push(("p", lists.len()));
            for list in &lists {
                self.push_list(list, &mut word);
            }
        }
        let run = course::unifying(&word);
        let has_both_forms =
            word.contains(&END) && word.iter().any(|symbol| TAILS.contains(&symbol.0));
        // Each element takes a step more than an argument does.
        let steps = self.level.steps.start() + 2..=self.level.steps.end() + 3;
        (has_both_forms && steps.contains(&run.steps) && run.into_p > 0 && run.trivial == 0)
            .then(|| drawn(&word, in_prolog))
    }
}
