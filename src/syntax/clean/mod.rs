//! Makes pasted text read as typed text does: one line, in the characters that the grammar knows.
//!
//! A text goes through a few passes, each of which can say where a place in its result came from.
//! So an error points into the text as it was typed.

mod characters;
mod comments;
mod latex;
mod quotes;

use std::borrow::Cow;
use std::ops::Range;

pub(super) use characters::LONE_QUOTE;
pub(crate) use comments::{split_comment, without_colour};
pub(super) use quotes::{Part, parts, unquoted};

/// The result of a pass as it grows.
#[derive(Default)]
struct Rewrite {
    text: String,
    /// A place in the result, and the place in the input that it stems from.
    sought: usize,
    found: usize,
}

impl Rewrite {
    /// What is added next stems from this place of the input.
    fn from(&mut self, at: usize) {
        if self.text.len() <= self.sought {
            self.found = at;
        }
    }

    /// Adds a piece of the input as it stands there.
    fn copy(&mut self, input: &str, span: Range<usize>) {
        self.from(span.start + self.sought.saturating_sub(self.text.len()).min(span.len()));
        self.text.push_str(&input[span]);
    }
}

struct Pass {
    is_needed: fn(&str) -> bool,
    run: fn(&str, &mut Rewrite),
}

const COMMENTS: Pass = Pass { is_needed: |_| true, run: comments::remove };
const MARKDOWN: Pass = Pass { is_needed: characters::has_markdown, run: characters::markdown };
const LATEX: Pass = Pass { is_needed: latex::is_latex, run: latex::translate };
const ACCENTS: Pass = Pass { is_needed: characters::is_decomposed, run: characters::compose };
const SIGNS: Pass = Pass { is_needed: |_| true, run: characters::respell };
const ALL: [Pass; 5] = [COMMENTS, MARKDOWN, LATEX, ACCENTS, SIGNS];

impl Pass {
    fn apply(&self, text: &str, sought: usize) -> Rewrite {
        let mut out = Rewrite { text: String::with_capacity(text.len()), sought, found: 0 };
        (self.run)(text, &mut out);
        out
    }
}

/// Whether no pass would change the text. Most texts are so, and this is one quick sweep.
fn is_clean(text: &str) -> bool {
    let ordinary = |byte: u8| {
        let special = (b'"'..=b'\'').contains(&byte) | (byte == b'\\') | (byte == b'`');
        (b' '..=b'z').contains(&byte) & !special | (byte == b'|')
    };
    text.bytes().fold(true, |all, byte| all & ordinary(byte)) && !comments::has_dashes(text)
}

fn through<'t>(passes: &[Pass], text: &'t str) -> Cow<'t, str> {
    let mut text = Cow::Borrowed(text);
    if is_clean(&text) {
        return text;
    }
    for pass in passes {
        if (pass.is_needed)(&text) {
            text = Cow::Owned(pass.apply(&text, 0).text);
        }
    }
    text
}

/// The text on one line, without comments, colours, Markdown or LaTeX.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    through(&ALL, text)
}

/// The same for words that are no formulas, in which `$` and `\` stand for themselves.
pub(super) fn clean_literally(text: &str) -> Cow<'_, str> {
    through(&[COMMENTS, ACCENTS, SIGNS], text)
}

/// Where a span of `clean(typed)` stands in `typed`.
pub(super) fn typed_span(typed: &str, mut span: Range<usize>) -> Range<usize> {
    let mut stages: Vec<(&Pass, Cow<str>)> = Vec::new();
    let mut text = Cow::Borrowed(typed);
    for pass in &ALL {
        if (pass.is_needed)(&text) {
            let next = Cow::Owned(pass.apply(&text, 0).text);
            stages.push((pass, std::mem::replace(&mut text, next)));
        }
    }
    for (pass, input) in stages.iter().rev() {
        let origin = |at: usize| input.floor_char_boundary(pass.apply(input, at).found);
        span = origin(span.start)..origin(span.end);
    }
    span.start..span.start + typed[span.start..span.end.max(span.start)].trim_end().len()
}
