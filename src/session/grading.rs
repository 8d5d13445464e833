//! Marks a saved session against a sheet, by carrying it out again. Nothing in the file is believed.

use super::{Interpreter, Script};
use crate::syntax::{Cause, Error, split_comment};
use crate::tasks::SharedTask;
use crate::trace::CancelToken;
use crate::tutor::{Event, Exercise, Mark, Outcome, Recipe};

/// The work that one file may cause: a second or two. A file can lift its own bounds, but not this one.
const WORK: u64 = 100_000_000;
const WORK_PER_EXERCISE: u64 = 2_000_000;

/// The exercises that are to be done.
pub(crate) struct Assignment {
    tasks: Vec<SharedTask>,
    /// Present if the sheet is just what `mgu exercises` made, so that its variants can be made too.
    recipe: Option<(Recipe, Vec<Exercise>)>,
}

#[derive(Default)]
pub(crate) struct Grade {
    pub marks: Vec<Mark>,
    /// The student whose variant of the sheet the file is for.
    pub variant: Option<String>,
    /// The first thing that was wrong with the file.
    pub fault: Option<String>,
}

/// What tells an exercise of the sheet, worked out once.
#[derive(PartialEq)]
struct Identity(u64, Vec<String>);

impl Identity {
    fn of(task: &SharedTask) -> Identity {
        Identity(task.size(), task.identity())
    }
}

fn recipe(lines: &[String]) -> Option<Recipe> {
    lines.iter().find_map(|line| Recipe::in_comment(split_comment(line).1?))
}

fn tasks<'t>(
    mut interpreter: Interpreter,
    lines: impl Iterator<Item = &'t str>,
) -> Result<Vec<SharedTask>, Error> {
    interpreter.load_sheet(lines.map(|line| Ok(line.into())))?;
    Ok(interpreter.state.sheet.items.iter().map(|item| item.task.clone()).collect())
}

fn generated(recipe: &Recipe, exercises: &[Exercise]) -> Option<Vec<SharedTask>> {
    tasks(Interpreter::default(), recipe.sheet(exercises).lines()).ok()
}

impl Assignment {
    pub fn read(interpreter: Interpreter, lines: &[String]) -> Result<Assignment, Error> {
        let tasks = tasks(interpreter, lines.iter().map(String::as_str))?;
        let unedited = |recipe: Recipe| {
            let common = recipe.exercises().ok()?;
            let made = generated(&recipe, &common)?;
            let same = made.len() == tasks.len()
                && made.iter().zip(&tasks).all(|(a, b)| Identity::of(a) == Identity::of(b));
            same.then_some((recipe, common))
        };
        let recipe = recipe(lines).filter(|recipe| recipe.student.is_none()).and_then(unedited);
        Ok(Assignment { recipe, tasks })
    }

    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    pub fn unread(&self, cause: &Error) -> Grade {
        Grade {
            marks: vec![Mark::default(); self.len()],
            variant: None,
            fault: Some(cause.message.plain()),
        }
    }

    /// Marks a file against the exercises of the student that it names, or else the sheet's own.
    pub fn grade(&self, lines: &[String]) -> Grade {
        let student = self.recipe.as_ref().and_then(|_| recipe(lines)?.student);
        let made =
            self.recipe.as_ref().zip(student.as_ref()).and_then(|((recipe, common), name)| {
                generated(recipe, &recipe.variant(name, common).ok()?)
            });
        Grade { variant: student, ..replay(made.as_ref().unwrap_or(&self.tasks), lines) }
    }
}

/// A line that fails is noted and passed over, so that it costs no other exercise.
fn replay(tasks: &[SharedTask], lines: &[String]) -> Grade {
    let cancel = CancelToken::after(WORK + WORK_PER_EXERCISE * tasks.len() as u64);
    let identities: Vec<Identity> = tasks.iter().map(Identity::of).collect();
    let likenesses: Vec<Vec<String>> = tasks.iter().map(|task| task.likeness()).collect();
    let (mut report, mut interpreter) = (
        Grade { marks: vec![Mark::default(); tasks.len()], ..Grade::default() },
        Interpreter::new(&cancel),
    );
    let mut foreign = false;
    for (number, text) in Script::new(lines.iter().cloned().map(Ok)).flatten() {
        let outcome = interpreter.replay(number, &text);
        if cancel.is_cancelled() {
            report.fault =
                Some(format!("line {number}: the file takes too long, and was stopped here"));
            break;
        }
        let reply = match outcome {
            Ok(reply) => reply,
            Err(error) => {
                report.fault.get_or_insert(error.message.plain());
                if error.cause == Cause::NewerVersion { break } else { continue }
            }
        };
        for (task, event) in reply.events {
            // Worked out once, and only if it has the size of an exercise of the sheet.
            let own =
                identities.iter().any(|known| known.0 == task.size()).then(|| Identity::of(&task));
            let places: Vec<usize> = (0..tasks.len())
                .filter(|&place| own.as_ref() == Some(&identities[place]))
                .collect();
            foreign |= places.is_empty();
            if event == Event::Reached(Outcome::Shown) && own.is_some() {
                let shown = task.likeness();
                for (mark, likeness) in report.marks.iter_mut().zip(&likenesses) {
                    if *likeness == shown {
                        mark.note(event);
                    }
                }
            }
            for place in places {
                // Steps of another algorithm than the sheet's show only that the answer was found.
                let elsewhere =
                    event == Event::Reached(Outcome::Solved) && task.name() != tasks[place].name();
                report.marks[place].note(if elsewhere {
                    Event::Reached(Outcome::Answered)
                } else {
                    event
                });
            }
        }
    }
    if report.marks.iter().any(|mark| mark.outcome == Outcome::Missing) && foreign {
        report.fault.get_or_insert("it has a problem that is not on the sheet".into());
    } else if report.marks.iter().all(|mark| mark.outcome == Outcome::Missing) {
        report.fault.get_or_insert("it has no exercise".into());
    }
    report
}
