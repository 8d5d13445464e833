//! Writing files so that a kill or a full disk leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::syntax::Error;
use crate::term::markup::{self, Markup};

pub(super) fn shown(path: &Path) -> Markup {
    format!("`{}`", markup::escape(&path.to_string_lossy()))
}

/// A path typed at the prompt, where no shell has expanded `~`.
pub(super) fn typed(path: &str) -> PathBuf {
    let in_home =
        path.strip_prefix("~/").and_then(|rest| Some(etcetera::home_dir().ok()?.join(rest)));
    in_home.unwrap_or_else(|| path.into())
}

fn exists(path: &Path) -> Error {
    Error::new(format!(
        "{} exists already; choose another name, or add `--force` to replace it",
        shown(path)
    ))
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot write {}: {}", shown(path), markup::escape(&cause.to_string())))
}

/// A file being written beside its place, which it takes in one step when it is complete.
pub(super) struct Draft {
    pub writer: BufWriter<File>,
    /// Absent for a device or a pipe, which is written to directly.
    temporary: Option<TempPath>,
    target: PathBuf,
    force: bool,
}

impl Draft {
    pub fn new(path: &Path, force: bool) -> Result<Draft, Error> {
        let old = fs::metadata(path).ok();
        match &old {
            Some(old) if old.is_dir() => return Err(unwritable(path, "it is a folder")),
            Some(old) if !old.is_file() => {
                let file = File::options()
                    .write(true)
                    .open(path)
                    .map_err(|error| unwritable(path, error))?;
                return Ok(Draft {
                    writer: BufWriter::new(file),
                    temporary: None,
                    target: path.into(),
                    force,
                });
            }
            Some(_) if !force => return Err(exists(path)),
            Some(old) if old.permissions().readonly() => {
                return Err(unwritable(path, "it is read-only"));
            }
            _ => {}
        }
        // Through a link, it is the file behind it that is replaced.
        let target = if path.is_symlink() {
            fs::canonicalize(path).unwrap_or_else(|_| path.into())
        } else {
            path.into()
        };
        let folder = target.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
        // Opened by hand, a new file gets the usual permissions instead of a temporary file's.
        let made =
            tempfile::Builder::new().prefix(".mgu-").make_in(folder, |name| File::create_new(name));
        let (file, temporary) = made.map_err(|error| unwritable(path, error))?.into_parts();
        if let Some(old) = old {
            _ = file.set_permissions(old.permissions());
        }
        Ok(Draft { writer: BufWriter::new(file), temporary: Some(temporary), target, force })
    }

    pub fn failed(&self, error: &io::Error) -> Error {
        unwritable(&self.target, error)
    }

    pub fn publish(mut self) -> Result<(), Error> {
        self.writer.flush().map_err(|error| unwritable(&self.target, error))?;
        let Some(temporary) = self.temporary else { return Ok(()) };
        self.writer.get_ref().sync_all().map_err(|error| unwritable(&self.target, error))?;
        drop(self.writer);
        let moved = if self.force {
            temporary.persist(&self.target)
        } else {
            temporary.persist_noclobber(&self.target)
        };
        moved.map_err(|failure| match failure.error.kind() {
            io::ErrorKind::AlreadyExists => exists(&self.target),
            _ => unwritable(&self.target, failure.error),
        })
    }
}

pub(super) fn write(path: &Path, text: &str, force: bool) -> Result<(), Error> {
    let mut draft = Draft::new(path, force)?;
    draft.writer.write_all(text.as_bytes()).map_err(|error| draft.failed(&error))?;
    draft.publish()
}
