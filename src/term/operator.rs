//! The symbols with a notation of their own, and how tightly each binds.

pub(crate) const ARROW: &str = "->";
pub(crate) const CONS: &str = "[|]";
pub(crate) const NIL: &str = "[]";
pub(crate) const TUPLE: &str = "(,)";
pub(crate) const UNIT: &str = "()";
pub(crate) const NOT: &str = "¬";

pub(crate) const SUM: u8 = 7;
/// Unary minus and `¬` bind between `*` and `^`.
pub(crate) const NEGATION: u8 = 9;

#[derive(Clone, Copy)]
pub(crate) struct Infix {
    pub precedence: u8,
    pub groups_right: bool,
}

#[inline]
pub(crate) fn infix(name: &str) -> Option<Infix> {
    if name.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    let (precedence, groups_right) = match name {
        "+" | "-" | "⊕" | "⊖" | "∪" | "⊔" => (SUM, false),
        "*" | "/" | "//" | "⊗" | "⊙" | "∘" | "∩" | "⊓" | "•" | "⋆" | "⋄" => {
            (8, false)
        }
        "^" => (10, true),
        "↔" => (1, true),
        ARROW | "⇒" | "⊃" => (2, true),
        "∨" | "||" | "\\/" => (3, false),
        "∧" | "&" | "&&" | "/\\" => (4, false),
        "<" | ">" => (5, false),
        "::" | ":" | "++" | "@" => (6, true),
        _ => return None,
    };
    Some(Infix { precedence, groups_right })
}

/// The symbol that a sign is another spelling of, or else the sign itself.
#[inline]
pub(crate) fn symbol(sign: &str) -> &str {
    match sign {
        "→" => ARROW,
        "=>" => "⇒",
        "<->" | "<=>" => "↔",
        "**" => "^",
        _ => sign,
    }
}

pub(crate) fn is_negation(name: &str) -> bool {
    name == "-" || name == NOT
}

/// Whether a student might expect the symbol to be computed.
pub(crate) fn is_arithmetic(name: &str) -> bool {
    matches!(name, "+" | "-" | "*" | "/" | "//" | "^")
}

/// The priority of Prolog's arguments. An operator with a higher one needs brackets there.
pub(crate) const ARGUMENT: u16 = 999;

/// An infix operator of Prolog: its priority, and the highest that its left and right operand may have.
pub(crate) fn prolog_infix(name: &str) -> Option<[u16; 3]> {
    let (priority, lower) = match name {
        ":-" | "-->" | "=>" => (1200, [1, 1]),
        ";" => (1100, [1, 0]),
        "->" | "*->" => (1050, [1, 0]),
        TUPLE => (1000, [1, 0]),
        "=" | "\\=" | "==" | "\\==" | "@<" | "@>" | "@=<" | "@>=" | "=.." | "is" | "=:="
        | "=\\=" | "<" | ">" | "=<" | ">=" => (700, [1, 1]),
        "+" | "-" | "/\\" | "\\/" | "xor" => (500, [0, 1]),
        "*" | "/" | "//" | "mod" | "rem" | "div" | "<<" | ">>" => (400, [0, 1]),
        "**" => (200, [1, 1]),
        "^" | ":" => (200, [1, 0]),
        _ => return None,
    };
    Some([priority, priority - lower[0], priority - lower[1]])
}

/// The priority of a prefix operator of Prolog, and the highest that its operand may have.
pub(crate) fn prolog_prefix(name: &str) -> Option<[u16; 2]> {
    match name {
        "\\+" => Some([900, 900]),
        "-" | "+" | "\\" => Some([200, 200]),
        _ => None,
    }
}

/// Whether a constant of Prolog with this name is a number or a string.
pub(crate) fn is_prolog_literal(name: &str) -> bool {
    name.starts_with('"')
        || name.strip_prefix('-').unwrap_or(name).starts_with(|c: char| c.is_ascii_digit())
}
