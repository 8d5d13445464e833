//! The pieces of which a reply, a handout or a slide is made.

use super::{Frame, Graph, Panel};
use crate::term::markup::{Markup, markup};

#[derive(Clone, Debug)]
pub(crate) enum Block {
    /// A paragraph. What stands between backquotes is something to type.
    Text(Markup),
    /// Advice on what to type next, which a handout leaves out.
    Tip(Markup),
    /// A session's comment: the user's own words, already escaped.
    Narration(Markup),
    /// The problem that the following steps belong to.
    Problem {
        statement: Markup,
        introduction: Markup,
    },
    /// A step, and the number of the last one if that is known.
    Step(Box<Frame>, Option<u64>),
    Table(Panel),
    /// Pseudocode or rules, and the line to mark.
    Code(Vec<&'static str>, Option<usize>),
    Graph(Graph),
    Chart(Chart),
}

/// A count against the size of the problem, for several algorithms.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub sizes: Vec<usize>,
    /// An algorithm that was stopped has fewer counts than there are sizes.
    pub series: Vec<Vec<u64>>,
}

impl Chart {
    /// The letter that stands for a series.
    pub fn sign(index: usize) -> char {
        char::from(b'a' + (index % 26) as u8)
    }
}

impl Block {
    /// Adds the block to a document. Comment lines that follow each other are one paragraph, until an empty one.
    pub fn append_to(self, blocks: &mut Vec<Block>) {
        match (blocks.last_mut(), self) {
            (Some(Block::Narration(open)), Block::Narration(more))
                if !open.is_empty() && !more.is_empty() =>
            {
                *open += &markup!(" {more}")
            }
            (_, block) => blocks.push(block),
        }
    }
}

impl Frame {
    /// `Step 2 of 7`.
    pub(crate) fn counter(&self, length: Option<u64>) -> Markup {
        length.map_or_else(
            || markup!("Step {}", self.step),
            |length| markup!("Step {} of {length}", self.step),
        )
    }
}
