//! Users' text stays text in every output.

pub(crate) use super::latex::latex;

use super::grid::{dashes, padded, widths};
use crate::text::{is_steering, printable};

/// For the content and the attributes of XML, SVG and HTML.
pub(crate) fn xml(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\'' => "&#39;".into(),
        '\u{fffe}' | '\u{ffff}' => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    printable(text).chars().map(escape).collect()
}

/// JSON with the same value, in whose strings no character can steer a terminal.
pub(crate) fn json(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        // A line end within a string is escaped already, so this one is layout.
        if is_steering(c) && c != '\n' {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// For running text and table cells in Markdown.
pub(crate) fn markdown(text: &str) -> String {
    const SPECIAL: &str = "\\`*_[]<>|$&~#!";
    let mut escaped = String::new();
    for c in printable(text).chars() {
        if SPECIAL.contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// A pipe table whose first row is its header.
pub(crate) fn markdown_table(rows: &[Vec<String>]) -> String {
    // Some renderers want three dashes in the rule under each heading.
    const LEAST_WIDTH: usize = 3;
    let escape_row = |row: &Vec<String>| row.iter().map(|cell| markdown(cell.trim())).collect();
    let mut rows: Vec<Vec<String>> = rows.iter().map(escape_row).collect();
    let mut widths = widths(&rows);
    for width in &mut widths {
        *width = LEAST_WIDTH.max(*width);
    }
    rows.insert(1, dashes(&widths));
    let line = |row: &Vec<String>| format!("| {} |\n", padded(row, &widths).join(" | "));
    rows.iter().map(line).collect()
}

/// A cell that a spreadsheet will not run as a formula.
pub(crate) fn spreadsheet(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text
    }
}
