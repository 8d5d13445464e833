//! Practice: the student takes each step, and mgu judges it.

use std::sync::Arc;

use super::rules::{self, Position};
use super::{answers, moving, sheet};
use crate::algorithms::Job;
use crate::algorithms::trees::{Choice, U};
use crate::session::{Outcome, Reply, State};
use crate::syntax::{self, Error, line};
use crate::tasks::{Finding, Mistake, Slip};
use crate::term::Goal;
use crate::term::markup::{self, Markup, bad, count, good, markup, strong};
use crate::trace::{Block, Frame, Quiz};
use crate::tutor::{self, Event, Mark};

pub(crate) const NO_EXERCISE: &str = "no exercise is in progress: `practice` starts one";

#[derive(Clone)]
enum Task {
    /// Any legal step of U or M.
    Rules,
    /// What this coming step does.
    Predict(Arc<Frame>, Quiz),
    /// The answer as a whole, where the algorithm has nothing to predict.
    Answer,
}

/// An exercise in progress, on the current run.
#[derive(Clone)]
pub(crate) struct Practice {
    task: Task,
    pub mark: Mark,
    pub steps: usize,
    /// Hints given since the last right step.
    hinted: usize,
}

/// The next step that can be predicted. Those before it are taken for the student.
fn next_question(state: &mut State) -> Result<Option<Task>, Error> {
    let (run, mut found) = (state.run()?, None);
    // A run can go on for long without a question, and a student will not miss one that far off.
    let horizon = run.frame.step + 2000;
    run.timeline.each(run.frame.step + 1, &mut |frame| {
        let near = frame.step < horizon;
        found = frame.quiz.clone().map(|quiz| (frame, quiz));
        found.is_none() && near
    });
    let Some((frame, quiz)) = found else { return Ok(None) };
    run.frame = run.timeline.frame(frame.step - 1).into();
    Ok(Some(Task::Predict(frame.into(), quiz)))
}

/// Puts the current run into practice from where it stands. An exercise in progress keeps its mark.
pub(crate) fn begin(state: &mut State) -> Outcome {
    let by_rules = state.job().is_ok_and(|job| rules::has_rules(&job));
    let task = if by_rules { Task::Rules } else { next_question(state)?.unwrap_or(Task::Answer) };
    if matches!(task, Task::Answer) {
        state.job()?;
    }
    let (mark, steps) = state
        .practice
        .take()
        .map_or_else(Default::default, |practice| (practice.mark, practice.steps));
    state.practice = Some(Practice { task, mark, steps, hinted: 0 });
    state.note(Event::Reached(tutor::Outcome::Unfinished));
    Ok(Reply::of(position(state)))
}

/// The state, and what the student is to do.
pub(crate) fn position(state: &State) -> Vec<Block> {
    let (Some(run), Some(practice)) = (&state.run, &state.practice) else { return Vec::new() };
    let goal = state.job().map_or(Goal::Unify, |job| job.problem.goal);
    let request = match &practice.task {
        Task::Rules if practice.steps > 0 => strong("Your next step?"),
        Task::Rules => {
            let rules = state.job().ok().and_then(|job| job.algorithm.rules()).unwrap_or(&U);
            let (names, example) = (rules.short_names, rules.example);
            markup!(
                "{} Type a rule and an equation's number, as in `eliminate 2`, or the next system, as in `{example}`. The rules: {names}. `hint` helps, `why` shows the rules in full, and `skip` leaves the exercise.",
                strong("Your step.")
            )
        }
        Task::Predict(_, quiz) => markup!(
            "{}{}",
            strong(&quiz.question),
            if practice.steps == 0 { " `hint` helps, and `skip` leaves the exercise." } else { "" }
        ),
        Task::Answer => markup!(
            "{} Type all its most general {}s, as in `{{x -> a}}, {{x -> b}}`, or `none`. `hint` helps, and `skip` leaves the exercise.",
            strong("Solve the problem."),
            goal.solution()
        ),
    };
    vec![Block::Step(Box::new(Frame::clone(&run.frame)), None), Block::Text(request)]
}

fn task(state: &State) -> Result<Task, Error> {
    state
        .practice
        .as_ref()
        .map(|practice| practice.task.clone())
        .ok_or_else(|| Error::new(NO_EXERCISE))
}

