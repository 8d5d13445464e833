//! `mgu grade`: a row for each student's file.

mod feedback;
mod reports;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;

use crate::cli::files::class::HandedIn;
use crate::cli::files::input::Lines;
use crate::cli::files::{class, paths};
use crate::cli::{Common, Exit, Format, Output};
use crate::session::{Assignment, Grade, Interpreter};
use crate::syntax::Error;
use crate::term::markup::markup;
use crate::trace::Block;

#[derive(Args)]
pub(crate) struct Class {
    /// The sheet that was set
    sheet: PathBuf,
    /// A saved session for each student, or a folder of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Write a page for each student into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Write CSV that Excel opens with accents and leading zeros intact
    #[arg(long)]
    excel: bool,
}

/// A student, and the report on their file.
struct Row {
    student: String,
    report: Grade,
    /// The others who handed in the same lines.
    identical: Vec<String>,
}

/// Hundreds of times what a sheet's worth of steps needs.
const LARGEST_FILE: u64 = 1 << 20;

fn read(common: &Common, path: &Path) -> Result<Vec<String>, Error> {
    match std::fs::metadata(path) {
        Ok(file) if !file.is_file() => Err(Error::new("it is not an ordinary file")),
        Ok(file) if file.len() > LARGEST_FILE => {
            Err(Error::new("it is larger than the limit of 1 MiB"))
        }
        _ => Lines::open(path, common.encoding)?.collect(),
    }
}

/// Marks the files on every core, and gives their grades in order.
fn grade_all(common: &Common, assignment: &Assignment, files: &[HandedIn]) -> Vec<Grade> {
    let (cores, next) =
        (std::thread::available_parallelism().map_or(1, usize::from), AtomicUsize::new(0));
    let take_one = || {
        let place = next.fetch_add(1, Ordering::Relaxed);
        let lines = read(common, &files.get(place)?.path);
        Some((
            place,
            lines.map_or_else(|cause| assignment.unread(&cause), |lines| assignment.grade(&lines)),
        ))
    };
    let mut grades: Vec<(usize, Grade)> = std::thread::scope(|scope| {
        let work = || std::iter::from_fn(take_one).collect::<Vec<(usize, Grade)>>();
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        let results = workers.into_iter().map(|worker| worker.join());
        results
            .flat_map(|part| part.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    grades.sort_by_key(|grade| grade.0);
    grades.into_iter().map(|grade| grade.1).collect()
}

fn rows(students: Vec<String>, reports: Vec<Grade>) -> Vec<Row> {
    let mut by_work: HashMap<u64, Vec<usize>> = HashMap::new();
    for (place, report) in reports.iter().enumerate() {
        if let Some(work) = report.work {
            by_work.entry(work).or_default().push(place);
        }
    }
    let row = |(place, report): (usize, Grade)| {
        let alike = report.work.map_or(&[][..], |work| &by_work[&work]);
        let others = alike.iter().filter(|&&other| other != place);
        let identical = others.map(|&other| students[other].clone()).collect();
        Row { student: students[place].clone(), report, identical }
    };
    reports.into_iter().enumerate().map(row).collect()
}

pub(crate) fn run(common: &Common, out: &mut Output, class: &Class) -> Result<Exit, Error> {
    let Class { sheet, files, feedback, excel } = class;
    if *excel && out.format != Format::Csv {
        return Err(Error::new("--excel is for CSV: add `-o marks.csv`"));
    }
    let mut interpreter = Interpreter::default();
    common.configure(&mut interpreter)?;
    let lines = read(common, sheet).map_err(|error| error.within("the sheet"))?;
    let assignment =
        Assignment::read(interpreter, &lines).map_err(|error| error.within(paths::shown(sheet)))?;
    let handed_in = class::handed_in(files, sheet, feedback.as_deref())?;
    let reports = grade_all(common, &assignment, &handed_in);
    let rows = rows(handed_in.into_iter().map(|one| one.student).collect(), reports);
    if let Some(folder) = feedback {
        feedback::write(folder, &rows, common.force)?;
    }
    match out.format {
        Format::Json => out.lines(rows.iter().map(reports::object)),
        Format::Csv => out.write(&reports::spreadsheet(&rows, assignment.len(), *excel)),
        _ => {
            let warning = |number: usize| {
                Block::Text(markup!(
                    "Exercise {number} is stopped at a bound, so students are not asked it, and it earns nothing."
                ))
            };
            let blocks = reports::blocks(&rows, assignment.len(), out.screen.width);
            out.document(blocks.into_iter().chain(assignment.unfinishable().map(warning)).collect())
        }
    }
    Ok(Exit::Success)
}
