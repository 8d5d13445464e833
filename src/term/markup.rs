//! Text with styles, which each renderer turns into its own.
//!
//! Every way to make a [`Markup`] escapes what it is given, so users' text can neither style itself
//! nor act on a terminal. Sentences are written with `markup!`, which reads like `format!`.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};
use std::ops::{Add, AddAssign};

use serde::{Serialize, Serializer};

/// Text with styled parts and no control character. It displays as the text alone, at no set width.
// Unicode noncharacters open and close the styled parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup(String);

/// Like `format!`. An argument that is markup keeps its styles, and all else is escaped.
macro_rules! markup {
    ($($arguments:tt)*) => { $crate::term::markup::text(format_args!($($arguments)*)) };
}
pub(crate) use markup;

pub(super) const VARIABLE: char = '\u{FDD0}';
pub(super) const NAME: char = '\u{FDD1}';
pub(super) const MATH: char = '\u{FDD2}';
pub(super) const MARK: char = '\u{FDD3}';
const STRONG: char = '\u{FDD4}';
const GOOD: char = '\u{FDD5}';
const BAD: char = '\u{FDD6}';
const FAINT: char = '\u{FDD7}';
pub(super) const END: char = '\u{FDD8}';

/// What a piece of text is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Words.
    #[default]
    Prose,
    /// The punctuation and signs of a formula.
    Math,
    /// A variable.
    Variable,
    /// A function symbol or a constant.
    Name,
}

/// How much weight a piece of text has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    /// The usual.
    #[default]
    Plain,
    /// A heading or a question.
    Strong,
    /// Good news.
    Good,
    /// Bad news.
    Bad,
    /// An aside.
    Faint,
}

/// How a piece of text is to be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// What it is.
    pub role: Role,
    /// How much weight it has.
    pub tone: Tone,
    /// This is what the step changed.
    pub marked: bool,
}

fn is_marker(c: char) -> bool {
    (VARIABLE..=END).contains(&c)
}

/// Whether a character could act on a terminal, or on the direction of text, instead of showing.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control() || is_marker(c) || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Users' text, with unprintable characters spelled out as `\u{1b}`.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) || !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '\t' => out.push(' '),
            _ if is_unprintable(c) => _ = write!(out, "\\u{{{:x}}}", u32::from(c)),
            _ => out.push(c),
        }
    }
    Cow::Owned(out)
}

/// Markup tells a [`Builder`] of marker number n by writing the empty string at byte n + 1 of this.
/// Any other writer sees nothing, and no other text can have such an address.
static SIGNALS: [u8; 16] = [0; 16];

fn signal(marker: char) -> &'static str {
    let at = marker as usize - VARIABLE as usize + 1;
    str::from_utf8(&SIGNALS[at..at]).unwrap_or_default()
}

/// The marker that an empty string stands for, if it is a signal.
fn signalled(empty: &str) -> Option<char> {
    let at = empty.as_ptr().addr().wrapping_sub(SIGNALS.as_ptr().addr());
    (VARIABLE..=END).nth(at.checked_sub(1)?)
}

struct Builder(String);

impl Write for Builder {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.is_empty() {
            self.0.extend(signalled(text));
        } else {
            self.0.push_str(&escape(text));
        }
        Ok(())
    }
}

impl Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut start = 0;
        for (at, marker) in self.markers() {
            if start < at {
                f.write_str(&self.0[start..at])?;
            }
            f.write_str(signal(marker))?;
            start = at + marker.len_utf8();
        }
        f.write_str(&self.0[start..])
    }
}

impl Markup {
    /// For the printer, which sets markers as it goes and spells out unprintable characters itself.
    pub(super) fn printed(text: String) -> Markup {
        Markup(text)
    }

    fn markers(&self) -> impl Iterator<Item = (usize, char)> {
        // Every marker begins with this byte, and few other characters do.
        let starts = self.0.bytes().enumerate().filter(|&(_, byte)| byte == 0xEF);
        starts.filter_map(|(at, _)| {
            Some((at, self.0[at..].chars().next().filter(|&c| is_marker(c))?))
        })
    }

    /// The text without its styles.
    pub fn plain(&self) -> String {
        self.0.replace(is_marker, "")
    }

    /// The text in pieces of one style each.
    pub fn spans(&self) -> Vec<(Style, &str)> {
        let (mut pieces, mut outer) = (Vec::new(), Vec::new());
        let (mut style, mut start) = (Style::default(), 0);
        for (at, marker) in self.markers() {
            pieces.push((style, &self.0[start..at]));
            start = at + marker.len_utf8();
            if marker != END {
                outer.push(style);
            }
            match marker {
                VARIABLE => style.role = Role::Variable,
                NAME => style.role = Role::Name,
                MATH => style.role = Role::Math,
                MARK => style.marked = true,
                STRONG => style.tone = Tone::Strong,
                GOOD => style.tone = Tone::Good,
                BAD => style.tone = Tone::Bad,
                FAINT => style.tone = Tone::Faint,
                _ => style = outer.pop().unwrap_or_default(),
            }
        }
        pieces.push((style, &self.0[start..]));
        pieces.retain(|(_, piece)| !piece.is_empty());
        pieces
    }

    /// In pieces of at most so many characters, each with its styles closed.
    pub(crate) fn pieces(&self, most: usize) -> impl Iterator<Item = Markup> {
        let (mut rest, mut open) = (self.0.chars().peekable(), String::new());
        std::iter::from_fn(move || {
            rest.peek()?;
            let (mut out, mut shown) = (open.clone(), 0);
            while let Some(c) = rest.next_if(|&c| c == END || shown < most.max(1)) {
                match c {
                    END => _ = open.pop(),
                    VARIABLE..END => open.push(c),
                    _ => shown += 1,
                }
                out.push(c);
            }
            out.extend(open.chars().map(|_| END));
            Some(Markup(out))
        })
    }

