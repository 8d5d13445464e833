//! Tells where a command that runs over several lines ends.

use super::clean::{clean, unquoted};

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
