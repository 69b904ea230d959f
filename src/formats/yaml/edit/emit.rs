//! Writes parts of a spec afresh. The two sections, an automaton and its tables get a line for each
//! entry, and everything else stands on one line.

use super::Data;
use crate::formats::yaml::write::plain_or_quoted;

pub(super) const INDENT: usize = 2;

/// How many maps enclose the key of a section, of a definition, and of a part of a definition.
const SECTION: usize = 0;
const DEFINITION: usize = 1;
const PART: usize = 2;

fn scalar(text: &str) -> String {
    let is_decimal = text.chars().all(|c| c.is_ascii_digit() || "-.".contains(c));
    let is_hyphenated = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '-');
    if is_hyphenated || (is_decimal && text.parse::<f64>().is_ok()) {
        text.into()
    } else {
        plain_or_quoted(text)
    }
}

impl Data {
    /// The value as YAML on one line.
    pub fn inline(&self) -> String {
        match self {
            Self::Text(text) => scalar(text),
            Self::List(items) => {
                let items: Vec<String> = items.iter().map(Self::inline).collect();
                format!("[{}]", items.join(", "))
            }
            Self::Map(entries) => format!("{{{}}}", inline_entries(entries).join(", ")),
        }
    }
}

fn inline_entries(entries: &[(String, Data)]) -> Vec<String> {
    let entry = |(key, value): &(String, Data)| format!("{}: {}", scalar(key), value.inline());
    entries.iter().map(entry).collect()
}

/// The lines of an entry of a map. `depth` counts the maps around that map.
pub(super) fn entry(key: &str, value: &Data, depth: usize, indent: usize) -> Vec<String> {
    let is_block = match depth {
        SECTION => key == "define" || key == "claims",
        DEFINITION => value.get("transitions").is_some(),
        PART => key == "transitions" || key == "positions",
        _ => false,
    };
    let mut inner = Vec::new();
    match value {
        Data::Map(entries) if is_block => {
            for (key, value) in entries {
                inner.extend(entry(key, value, depth + 1, indent + INDENT));
            }
        }
        Data::List(items) if is_block => {
            inner.extend(items.iter().flat_map(|own| item(own, indent + INDENT)));
        }
        Data::Text(_) | Data::List(_) | Data::Map(_) => {}
    }
    let head = format!("{}{}:", " ".repeat(indent), scalar(key));
    if inner.is_empty() {
        return vec![format!("{head} {}", value.inline())];
    }
    inner.insert(0, head);
    inner
}

/// The lines of an item of a list.
pub(super) fn item(value: &Data, indent: usize) -> Vec<String> {
    let margin = " ".repeat(indent);
    let entries = inline_entries(value.entries());
    let Some((first, others)) = entries.split_first() else {
        return vec![format!("{margin}- {}", value.inline())];
    };
    let mut lines = vec![format!("{margin}- {first}")];
    lines.extend(others.iter().map(|line| format!("{margin}  {line}")));
    lines
}
