//! The symbols with a notation of their own, and how tightly each binds.

pub(crate) const ARROW: &str = "->";
pub(crate) const CONS: &str = "[|]";
pub(crate) const NIL: &str = "[]";

/// Unary minus binds between `*` and `^`.
pub(crate) const NEGATION: u8 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Infix {
    pub precedence: u8,
    pub groups_right: bool,
    pub spaced: &'static str,
}

pub(crate) fn infix(name: &str) -> Option<Infix> {
    let (precedence, groups_right, spaced) = match name {
        ARROW => (1, true, " -> "),
        "+" => (2, false, " + "),
        "-" => (2, false, " - "),
        "*" => (3, false, " * "),
        "/" => (3, false, " / "),
        "^" => (5, true, "^"),
        _ => return None,
    };
    Some(Infix { precedence, groups_right, spaced })
}
