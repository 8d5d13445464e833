//! Finds what lies inside quotes, and tells the quote that opens a name from those of `'a` and `'(f x)`.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

/// Among type variables, a quote is looked for only so far ahead.
const NEAR: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::syntax) enum Part {
    Plain(char),
    /// A name with its quotes. One that is never closed runs to the end.
    Quoted {
        closed: bool,
    },
    /// The quote or quotes before a type variable or a Lisp datum, which nothing closes.
    LoneQuote,
    /// An escape code, as terminals use for colour.
    Colour,
}

struct Scanner<'t> {
    text: &'t str,
    at: usize,
    /// A quote straight after a name or after `x_{1}` is a prime, and one after a backslash is an accent.
    previous: char,
    has_lone_quotes: bool,
}

fn is_single(c: char) -> bool {
    matches!(c, '\'' | '‘' | '’')
}

fn is_double(c: char) -> bool {
    matches!(c, '"' | '“' | '„')
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '′' | '″') || !c.is_ascii() && is_combining_mark(c)
}

/// The length of the quoted name with which the text begins, if it is closed.
fn quoted_length(text: &str) -> Option<usize> {
    let mut chars = text.char_indices().peekable();
    let (_, open) = chars.next()?;
    while let Some((at, c)) = chars.next() {
        let closes = match open {
            '\'' => c == '\'' && chars.next_if(|next| next.1 == '\'').is_none(),
            '‘' | '’' => matches!(c, '’' | '\''),
            _ => matches!(c, '"' | '”' | '“'),
        };
        if closes {
            return Some(at + c.len_utf8());
        } else if c == '\\' {
            chars.next();
        }
    }
    None
}

/// The length of the escape code with which the text begins.
fn colour_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [0x1B, b'[', rest @ ..] => {
            let last = rest.iter().position(|byte| !(0x20..0x40).contains(byte))?;
            (0x40..0x7F).contains(&rest[last]).then_some(last + 3)
        }
        [0x1B, b'(', b'B', ..] => Some(3),
        _ => None,
    }
}

impl Scanner<'_> {
    /// Whether the last quote of what would be a name looks more like the start of something.
    fn opens_something(&self, name: Range<usize>) -> bool {
        let (inside, after) =
            (self.text[name.clone()].trim_matches(is_single), &self.text[name.end..]);
        let is_lisp =
            inside.starts_with(['(', '?']) || self.text.trim_start().starts_with("(unify ");
        let is_binding =
            inside.ends_with(' ') && (inside.contains(" ↦ ") || inside.contains(" -> "));
        after.starts_with(is_in_name)
            || is_binding
            || is_lisp && inside.ends_with(' ') && after.starts_with(['(', '?'])
    }

    /// Whether the single quotes of the text before its comment fail to pair up as names.
    fn has_unpaired_quotes(mut self) -> bool {
        while let Some((span, part)) = self.next() {
            let single = self.text[span.start..].starts_with(is_single);
            match part {
                Part::Plain('#' | '%') => break,
                Part::Quoted { closed: false } => return true,
                Part::Quoted { .. } if single && self.opens_something(span) => return true,
                _ => {}
            }
        }
        false
    }

    /// The length of the lone quotes with which `rest` begins.
    fn lone_length(&self, rest: &str) -> Option<usize> {
        let marked = rest.trim_start_matches(is_single);
        if !self.has_lone_quotes || !marked.starts_with(|c| is_in_name(c) || "(?".contains(c)) {
            return None;
        }
        let closes_a_name = |length: usize| {
            let inside = rest[..length].trim_end_matches(is_single);
            !self.opens_something(self.at..self.at + length)
                && !inside.ends_with([' ', '(', '[', '{', ',', '-', '¬', '^'])
        };
        let near = &rest[..rest.floor_char_boundary(NEAR)];
        (!quoted_length(near).is_some_and(closes_a_name)).then_some(rest.len() - marked.len())
    }

    fn part(&self, c: char, rest: &str) -> (usize, Part) {
        let single = is_single(c) && !is_in_name(self.previous) && self.previous != '}';
        if single && let Some(length) = self.lone_length(rest).filter(|_| self.previous != '\\') {
            return (length, Part::LoneQuote);
        }
        if (single || is_double(c)) && self.previous != '\\' {
            let length = quoted_length(rest);
            return (length.unwrap_or(rest.len()), Part::Quoted { closed: length.is_some() });
        }
        colour_length(rest).map_or((c.len_utf8(), Part::Plain(c)), |length| (length, Part::Colour))
    }
}

impl Iterator for Scanner<'_> {
    type Item = (Range<usize>, Part);

    fn next(&mut self) -> Option<Self::Item> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        let (length, part) = self.part(rest.chars().next()?, rest);
        self.at += length;
        self.previous = match part {
            Part::Plain(c) if is_single(c) && self.previous != '\\' => '′',
            Part::Plain(c) => c,
            Part::Colour => self.previous,
            Part::Quoted { .. } | Part::LoneQuote => ' ',
        };
        Some((start..self.at, part))
    }
}

/// The pieces of a text, with their places.
pub(in crate::syntax) fn parts(text: &str) -> impl Iterator<Item = (Range<usize>, Part)> {
    let scanner = |has_lone_quotes: bool| Scanner { text, at: 0, previous: ' ', has_lone_quotes };
    scanner(text.contains(is_single) && scanner(false).has_unpaired_quotes())
}

/// The characters outside quoted names, with their places.
pub(in crate::syntax) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let quick = text.is_ascii() && memchr::memchr3(b'\'', b'"', 0x1B, text.as_bytes()).is_none();
    let (all, mixed) = if quick { (text, "") } else { ("", text) };
    let plain = parts(mixed).filter_map(|(span, part)| match part {
        Part::Plain(c) => Some((span.start, c)),
        _ => None,
    });
    all.char_indices().chain(plain)
}
