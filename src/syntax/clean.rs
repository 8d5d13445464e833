//! Makes pasted text read as typed text does, and finds what lies outside quotes and comments.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Tells, character by character, whether a text is inside a quoted name.
#[derive(Default)]
struct Quotes {
    /// The quote that opened the name.
    open: Option<char>,
    escaped: bool,
    /// A quote straight after a name is a prime.
    after_name: bool,
}

impl Quotes {
    /// Whether `c` belongs to a quoted name, its quotes included.
    fn covers(&mut self, c: char) -> bool {
        let Some(open) = self.open else {
            let quote = matches!(c, '\'' | '‘' | '’');
            if quote && !self.after_name || matches!(c, '"' | '“' | '„') {
                self.open = Some(c);
            }
            self.after_name = self.open.is_none()
                && (quote
                    || c.is_alphanumeric()
                    || matches!(c, '_' | '′' | '″')
                    || !c.is_ascii() && is_combining_mark(c));
            return self.open.is_some();
        };
        let closes = match open {
            '\'' => c == '\'',
            '‘' | '’' => matches!(c, '’' | '\''),
            _ => matches!(c, '"' | '”' | '“'),
        };
        if closes && !self.escaped {
            self.open = None;
        }
        self.escaped = c == '\\' && !self.escaped;
        true
    }
}

/// The characters outside quoted names, with their places.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quotes, bytes) = (Quotes::default(), text.as_bytes());
    let unquoted = text.is_ascii() && memchr::memchr2(b'\'', b'"', bytes).is_none();
    text.char_indices().filter(move |&(_, c)| unquoted || !quotes.covers(c))
}

/// A line before its comment, and the comment after its sign.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let possible = memchr::memchr2(b'#', b'%', line.as_bytes()).is_some();
    match possible.then(|| unquoted(line).find(|(_, c)| matches!(c, '#' | '%'))).flatten() {
        Some((at, _)) => (&line[..at], Some(&line[at + 1..])),
        None => (line, None),
    }
}

/// Joins lines for as long as they stop inside a bracket, or after a comma or a sign that needs more.
#[derive(Default)]
pub(crate) struct Joiner {
    text: String,
    /// The brackets that are still to come.
    open: Vec<char>,
}

impl Joiner {
    /// Adds a line, and gives the whole text once it is finished. A blank line finishes it too.
    pub fn push(&mut self, line: &str) -> Option<String> {
        self.text.push_str(if self.text.is_empty() { "" } else { "\n" });
        self.text.push_str(line);
        if !line.trim().is_empty()
            && self.text.len() <= super::LONGEST_TEXT
            && self.goes_on(&clean(line))
        {
            return None;
        }
        Some(std::mem::take(self).text)
    }

    /// The text that was left unfinished.
    pub fn rest(self) -> Option<String> {
        Some(self.text).filter(|text| !text.is_empty())
    }

    fn goes_on(&mut self, line: &str) -> bool {
        for (_, c) in unquoted(line) {
            match c {
                '(' => self.open.push(')'),
                '[' => self.open.push(']'),
                '{' => self.open.push('}'),
                '⟨' => self.open.push('⟩'),
                // No further line could mend these.
                ')' | ']' | '}' | '⟩' if self.open.pop() != Some(c) => return false,
                '=' | '≐' | '≪' if self.open.last() == Some(&')') => return false,
                _ => {}
            }
        }
        let line = line.trim_end();
        !self.open.is_empty()
            || [",", "=", "=?", "≐", "≐?", "<<", "≪", "≪?"].iter().any(|sign| line.ends_with(sign))
    }
}

/// The text on one line, without comments, and in the characters that the grammar knows.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    let ordinary = |byte: u8| (b' '..=b'~').contains(&byte) & !(b'"'..=b'%').contains(&byte);
    if text.bytes().fold(true, |all, byte| all & ordinary(byte)) {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(text.len());
    for (index, line) in text.split(['\n', '\r']).enumerate() {
        out.push_str(if index > 0 { " " } else { "" });
        clean_line(split_comment(line).0, &mut out);
    }
    Cow::Owned(out)
}

fn clean_line(line: &str, out: &mut String) {
    let mut quotes = Quotes::default();
    let mut chars = line.nfc().peekable();
    while let Some(c) = chars.next() {
        let before = quotes.open;
        if quotes.covers(c) {
            match (before, quotes.open) {
                (None, _) | (_, None) => out.push('\''),
                _ if c == '\'' && !out.ends_with('\\') => out.push_str("''"),
                _ => out.push(c),
            }
        } else if is_superscript(c) {
            let raised = std::iter::once(c)
                .chain(std::iter::from_fn(|| chars.next_if(|&c| is_superscript(c))));
            let exponent = raised.nfkc().collect::<String>().replace('−', "-");
            let simple = exponent.chars().all(char::is_alphanumeric);
            *out += &if simple { format!("^{exponent}") } else { format!("^({exponent})") };
        } else if is_subscript_letter(c) {
            let lowered = std::iter::from_fn(|| chars.next_if(|&c| is_subscript_letter(c)));
            out.push('_');
            out.extend(std::iter::once(c).chain(lowered).nfkc());
        } else {
            push_typed(c, out);
        }
    }
}

fn is_superscript(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᵃ'..='ᵛ' | 'ᶜ' | 'ᶠ' | 'ᶻ')
}

fn is_subscript_letter(c: char) -> bool {
    matches!(c, 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ')
}

fn push_typed(c: char, out: &mut String) {
    match c {
        _ if c.is_whitespace() => out.push(' '),
        '\u{AD}' | '\u{200B}'..='\u{200D}' | '\u{2060}'..='\u{2061}' | '\u{FEFF}' => {}
        '′' | '’' | '‘' | '´' => out.push('\''),
        '″' => out.push_str("''"),
        '−' | '–' | '‐' | '‑' => out.push('-'),
        '×' | '·' | '⋅' | '∗' => out.push('*'),
        '÷' | '∕' | '⁄' => out.push('/'),
        '〈' => out.push('⟨'),
        '〉' => out.push('⟩'),
        '⟼' => out.push('↦'),
        '⟶' => out.push('→'),
        '∼' => out.push('~'),
        '∣' => out.push('|'),
        '≟' => out.push_str("=? "),
        '≔' => out.push_str(":="),
        'ϵ' => out.push('ε'),
        // Compatibility decomposition would go on to θ, which is another name on the slides.
        '𝜗' | '𝛝' => out.push('ϑ'),
        '₀'..='₉' | 'ℎ' | 'ℓ' | 'µ' | 'ﬀ'..='ﬆ' | '！'..='～' | '\u{1D400}'..='\u{1D7FF}' =>
        {
            decompose_compatible(c, |plain| out.push(plain));
        }
        _ => out.push(c),
    }
}
