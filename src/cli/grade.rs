//! `mgu grade`: a row for each student's file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::input::Lines;
use super::{Common, Exit, Format, Output, files};
use crate::render::csv;
use crate::session::{Assignment, Interpreter, Report, Variant, grade};
use crate::syntax::Error;
use crate::term::markup::{self, count};
use crate::trace::{Block, INTERRUPTED, Panel};
use crate::tutor::{Mark, Mistake};

/// Hundreds of times what a sheet's worth of steps needs.
const LARGEST_FILE: u64 = 1 << 20;
const LONGEST_REPLAY: Duration = Duration::from_secs(2);

fn read(common: &Common, path: &Path) -> Result<Vec<String>, Error> {
    open(common, path)?.collect()
}

fn open(common: &Common, path: &Path) -> Result<Lines, Error> {
    match std::fs::metadata(path) {
        Ok(file) if !file.is_file() => Err(Error::new("it is not an ordinary file")),
        Ok(file) if file.len() > LARGEST_FILE => {
            Err(Error::new("it is larger than the limit of 1 MiB"))
        }
        _ => Lines::open(path, common.encoding),
    }
}

/// Interrupts `work` if it takes too long. A file can lift the bounds that count steps, but not this one.
fn within_time<T>(work: impl FnOnce() -> T) -> T {
    let (done, waiting) = channel::<()>();
    let result = std::thread::scope(|scope| {
        scope.spawn(move || {
            INTERRUPTED.store(
                waiting.recv_timeout(LONGEST_REPLAY) == Err(RecvTimeoutError::Timeout),
                Ordering::Relaxed,
            )
        });
        let _done = done;
        work()
    });
    INTERRUPTED.store(false, Ordering::Relaxed);
    result
}

