//! An answer as `solve` prints it.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::algorithms::{Answer, Coverage, Verdict, notes};
use crate::cli::{Common, Format, Output};
use crate::render::{Screen, json};
use crate::syntax::Error;
use crate::term::markup::{count, faint, markup};
use crate::term::{Printer, Term};

#[derive(Clone, Copy)]
pub(crate) enum Style {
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
                let mut object =
                    json!({"status": "error", "line": line, "message": error.message.plain()});
                error.place.iter().for_each(|place| object["column"] = json!(place.column));
                format!("{object}\n")
            }
            Style::Text(_) => String::new(),
        }
    }
}

/// Written piece by piece, since a tree of JSON values takes many times the memory of its text.
pub(crate) fn object(answer: &Answer, line: Option<usize>) -> String {
    let mut out = format!("{{\"status\":\"{}\"", answer.status().name());
    match &answer.verdict {
        Verdict::Unsolvable(failure) => _ = write!(out, ",\"reason\":\"{}\"", failure.reason()),
        Verdict::Unknown(_) => out.push_str(",\"reason\":\"limit\""),
        Verdict::Solved { .. } => {}
    }
    let mut printer = Printer::plain(&answer.problem.store);
    let mut term =
        |&term: &Term, out: &mut String| _ = write!(out, "{}", Value::String(printer.print(term)));
    _ = write!(out, ",\"algorithm\":\"{}\",\"variables\":", answer.algorithm.name());
    array(&answer.problem.variables, &mut out, &mut term);
    _ = write!(out, ",\"form\":\"{}\",\"solutions\":", answer.form().name());
    array(answer.solutions(), &mut out, |solution, out| {
        array(solution.bindings(), out, |&(variable, image), out| {
            array(&[variable, image], out, &mut term)
        })
    });
    _ = write!(
        out,
        ",\"complete\":{},\"counts\":{}",
        answer.is_complete(),
        json::counts(answer.counts)
    );
    out.extend(answer.remark().map(|remark| format!(",\"explanation\":{}", json!(remark.plain()))));
    out.extend(json::notes(&answer.notes()).map(|notes| format!(",\"notes\":{notes}")));
    out.extend(line.map(|line| format!(",\"line\":{line}")));
    out + "}"
}

fn array<T>(items: &[T], out: &mut String, mut write: impl FnMut(&T, &mut String)) {
    out.push('[');
    for (index, item) in items.iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write(item, out);
    }
    out.push(']');
}

fn text(screen: Screen, answer: &Answer, line: Option<usize>, out: &mut String) {
    let (solutions, mut remark) = (answer.solutions(), answer.remark());
    let reading = answer.problem.restated_reading();
    let mut printer = Printer::plain(&answer.problem.store);
    let arrow = if screen.ascii { " -> " } else { " ↦ " };
    let mut write = |index: usize, out: &mut String| {
        solutions[index].write(&mut printer, answer.form(), arrow, out)
    };
    let several = solutions.len() > 1;
    let complete = matches!(answer.verdict, Verdict::Solved { coverage: Coverage::Complete, .. });
    let number = markup!(
        "{}{}:",
        count(solutions.len(), answer.problem.goal.solution()),
        if complete { "" } else { " so far" }
    );
    match line {
        None => _ = writeln!(out, "{}", screen.paint(faint(&reading))),
        Some(line) => _ = write!(out, "{line}: "),
    }
    match solutions {
        [] => *out += &screen.paint(remark.take().unwrap_or_default()),
        [_] => write(0, out),
        _ => *out += &number.plain(),
    }
    if line.is_some() {
        *out += &screen.paint(faint(format_args!("  # {reading}")));
    }
    out.push('\n');
    for index in (0..solutions.len()).filter(|_| several) {
        out.push_str("  ");
        write(index, out);
        out.push('\n');
    }
    for remark in remark.into_iter().chain(answer.notes().iter().map(notes::headed)) {
        _ = writeln!(out, "{}{}", if line.is_some() { "  " } else { "" }, screen.paint(&remark));
    }
}
