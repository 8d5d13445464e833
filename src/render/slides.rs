//! Blocks arranged for reading in order, as a handout, or one screenful at a time, as slides.

use super::Widths;
use crate::term::markup::Markup;
use crate::trace::{Block, Frame, bullet};

/// A run or a session, ready for any format.
#[derive(Clone, Default)]
pub(crate) struct Document {
    pub title: Option<Markup>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Default)]
pub(crate) struct Slide {
    /// The latest narration. It is shown once, and keeps its room until there is more, or another problem.
    pub narration: Vec<Markup>,
    /// This is the first slide to have that narration.
    pub fresh: bool,
    /// The statement and the introduction of the current problem.
    pub problem: Option<[Markup; 2]>,
    /// One step, or anything else.
    pub blocks: Vec<Block>,
}

/// Pictures between the first step of a run and its last, in a handout.
const MOST_PICTURES: usize = 4;

/// How many paragraphs share a slide.
const MOST_PARAGRAPHS: usize = 12;

impl Slide {
    /// The slide; or, if its narration would crowd its step, the narration and then the step
    /// with the last paragraph.
    fn with_long_narration_apart(self) -> Vec<Slide> {
        let lines = |words: &Markup| words.plain().chars().count().div_ceil(110);
        if self.narration.iter().map(lines).sum::<usize>() <= 2
            || self.fresh && self.step().is_none()
        {
            return vec![self];
        }
        let mut words = Slide { blocks: Vec::new(), ..self.clone() };
        let last = words.narration.pop_if(|last| lines(last) <= 2 && bullet(last).is_none());
        let step = Slide { narration: last.into_iter().collect(), ..self };
        words.fresh.then_some(words).into_iter().chain([step]).collect()
    }

    pub fn step(&self) -> Option<(&Frame, Option<u64>)> {
        if let [Block::Step(frame, length)] = self.blocks.as_slice() {
            Some((frame, *length))
        } else {
            None
        }
    }
}

impl Document {
    /// A first comment that stands apart from the next is the title.
    pub fn new(mut blocks: Vec<Block>) -> Document {
        let title = match blocks.as_slice() {
            [Block::Narration(title), Block::Narration(gap), ..]
                if gap.is_empty() && (1..=120).contains(&title.plain().chars().count()) =>
            {
                Some(title.clone())
            }
            _ => None,
        };
        blocks.drain(..usize::from(title.is_some()));
        blocks.retain(|block| {
            !matches!(block, Block::Tip(_))
                && !matches!(block, Block::Narration(text) | Block::Text(text) if text.is_empty())
        });
        Document { title, blocks }
    }

    /// The title, or else the first problem.
    pub fn name(&self) -> Markup {
        let statement = self.blocks.iter().find_map(|block| {
            if let Block::Problem { statement, .. } = block { Some(statement) } else { None }
        });
        self.title.as_ref().or(statement).cloned().unwrap_or_else(|| "Unification".into())
    }

    /// The blocks without the steps that have been shown before.
    pub fn handout(&self) -> Vec<&Block> {
        let (mut blocks, mut shown) = (Vec::new(), Vec::<&Frame>::new());
        for block in &self.blocks {
            match block {
                Block::Problem { .. } => shown.clear(),
                Block::Step(frame, _) if shown.contains(&&**frame) => continue,
                Block::Step(frame, _) => shown.push(frame),
                _ => {}
            }
            blocks.push(block);
        }
        blocks
    }

    /// The same, each with whether it is shown in full. Of the steps that have a picture, most are only a line.
    pub fn outline(&self) -> Vec<(&Block, bool)> {
        let (blocks, mut outline) = (self.handout(), Vec::new());
        for run in blocks.chunk_by(|_, next| !matches!(next, Block::Problem { .. })) {
            let is_told = |at: usize| matches!(run[..at].last(), Some(Block::Narration(_)));
            let last = run.iter().rposition(|block| matches!(block, Block::Step(..)));
            let is_narrated = run.iter().any(|block| matches!(block, Block::Narration(_)));
            let decides = |block: &Block| match block {
                Block::Step(frame, _) => frame.quiz.is_some() && !frame.is_cumulative,
                _ => false,
            };
            let turns: Vec<usize> =
                (0..run.len()).filter(|&at| decides(run[at]) && !is_narrated).collect();
            let pictured: Vec<&usize> =
                turns.iter().rev().step_by(turns.len().div_ceil(MOST_PICTURES).max(1)).collect();
            for (at, &block) in run.iter().enumerate() {
                let is_plain = match block {
                    Block::Step(frame, _) => {
                        frame.is_drawn() && frame.step > 0 || frame.is_cumulative
                    }
                    _ => false,
                };
                outline.push((
                    block,
                    !is_plain || is_told(at) || last == Some(at) || pictured.contains(&&at),
                ));
            }
        }
        outline
    }

    /// The blocks, with the columns of each run's tables as wide as they ever get.
    fn steadied(&self) -> Vec<Block> {
        let mut blocks = self.blocks.clone();
        for run in blocks.chunk_by_mut(|_, next| !matches!(next, Block::Problem { .. })) {
            let mut widths = Widths::default();
            let mut frames: Vec<&mut Box<Frame>> = run
                .iter_mut()
                .filter_map(
                    |block| if let Block::Step(frame, _) = block { Some(frame) } else { None },
                )
                .collect();
            for frame in &frames {
                widths.add(frame);
            }
            for frame in &mut frames {
                widths.apply(frame);
            }
        }
        blocks
    }

    /// The slides for a screen, where narration stands above its step.
    pub fn screens(&self) -> Vec<Slide> {
        self.slides().into_iter().flat_map(Slide::with_long_narration_apart).collect()
    }

    pub fn slides(&self) -> Vec<Slide> {
        let (mut slides, mut next) = (Vec::<Slide>::new(), Slide::default());
        for block in &self.steadied() {
            let last = slides.last_mut().filter(|last| !next.fresh && last.problem == next.problem);
            match (block, last) {
                (Block::Narration(text), _) => {
                    next.narration.truncate(if next.fresh { usize::MAX } else { 0 });
                    next.narration.push(text.clone());
                    next.fresh = true;
                }
                (Block::Problem { statement, introduction }, _) => {
                    next.narration.truncate(if next.fresh { usize::MAX } else { 0 });
                    next.problem = Some([statement.clone(), introduction.clone()]);
                }
                (Block::Step(frame, _), Some(last))
                    if last.step().is_some_and(|shown| shown.0 == &**frame) => {}
                (Block::Text(_), Some(last))
                    if last.step().is_none() && last.blocks.len() < MOST_PARAGRAPHS =>
                {
                    last.blocks.push(block.clone())
                }
                (Block::Table(_), Some(last)) if matches!(last.blocks[..], [Block::Text(_)]) => {
                    last.blocks.push(block.clone())
                }
                _ => {
                    slides.push(Slide { blocks: vec![block.clone()], ..next.clone() });
                    next.fresh = false;
                }
            }
        }
        slides.extend((next.fresh || slides.is_empty()).then_some(next));
        slides
    }
}
