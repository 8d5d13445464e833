//! The parts of a sentence that stand between backquotes.

/// A text in pieces, each with whether it stood between backquotes. A backquote with a space on its
/// inner side pairs with no other, so a stray one spoils nothing around it.
pub(super) fn code_spans(text: &str) -> Vec<(bool, &str)> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    let quotes: Vec<usize> = text.match_indices('`').map(|found| found.0).collect();
    for pair in quotes.windows(2) {
        let (open, code) = (pair[0], &text[pair[0] + 1..pair[1]]);
        if open >= done && !code.is_empty() && code.trim() == code {
            pieces.extend([(false, &text[done..open]), (true, code)]);
            done = pair[1] + 1;
        }
    }
    pieces.push((false, &text[done..]));
    pieces.retain(|piece| !piece.1.is_empty());
    pieces
}