fn wrong(state: &mut State, (mistake, explanation): Slip) -> Reply {
    state.note(Event::Wrong(mistake));
    Reply::text(markup!(
        "{} ({}). {explanation} Nothing has changed; try again, or ask for a `hint`.",
        bad("Not right"),
        mistake.name()
    ))
}

/// Ends the exercise with a summary, and goes on to the sheet's next one.
pub(crate) fn close(state: &mut State, outcome: tutor::Outcome) -> Outcome {
    state.note(Event::Reached(outcome));
    let Some(Practice { mark, steps, .. }) = state.practice.take() else {
        return Ok(Reply::default());
    };
    let opening = match outcome {
        tutor::Outcome::Solved => good("Exercise solved"),
        tutor::Outcome::Answered => good("Exercise answered"),
        tutor::Outcome::Shown => strong("Exercise given up, since mgu has shown the way"),
        _ => strong("Exercise skipped"),
    };
    let mistakes = mark.mistakes.iter().map(|(mistake, &times)| {
        markup!(
            "{}{}",
            mistake.name(),
            if times > 1 { markup!(" ({times} times)") } else { Markup::default() }
        )
    });
    let review = if mark.wrong() > 0 {
        markup!(" To look at again: {}.", markup::list(mistakes, "; ", 13))
    } else {
        Markup::default()
    };
    let summary = Reply::text(markup!(
        "{opening}: {}, {} wrong, {}.{review}",
        count(steps, "right step"),
        mark.wrong(),
        count(mark.hints, "hint")
    ));
    // After a single step that was shown, the student will want to watch the rest first.
    if outcome == tutor::Outcome::Shown && !state.run()?.frame.is_last() {
        return Ok(summary.and(sheet::reminder(state)));
    }
    Ok(summary.and(sheet::go_on(state)?.blocks))
}

/// After a right step: the next question, or the end.
fn advance(state: &mut State, praise: Markup, asks_more: bool) -> Outcome {
    state
        .practice
        .iter_mut()
        .for_each(|practice| (practice.steps, practice.hinted) = (practice.steps + 1, 0));
    let praise = Reply::text(markup!("{}{praise}", good("Right.")));
    if asks_more {
        return Ok(praise.and(position(state)));
    }
    let end = moving::run(state, "")?;
    let decided = state.run()?.frame.decides();
    Ok(praise.and(end.blocks).and(
        close(state, if decided { tutor::Outcome::Solved } else { tutor::Outcome::Unfinished })?
            .blocks,
    ))
}

fn take(state: &mut State, choice: Choice) -> Outcome {
    rules::take(state, choice)?;
    let over = state.run()?.frame.is_last();
    advance(state, Markup::default(), !over)
}

fn by_rule(state: &mut State, text: &str) -> Outcome {
    let mut position = Position::of(state)?;
    let choice = position.choice(text)?;
    let reply = match position.judge_rule(choice)? {
        Some(slip) => wrong(state, slip),
        None => take(state, choice)?,
    };
    Ok(reply.logged_as(rules::spelled(choice)))
}

fn by_system(state: &mut State, text: &str) -> Outcome {
    let definitions = state.definitions.clone();
    match Position::of(state)?.judge_system(text, &definitions)? {
        Ok(choice) => take(state, choice),
        Err(slip) => Ok(wrong(state, slip)),
    }
}

fn predict(state: &mut State, text: &str, frame: Arc<Frame>, quiz: &Quiz) -> Outcome {
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    let (mut given, mut expected): (Vec<String>, Vec<String>) =
        (words.map(String::from).collect(), quiz.answer.clone());
    if given.len() != expected.len() {
        return Err(Error::new(markup!(
            "type {}. {}",
            count(expected.len(), "number"),
            quiz.question
        )));
    }
    if !quiz.ordered {
        given.sort();
        expected.sort();
    }
    if given != expected {
        let reversed = given.iter().rev().eq(&expected);
        return Ok(wrong(
            state,
            (
                Mistake::WRONG_PREDICTION,
                if reversed {
                    "Those are the nodes, but think about the direction."
                } else {
                    "The algorithm does something else."
                }
                .into(),
            ),
        ));
    }
    state.run()?.frame = frame.clone();
    let question = next_question(state)?;
    let told = if state.run()?.frame.step == frame.step && question.is_some() {
        Markup::default()
    } else {
        markup!(" {}", frame.text)
    };
    let asks_more = question.is_some();
    state
        .practice
        .iter_mut()
        .zip(question)
        .for_each(|(practice, question)| practice.task = question);
    advance(state, told, asks_more)
}

