//! Says why a text did not parse.
//!
//! pest reports rule names and passes over brackets and commas, so the text is read again token by
//! token, up to the first one that cannot stand where it does.

use std::ops::Range;

use pest::Parser;

use super::Error;
use super::grammar::{Grammar, Rule};
use crate::term::markup::quote;
use crate::term::operator;

#[derive(Clone)]
struct Token<'t> {
    rule: Rule,
    text: &'t str,
    span: Range<usize>,
}

impl Token<'_> {
    fn ends_term(&self) -> bool {
        matches!(self.rule, Rule::name_token | Rule::number | Rule::quoted | Rule::closing)
    }

    fn starts_term(&self) -> bool {
        matches!(self.rule, Rule::name_token | Rule::number | Rule::quoted | Rule::opening)
    }
}

struct Bracket<'t> {
    token: Token<'t>,
    /// It follows a function symbol.
    arguments: bool,
}

fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at = text.len() - text[at..].trim_start_matches(' ').len();
        let pair = Grammar::parse(Rule::token, &text[at..]).ok()?.next()?;
        let span = at..at + pair.as_str().len();
        at = span.end;
        Some(Token { rule: pair.as_rule(), text: &text[span.clone()], span })
    })
}

fn partner(opening: &str) -> &'static str {
    match opening {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "⟨" => "⟩",
        _ => ">",
    }
}

/// The error for a text on which `rule` failed at `stuck`.
pub(super) fn explain(rule: Rule, text: &str, stuck: usize) -> Error {
    let (span, message) = first_fault(rule, text).unwrap_or_else(|| {
        let expected = match rule {
            Rule::answer => "expected a substitution such as `{x -> a, y -> f(b)}`, or `none`",
            Rule::definition => {
                "expected a name, `=` and a term or a substitution, as in `let s = {x -> a}`"
            }
            Rule::calculation => {
                "expected terms and substitutions side by side, as in `eval f(x) {x -> a}`"
            }
            Rule::system => "expected a system such as `{y = b}; {x = a}`",
            Rule::two_terms => "expected two terms with a comma between them",
            Rule::lone_term => "expected one term and nothing else",
            _ => "expected a problem such as `f(x, a) = f(b, y)`",
        };
        (stuck..stuck, expected.into())
    });
    Error::at(text, span, message)
}

fn first_fault(rule: Rule, text: &str) -> Option<(Range<usize>, String)> {
    let mut open: Vec<Bracket> = Vec::new();
    let mut previous: Option<Token> = None;
    for token in tokens(text) {
        let fault = misplaced(rule, previous.as_ref(), &token, open.last());
        if let Some(message) = fault {
            let unclosed = token.rule == Rule::sign && message.contains("never closed");
            return Some((
                open.last().filter(|_| unclosed).map_or(token.span, |b| b.token.span.clone()),
                message,
            ));
        }
        if token.rule == Rule::opening {
            let arguments = previous
                .is_some_and(|before| matches!(before.rule, Rule::name_token | Rule::quoted));
            open.push(Bracket { token: token.clone(), arguments });
        } else if token.rule == Rule::closing {
            open.pop();
        }
        previous = Some(token);
    }
    match (open.pop(), previous) {
        (Some(Bracket { token, .. }), _) => {
            Some((token.span, format!("this `{}` is never closed", token.text)))
        }
        (None, Some(last)) if matches!(last.rule, Rule::sign | Rule::comma) => {
            Some((text.len()..text.len(), format!("a term is missing after `{}`", last.text)))
        }
        _ => None,
    }
}

