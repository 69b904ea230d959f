//! States whose names look like lists of other states.

use super::Doubt;
use crate::error::Error;
use crate::formats::MOST_WARNINGS;
use crate::model::{Graph, Nfa};
use crate::text::shortened;
use std::cell::LazyCell;
use std::collections::BTreeSet;

/// A larger automaton was written by a program.
const MOST_STATES: usize = 10_000;

const SEPARATORS: [char; 4] = [',', ';', '|', ' '];

/// A state such as `{p,q}` in a subset automaton has moves of its own. A list that was taken for a
/// name has none.
pub(super) fn doubts(nfa: &Nfa) -> Vec<Doubt<'_>> {
    if nfa.size() > MOST_STATES {
        return Vec::new();
    }
    let names = LazyCell::new(|| BTreeSet::from_iter(nfa.states()));
    let dead_ends = nfa
        .graph
        .states()
        .filter(|&state| nfa.graph.row(state).is_empty());
    dead_ends
        .map(|state| nfa.name(state))
        .filter(|name| name.contains(SEPARATORS) && is_list(name, &names))
        .take(MOST_WARNINGS)
        .map(doubt)
        .collect()
}

fn is_list(name: &str, names: &BTreeSet<&str>) -> bool {
    let inner = name.trim_start_matches(['{', '[']);
    let inner = inner.trim_end_matches(['}', ']']);
    let members: Vec<&str> = inner
        .split(SEPARATORS)
        .filter(|member| !matches!(*member, "" | "or" | "and"))
        .collect();
    let known = members.iter().filter(|&own| names.contains(own)).count();
    // A comma is so clear a sign that a member may be named nowhere else.
    let is_bare_list = inner == name && name.contains(',') && !name.contains('(');
    members.len() > 1 && (known == members.len() || (is_bare_list && known > 0))
}

fn doubt(name: &str) -> Doubt<'_> {
    let shown = shortened(name, 40);
    let cause = format!("`{shown}` is read as the name of one state, but looks like a list");
    let help = "give each state on its own; in YAML or JSON a list needs brackets, as in [p, q]";
    Doubt {
        subject: name,
        warning: Error::input(cause).help(help),
    }
}
