//! The pairs of brackets, for the scans that come before a parse.

/// The bracket that closes `c`, if `c` opens one.
#[inline]
pub(super) fn closer(c: char) -> Option<char> {
    match c {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '⟨' => Some('⟩'),
        _ => None,
    }
}

#[inline]
pub(super) fn closes(c: char) -> bool {
    matches!(c, ')' | ']' | '}' | '⟩')
}

/// Each character and its place, with how many more brackets have opened than closed once it is read.
pub(super) fn depths(
    characters: impl Iterator<Item = (usize, char)>,
) -> impl Iterator<Item = (usize, char, isize)> {
    let mut depth = 0;
    characters.map(move |(at, c)| {
        depth += isize::from(closer(c).is_some()) - isize::from(closes(c));
        (at, c, depth)
    })
}
