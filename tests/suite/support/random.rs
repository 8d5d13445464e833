//! Seeded random terms and problems.

use super::oracle::{Map, System, Tree};

pub struct Rng(u64);

pub const FREE: &[(&str, usize)] = &[("f", 2), ("g", 1), ("h", 3), ("f", 2)];
pub const LEAVES: &[&str] = &["x", "y", "z", "u", "v", "w", "a", "b"];

impl Rng {
    pub fn new(seed: u64) -> Rng {
        Rng(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn term(&mut self, depth: usize, symbols: &[(&str, usize)], leaves: &[&str]) -> Tree {
        if depth == 0 || self.below(4) == 0 {
            return Tree::parse(self.pick(leaves));
        }
        let (name, arity) = self.pick(symbols);
        Tree::App(name.into(), (0..arity).map(|_| self.term(depth - 1, symbols, leaves)).collect())
    }

    /// The term with some subterms replaced by leaves.
    pub fn blur(&mut self, tree: &Tree, leaves: &[&str]) -> Tree {
        let args = tree.args().iter().map(|arg| {
            if self.below(4) == 0 { Tree::parse(self.pick(leaves)) } else { self.blur(arg, leaves) }
        });
        if let Tree::App(name, _) = tree {
            Tree::App(name.clone(), args.collect())
        } else {
            tree.clone()
        }
    }

    /// Two blurred copies of a term, or bindings that may close a cycle only when taken together.
    pub fn system(&mut self) -> System {
        if self.below(3) == 0 {
            let equation = |rng: &mut Rng, x: &str| {
                let others: Vec<&str> = LEAVES.iter().copied().filter(|leaf| *leaf != x).collect();
                let (x, t) = (Tree::parse(x), rng.term(1, FREE, &others));
                if rng.below(2) == 0 { (x, t) } else { (t, x) }
            };
            return LEAVES[..2 + self.below(4)].iter().map(|x| equation(self, x)).collect();
        }
        let pair = |rng: &mut Rng| {
            let base = rng.term(3, FREE, LEAVES);
            (rng.blur(&base, LEAVES), rng.blur(&base, LEAVES))
        };
        (0..1 + self.below(2)).map(|_| pair(self)).collect()
    }

    /// Patterns with their instances, some of them spoiled.
    pub fn matching(&mut self, symbols: &[(&str, usize)], leaves: &[&str]) -> System {
        let map: Map =
            LEAVES[..6].iter().map(|x| (x.to_string(), self.term(1, symbols, leaves))).collect();
        let pair = |rng: &mut Rng| {
            let pattern = rng.term(2, symbols, LEAVES);
            let subject = pattern.apply(&map);
            (pattern, if rng.below(2) == 0 { rng.blur(&subject, leaves) } else { subject })
        };
        (0..1 + self.below(4) / 3).map(|_| pair(self)).collect()
    }
}
