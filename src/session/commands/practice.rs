//! Practice: the student takes each step, and mgu judges it.

use std::sync::Arc;

use super::{answers, marking, moving, rules, sheet};
use crate::session::{Outcome, Reply, State};
use crate::syntax::Error;
use crate::tasks::{Attempt, Choices, Finding, Grounds, Mistake, Question, Slip};
use crate::term::markup::{self, Markup, bad, count, good, markup, strong};
use crate::trace::{Block, Frame, Quiz};
use crate::tutor::{self, Event, Mark, Means, Share, WHOLE};

pub(crate) const NO_EXERCISE: &str = "no exercise is in progress: `practice` starts one";

const NEEDS_REASON: &str = "`none` earns only with its reason, as in `none, clash f g` or `none, occurs x`, or after the steps that lead to the failure.";

/// What the student is asked for.
#[derive(Clone)]
enum Asked {
    /// Any legal step.
    Choice,
    /// What this coming step does.
    Prediction(Arc<Frame>, Quiz),
    /// The answer as a whole, where the algorithm has nothing to predict.
    Answer,
}

/// An exercise in progress, on the current run.
#[derive(Clone)]
pub(crate) struct Practice {
    asked: Asked,
    pub mark: Mark,
    pub steps: usize,
    /// Hints given since the last right step.
    hinted: usize,
}

/// The next step that can be predicted. Those before it are taken for the student.
fn next_question(state: &mut State) -> Result<Option<Asked>, Error> {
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
    Ok(Some(Asked::Prediction(frame.into(), quiz)))
}

/// Puts the current run into practice from where it stands. An exercise in progress keeps its mark.
pub(crate) fn begin(state: &mut State) -> Outcome {
    let asked = match state.choices() {
        Ok(_) => Asked::Choice,
        Err(_) => next_question(state)?.unwrap_or(Asked::Answer),
    };
    if matches!(asked, Asked::Answer) {
        state.question()?;
    }
    let (mark, steps) = state
        .practice
        .take()
        .map_or_else(Default::default, |practice| (practice.mark, practice.steps));
    state.practice = Some(Practice { asked, mark, steps, hinted: 0 });
    state.note(Event::Reached(tutor::Outcome::Unfinished));
    Ok(Reply::of(position(state)))
}

/// The state, and what the student is to do.
pub(crate) fn position(state: &State) -> Vec<Block> {
    let (Some(run), Some(practice)) = (&state.run, &state.practice) else { return Vec::new() };
    let help = "`hint` helps, and `skip` leaves the exercise.";
    let request = match &practice.asked {
        Asked::Choice if practice.steps > 0 => strong("Your next step?"),
        Asked::Choice => {
            let how = run.task.choices().map(Choices::instruction).unwrap_or_default();
            let help =
                "`hint` helps, `why` shows the rules in full, and `skip` leaves the exercise.";
            markup!("{} {how} {help}", strong("Your step."))
        }
        Asked::Prediction(_, quiz) if practice.steps > 0 => strong(&quiz.question),
        Asked::Prediction(_, quiz) => markup!("{} {help}", strong(&quiz.question)),
        Asked::Answer => {
            let how = run.task.question().map(Question::instruction).unwrap_or_default();
            markup!("{} {how} {help}", strong("Solve the problem."))
        }
    };
    vec![Block::Step(Box::new(Frame::clone(&run.frame)), None), Block::Text(request)]
}

fn asked(state: &State) -> Result<Asked, Error> {
    state
        .practice
        .as_ref()
        .map(|practice| practice.asked.clone())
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
    ))
    .and(marking::earned(&state.sheet));
    // After a single step that was shown, the student will want to watch the rest first.
    if outcome == tutor::Outcome::Shown && !state.run()?.frame.is_last() {
        return Ok(summary.and(sheet::reminder(state)));
    }
    Ok(summary.and(sheet::go_on(state)?.blocks))
}

/// After a right step: the next question, or the end.
fn advance(state: &mut State, praise: Markup, asks_more: bool) -> Outcome {
    if let Some(practice) = &mut state.practice {
        (practice.steps, practice.hinted) = (practice.steps + 1, 0);
    }
    let praise = Reply::text(markup!("{}{praise}", good("Right.")));
    if asks_more {
        let run = state.run()?;
        let reached =
            run.frame.step * u64::from(WHOLE) / run.timeline.length().unwrap_or(u64::MAX).max(1);
        state.note(Event::Progress(reached as Share, Means::Steps));
        return Ok(praise.and(position(state)));
    }
    let end = moving::run(state, "")?;
    let decided = state.run()?.frame.decides();
    if decided {
        state.note(Event::Progress(WHOLE, Means::Steps));
    }
    Ok(praise.and(end.blocks).and(
        close(state, if decided { tutor::Outcome::Solved } else { tutor::Outcome::Unfinished })?
            .blocks,
    ))
}

