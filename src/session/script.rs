//! The format of session files: a header, then commands, each of which may run over several lines.

use crate::syntax::{Cause, Error, Joiner};
use crate::term::markup::markup;

pub(crate) const HEADER: &str = "# mgu session 1";

/// Whether a comment is the header of a session or a sheet. Refuses that of a later version.
pub(crate) fn is_header(comment: &str) -> Result<bool, Error> {
    let words: Vec<String> = comment.split_whitespace().take(4).map(str::to_lowercase).collect();
    match words.iter().map(String::as_str).collect::<Vec<&str>>()[..] {
        ["mgu", "session" | "sheet", "1"] => Ok(true),
        ["mgu", kind @ ("session" | "sheet"), version]
            if version.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            Err(Error::new(markup!(
                "this is a {kind} of version {version:.9}, and this mgu reads version \
                1: it needs a newer mgu"
            ))
            .because(Cause::NewerVersion))
        }
        _ => Ok(false),
    }
}

/// The commands in some lines, each with the number of the line on which it begins.
pub(crate) struct Script<I> {
    lines: I,
    read: usize,
}

impl<I> Script<I> {
    pub fn new(lines: I) -> Script<I> {
        Script { lines, read: 0 }
    }
}

impl<I: Iterator<Item = Result<String, Error>>> Iterator for Script<I> {
    type Item = Result<(usize, String), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut joiner, mut first) = (Joiner::default(), self.read + 1);
        for line in self.lines.by_ref() {
            self.read += 1;
            match line.map(|line| joiner.push(&line)) {
                Err(error) => return Some(Err(error.within(format_args!("line {}", self.read)))),
                Ok(Some(text)) if text.trim().is_empty() => first = self.read + 1,
                Ok(Some(text)) => return Some(Ok((first, text))),
                Ok(None) => {}
            }
        }
        joiner.rest().map(|text| Ok((first, text)))
    }
}
