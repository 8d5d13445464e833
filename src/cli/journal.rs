//! The record that `--resume` reads, appended to after every command so that a kill loses nothing.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;

use etcetera::BaseStrategy;

use super::files;
use crate::session::Interpreter;

/// A file in mgu's own folder, which need not exist.
pub(super) fn own_file(name: &str) -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.data_dir().join("mgu").join(name))
}

/// A script has a record of its own, so that running one never costs a lecturer theirs.
fn place(typed: bool) -> Option<PathBuf> {
    own_file(if typed { "last.mgu" } else { "last-piped.mgu" })
}

/// The record to resume: for a person their own if there is one, else the newest.
pub(super) fn latest(typed: bool) -> Option<PathBuf> {
    let dated = [true, false].into_iter().filter_map(|own| {
        let path = place(own)?;
        Some(((typed && own, fs::metadata(&path).ok()?.modified().ok()?), path))
    });
    dated.max().map(|found| found.1)
}

pub(super) struct Journal {
    /// Taken when the file is made, which is at the first command: a mere look at the prompt replaces nothing.
    path: Option<PathBuf>,
    file: Option<File>,
    written: usize,
}

impl Journal {
    pub fn new(typed: bool) -> Journal {
        Journal { path: place(typed), file: None, written: 0 }
    }

    /// Brings the file up to date. Returns false the one time that this fails.
    pub fn keep(&mut self, interpreter: &Interpreter) -> bool {
        let new = &interpreter.log()[self.written..];
        self.written += new.len();
        if new.is_empty() {
            return true;
        }
        if let Some(path) = self.path.take() {
            let folder = path.parent().is_some_and(|folder| fs::create_dir_all(folder).is_ok());
            let made = folder && files::write(&path, &interpreter.saved(), true).is_ok();
            self.file = made.then(|| File::options().append(true).open(&path).ok()).flatten();
            return self.file.is_some();
        }
        let text: String = new.iter().flat_map(|line| [line, "\n"]).collect();
        self.file.take_if(|file| file.write_all(text.as_bytes()).is_err()).is_none()
    }
}
