//! Remarks in the formats that have no comments of their own.

use crate::error::Error;
use crate::text::shortened;

/// Whether a line begins as a comment does in other formats.
pub(super) fn is_remark(line: &str) -> bool {
    line.starts_with("//") || (line.starts_with(['#', '%']) && !line[1..].starts_with(','))
}

/// The warning that a line is left out.
pub(super) fn skipped(line: usize, text: &str) -> Error {
    Error::input(format!("the line `{}` is skipped", shortened(text, 40)))
        .help("remove it, since this format has no comments")
        .on_line(line)
}
