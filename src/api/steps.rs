//! The steps of a run, one by one or in any order.

use std::collections::VecDeque;

use crate::trace::{Frame, Timeline};

/// The steps of one run, to be visited in any order.
#[derive(Clone)]
pub struct Steps(pub(super) Timeline);

impl Steps {
    /// The steps in order, from step 0.
    pub fn iter(&self) -> Frames {
        self.clone().into_iter()
    }

    /// The step with this number, or the last one if the run is shorter. Step 0 is the start.
    pub fn frame(&mut self, step: u64) -> Frame {
        self.0.frame(step)
    }

    /// The step with which the run ends.
    pub fn last(&mut self) -> Frame {
        self.0.frame(u64::MAX)
    }

    /// Passes on the steps in order, for as long as `take` returns true.
    pub fn each(&mut self, mut take: impl FnMut(Frame) -> bool) {
        self.0.each(0, &mut take);
    }
}

/// No state is kept between steps, so the run is made again for each batch of at most so many.
const LARGEST_BATCH: u64 = 4096;

/// An iterator over the steps of a run.
pub struct Frames {
    timeline: Timeline,
    batch: VecDeque<Frame>,
    /// The first step of the next batch, unless the run is over.
    next: Option<u64>,
}

impl Iterator for Frames {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        if self.batch.is_empty() {
            let from = self.next?;
            let size = from.clamp(16, LARGEST_BATCH) as usize;
            self.timeline.each(from, &mut |frame| {
                self.batch.push_back(frame);
                self.batch.len() < size
            });
            self.next =
                self.batch.back().filter(|last| !last.is_last()).map(|last| last.step() + 1);
        }
        self.batch.pop_front()
    }
}

impl IntoIterator for Steps {
    type Item = Frame;
    type IntoIter = Frames;

    fn into_iter(self) -> Frames {
        Frames { timeline: self.0, batch: VecDeque::new(), next: Some(0) }
    }
}

impl IntoIterator for &Steps {
    type Item = Frame;
    type IntoIter = Frames;

    fn into_iter(self) -> Frames {
        self.iter()
    }
}