/// Why `token` cannot follow `previous` inside `bracket`.
fn misplaced(
    rule: Rule,
    previous: Option<&Token>,
    token: &Token,
    bracket: Option<&Bracket>,
) -> Option<String> {
    let shown = quote(token.text);
    let after_term = previous.is_some_and(Token::ends_term);
    let inside = bracket.map_or("", |bracket| bracket.token.text);
    let binds = matches!(rule, Rule::answer | Rule::definition | Rule::calculation);
    if let Some(stop) = previous.filter(|before| before.rule == Rule::stop) {
        return Some(format!(
            "{shown} stands after `{}`, which ends the problem; a name with a dot needs 'quotes'",
            stop.text
        ));
    }
    Some(match token.rule {
        Rule::stray if token.text == "'" => "this quote is never closed".into(),
        Rule::stray if token.text == "∅" && rule == Rule::system => return None,
        Rule::stray if token.text == "…" => "`…` cannot be read: write out the terms that it stands for".into(),
        Rule::stray => format!("{shown} has no meaning here; a name that contains it needs 'quotes'"),
        Rule::name_token if token.text == "?" => "`?` marks a variable and needs a name after it, as in `?x`".into(),
        Rule::closing if inside.is_empty() => format!("this {shown} closes nothing"),
        Rule::closing if partner(inside) != token.text => {
            format!("expected `{}` to close the `{inside}`, but found {shown}", partner(inside))
        }
        Rule::closing if previous?.rule == Rule::opening => {
            return (inside == "(" && !bracket?.arguments).then(|| "a term is missing between these brackets".into());
        }
        Rule::sign if token.text == "-" => return None,
        Rule::sign | Rule::comma if previous.is_some_and(|before| before.text == "∅") => return None,
        Rule::sign if token.text == "=" && previous.is_some_and(|before| before.text == "=") => "write one `=`, not `==`".into(),
        Rule::closing | Rule::sign | Rule::comma if !after_term => format!("a term is missing before this {shown}"),
        Rule::comma if inside == "(" && !bracket?.arguments => {
            "a comma needs a function symbol before the `(`, as in `f(a, b)`; a pair of terms to unify is `⟨s, t⟩`".into()
        }
        Rule::sign if operator::infix(token.text).is_some() || token.text == "→" => return None,
        Rule::sign if token.text == "|" => return (inside != "[").then(|| "`|` belongs in a list, as in `[a, b | T]`".into()),
        Rule::sign if !binds && matches!(token.text, "<=" | "≤") => "for matching write `<<`, with the pattern on the left".into(),
        Rule::sign if !binds && matches!(token.text, "↦" | "|->" | ":=" | "<-" | "←" | "∘") => {
            format!("{shown} belongs to substitutions, which stand after `let`, `eval`, `check` or `expect`; an equation has `=`")
        }
        Rule::sign if inside == "(" && token.text != "∘" || inside == "[" && !binds => {
            format!("this `{inside}` is never closed before the {shown}")
        }
        Rule::opening if token.text == "{" && !inside.is_empty() && !binds => "braces go around a whole system, not inside one".into(),
        _ if token.starts_term() && after_term => return adjacent(rule, previous?, token, inside),
        _ => return None,
    })
}

/// The fault in two terms that stand side by side.
fn adjacent(rule: Rule, first: &Token, second: &Token, inside: &str) -> Option<String> {
    let touching = first.span.end == second.span.start;
    if first.rule == Rule::number && touching {
        let product = quote(&format!(
            "{}*{}",
            first.text,
            if second.text == "(" { "(…)" } else { second.text }
        ));
        return Some(format!(
            "a number cannot stand straight before {}: for a product write {product}",
            quote(second.text)
        ));
    }
    let application = second.text == "(" && matches!(first.rule, Rule::name_token | Rule::quoted);
    let juxtaposes = match rule {
        Rule::definition | Rule::calculation => matches!(inside, "" | "("),
        Rule::answer | Rule::two_terms => inside.is_empty(),
        _ => false,
    };
    (!application && !juxtaposes).then(|| {
        let missing = if inside.is_empty() {
            "`=`, a comma or an operator"
        } else {
            "a comma or an operator"
        };
        format!("{missing} is missing between {} and {}", quote(first.text), quote(second.text))
    })
}