/// The exercises for each file. Making a variant takes longer than marking it, so every core helps.
fn variants(common: &Common, assignment: &Assignment, paths: &[PathBuf]) -> Vec<Variant> {
    let share =
        paths.len().div_ceil(std::thread::available_parallelism().map_or(1, usize::from)).max(1);
    let variant = |path: &PathBuf| {
        let lines: Result<Vec<String>, Error> =
            open(common, path).and_then(|lines| lines.without_warnings().collect());
        assignment.variant(&lines.unwrap_or_default())
    };
    let make = |part: &[PathBuf]| part.iter().map(variant).collect::<Vec<Variant>>();
    std::thread::scope(|scope| {
        let workers: Vec<_> =
            paths.chunks(share).map(|part| scope.spawn(move || make(part))).collect();
        workers
            .into_iter()
            .flat_map(|worker| {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    })
}

/// The commonest first.
fn mistakes<'m>(marks: impl Iterator<Item = &'m Mark>) -> Vec<(Mistake, usize)> {
    let mut all: BTreeMap<Mistake, usize> = BTreeMap::new();
    marks
        .flat_map(|mark| &mark.mistakes)
        .for_each(|(&mistake, times)| *all.entry(mistake).or_default() += times);
    let mut all: Vec<(Mistake, usize)> = all.into_iter().collect();
    all.sort_by_key(|entry| std::cmp::Reverse(entry.1));
    all
}

/// The score, the wrong steps and the hints.
fn totals(report: &Report) -> [usize; 3] {
    [|mark: &Mark| usize::from(mark.outcome.earns()), Mark::wrong, |mark: &Mark| mark.hints]
        .map(|part| report.marks.iter().map(part).sum())
}

fn note(report: &Report) -> String {
    report
        .variant
        .iter()
        .map(|name| format!("variant of {name}"))
        .chain(report.fault.clone())
        .collect::<Vec<String>>()
        .join("; ")
}

pub(super) fn run(
    common: &Common,
    out: &mut Output,
    sheet: &Path,
    paths: &[PathBuf],
) -> Result<Exit, Error> {
    let mut interpreter = Interpreter::default();
    common.configure(&mut interpreter)?;
    let lines = read(common, sheet).map_err(|error| error.within("the sheet"))?;
    let assignment =
        Assignment::read(interpreter, &lines).map_err(|error| error.within(files::shown(sheet)))?;
    let stem =
        |path: &Path| path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let mark = |(path, (variant, jobs)): (&PathBuf, Variant)| {
        let graded = read(common, path)
            .map(|lines| Report { variant, ..within_time(|| grade(&jobs, lines)) });
        // Files in a folder for each student may all have one name.
        let shared =
            paths.iter().any(|other| other != path && other.file_stem() == path.file_stem());
        (
            if shared { path.to_string_lossy().into_owned() } else { stem(path) },
            graded.unwrap_or_else(|cause| assignment.unread(&cause)),
        )
    };
    let reports: Vec<(String, Report)> =
        paths.iter().zip(variants(common, &assignment, paths)).map(mark).collect();
    let cells = |(student, report): &(String, Report)| -> Vec<String> {
        [markup::name(student)]
            .into_iter()
            .chain(report.marks.iter().map(|mark| mark.outcome.name().into()))
            .chain(totals(report).map(|total| total.to_string()))
            .collect()
    };
    let columns = |exercise: &str| -> Vec<String> {
        ["student".into()]
            .into_iter()
            .chain((1..=assignment.len()).map(|number| format!("{exercise}{number}")))
            .chain(["score", "wrong", "hints"].map(String::from))
            .collect()
    };
    match out.format {
        Format::Json => reports.iter().for_each(|(student, report)| {
            let ([score, wrong, hints], results) = (totals(report), report.marks.iter().map(|mark| mark.outcome.name()).collect::<Vec<&str>>());
            let mistakes: serde_json::Value = mistakes(report.marks.iter()).into_iter().map(|(mistake, times)| (mistake.name(), times)).collect();
            out.line(json!({"student": student, "results": results, "score": score, "wrong": wrong, "hints": hints, "mistakes": mistakes, "variant": report.variant, "error": report.fault}));
        }),
        Format::Csv => {
            let listed = |report: &Report| markup::list(mistakes(report.marks.iter()).into_iter().map(|(mistake, times)| format!("{} ({times})", mistake.name())), "; ", 13);
            let rows = reports.iter().map(|entry| [cells(entry), vec![listed(&entry.1), note(&entry.1)]].concat());
            out.write(&csv::table([[columns("exercise "), vec!["mistakes".into(), "note".into()]].concat()].into_iter().chain(rows)));
        }
        _ => {
            let (columns, rows) = (columns(""), reports.iter().map(cells).collect::<Vec<Vec<String>>>());
            let mut blocks = bands(&columns, &rows, out.screen.width);
            blocks.extend(reports.iter().filter(|entry| !note(&entry.1).is_empty()).map(|(student, report)| Block::Text(format!("{}: {}", markup::name(student), markup::escape(&note(report))))));
            let class = mistakes(reports.iter().flat_map(|entry| &entry.1.marks)).into_iter().map(|(mistake, times)| {
                let students = reports.iter().filter(|entry| entry.1.marks.iter().any(|mark| mark.mistakes.contains_key(&mistake))).count();
                vec![mistake.name().into(), times.to_string(), count(students, "student")]
            });
            blocks.extend(Some(Panel::whole("Commonest mistakes", &["mistake", "times", "by"], class.collect())).filter(|panel| panel.total > 0).map(Block::Table));
            out.document(blocks);
        }
    }
    Ok(Exit::Success)
}

/// The table in as many parts as its columns need, each with the students' names.
fn bands(columns: &[String], rows: &[Vec<String>], width: usize) -> Vec<Block> {
    let room = |column: usize| {
        3 + rows
            .iter()
            .map(|row| &row[column])
            .chain([&columns[column]])
            .map(|cell| markup::plain(cell).width())
            .max()
            .unwrap_or(0)
    };
    let mut parts: Vec<Vec<usize>> = vec![vec![0]];
    for column in 1..columns.len() {
        match parts.last_mut() {
            Some(part)
                if part.len() == 1
                    || part.iter().chain([&column]).map(|&at| room(at)).sum::<usize>() < width =>
            {
                part.push(column)
            }
            _ => parts.push(vec![0, column]),
        }
    }
    let table = |part: Vec<usize>| {
        let headings: Vec<&str> = part.iter().map(|&at| columns[at].as_str()).collect();
        Block::Table(Panel::whole(
            "",
            &headings,
            rows.iter().map(|row| part.iter().map(|&at| row[at].clone()).collect()).collect(),
        ))
    };
    parts.into_iter().map(table).collect()
}
