//! The names of symbols and variables, each stored once, with what is declared about it.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Term;

/// The equations that a function symbol obeys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theory {
    /// None.
    #[default]
    Free,
    /// `f(x, y) = f(y, x)`.
    Commutative,
    /// `f(x, f(y, z)) = f(f(x, y), z)`.
    Associative,
    /// Both associative and commutative.
    Ac,
}

impl Theory {
    pub(crate) fn is_associative(self) -> bool {
        matches!(self, Theory::Associative | Theory::Ac)
    }

    pub(crate) fn is_commutative(self) -> bool {
        matches!(self, Theory::Commutative | Theory::Ac)
    }

    /// The theory after a further declaration: laws add up, and `Free` takes them all away.
    pub(crate) fn and(self, declared: Theory) -> Theory {
        match (self, declared) {
            (Theory::Free, _) | (_, Theory::Free) => declared,
            _ if self == declared => self,
            _ => Theory::Ac,
        }
    }

    /// The command that declares it.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Theory::Free => "free",
            Theory::Commutative => "comm",
            Theory::Associative => "assoc",
            Theory::Ac => "ac",
        }
    }

    pub(crate) fn adjective(self) -> &'static str {
        match self {
            Theory::Free => "free",
            Theory::Commutative => "commutative",
            Theory::Associative => "associative",
            Theory::Ac => "associative and commutative",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Name(u32);

#[derive(Clone, Debug)]
pub(super) struct Entry {
    start: u32,
    end: u32,
    /// The one node of the variable with this name.
    pub variable: Option<Term>,
    /// The constant that the bare name was read as.
    pub constant: Option<Term>,
    pub theory: Theory,
    /// A constant of this name could be taken for a variable, so it prints in quotes.
    pub guarded: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    entries: Vec<Entry>,
    /// Each name with the low half of its hash, so that growing never reads the text again.
    index: HashTable<(Name, u32)>,
}

fn hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text.as_bytes()) as u32
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Names {
    pub fn with_capacity(names: usize) -> Names {
        Names {
            text: String::with_capacity(4 * names),
            entries: Vec::with_capacity(names),
            index: HashTable::with_capacity(names),
        }
    }

    pub fn find(&self, text: &str) -> Option<Name> {
        let hash = hash(text);
        let found =
            self.index.find(spread(hash), |&(name, h)| h == hash && self.text(name) == text);
        found.map(|&(name, _)| name)
    }

    pub fn intern(&mut self, text: &str) -> Name {
        if let Some(name) = self.find(text) {
            return name;
        }
        let name = Name(self.entries.len() as u32);
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let end = self.text.len() as u32;
        let theory = Theory::Free;
        self.entries.push(Entry {
            start,
            end,
            variable: None,
            constant: None,
            theory,
            guarded: false,
        });
        let hash = hash(text);
        self.index.insert_unique(spread(hash), (name, hash), |&(_, h)| spread(h));
        name
    }

    pub fn text(&self, name: Name) -> &str {
        let entry = self.entry(name);
        &self.text[entry.start as usize..entry.end as usize]
    }

    pub fn entry(&self, name: Name) -> &Entry {
        &self.entries[name.0 as usize]
    }

    pub fn entry_mut(&mut self, name: Name) -> &mut Entry {
        &mut self.entries[name.0 as usize]
    }
}

/// Alphabetical order in which `x2` comes before `x10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn key(name: &str) -> (&[u8], usize, &[u8]) {
        let bytes = name.as_bytes();
        let digits = bytes.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        (&bytes[..bytes.len() - digits], digits, bytes)
    }
    key(a).cmp(&key(b))
}
