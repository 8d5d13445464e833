//! A problem as a question to a student.

use super::{Unification, check, choices};
use crate::syntax::{self, Definitions, Error, Stored, Value};
use crate::tasks::{Judgement, Question};
use crate::term::Theory;
use crate::term::markup::{Markup, count, markup};

impl Question for Unification {
    fn judge(&self, answer: &str, names: &Definitions) -> Result<Judgement, Error> {
        check::check(&self.job.problem, &self.job.options, answer, names)
    }

    fn value(&self) -> Option<Stored> {
        let answer = self.job.clone().solve();
        let value = Value::Substitution(answer.solutions().first()?.clone(), answer.form());
        Some(Stored::new(&answer.problem.store, &value))
    }

    fn instruction(&self) -> Markup {
        let noun = self.job.problem.goal.solution();
        markup!("Type all its most general {noun}s, as in `{{x -> a}}, {{x -> b}}`, or `none`.")
    }

    fn hint(&self, level: usize) -> Markup {
        if level == 0 {
            let problem = &self.job.problem;
            let mut nudge = Markup::from("Decompose, and bind one variable at a time.");
            if problem
                .declared
                .iter()
                .any(|&term| problem.store.theory(term) == Theory::Commutative)
            {
                nudge +=
                    " A commutative symbol gives two cases: its arguments in order, and crossed.";
            }
            return nudge;
        }
        let answer = self.job.clone().solve();
        match (answer.solutions(), level) {
            (all, 1) if answer.is_complete() => {
                markup!("A minimal complete set has {}.", count(all.len(), "member"))
            }
            (all, 1) => markup!(
                "The search found {}, and was stopped before its end.",
                count(all.len(), "solution")
            ),
            ([first, ..], _) => {
                markup!("One is {}.", first.show(&answer.problem.store, answer.form()))
            }
            _ => answer.remark().unwrap_or_default(),
        }
    }

    fn is_answer(&self, text: &str) -> bool {
        let has_bindings = !text.contains(['=', '≐', '<', '≪', ';', '∅', '\\'])
            && text.contains(['↦', '>', '→', '/']);
        let is_step = || {
            choices::is_failure(text)
                || syntax::reads_as_system(text)
                || self.names_a_step(text).is_ok()
        };
        !text.starts_with(|c: char| c.is_ascii_digit())
            && (has_bindings || syntax::reads_as_answer(text) && !is_step())
    }

    fn names_a_step(&self, text: &str) -> Result<(), Error> {
        choices::named_rule(text, self.rules()).map(|_| ())
    }
}
