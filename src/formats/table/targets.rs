//! Finds the states that a cell names.

use super::label::{Notation, RowLabel};
use super::{NO_STATES, members};
use crate::error::{Error, Result};
use crate::formats::Purpose;
use crate::model::{Builder, State};
use foldhash::HashMap;
use std::cell::OnceCell;

/// The content of a text in double quotes.
pub(super) fn unquoted(text: &str) -> Option<String> {
    if !text.starts_with('"') {
        return None;
    }
    serde_json::from_str(text).ok()
}

pub(super) fn name_of(text: &str) -> String {
    unquoted(text).unwrap_or_else(|| text.into())
}

/// Whether a text is one of the ways to say that there is no target.
pub(super) fn is_no_state(text: &str) -> bool {
    const SIGNS: [&str; 9] = ["Φ", "ϕ", "⌀", "−", "---", "{ }", "/", "⊥", "[]"];
    const WORDS: [&str; 7] = ["none", "null", "nil", "empty", "nowhere", "n/a", "phi"];
    NO_STATES.contains(&text)
        || SIGNS.contains(&text)
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The members of `p, q`, with or without brackets round them. Any other cell is one name.
pub(super) fn listed_names(cell: &str) -> Vec<&str> {
    if let Some(names) = members(cell)
        && names.len() > 1
    {
        return names;
    }
    let brackets = [('{', '}'), ('[', ']'), ('(', ')')];
    let inside = |(open, close)| cell.strip_prefix(open)?.strip_suffix(close);
    let inner = brackets.into_iter().find_map(inside);
    inner.and_then(members).unwrap_or(vec![cell])
}

/// A name without its typography, so that `q0`, `q₀`, `q_0` and `q_{0}` are alike.
pub(super) fn without_typography(name: &str) -> String {
    let lowered = |c: char| match c {
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10).unwrap_or(c),
        _ => c,
    };
    let name = name.replace(", ", ",").replace(['_', '{', '}'], "");
    name.chars().map(lowered).collect()
}

/// Looks up the states of a builder that has them all.
pub(super) struct Finder {
    purpose: Purpose,
    /// The states by their names without typography. It is `None` where two are alike.
    alike: OnceCell<HashMap<String, Option<State>>>,
}

impl Finder {
    pub fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            alike: OnceCell::new(),
        }
    }

    /// The states that a cell stands for. The name of a row always means that state, except that
    /// a bare `-` always means no state.
    pub fn states(&self, cell: &str, builder: &Builder) -> Result<Vec<State>> {
        if cell.is_empty() || cell == "-" {
            return Ok(Vec::new());
        }
        if let Some(state) = builder.known(&name_of(cell)) {
            return Ok(vec![state]);
        }
        self.members(cell, builder)
            .or_else(|error| Ok(vec![self.state(cell, builder).ok_or(error)?]))
    }

    fn members(&self, cell: &str, builder: &Builder) -> Result<Vec<State>> {
        let mut names = listed_names(cell);
        if let [only] = names[..]
            && builder.known(&name_of(only)).is_none()
        {
            if is_no_state(only) {
                return Ok(Vec::new());
            }
            names = only.split_whitespace().collect();
            if names.len() > 2 {
                names.retain(|word| !matches!(*word, "or" | "and"));
            }
        }
        let unknown = |name| {
            let known = builder.names();
            let error = Error::unknown("state", name, known).context("no row has this name");
            if name == "?" {
                return error.help("if it was ∅, save the file as UTF-8 or leave the cell empty");
            }
            error
        };
        names
            .into_iter()
            .map(|name| self.state(name, builder).ok_or_else(|| unknown(name)))
            .collect()
    }

    /// The state of this name, which may repeat the marks of its row or differ in typography.
    fn state(&self, name: &str, builder: &Builder) -> Option<State> {
        let exact = builder.known(&name_of(name));
        if exact.is_some() || self.purpose == Purpose::Snapshot {
            return exact;
        }
        let name = RowLabel::of(name, Notation::Clear).name;
        let alike = self.alike.get_or_init(|| {
            let mut alike = HashMap::default();
            for own in builder.names() {
                alike
                    .entry(without_typography(own))
                    .and_modify(|state| *state = None)
                    .or_insert(builder.known(own));
            }
            alike
        });
        builder
            .known(name)
            .or_else(|| *alike.get(&without_typography(name))?)
    }
}
