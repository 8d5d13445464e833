//! What a command gives back.

use crate::term::markup::Markup;
use crate::trace::Block;

/// Something that only the program around the interpreter can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Save { path: String, force: bool },
    Load(String),
    Replay(String),
    Quit,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reply {
    pub blocks: Vec<Block>,
    pub request: Option<Request>,
    /// An `expect` did not hold.
    pub failed: bool,
    /// The arguments as a session file must have them, where that differs from what was typed.
    pub(super) arguments: Option<String>,
}

impl Reply {
    pub fn of(blocks: impl IntoIterator<Item = Block>) -> Reply {
        Reply { blocks: blocks.into_iter().collect(), ..Reply::default() }
    }

    pub fn text(text: impl Into<Markup>) -> Reply {
        Reply::of([Block::Text(text.into())])
    }

    pub(super) fn lines(lines: impl IntoIterator<Item = Markup>) -> Reply {
        Reply::of(lines.into_iter().map(Block::Text))
    }

    pub(super) fn asking(request: Request) -> Reply {
        Reply { request: Some(request), ..Reply::default() }
    }

    pub(super) fn and(mut self, blocks: impl IntoIterator<Item = Block>) -> Reply {
        self.blocks.extend(blocks);
        self
    }

    pub(super) fn logged_as(self, arguments: impl ToString) -> Reply {
        Reply { arguments: Some(arguments.to_string()), ..self }
    }
}
