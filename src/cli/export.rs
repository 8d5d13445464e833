//! A run or a session as a handout, slides, a page or a picture.

use std::ops::RangeInclusive;
use std::path::Path;

use clap::{Args, Parser};

use super::files::input::Lines;
use super::files::paths;
use super::terminal::keys::CTRL_C;
use super::terminal::output;
use super::{Common, Exit, Format, Output};
use crate::render::{self, Document};
use crate::session::{Interpreter, LONGEST_SHOWN, ShownRun, Transcript};
use crate::syntax::Error;
use crate::tasks::View;
use crate::term::markup::{markup, number};
use crate::trace::Block;

/// Which part to export, and how.
#[derive(Args, Clone, Default)]
pub(super) struct Extent {
    /// Only this step; for dot and svg the default is the last
    #[arg(long, value_name = "N", conflicts_with = "steps")]
    step: Option<u64>,
    /// Only these steps, such as 10..40
    #[arg(long, value_name = "A..B", value_parser = range)]
    steps: Option<RangeInclusive<u64>>,
    /// For latex and beamer: no preamble, so that the file can be \input
    #[arg(long)]
    fragment: bool,
}

/// What may follow `export FILE` at the prompt.
#[derive(Parser)]
#[command(name = "export", no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    extent: Extent,
    #[arg(long)]
    format: Option<Format>,
    /// The current run alone, not the session.
    #[arg(long)]
    run: bool,
}

fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..").unwrap_or((text, text));
    let bound =
        |part: &str, open: u64| if part.is_empty() { Some(open) } else { part.parse().ok() };
    let range = bound(from, 0)
        .zip(bound(to.trim_start_matches('='), u64::MAX))
        .filter(|(from, to)| from <= to);
    range
        .map(|(from, to)| from..=to)
        .ok_or_else(|| "write the first and the last step, as in 10..40".into())
}

impl Extent {
    pub fn range(&self) -> Option<RangeInclusive<u64>> {
        self.step.map(|step| step..=step).or(self.steps.clone())
    }
}

impl Format {
    pub fn is_export(self) -> bool {
        !matches!(self, Format::Text | Format::Json | Format::Csv)
    }

    fn is_picture(self) -> bool {
        matches!(self, Format::Dot | Format::Svg)
    }

    pub fn write(self, document: &Document, fragment: bool) -> String {
        match self {
            Format::Latex => render::latex(document, fragment),
            Format::Beamer => render::beamer(document, fragment),
            Format::Html => render::html(document),
            Format::Markdown => render::markdown(document),
            _ => {
                let title = document.title.iter().map(|title| Block::Text(title.clone()));
                render::Screen::PLAIN
                    .blocks(
                        &title
                            .chain(document.handout().into_iter().cloned())
                            .collect::<Vec<Block>>(),
                    )
                    .join("\n")
                    + "\n"
            }
        }
    }
}

/// One run. A picture shows the step that `extent` names, or else the one that the run stands at.
pub(super) fn of_run(run: &mut ShownRun, format: Format, extent: &Extent) -> Result<String, Error> {
    let range = extent.range();
    if format.is_picture() {
        if range.as_ref().is_some_and(|range| range.start() != range.end()) {
            return Err(Error::new("a picture shows one step: name it with `--step N`"));
        }
        let step = range.as_ref().map_or(run.step, |range| *range.start());
        if range.is_some() {
            run.timeline.require(step)?;
        }
        let graph = run.task.picture(&run.timeline.frame(step), View::Usual)?;
        return Ok(if format == Format::Dot { render::dot(&graph) } else { render::svg(&graph) });
    }
    let (first, last) = range.unwrap_or(0..=u64::MAX).into_inner();
    run.timeline.require(first)?;
    let limit = first.saturating_add(LONGEST_SHOWN);
    if last > limit && run.timeline.require(limit + 1).is_ok() {
        let length = run.timeline.length().map_or(markup!("over {}", number(limit)), number);
        return Err(Error::new(markup!(
            "this run has {length} steps, and an export takes at most {LONGEST_SHOWN}: choose some, as in `--steps {first}..{}`",
            first + 50
        )));
    }
    let (mut blocks, length) = (vec![run.heading.clone()], run.timeline.length());
    run.timeline.each(first, &mut |frame| {
        let more = frame.step < last;
        blocks.push(Block::Step(Box::new(frame), length));
        more
    });
    Ok(format.write(&Document::new(blocks), extent.fragment))
}

/// A whole session, unless a picture or some steps are asked for: those are of its last run.
fn of_session(transcript: Transcript, format: Format, extent: &Extent) -> Result<String, Error> {
    if extent.range().is_some() || format.is_picture() {
        return of_run(&mut transcript.interpreter.shown_run()?, format, extent);
    }
    Ok(format.write(&Document::new(transcript.blocks), extent.fragment))
}

pub(super) fn transcript(common: &Common, path: &Path) -> Result<Transcript, Error> {
    let mut interpreter = Interpreter::new(&CTRL_C).for_slides();
    common.configure(&mut interpreter)?;
    Transcript::of(interpreter, Lines::session(path, common.encoding)?)
        .map_err(|error| error.within(paths::shown(path)))
}

/// `mgu replay` in an export format.
pub(super) fn session(
    common: &Common,
    out: &mut Output,
    path: &Path,
    extent: &Extent,
) -> Result<Exit, Error> {
    let transcript = transcript(common, path)?;
    if let Some(failure) = &transcript.failure {
        output::complain(common, &failure.clone().within(paths::shown(path)));
        out.discard();
        return Ok(Exit::Negative);
    }
    out.write(&of_session(transcript, out.format, extent)?);
    Ok(Exit::Success)
}

/// `export` at the prompt: the session so far, with its current run carried to the end.
pub(super) fn at_the_prompt(
    interpreter: &Interpreter,
    path: &Path,
    flags: &[String],
) -> Result<String, Error> {
    let Flags { extent, format, run } = Flags::try_parse_from(flags).map_err(|error| {
        let reason = error
            .to_string()
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("error: ")
            .to_string();
        Error::new(markup!("{reason}; `help export` lists the options"))
    })?;
    let format = format
        .or(Format::of_extension(path))
        .filter(|format| !matches!(format, Format::Json | Format::Csv));
    let format = format.ok_or_else(|| {
        Error::new(
            "end the file's name in .tex, .md, .html, .svg, .dot or .txt, or add `--format beamer`",
        )
    })?;
    if run || extent.range().is_some() || format.is_picture() {
        return of_run(&mut interpreter.shown_run()?, format, &extent);
    }
    let unfinished =
        interpreter.shown_run().ok().filter(|run| !run.timeline.clone().frame(run.step).is_last());
    if let Some(run) = unfinished
        .as_ref()
        .filter(|run| run.timeline.clone().require(run.step + LONGEST_SHOWN + 1).is_ok())
    {
        return of_run(&mut run.clone(), format, &extent);
    }
    let lines = interpreter.log().iter().cloned().chain(unfinished.map(|_| "run".into()));
    of_session(Transcript::of(interpreter.for_slides(), lines.map(Ok))?, format, &extent)
}
