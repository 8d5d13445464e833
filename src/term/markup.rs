//! Marked-up text: ordinary strings in which Unicode noncharacters open and close styled parts.
//!
//! Sentences can so be written with `format!`, and each renderer turns [`spans`] into its own
//! styling. Users' text enters through [`escape`], which lets no marker or control character in.

use std::borrow::Cow;
use std::fmt::{Display, Write};

/// A string that may hold style markers.
pub(crate) type Markup = String;

pub(super) const VARIABLE: char = '\u{FDD0}';
pub(super) const NAME: char = '\u{FDD1}';
pub(super) const MATH: char = '\u{FDD2}';
pub(super) const MARK: char = '\u{FDD3}';
const STRONG: char = '\u{FDD4}';
const GOOD: char = '\u{FDD5}';
const BAD: char = '\u{FDD6}';
const FAINT: char = '\u{FDD7}';
pub(super) const END: char = '\u{FDD8}';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Prose,
    /// The punctuation and signs of a formula.
    Math,
    Variable,
    /// A function symbol or a constant.
    Name,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Strong,
    Good,
    Bad,
    Faint,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub role: Role,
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
    if !text.contains(is_unprintable) {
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

/// Users' text in backquotes, cut short enough to stand in a message.
pub(crate) fn quote(text: &str) -> Markup {
    let end = text.char_indices().nth(60).map_or(text.len(), |(at, _)| at);
    format!("`{}{}`", escape(&text[..end]), if end < text.len() { "…" } else { "" })
}

pub(crate) fn math(text: impl Display) -> Markup {
    format!("{MATH}{text}{END}")
}

pub(crate) fn variable(name: &str) -> Markup {
    format!("{VARIABLE}{}{END}", escape(name))
}

pub(crate) fn name(name: &str) -> Markup {
    format!("{NAME}{}{END}", escape(name))
}

pub(crate) fn mark(text: impl Display) -> Markup {
    format!("{MARK}{text}{END}")
}

pub(crate) fn mark_if(changed: bool, text: impl Display) -> Markup {
    if changed { mark(text) } else { text.to_string() }
}

pub(crate) fn strong(text: impl Display) -> Markup {
    format!("{STRONG}{text}{END}")
}

pub(crate) fn good(text: impl Display) -> Markup {
    format!("{GOOD}{text}{END}")
}

pub(crate) fn bad(text: impl Display) -> Markup {
    format!("{BAD}{text}{END}")
}

pub(crate) fn faint(text: impl Display) -> Markup {
    format!("{FAINT}{text}{END}")
}

pub(crate) fn has_mark(text: &str) -> bool {
    text.contains(MARK)
}

pub(crate) fn plain(text: &str) -> String {
    text.replace(is_marker, "")
}

/// The text in pieces of one style each.
pub(crate) fn spans(text: &str) -> Vec<(Style, &str)> {
    let (mut pieces, mut outer, mut style, mut start) =
        (Vec::new(), Vec::new(), Style::default(), 0);
    for (at, marker) in text.char_indices().filter(|&(_, c)| is_marker(c)) {
        pieces.push((style, &text[start..at]));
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
    pieces.push((style, &text[start..]));
    pieces.retain(|(_, piece)| !piece.is_empty());
    pieces
}

/// At most `most` items between separators, and then how many are left out.
pub(crate) fn list(
    items: impl IntoIterator<Item = impl Display>,
    separator: &str,
    most: usize,
) -> Markup {
    let mut items = items.into_iter();
    let known = items.size_hint().1.filter(|&all| all == items.size_hint().0);
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    match known {
        Some(all) if all > most => shown.push(format!("… {} more", number((all - most) as u64))),
        None if items.next().is_some() => shown.push("…".into()),
        _ => {}
    }
    shown.join(separator)
}

/// `12345` as `12,345`.
pub(crate) fn number(n: u64) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", number(n / 1000), n % 1000) }
}

/// `1 step`, `2 steps`.
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(n as u64), if n == 1 { "" } else { "s" })
}