fn choose(state: &mut State, text: &str) -> Outcome {
    let Attempt { outcome, spelled } =
        state.choices()?.attempt(state.step(), text, &state.definitions)?;
    let reply = match outcome {
        Ok(task) => {
            rules::take(state, task)?;
            let over = state.run()?.frame.is_last();
            advance(state, Markup::default(), !over)?
        }
        Err(slip) => wrong(state, slip),
    };
    Ok(Reply { arguments: spelled, ..reply })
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
    if let (Some(practice), Some(question)) = (&mut state.practice, question) {
        practice.asked = question;
    }
    advance(state, told, asks_more)
}

/// How an answer would get the student to the end, if it is right.
fn means(state: &State, grounds: &Grounds) -> Result<Means, Error> {
    let is_asked_for = matches!(asked(state)?, Asked::Answer);
    let follows_steps = state.practice.as_ref().is_some_and(|practice| practice.steps > 0);
    Ok(match grounds {
        Grounds::Given | Grounds::Missing { can_be_named: false } if is_asked_for => Means::Steps,
        _ if is_asked_for && follows_steps => Means::Steps,
        Grounds::Given => Means::Answer,
        _ => Means::Claim,
    })
}

/// Judges a whole answer, without the evidence that would give the right one away.
pub(crate) fn answer(state: &mut State, text: &str) -> Outcome {
    let judgement = answers::judge(state, text)?;
    if let Some(instead) =
        judgement.instead.filter(|_| judgement.slip.is_none() || state.version.has_first_tutor())
    {
        return Err(Error::new(instead));
    }
    let means = means(state, &judgement.grounds)?;
    // Right or wrong, so that the question gives nothing away.
    if state.sheet.is_at_stake() {
        state.forfeit = match (&judgement.grounds, means) {
            (Grounds::Missing { .. }, Means::Claim) => Some(NEEDS_REASON.into()),
            (_, Means::Answer) if state.sheet.book.policy.for_an_answer() == 0 => {
                Some("On this sheet an answer earns nothing without its steps.".into())
            }
            _ => None,
        };
    }
    match (judgement.finding, &judgement.grounds) {
        (Finding::Unknown, _) => Ok(Reply::lines(judgement.report())),
        // Whether `none` itself is right is not given away.
        (_, Grounds::False(slip)) if !state.version.has_first_tutor() => {
            Ok(wrong(state, slip.clone()))
        }
        (Finding::Correct, _) => {
            let outcome = answers::credit(state, text, means);
            let remark = (means == Means::Claim).then(|| Block::Text(NEEDS_REASON.into()));
            Ok(Reply::lines(judgement.report()).and(remark).and(close(state, outcome)?.blocks))
        }
        (Finding::Wrong { nudge, .. }, _) => {
            let remarks =
                markup::join(judgement.on_names.iter().map(|remark| markup!(" {remark}")), "");
            let (mistake, sentence) =
                judgement.slip.unwrap_or((Mistake::WRONG_ANSWER, nudge.into()));
            Ok(wrong(state, (mistake, sentence + remarks)))
        }
    }
}

/// Whether a line that could be the next system, such as `x = a, y = b`, is no legal step but is the
/// right answer.
pub(crate) fn is_final_answer(state: &State, text: &str) -> bool {
    let may_be =
        |choices: &dyn Choices| choices.may_be_answer(state.step(), text, &state.definitions);
    matches!(asked(state), Ok(Asked::Choice))
        && state.choices().is_ok_and(may_be)
        && answers::judge(state, text).is_ok_and(|judgement| judgement.finding == Finding::Correct)
}

/// `try`, which is what any line that is no command means during an exercise.
pub(crate) fn attempt(state: &mut State, text: &str) -> Outcome {
    match asked(state)? {
        _ if state.question().is_ok_and(|question| question.is_answer(text)) => answer(state, text),
        Asked::Choice => choose(state, text),
        Asked::Prediction(frame, quiz) => predict(state, text, frame, &quiz),
        Asked::Answer => answer(state, text),
    }
}

pub(crate) fn hint(state: &mut State, _: &str) -> Outcome {
    let level = state.practice.as_ref().map_or(0, |practice| practice.hinted.min(2));
    let text = match (asked(state)?, level) {
        (Asked::Choice, _) => state.choices()?.hint(state.step(), level)?,
        (Asked::Prediction(_, quiz), 0) => quiz.nudge.into(),
        (Asked::Prediction(frame, _), 1) => {
            let line = frame.line.map_or("see `why`", |line| frame.code[line].trim());
            markup!("The step is {}: {}.", frame.rule, line.trim_end_matches([',', ':']))
        }
        (Asked::Prediction(frame, quiz), _) => {
            markup!("{} Type `{}`.", frame.text, quiz.answer.join(" "))
        }
        (Asked::Answer, _) => state.question()?.hint(level),
    };
    state.note(Event::Hint { tells: level == 2 });
    if let Some(practice) = &mut state.practice {
        practice.hinted += 1;
    }
    Ok(Reply::text(markup!("{} {text}", strong(format_args!("Hint {} of 3.", level + 1)))))
}
