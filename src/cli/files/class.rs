//! The files that a class has handed in, and whose each is.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::paths;
use crate::syntax::Error;
use crate::term::markup::markup;

/// A name, and Moodle's number for the student.
type Owner = (String, Option<u64>);

pub(crate) struct HandedIn {
    pub student: String,
    pub path: PathBuf,
}

/// The files that were named, with each folder replaced by the files in it, other than the sheet
/// and the pages of feedback.
pub(crate) fn handed_in(
    named: &[PathBuf],
    sheet: &Path,
    feedback: Option<&Path>,
) -> Result<Vec<HandedIn>, Error> {
    let (mut all, sheet) = (Vec::new(), fs::canonicalize(sheet).ok());
    let feedback = feedback.and_then(|folder| fs::canonicalize(folder).ok());
    for path in named {
        if !path.is_dir() {
            all.push(HandedIn { student: stem(path), path: path.clone() });
            continue;
        }
        let mut found = files_in(path)?;
        found.retain(|file| {
            let real = fs::canonicalize(file).ok();
            let is_page = real.as_ref().is_some_and(|real| {
                real.parent() == feedback.as_deref()
                    && real.extension().is_some_and(|own| own == "html")
            });
            real != sheet && !is_page
        });
        if found.is_empty() {
            return Err(markup!("the folder {} holds no file to mark", paths::shown(path)).into());
        }
        let inside = |file: &PathBuf| file.strip_prefix(path).unwrap_or(file).to_path_buf();
        // Notes and scans beside a session file are not for marking.
        let is_session =
            |file: &PathBuf| file.extension().is_some_and(|own| own.eq_ignore_ascii_case("mgu"));
        let with_session: HashSet<Owner> =
            found.iter().filter(|file| is_session(file)).map(|file| owner(&inside(file))).collect();
        let owners: HashSet<Owner> = found.iter().map(|file| owner(&inside(file))).collect();
        for file in found {
            let own = owner(&inside(&file));
            if is_session(&file) || !with_session.contains(&own) {
                let has_namesake = owners.iter().any(|other| other.0 == own.0 && other.1 != own.1);
                let student = match own {
                    (name, Some(number)) if has_namesake => format!("{name} ({number})"),
                    (name, _) => name,
                };
                all.push(HandedIn { student, path: file });
            }
        }
    }
    // Where a name would stand for two files, each goes by its path.
    let shares_name = |one: &HandedIn| {
        all.iter().any(|other| other.student == one.student && other.path != one.path)
    };
    let shared: Vec<bool> = all.iter().map(shares_name).collect();
    for (one, _) in all.iter_mut().zip(shared).filter(|entry| entry.1) {
        one.student = one.path.to_string_lossy().into_owned();
    }
    Ok(all)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// At any depth, in the order of their paths, without what systems and archivers hide there.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_path_buf()]);
    while let Some(folder) = folders.pop() {
        let unreadable =
            |error: std::io::Error| markup!("cannot read {}: {error}", paths::shown(&folder));
        for entry in fs::read_dir(&folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name) {
                continue;
            }
            // A link to a folder is not followed, since it may lead back.
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Whose a file is, by its path inside the class's folder: Moodle's name, a subfolder's, or its own.
fn owner(inside: &Path) -> Owner {
    let parts: Vec<String> =
        inside.iter().map(|part| part.to_string_lossy().into_owned()).collect();
    match (parts.iter().find_map(|part| moodle_name(part)), parts.as_slice()) {
        (Some((name, number)), _) => (name.into(), Some(number)),
        (None, [folder, _, ..]) => (folder.clone(), None),
        (None, _) => (stem(inside), None),
    }
}

/// The name and the number in `Full Name_103_assignsubmission_file_`, with which Moodle begins a folder or a file.
fn moodle_name(part: &str) -> Option<(&str, u64)> {
    let (name, number) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    (!name.is_empty()).then_some((name, number.parse().ok()?))
}
