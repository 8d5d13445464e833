//! An answer as `solve` prints it.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{Common, Format, Output};
use crate::algorithms::{Answer, Coverage, Verdict};
use crate::render::{Screen, json};
use crate::syntax::Error;
use crate::term::markup::{self, count, faint};
use crate::term::{Printer, Term};

#[derive(Clone, Copy)]
pub(super) enum Style {
    Word,
    Json,
    Text(Screen),
}

impl Style {
    pub fn of(common: &Common, out: &Output) -> Style {
        match out.format {
            _ if common.quiet => Style::Word,
            Format::Json => Style::Json,
            _ => Style::Text(out.screen),
        }
    }

    /// Appends the answer to the problem on this `line` of a file, or to a problem on its own.
    pub fn answer(self, answer: &Answer, line: Option<usize>, out: &mut String) {
        match self {
            Style::Word => out.extend([answer.status().name(), "\n"]),
            Style::Json => _ = writeln!(out, "{}", object(answer, line)),
            Style::Text(screen) => text(screen, answer, line, out),
        }
    }

    /// What stands for an error among the answers; its message goes to standard error as well.
    pub fn error(self, error: &Error, line: usize) -> String {
        match self {
            Style::Word => "error\n".into(),
            Style::Json => {
                let mut object = json!({"status": "error", "line": line, "message": markup::plain(&error.message)});
                error.place.iter().for_each(|place| object["column"] = json!(place.column));
                format!("{object}\n")
            }
            Style::Text(_) => String::new(),
        }
    }
}

pub(super) fn object(answer: &Answer, line: Option<usize>) -> Value {
    let store = &answer.problem.store;
    let mut object = json!({"status": answer.status().name()});
    match &answer.verdict {
        Verdict::Unsolvable(failure) => object["reason"] = json!(failure.reason()),
        Verdict::Unknown(_) => object["reason"] = json!("limit"),
        Verdict::Solved { .. } => {}
    }
    object["algorithm"] = json!(answer.algorithm.name());
    object["variables"] =
        answer.problem.variables.iter().map(|&variable: &Term| store.to_text(variable)).collect();
    object["form"] = json!(answer.form().name());
    object["solutions"] =
        answer.solutions().iter().map(|solution| json::substitution(store, solution)).collect();
    object["complete"] = json!(answer.is_complete());
    object["counts"] = json::counts(answer.counts);
    answer.remark().iter().for_each(|remark| object["explanation"] = json!(markup::plain(remark)));
    line.iter().for_each(|line| object["line"] = json!(line));
    object
}

fn text(screen: Screen, answer: &Answer, line: Option<usize>, out: &mut String) {
    let (solutions, mut remark) = (answer.solutions(), answer.remark());
    let reading = answer.problem.reading();
    let mut printer = Printer::plain(&answer.problem.store);
    let arrow = if screen.ascii { " -> " } else { " ↦ " };
    let mut write = |index: usize, out: &mut String| {
        solutions[index].write(&mut printer, answer.form(), arrow, out)
    };
    let several = solutions.len() > 1;
    let complete = matches!(answer.verdict, Verdict::Solved { coverage: Coverage::Complete, .. });
    let number = format!(
        "{}{}:",
        count(solutions.len(), answer.problem.goal.solution()),
        if complete { "" } else { " so far" }
    );
    match line {
        None => _ = writeln!(out, "{}", screen.paint(&faint(&reading))),
        Some(line) => _ = write!(out, "{line}: "),
    }
    match solutions {
        [] => *out += &screen.paint(&remark.take().unwrap_or_default()),
        [_] => write(0, out),
        _ => *out += &number,
    }
    if line.is_some() {
        *out += &screen.paint(&faint(format_args!("  # {reading}")));
    }
    out.push('\n');
    for index in (0..solutions.len()).filter(|_| several) {
        out.push_str("  ");
        write(index, out);
        out.push('\n');
    }
    if let Some(remark) = remark {
        _ = writeln!(out, "{}{}", if line.is_some() { "  " } else { "" }, screen.paint(&remark));
    }
}
