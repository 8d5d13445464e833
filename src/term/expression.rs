//! A lambda term as it was written, with `let`, `if`, tuples, lists and operators.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::SHOWN;
use super::markup::{self, Markup, mark, markup, math};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construct {
    Name,
    Number,
    /// With its variable's name and its body.
    Abstraction,
    Application,
    /// With its name, the term that is named, and the body.
    Let,
    LetRec,
    If,
    Tuple,
    List,
    /// With its sign, and one operand or two.
    Operator,
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub construct: Construct,
    pub name: Box<str>,
    pub parts: Vec<usize>,
    /// Where it stands in the text.
    pub span: Range<usize>,
    /// How many phrases it has, and how deep they go.
    pub size: usize,
    pub depth: usize,
}

/// Phrases, each of which comes after its parts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expression {
    pub text: String,
    pub phrases: Vec<Phrase>,
}

/// How tightly a minus before its operand, an application and a name hold together.
pub(crate) const NEGATED: u8 = 8;
const APPLIED: u8 = 9;
const ATOM: u8 = 10;

/// The precedence of an operator of programs, and whether it groups to the right.
pub(crate) fn program_operator(sign: &str) -> Option<(u8, bool)> {
    Some(match sign {
        "||" | "orelse" => (1, true),
        "&&" | "andalso" => (2, true),
        "=" | "==" | "<>" | "!=" | "/=" | "≠" | "<" | "<=" | "≤" | ">" | ">=" | "≥" => {
            (3, false)
        }
        "++" | "@" | "::" | ":" => (5, true),
        "+" | "-" => (6, false),
        "*" | "/" | "mod" | "div" => (7, false),
        _ => return None,
    })
}

impl Expression {
    pub fn add(
        &mut self,
        construct: Construct,
        name: &str,
        parts: Vec<usize>,
        span: Range<usize>,
    ) -> usize {
        let below = || parts.iter().map(|&part| &self.phrases[part]);
        let size = 1 + below().map(|part| part.size).sum::<usize>();
        let depth = below().map(|part| part.depth + 1).max().unwrap_or(0);
        self.phrases.push(Phrase { construct, name: name.into(), parts, span, size, depth });
        self.phrases.len() - 1
    }

    /// For each phrase, the one of which it is a part.
    pub fn wholes(&self) -> Vec<Option<usize>> {
        let mut wholes = vec![None; self.phrases.len()];
        for (whole, phrase) in self.phrases.iter().enumerate() {
            for &part in &phrase.parts {
                wholes[part] = Some(whole);
            }
        }
        wholes
    }

    /// Whether a phrase's name is bound in one of its parts.
    pub fn binds_in(&self, whole: usize, part: usize) -> bool {
        let phrase = &self.phrases[whole];
        match phrase.construct {
            Construct::Abstraction | Construct::LetRec => true,
            Construct::Let => phrase.parts[1] == part,
            _ => false,
        }
    }

    /// For each phrase that is a bound name, the phrase that binds it.
    pub fn binders(&self) -> Vec<Option<usize>> {
        let (wholes, mut binders) = (self.wholes(), vec![None; self.phrases.len()]);
        let mut scopes: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let roots = (0..wholes.len()).filter(|&id| wholes[id].is_none());
        let mut open: Vec<(usize, bool)> = roots.map(|root| (root, false)).collect();
        while let Some((id, is_left)) = open.pop() {
            if let Some(whole) = wholes[id].filter(|&whole| self.binds_in(whole, id)) {
                let scope = scopes.entry(&self.phrases[whole].name).or_default();
                if is_left { _ = scope.pop() } else { scope.push(whole) }
            }
            if !is_left {
                let phrase = &self.phrases[id];
                let scope =
                    scopes.get(&*phrase.name).filter(|_| phrase.construct == Construct::Name);
                binders[id] = scope.and_then(|scope| scope.last().copied());
                open.push((id, true));
                open.extend(phrase.parts.iter().map(|&part| (part, false)));
            }
        }
        binders
    }

    pub fn show(&self, phrase: usize) -> Markup {
        self.pointing(phrase, None, SHOWN)
    }

    /// For use inside a sentence.
    pub fn brief(&self, phrase: usize) -> Markup {
        self.pointing(phrase, None, 16)
    }

    /// At most so many of its phrases, with one of them marked.
    pub fn pointing(&self, phrase: usize, marked: Option<usize>, room: usize) -> Markup {
        math(Writer { expression: self, marked, room }.write(phrase, 0))
    }
}

/// Its recursion is as deep as its room at most.
struct Writer<'e> {
    expression: &'e Expression,
    marked: Option<usize>,
    room: usize,
}

impl Writer<'_> {
    fn write(&mut self, id: usize, least: u8) -> Markup {
        if self.room == 0 {
            return "…".into();
        }
        self.room -= 1;
        let (words, precedence) = self.phrase(&self.expression.phrases[id]);
        let words =
            if self.marked == Some(id) { mark(format_args!("‹{words}›")) } else { words };
        if precedence < least { markup!("({words})") } else { words }
    }

    fn several(&mut self, parts: &[usize]) -> Markup {
        let mut all = Vec::new();
        for &part in parts {
            let is_last = self.room == 0;
            all.push(self.write(part, 0));
            if is_last {
                break;
            }
        }
        markup::join(all, ", ")
    }

    fn phrase(&mut self, phrase: &Phrase) -> (Markup, u8) {
        let (name, parts) = (markup::variable(&phrase.name).cut(SHOWN), &phrase.parts[..]);
        let word = |text: &str| markup::name(text);
        match phrase.construct {
            Construct::Name if program_operator(&phrase.name).is_some() => {
                (markup!("( {} )", phrase.name), ATOM)
            }
            Construct::Name => (name, ATOM),
            Construct::Number => (word(&phrase.name).cut(SHOWN), ATOM),
            Construct::Abstraction => (markup!("λ{name}. {}", self.write(parts[0], 0)), 0),
            Construct::Application => (
                markup!("{} {}", self.write(parts[0], APPLIED), self.write(parts[1], ATOM)),
                APPLIED,
            ),
            Construct::Let | Construct::LetRec => {
                let keyword =
                    word(if phrase.construct == Construct::Let { "let" } else { "let rec" });
                let [bound, body] = [0, 1].map(|at| self.write(parts[at], 0));
                (markup!("{keyword} {name} = {bound} {} {body}", word("in")), 0)
            }
            Construct::If => {
                let words = ["if", "then", "else"].into_iter().zip(parts);
                let each = words
                    .map(|(keyword, &part)| markup!("{} {}", word(keyword), self.write(part, 0)));
                (markup::join(each, " "), 0)
            }
            Construct::Tuple => (markup!("({})", self.several(parts)), ATOM),
            Construct::List => (markup!("[{}]", self.several(parts)), ATOM),
            Construct::Operator if parts.len() == 1 => {
                (markup!("-{}", self.write(parts[0], APPLIED)), NEGATED)
            }
            Construct::Operator => {
                let (precedence, groups_right) =
                    program_operator(&phrase.name).unwrap_or((1, false));
                let left = self.write(parts[0], precedence + u8::from(groups_right));
                let right = self.write(parts[1], precedence + u8::from(!groups_right));
                (markup!("{left} {} {right}", phrase.name), precedence)
            }
        }
    }
}
