//! Paths as people type them, and as messages show them.

use std::path::{Path, PathBuf};

use crate::term::markup::{Markup, markup};

pub(crate) fn shown(path: &Path) -> Markup {
    markup!("`{}`", path.display())
}

/// A path typed at the prompt, where no shell has expanded `~`. A file dragged into a Unix terminal
/// comes with a backslash before each space, and any other backslash is the path's own.
pub(crate) fn typed(path: &str) -> PathBuf {
    let is_escaped = cfg!(unix) && !Path::new(path).exists();
    let path = if is_escaped { path.replace("\\ ", " ") } else { path.into() };
    let in_home =
        path.strip_prefix("~/").and_then(|rest| Some(etcetera::home_dir().ok()?.join(rest)));
    in_home.unwrap_or_else(|| path.into())
}
