//! Takes Markdown, HTML and LaTeX off the cells of a table, and leaves what they show.

use crate::formats::labels::leading_class;
use crate::text::pasted::{from_latex, plain};

/// The HTML that people put in a Markdown cell, and what it shows.
const HTML: [(&str, &str); 16] = [
    ("&rarr;", "→"),
    ("&larr;", "←"),
    ("&harr;", "↔"),
    ("&empty;", "∅"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&delta;", "δ"),
    ("&ast;", "*"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("<br>", " "),
    ("<br/>", " "),
    ("<sub>", ""),
    ("</sub>", ""),
    ("<b>", ""),
    ("</b>", ""),
];

/// The cells of a Markdown row, without its escapes and its marks for code, mathematics and bold.
pub(super) fn markdown_cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut cell = String::new();
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let after = &rest[length..];
        match c {
            '|' => cells.push(std::mem::take(&mut cell)),
            '$' | '\\' if let Some(formula) = leading_mathematics(rest) => {
                cell.push_str(&from_latex(formula));
                length = formula.len();
            }
            '\\' if after.starts_with(|next: char| next.is_ascii_punctuation()) => {
                cell.push_str(&after[..1]);
                length += 1;
            }
            '&' | '<' if let Some((tag, shown)) = HTML.iter().find(|h| rest.starts_with(h.0)) => {
                cell.push_str(shown);
                length = tag.len();
            }
            // A lone dollar in its cell is a symbol.
            '$' if cell.trim().is_empty() && after.trim_start().starts_with('|') => cell.push(c),
            '`' | '$' => {}
            '*' if after.starts_with('*') => length += 1,
            _ => cell.push(c),
        }
        rest = &rest[length..];
    }
    cells.push(cell);
    cells
}

/// The `$…$` or `\(…\)` with which a text begins, if it ends in the same cell.
fn leading_mathematics(text: &str) -> Option<&str> {
    const LONGEST: usize = 400;
    let signs = [("$$", "$$"), ("$", "$"), ("\\(", "\\)")];
    let (open, close) = signs.into_iter().find(|(open, _)| text.starts_with(open))?;
    let inside = &text[open.len()..];
    let near = inside.char_indices().take(LONGEST);
    let mut in_cell = near.take_while(|&(_, c)| c != '|');
    let (end, _) = in_cell.find(|&(offset, _)| inside[offset..].starts_with(close))?;
    Some(&text[..open.len() + end + close.len()])
}

/// What a cell shows, if that may differ from its text. Quotations and classes are literal.
pub(super) fn shown(cell: &str) -> Option<String> {
    let is_plain = cell.is_ascii() && !cell.contains(['$', '\\', '&']);
    if is_plain || cell.contains('"') || leading_class(cell).is_some() {
        return None;
    }
    let cell = cell.replace("&rarr;", "→");
    let begins_command =
        |rest: &str| rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{');
    let has_command = cell
        .split('\\')
        .skip(1)
        .any(|rest| rest.len() > 1 && begins_command(rest));
    let has_mathematics = cell.len() > 2 && cell.matches('$').count() >= 2;
    if has_mathematics || (has_command && !cell.contains('⟨')) {
        return Some(from_latex(&cell));
    }
    Some(plain(&cell).into_owned())
}
