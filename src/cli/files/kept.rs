//! A student's work on a sheet, kept in mgu's own folder as it is done. Unlike the records for
//! `--resume` it is found by its sheet, and other sessions do not push it out.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::journal::{new_name, own_file};
use super::writing;
use crate::session::Interpreter;

/// Separate tries at one sheet that are kept.
const KEPT: usize = 20;

fn folder(sheet: u64) -> Option<PathBuf> {
    Some(own_file("sheets")?.join(format!("{sheet:016x}")))
}

/// The files of work on a sheet, the latest last.
fn files(sheet: u64) -> Vec<PathBuf> {
    let entries = folder(sheet).and_then(|folder| fs::read_dir(folder).ok());
    let mut paths: Vec<PathBuf> =
        entries.into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == "mgu"));
    paths.sort_by_cached_key(|path| {
        (fs::metadata(path).and_then(|file| file.modified()).ok(), path.clone())
    });
    paths
}

pub(crate) fn latest(sheet: u64) -> Option<PathBuf> {
    files(sheet).pop()
}

/// The file of this session's work on one sheet. It is a session file, and can be handed in.
pub(crate) struct Kept {
    sheet: u64,
    path: PathBuf,
    file: File,
    written: usize,
}

impl Kept {
    fn begin(sheet: u64, interpreter: &Interpreter) -> Option<Kept> {
        let (folder, text, earlier) = (folder(sheet)?, interpreter.saved(), files(sheet));
        fs::create_dir_all(&folder).ok()?;
        let path = folder.join(new_name());
        writing::write(&path, &text, false).ok()?;
        for (age, old) in earlier.iter().rev().enumerate() {
            if age + 1 >= KEPT || fs::read_to_string(old).is_ok_and(|old| text.starts_with(&old)) {
                _ = fs::remove_file(old);
            }
        }
        let file = File::options().append(true).open(&path).ok()?;
        Some(Kept { sheet, path, file, written: interpreter.log().len() })
    }

    /// Brings the file up to date, or begins one at the first thing that is done on a sheet.
    pub fn keep(kept: &mut Option<Kept>, interpreter: &Interpreter) {
        let Some(sheet) = interpreter.sheet().filter(|sheet| sheet.is_begun) else { return };
        // Another prompt that went on from this file has removed it.
        let own = kept.as_mut().filter(|own| own.sheet == sheet.fingerprint && own.path.exists());
        let appended = own.is_some_and(|own| {
            let new = &interpreter.log()[own.written..];
            own.written += new.len();
            let text: String = new.iter().flat_map(|line| [line, "\n"]).collect();
            own.file.write_all(text.as_bytes()).is_ok()
        });
        if !appended {
            *kept = Kept::begin(sheet.fingerprint, interpreter);
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}