    /// At most so many characters, and then `…`.
    pub(crate) fn cut(&self, most: usize) -> Markup {
        let mut pieces = self.pieces(most);
        let first = pieces.next().unwrap_or_default();
        if pieces.next().is_some() { first + "…" } else { first }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn has_mark(&self) -> bool {
        self.0.contains(MARK)
    }

    /// A sentence without its full stop, as an error message is written.
    pub(crate) fn unpunctuated(&self) -> Markup {
        Markup(self.0.trim_end_matches('.').into())
    }

    /// How many spaces it begins with, and the rest.
    pub(crate) fn unindented(&self) -> (usize, Markup) {
        let body = self.0.trim_start_matches(' ');
        (self.0.len() - body.len(), Markup(body.into()))
    }

    /// The two parts of [`hanging`] text.
    pub(crate) fn as_hanging(&self) -> Option<[Markup; 2]> {
        let (head, rest) = self.0.split_once('\t')?;
        Some([head, rest].map(|part| Markup(part.into())))
    }
}

impl Serialize for Markup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl From<&str> for Markup {
    fn from(text: &str) -> Markup {
        Markup(escape(text).into_owned())
    }
}

impl From<String> for Markup {
    fn from(text: String) -> Markup {
        Markup::from(text.as_str())
    }
}

impl<T: Display> AddAssign<T> for Markup {
    fn add_assign(&mut self, more: T) {
        let mut builder = Builder(std::mem::take(&mut self.0));
        _ = write!(builder, "{more}");
        self.0 = builder.0;
    }
}

impl<T: Display> Add<T> for Markup {
    type Output = Markup;

    fn add(mut self, more: T) -> Markup {
        self += more;
        self
    }
}

/// Anything that displays, with no style but its own.
pub(crate) fn text(text: impl Display) -> Markup {
    let mut builder = Builder(String::with_capacity(64));
    _ = write!(builder, "{text}");
    Markup(builder.0)
}

fn styled(marker: char, text: impl Display) -> Markup {
    let mut builder = Builder(marker.into());
    _ = write!(builder, "{text}");
    builder.0.push(END);
    Markup(builder.0)
}

/// Users' text in backquotes, cut short enough to stand in a message.
pub(crate) fn quote(text: &str) -> Markup {
    let end = text.char_indices().nth(60).map_or(text.len(), |(at, _)| at);
    markup!("`{}{}`", &text[..end], if end < text.len() { "…" } else { "" })
}

pub(crate) fn math(text: impl Display) -> Markup {
    styled(MATH, text)
}

pub(crate) fn variable(text: impl Display) -> Markup {
    styled(VARIABLE, text)
}

pub(crate) fn name(text: impl Display) -> Markup {
    styled(NAME, text)
}

pub(crate) fn mark(text: impl Display) -> Markup {
    styled(MARK, text)
}

pub(crate) fn strong(text: impl Display) -> Markup {
    styled(STRONG, text)
}

pub(crate) fn good(text: impl Display) -> Markup {
    styled(GOOD, text)
}

pub(crate) fn bad(text: impl Display) -> Markup {
    styled(BAD, text)
}

pub(crate) fn faint(text: impl Display) -> Markup {
    styled(FAINT, text)
}

pub(crate) fn mark_if(changed: bool, part: impl Display) -> Markup {
    if changed { mark(part) } else { text(part) }
}

/// An entry of a list, whose lines after the first begin where `rest` does.
pub(crate) fn hanging(head: Markup, rest: impl Display) -> Markup {
    Markup(format!("  {}\t{}", head.0, text(rest).0))
}

pub(crate) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> Markup {
    list(items, separator, usize::MAX)
}

/// At most `most` items between separators, and then how many are left out.
pub(crate) fn list(
    items: impl IntoIterator<Item = impl Display>,
    separator: &str,
    most: usize,
) -> Markup {
    let mut items = items.into_iter();
    let known = items.size_hint().1.filter(|&all| all == items.size_hint().0);
    let mut out = Builder(String::with_capacity(64));
    let mut gap = "";
    for item in items.by_ref().take(most) {
        _ = write!(out, "{gap}{item}");
        gap = separator;
    }
    match known {
        Some(all) if all > most => _ = write!(out, "{gap}… {} more", number((all - most) as u64)),
        None if items.next().is_some() => _ = write!(out, "{gap}…"),
        _ => {}
    }
    Markup(out.0)
}

/// `12345` as `12,345`.
pub(crate) fn number(n: u64) -> Markup {
    if n < 1000 { text(n) } else { markup!("{},{:03}", number(n / 1000), n % 1000) }
}

/// `1 step`, `2 steps`.
pub(crate) fn count(n: usize, noun: &str) -> Markup {
    markup!("{} {noun}{}", number(n as u64), if n == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_are_escaped_unless_they_are_markup() {
        let (typed, sign, x) = ("\u{1b}[2J\u{FDD3}", '\u{FDD4}', variable("x"));
        let sentence = markup!("{x} {typed}{sign}{}", "");
        let style = Style { role: Role::Variable, ..Style::default() };
        assert_eq!(
            sentence.spans(),
            [(style, "x"), (Style::default(), r" \u{1b}[2J\u{fdd3}\u{fdd4}")]
        );
        assert_eq!(strong(x).to_string(), "x");
    }
}
