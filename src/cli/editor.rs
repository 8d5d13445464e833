//! Line editing at the prompt: history, completion and bracket matching.

use std::borrow::Cow;
use std::path::PathBuf;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter, MatchingBracketHighlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Context};

use super::{journal, signals};
use crate::render::Screen;
use crate::session::completions;
use crate::syntax::Error;
use crate::term::markup;

struct Helper {
    brackets: MatchingBracketHighlighter,
    files: FilenameCompleter,
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let start = line[..position].rfind([' ', ':']).map_or(0, |space| space + 1);
        let (words, takes_file) = completions(&line[..start]);
        let typed = line[start..position].to_lowercase();
        let fitting = words.into_iter().filter(|word| word.starts_with(&typed));
        let mut found: Vec<Pair> = fitting
            .map(|word| Pair { display: word.into(), replacement: format!("{word} ") })
            .collect();
        if takes_file {
            let (from, files) = self.files.complete_path(line, position)?;
            if from != start {
                return Ok((from, files));
            }
            found.extend(files);
        }
        Ok((start, found))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, position: usize) -> Cow<'l, str> {
        self.brackets.highlight(line, position)
    }

    fn highlight_char(&self, line: &str, position: usize, kind: CmdKind) -> bool {
        self.brackets.highlight_char(line, position, kind)
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper {}

impl rustyline::Helper for Helper {}

pub(super) enum Typed {
    Text(String),
    Cancelled,
    End,
}

pub(super) struct Editor {
    editor: rustyline::Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new(screen: Screen) -> Result<Editor, Error> {
        let failed = |error: rustyline::error::ReadlineError| {
            Error::new(format!("cannot use this terminal: {error}"))
        };
        signals::guard_terminal();
        let colors = if screen.color { ColorMode::Enabled } else { ColorMode::Disabled };
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(colors)
            .max_history_size(1000)
            .map_err(failed)?;
        let mut editor = rustyline::Editor::with_config(config.build()).map_err(failed)?;
        editor.set_helper(Some(Helper {
            brackets: MatchingBracketHighlighter::new(),
            files: FilenameCompleter::new(),
        }));
        let history = journal::own_file("history");
        // Without a home folder there is no history, and all else works.
        if let Some(path) = &history {
            _ = path.parent().map(std::fs::create_dir_all);
            _ = editor.load_history(path);
        }
        Ok(Editor { editor, history })
    }

    pub fn read(&mut self, screen: Screen, prompt: &str) -> Typed {
        match self.editor.readline(&(prompt, &screen.paint(&markup::strong(prompt)))) {
            Ok(text) => Typed::Text(text),
            Err(rustyline::error::ReadlineError::Interrupted) => Typed::Cancelled,
            Err(rustyline::error::ReadlineError::Io(error))
                if error.kind() == std::io::ErrorKind::InvalidData =>
            {
                Typed::Cancelled
            }
            Err(_) => Typed::End,
        }
    }

    pub fn remember(&mut self, text: &str) {
        if text.len() < 10_000 && self.editor.add_history_entry(text).is_ok_and(|added| added) {
            _ = self.history.as_ref().map(|path| self.editor.append_history(path));
        }
    }
}
