//! What a command gives back.

use crate::tasks::SharedTask;
use crate::term::markup::Markup;
use crate::trace::Block;
use crate::tutor::Event;

/// Something that only the program around the interpreter can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Save {
        path: String,
        force: bool,
    },
    /// With the options that stood after the name.
    Export {
        path: String,
        force: bool,
        flags: Vec<String>,
    },
    /// A session, or else the current run.
    Present(Option<String>),
    Practice(String),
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
    /// What the command did on exercises.
    pub(crate) events: Vec<(SharedTask, Event)>,
    /// It has no place in a saved session.
    pub(crate) unrecorded: bool,
    /// It only confirms a command, so slides and handouts leave it out.
    pub(crate) incidental: bool,
    /// The arguments as a session file must have them, where that differs from what was typed.
    pub(crate) arguments: Option<String>,
}

impl Reply {
    pub fn of(blocks: impl IntoIterator<Item = Block>) -> Reply {
        Reply { blocks: blocks.into_iter().collect(), ..Reply::default() }
    }

    pub fn text(text: impl Into<Markup>) -> Reply {
        Reply::of([Block::Text(text.into())])
    }

    pub(crate) fn lines(lines: impl IntoIterator<Item = Markup>) -> Reply {
        Reply::of(lines.into_iter().map(Block::Text))
    }

    pub(crate) fn asking(request: Request) -> Reply {
        Reply { request: Some(request), ..Reply::default() }
    }

    pub(crate) fn and(mut self, blocks: impl IntoIterator<Item = Block>) -> Reply {
        self.blocks.extend(blocks);
        self
    }

    pub(crate) fn unrecorded(self) -> Reply {
        Reply { unrecorded: true, ..self }
    }

    pub(crate) fn incidental(self) -> Reply {
        Reply { incidental: true, ..self }
    }

    pub(crate) fn logged_as(self, arguments: impl ToString) -> Reply {
        Reply { arguments: Some(arguments.to_string()), ..self }
    }
}
