//! Turns the characters of slides, PDFs and Markdown into those that a keyboard gives.

use unicode_normalization::char::decompose_compatible;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Part, Rewrite, parts};

/// What the grammar sees for the quote of `'a` or `'(f x)`, so that `'` always opens a name.
pub(in crate::syntax) const LONE_QUOTE: char = '‵';

const CODE_MARKS: [char; 3] = ['`', '«', '»'];

pub(super) fn has_markdown(text: &str) -> bool {
    text.contains(CODE_MARKS)
}

/// Blanks the marks that set a formula off from its sentence.
pub(super) fn markdown(text: &str, out: &mut Rewrite) {
    for (span, part) in parts(text) {
        let is_accent = text[..span.start].ends_with('\\');
        if matches!(part, Part::Plain(c) if CODE_MARKS.contains(&c)) && !is_accent {
            out.from(span.start);
            out.text.push(' ');
        } else {
            out.copy(text, span);
        }
    }
    out.from(text.len());
}

pub(super) fn is_decomposed(text: &str) -> bool {
    !text.is_ascii() && !is_nfc(text)
}

/// Makes `é` one letter, however it was typed. Nothing combines with an ASCII character after it.
pub(super) fn compose(text: &str, out: &mut Rewrite) {
    let mut start = 0;
    for end in text.match_indices(|c: char| c.is_ascii()).map(|found| found.0).chain([text.len()]) {
        out.from(start);
        out.text.extend(text[start..end].nfc());
        start = end;
    }
    out.from(text.len());
}

pub(super) fn respell(text: &str, out: &mut Rewrite) {
    let mut done = 0;
    for (span, part) in parts(text) {
        if span.start < done {
            continue;
        }
        let rest = &text[span.start..];
        let run = |of: fn(char) -> bool| &rest[..rest.len() - rest.trim_start_matches(of).len()];
        out.from(span.start);
        match part {
            Part::Quoted { closed } => push_quoted(&text[span], closed, &mut out.text),
            Part::LoneQuote => out.text.extend(text[span].chars().map(|_| LONE_QUOTE)),
            Part::Colour => {}
            Part::Plain(c) if is_superscript(c) => {
                let raised = run(is_superscript);
                done = span.start + raised.len();
                let exponent = raised.nfkc().collect::<String>().replace('−', "-");
                let simple = exponent.chars().all(char::is_alphanumeric);
                out.text += &if simple { format!("^{exponent}") } else { format!("^({exponent})") };
            }
            Part::Plain(c) if is_subscript_letter(c) => {
                let lowered = run(is_subscript_letter);
                done = span.start + lowered.len();
                out.text.push('_');
                out.text.extend(lowered.nfkc());
            }
            Part::Plain(c) => push_typed(c, &mut out.text),
        }
    }
    out.from(text.len());
}

/// A name in any kind of quotes, in straight single ones.
fn push_quoted(quoted: &str, closed: bool, out: &mut String) {
    let mut inside = quoted.chars();
    let straight = inside.next() == Some('\'');
    if closed {
        inside.next_back();
    }
    out.push('\'');
    for c in inside {
        if c == '\'' && !straight && !out.ends_with('\\') {
            out.push(c);
        }
        out.push(c);
    }
    if closed {
        out.push('\'');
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
        '⟶' | '➔' => out.push('→'),
        '⟵' => out.push('←'),
        '⟹' => out.push('⇒'),
        '⇔' | '⟷' | '⟺' => out.push('↔'),
        '∼' | '˜' => out.push('~'),
        '◦' => out.push('∘'),
        '∙' => out.push('•'),
        '⋀' => out.push('∧'),
        '⋁' => out.push('∨'),
        '￢' | '⌐' => out.push('¬'),
        '∥' => out.push_str("||"),
        '∷' => out.push_str("::"),
        '、' => out.push(','),
        '。' => out.push('.'),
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
