//! A sheet's `marking` line: what counts, and what each kind of help or mistake costs.

use crate::syntax::{Error, argument};
use crate::term::markup::{Markup, markup, quote};

/// A part of an exercise's point, in thousandths.
pub(crate) type Share = u32;

pub(crate) const WHOLE: Share = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Policy {
    /// A final answer earns nothing for the steps that it leaves out.
    pub needs_steps: bool,
    /// Steps of another algorithm count only as a final answer.
    pub needs_algorithm: bool,
    /// A line may take several steps.
    pub allows_leaps: bool,
    /// An exercise's first wrong try, and each further one.
    pub first_wrong: Share,
    pub wrong: Share,
    pub hint: Share,
    /// Taken from the steps that a final answer leaves out.
    pub answer: Share,
    /// Taken from the steps of an exercise that the student has not finished.
    pub unfinished: Share,
}

impl Default for Policy {
    fn default() -> Policy {
        Policy {
            needs_steps: false,
            needs_algorithm: true,
            allows_leaps: true,
            first_wrong: 200,
            wrong: 400,
            hint: 100,
            answer: 500,
            unfinished: 500,
        }
    }
}

const PARTS: [&str; 8] =
    ["steps", "algorithm", "one-step", "wrong", "first-wrong", "hint", "answer", "unfinished"];

fn required(word: &str) -> Result<bool, Error> {
    argument::choose(word, "a choice", [("required", true), ("optional", false)])
}

/// `20%`, or `0.2` of a point.
fn cost(word: &str) -> Result<Share, Error> {
    let (number, unit) = word.strip_suffix('%').map_or((word, 1000.0), |number| (number, 10.0));
    match number.parse::<f64>().map(|number| (number * unit).round()) {
        Ok(share) if (0.0..=1000.0).contains(&share) => Ok(share as Share),
        _ => Err(Error::new(markup!(
            "{} is not a cost: give a part of the exercise's point, from 0 to 1, such as `0.2`",
            quote(word)
        ))),
    }
}

/// `0.25`, `0.2`, `1`.
pub(crate) fn points(share: Share) -> f64 {
    f64::from(share) / f64::from(WHOLE)
}

impl Policy {
    pub const EXAMPLE: &str = "marking steps required, wrong 0.1, hint 0";

    /// This policy with the changes that follow `marking`.
    pub fn changed(mut self, arguments: &str) -> Result<Policy, Error> {
        let words: Vec<&str> = arguments
            .split([' ', '\t', ',', ';', '=', ':'])
            .filter(|word| !word.is_empty())
            .collect();
        let mut first_wrong = None;
        for pair in words.chunks(2) {
            let part =
                argument::choose(pair[0], "a part of the marking", PARTS.map(|part| (part, part)))?;
            let Some(value) = pair.get(1) else {
                return Err(Error::new(markup!(
                    "`{part}` needs a value, as in `{}`",
                    Policy::EXAMPLE
                )));
            };
            match part {
                "steps" => self.needs_steps = required(value)?,
                "algorithm" => self.needs_algorithm = required(value)?,
                "one-step" => self.allows_leaps = !required(value)?,
                "wrong" => (self.first_wrong, self.wrong) = (cost(value)?, cost(value)?),
                "first-wrong" => first_wrong = Some(cost(value)?),
                "hint" => self.hint = cost(value)?,
                "unfinished" => self.unfinished = cost(value)?,
                _ => self.answer = cost(value)?,
            }
        }
        Ok(Policy { first_wrong: first_wrong.unwrap_or(self.first_wrong), ..self })
    }

    /// What a final answer earns of the steps that it leaves out.
    pub fn for_an_answer(&self) -> Share {
        if self.needs_steps { 0 } else { WHOLE - self.answer }
    }

    /// The costs, in one sentence.
    pub fn costs(&self) -> Markup {
        let mut wrong = markup!("a wrong try costs {}", points(self.first_wrong));
        if self.first_wrong != self.wrong {
            wrong += markup!(" (further ones {})", points(self.wrong));
        }
        let answer = match self.for_an_answer() {
            0 => "nothing".into(),
            share => markup!("{}", points(share)),
        };
        markup!(
            "An exercise is worth 1 point: {wrong}, a hint costs {}, and an answer in place of steps earns {answer}.",
            points(self.hint)
        )
    }

    /// All of it, a sentence a line.
    pub fn in_full(&self) -> Vec<Markup> {
        let mut lines = vec![self.costs()];
        lines.push(if self.hint == 0 {
            "Each right step earns its part of the point.".into()
        } else {
            "Each right step earns its part of the point, unless the third hint gave it.".into()
        });
        if self.unfinished > 0 {
            lines.push(markup!(
                "Until the exercise is finished, its steps earn {}% of that.",
                (WHOLE - self.unfinished) / 10
            ));
        }
        lines.push(
            "`none` earns only with its reason, as in `none, clash f g` or `none, occurs x`."
                .into(),
        );
        lines.push(if self.needs_algorithm {
            "Steps of another algorithm than the exercise's count as an answer without steps."
                .into()
        } else {
            "The steps may be those of any algorithm.".into()
        });
        lines.push(if self.allows_leaps {
            "A line may take several steps. A system that is more than three steps on counts as an answer.".into()
        } else {
            "A line takes one step.".into()
        });
        lines.push(
            "An exercise earns nothing more once it has ended, or once mgu has shown the way."
                .into(),
        );
        lines
    }
}
