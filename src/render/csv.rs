//! Rows as CSV whose cells stay text in a spreadsheet.

use std::fmt::Display;

use crate::term::markup;

/// A cell that begins like a formula gets an apostrophe, which a spreadsheet takes to mean text.
fn cell(text: impl Display) -> String {
    let text = markup::text(text).plain();
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

pub(crate) fn table(rows: impl IntoIterator<Item = Vec<impl Display>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    // Writing to memory cannot fail.
    for row in rows {
        _ = writer.write_record(row.iter().map(cell));
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
