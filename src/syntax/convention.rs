//! Which bare names are variables. Courses disagree, so a problem that fits two conventions is refused.

use super::{Error, Notation};
use crate::term::Convention;
use crate::term::markup::{self, quote};

/// The name's letter, if all that follows it is an index or primes.
fn indexed_letter(name: &str) -> Option<char> {
    let mut chars = name.chars();
    let letter = chars.next()?;
    let rest = chars.as_str().trim_start_matches(|c: char| c.is_ascii_digit() || c == '\'');
    (rest.is_empty() || rest.starts_with('_')).then_some(letter)
}

fn is_textbook(name: &str) -> bool {
    matches!(indexed_letter(name), Some('u'..='z' | 'α'..='ω' | 'ϑ' | 'ϕ' | 'ϖ' | 'ϰ' | 'ϱ'))
        && name != "ε"
}

fn is_late_capital(name: &str) -> bool {
    matches!(indexed_letter(name), Some('U'..='Z'))
}

pub(super) fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

pub(super) fn is_marked(name: &str) -> bool {
    name.starts_with(['?', '_'])
}

/// Whether a constant of this name would pass for a variable in a common convention.
pub(super) fn looks_variable(name: &str) -> bool {
    is_textbook(name) || is_capitalised(name)
}

pub(super) fn is_variable(convention: &Convention, name: &str) -> bool {
    is_marked(name)
        || name != "ε"
            && match convention {
                Convention::Listed(names) => {
                    names.binary_search_by(|listed| listed.as_str().cmp(name)).is_ok()
                }
                Convention::Marked => false,
                Convention::Types => indexed_letter(name).is_some(),
                Convention::Textbook => is_textbook(name),
                Convention::LateCapitals => is_late_capital(name),
                Convention::Prolog => is_capitalised(name),
            }
}

/// What a text has besides its leaves.
#[derive(Clone, Copy, Default)]
pub(super) struct Signs {
    pub arrow: bool,
    pub capitalised_function: bool,
}

pub(super) fn choose<'n>(
    notation: &Notation,
    leaves: impl Iterator<Item = &'n str> + Clone,
    signs: Signs,
) -> Result<Convention, Error> {
    let any = |test: fn(&str) -> bool| leaves.clone().any(test);
    Ok(match notation {
        Notation::Listed(names) => Convention::Listed(names.clone()),
        Notation::Textbook => Convention::Textbook,
        Notation::Prolog => Convention::Prolog,
        Notation::Auto if any(|name| name.starts_with('?')) => Convention::Marked,
        Notation::Auto if signs.arrow => Convention::Types,
        Notation::Auto if !any(is_capitalised) => Convention::Textbook,
        Notation::Auto if signs.capitalised_function && !any(is_late_capital) => {
            Convention::Textbook
        }
        Notation::Auto if !any(is_textbook) && signs.capitalised_function => {
            Convention::LateCapitals
        }
        Notation::Auto if !any(is_textbook) => Convention::Prolog,
        Notation::Auto => {
            let reading = |test: fn(&str) -> bool| {
                markup::list(leaves.clone().filter(|name| test(name)).map(quote), ", ", 6)
            };
            return Err(Error::new(format!(
                "it is not clear which names are variables. A textbook would take {}: for that say `notation textbook` \
                 (or --notation textbook). Prolog would take {}: say `notation prolog` (or --notation prolog). \
                 Or list them with `vars` (or --vars)",
                reading(is_textbook),
                reading(is_capitalised)
            )));
        }
    })
}
