//! A page for each student: the marks, each wrong try with its explanation, and the answers.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Row;
use crate::cli::files::{paths, writing};
use crate::render::{Document, Format};
use crate::syntax::Error;
use crate::term::markup::{self, Markup, markup, quote, strong};
use crate::trace::Block;
use crate::tutor::points;

fn page(Row { student, report, .. }: &Row) -> Document {
    let book = &report.book;
    let total = markup!("Mark: {} of {}.", points(book.total()), book.entries.len());
    let mut lines: Vec<Markup> = vec![markup!("{} {}", strong(total), book.policy.costs())];
    lines.extend(report.fault.iter().map(|fault| markup!("About the file: {fault}.")));
    lines.extend(report.variant.iter().map(|_| {
        "The exercises stand in the order of the common sheet, which may not be yours.".into()
    }));
    for (place, entry) in book.entries.iter().enumerate() {
        let (task, mark) = (&entry.exercise.task, &entry.mark);
        lines.push(markup!(
            "{} {}",
            strong(format_args!("Exercise {}.", place + 1)),
            task.statement()
        ));
        let account = [mark.outcome.name().into()].into_iter().chain(mark.account(&book.policy));
        lines.push(markup!(
            "Mark {}: {}.",
            points(mark.share(&book.policy)),
            markup::join(account, "; ")
        ));
        let tries = report.wrong_tries.iter().filter(|wrong| wrong.place == place);
        lines.extend(tries.map(|wrong| {
            markup!(
                "Your try {} was not right ({}). {}",
                quote(&wrong.typed),
                wrong.slip.0.name(),
                wrong.slip.1
            )
        }));
        lines.extend(task.solve_silently().ending().lines);
    }
    Document {
        title: Some(markup!("Feedback for {}", markup::name(student))),
        blocks: lines.into_iter().map(Block::Text).collect(),
    }
}

/// A name for each page, which every file system takes and which differs from the others in any case.
fn file_names(rows: &[Row]) -> Vec<String> {
    let mut taken: HashSet<String> = HashSet::new();
    let name = |row: &Row| {
        let is_safe = |c: char| c.is_alphanumeric() || " -".contains(c);
        let stem: String =
            row.student.trim().chars().take(60).map(|c| if is_safe(c) { c } else { '_' }).collect();
        let mut names = (1..).map(|number| {
            if number == 1 { format!("{stem}.html") } else { format!("{stem} {number}.html") }
        });
        names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    rows.iter().map(name).collect()
}

/// Writes all the pages, or none if one would take the place of a file.
pub(super) fn write(folder: &Path, rows: &[Row], force: bool) -> Result<(), Error> {
    let files: Vec<PathBuf> = file_names(rows).iter().map(|name| folder.join(name)).collect();
    if let Some(file) = files.iter().find(|file| !force && file.exists()) {
        return Err(Error::new(markup!(
            "{} exists; `--force` replaces the pages",
            paths::shown(file)
        )));
    }
    std::fs::create_dir_all(folder)
        .map_err(|error| markup!("cannot make the folder {}: {error}", paths::shown(folder)))?;
    for (file, row) in files.iter().zip(rows) {
        writing::write(file, &Format::Html.write(&page(row), false), force)?;
    }
    Ok(())
}
