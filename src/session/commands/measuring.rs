//! `distance`: the edit distance of two terms or two strings, as a run to step through.

use std::sync::Arc;

use super::moving;
use crate::session::{Outcome, Preferences, Run, State};
use crate::syntax::{Definitions, Error, line, read_two_terms};
use crate::tasks::distance::{Distance, Words};

impl Preferences {
    /// Only the names that `vars` lists are variables in a string.
    pub fn string_distance(&self, texts: [&str; 2]) -> Distance {
        let names = self.settings.notation.listed();
        let [first, second] = texts.map(line::composed);
        Distance::of_strings(Words::new([&first, &second], names), self.options.budget())
    }

    pub fn term_distance(
        &self,
        texts: &[&str],
        definitions: &Definitions,
    ) -> Result<Distance, Error> {
        Ok(Distance::of_terms(
            read_two_terms(texts, &self.settings, definitions)?,
            self.options.budget(),
        )?)
    }
}

pub(crate) fn distance(state: &mut State, arguments: &str) -> Outcome {
    let usage = || Error::new("write `distance TERM, TERM` or `distance --strings WORD WORD`");
    let words = if arguments.contains("strings") { line::words(arguments)? } else { Vec::new() };
    let distance = match words.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        ["--strings" | "strings", first, second] | [first, second, "--strings"] => {
            state.preferences.string_distance([first, second])
        }
        _ if arguments.is_empty() || words.iter().any(|word| word == "--strings") => {
            return Err(usage());
        }
        _ => state.preferences.term_distance(&[arguments], &state.definitions)?,
    };
    state.leave_exercise();
    moving::open(state, Run::new("distance", distance.heading(), Arc::new(distance)))
}
