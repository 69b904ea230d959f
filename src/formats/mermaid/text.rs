//! What a text in a diagram shows.

use crate::text::pasted::{from_latex, plain};

const LINE_BREAKS: [&str; 5] = ["<br>", "<br/>", "<br />", "</br>", "\\n"];
const TAGS: [&str; 7] = ["b", "i", "u", "em", "strong", "sub", "code"];
const ENTITIES: [(&str, char); 11] = [
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("empty", '∅'),
    ("quot", '"'),
    ("apos", '\''),
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("nbsp", ' '),
];

/// The text without its quotes and markup, and with its entities replaced.
pub(super) fn shown(text: &str) -> String {
    let mut text = within(within(text.trim(), '"'), '`').to_owned();
    if text.matches('$').count() > 1 && text.contains(['\\', '_']) || text.contains("$$") {
        text = from_latex(&text);
    }
    for line_break in LINE_BREAKS {
        text = text.replace(line_break, "\n");
    }
    if text.contains('<') {
        for tag in TAGS {
            text = text
                .replace(&format!("<{tag}>"), "")
                .replace(&format!("</{tag}>"), "");
        }
    }
    plain(&without_entities(&text)).trim().into()
}

fn within(text: &str, quote: char) -> &str {
    let inside = text
        .strip_prefix(quote)
        .and_then(|rest| rest.strip_suffix(quote));
    inside.unwrap_or(text)
}

fn without_entities(text: &str) -> String {
    let mut replaced = String::new();
    for piece in text.split_inclusive(';') {
        match final_entity(piece) {
            Some((before, character)) => {
                replaced += before;
                replaced.push(character);
            }
            None => replaced += piece,
        }
    }
    replaced
}

/// The text before the entity that ends it, and that entity's character. Mermaid writes `#35;`
/// where HTML has `&#35;`, and takes both.
pub(super) fn final_entity(text: &str) -> Option<(&str, char)> {
    let (before, name) = text.strip_suffix(';')?.rsplit_once(['#', '&'])?;
    let character = match ENTITIES.iter().find(|(known, _)| *known == name) {
        Some(&(_, character)) => character,
        None => char::from_u32(match name.strip_prefix('x') {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.parse().ok()?,
        })?,
    };
    Some((before.strip_suffix('&').unwrap_or(before), character))
}