/// Judges a whole answer, without the evidence that would give the right one away.
pub(crate) fn answer(state: &mut State, text: &str) -> Outcome {
    let judgement = answers::judge(state, text)?;
    let reason = match judgement.finding {
        Finding::Correct => {
            return Ok(Reply::lines(judgement.report())
                .and(close(state, tutor::Outcome::Answered)?.blocks));
        }
        Finding::Unknown => return Ok(Reply::lines(judgement.report())),
        Finding::Wrong { nudge, .. } => nudge,
    };
    if let Some(instead) = judgement.instead {
        return Err(Error::new(instead));
    }
    let remarks = markup::join(judgement.on_names.iter().map(|remark| markup!(" {remark}")), "");
    let explanation = markup!("{}: {reason}{remarks}", judgement.finding.name());
    Ok(wrong(state, (Mistake::WRONG_ANSWER, explanation)))
}

/// Whether a line that could be the next system, such as `x = a, y = b`, is no legal step but is the
/// right answer.
pub(crate) fn is_final_answer(state: &State, text: &str) -> bool {
    if !matches!(task(state), Ok(Task::Rules))
        || text.contains(';')
        || !syntax::reads_as_system(text)
    {
        return false;
    }
    let judged = Position::of(&mut state.clone())
        .and_then(|mut position| position.judge_system(text, &state.definitions));
    !matches!(judged, Ok(Ok(_)))
        && answers::judge(state, text).is_ok_and(|judgement| judgement.finding == Finding::Correct)
}

/// Whether a line is meant as the answer to the whole exercise, and not as a step.
fn is_whole_answer(text: &str) -> bool {
    let has_bindings =
        !text.contains(['=', '≐', '<', '≪', ';', '∅']) && text.contains(['↦', '>', '→', '/']);
    let is_step = || {
        let fails = text == "⊥" || text.eq_ignore_ascii_case("fail");
        fails || syntax::reads_as_system(text) || rules::named_rule(text, &U).is_ok()
    };
    has_bindings && !text.contains('\\') || syntax::reads_as_answer(text) && !is_step()
}

/// `try`, which is what any line that is no command means during an exercise.
pub(crate) fn attempt(state: &mut State, text: &str) -> Outcome {
    let whole = is_whole_answer(text);
    match task(state)? {
        _ if whole && state.job().is_ok() && !text.starts_with(|c: char| c.is_ascii_digit()) => {
            answer(state, text)
        }
        Task::Rules
            if line::is_prose(text)
                && !text.contains('\\')
                && !text.contains(['∅', '⊥'])
                && !text.eq_ignore_ascii_case("fail") =>
        {
            by_rule(state, text)
        }
        Task::Rules => by_system(state, text),
        Task::Predict(frame, quiz) => predict(state, text, frame, &quiz),
        Task::Answer => answer(state, text),
    }
}

pub(crate) fn hint(state: &mut State, _: &str) -> Outcome {
    let level = state.practice.as_ref().map_or(0, |practice| practice.hinted.min(2));
    let text = match (task(state)?, level) {
        (Task::Rules, _) => Position::of(state)?.hint(level)?,
        (Task::Predict(_, quiz), 0) => quiz.nudge.into(),
        (Task::Predict(frame, _), 1) => markup!("The step is {}: {}.", frame.rule, frame.line.map_or("see `why`", |line| frame.code[line].trim().trim_end_matches([',', ':']))),
        (Task::Predict(frame, quiz), _) => markup!("{} Type `{}`.", frame.text, quiz.answer.join(" ")),
        (Task::Answer, 0) => "Decompose, and bind one variable at a time. A commutative symbol gives two cases: its arguments in order, and crossed.".into(),
        (Task::Answer, _) => {
            let answer = Job::clone(&*state.job()?).solve();
            match (answer.solutions(), level) {
                (all, 1) => markup!("A minimal complete set has {}.", count(all.len(), "member")),
                ([first, ..], _) => markup!("One is {}.", first.show(&answer.problem.store, answer.form())),
                _ => answer.remark().unwrap_or_default(),
            }
        }
    };
    state.note(Event::Hint);
    state.practice.iter_mut().for_each(|practice| practice.hinted += 1);
    Ok(Reply::text(markup!("{} {text}", strong(format_args!("Hint {} of 3.", level + 1)))))
}
