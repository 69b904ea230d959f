//! The states that an automaton lists: names, or objects with flags and perhaps their own moves.

use super::node::{Name, fail};
use super::transitions::Collector;
use super::{At, Entry, Node, Value, keys};
use crate::error::{Error, Result};

pub(super) struct Listed<'a> {
    pub name: Name<'a>,
    /// What transitions may call the state in place of its name.
    pub id: Option<&'a str>,
    pub starts: bool,
    pub accepts: bool,
}

impl<'a> Listed<'a> {
    pub fn named(name: Name<'a>) -> Self {
        Self {
            name,
            id: None,
            starts: false,
            accepts: false,
        }
    }
}

/// Whether the states are written as objects, which can say themselves whether they accept.
pub(super) fn are_objects(states: &Node) -> bool {
    states.items().iter().any(|item| {
        item.entries()
            .is_ok_and(|entries| entries.iter().any(|(_, value)| !value.is_blank()))
    })
}

/// Whether a key and its value are a state that stands among the keys of its automaton.
pub(super) fn is_loose_state(entry: &Entry) -> bool {
    let is_flag = |flag: &Node| truth(flag).is_some();
    entry.value.find(keys::ACCEPT_FLAG).is_some_and(is_flag)
        && !keys::AUTOMATON
            .iter()
            .any(|names| names.contains(&entry.name) && entry.name.len() > 3)
}

/// Whether an entry beside such states is a state too. Some files flag only those that accept.
pub(super) fn is_loose_row(entry: &Entry) -> bool {
    let mut known = keys::AUTOMATON
        .into_iter()
        .chain([keys::REMARKS, keys::EPSILON_TRANSITIONS]);
    matches!(entry.value.value, Value::Map(_))
        && !known.any(|names| keys::is_among(entry.name, names))
}

/// Reads the value of `states`. `has_table` tells whether the automaton has `transitions` too.
pub(super) fn read<'a>(
    states: &'a Node,
    has_table: bool,
    moves: &mut Collector<'a>,
) -> Result<Vec<Listed<'a>>> {
    let at = moves.at;
    if !are_objects(states) {
        return Ok(states.names(at)?.into_iter().map(Listed::named).collect());
    }
    let Value::List(items) = &states.value else {
        return read_entries(&states.keyed(at)?, has_table, moves);
    };
    let mut listed = Vec::new();
    for item in items {
        if !matches!(item.value, Value::Map(_)) {
            listed.extend(item.names(at)?.into_iter().map(Listed::named));
            continue;
        }
        let id = item.find(&["id"]);
        let name = keys::STATE_NAME
            .iter()
            .find_map(|&key| item.find(&[key]).filter(|name| !name.is_blank()));
        let Some(node) = name.or(id) else {
            return Err(fail(
                item,
                "this state has no name",
                "give it a `name` or an `id`",
                at,
            ));
        };
        let mut state = Listed::named(Name {
            text: node.text_at(at)?,
            node,
        });
        state.id = id.map(|id| id.text_at(at)).transpose()?;
        describe(&mut state, item, false, moves)?;
        listed.push(state);
    }
    Ok(listed)
}

/// Reads states that are given as a map from their names.
pub(super) fn read_entries<'a>(
    entries: &[Entry<'a>],
    has_table: bool,
    moves: &mut Collector<'a>,
) -> Result<Vec<Listed<'a>>> {
    let has_rows = has_table || entries.iter().any(|entry| own_row(entry.value).is_some());
    let mut listed = Vec::new();
    for entry in entries {
        let mut state = Listed::named(Name {
            text: entry.name,
            node: entry.key,
        });
        if has_table && entry.value.text().is_ok() {
            mark_by_kind(&mut state, entry.value, moves.at)?;
        } else {
            describe(&mut state, entry.value, !has_rows, moves)?;
        }
        listed.push(state);
    }
    Ok(listed)
}

/// The moves that a state keeps under a key of their own.
fn own_row(object: &Node) -> Option<&Node> {
    let row = object
        .find(keys::TRANSITIONS)
        .or_else(|| object.find(&["on"]))?;
    let is_target = |item: &Node| matches!(item.value, Value::Text(_));
    (!row.items().iter().any(is_target)).then_some(row)
}

/// Reads the keys of a state. If the object `is_row`, a key that is no flag is a label.
fn describe<'a>(
    state: &mut Listed<'a>,
    object: &'a Node,
    is_row: bool,
    moves: &mut Collector<'a>,
) -> Result<()> {
    let at = moves.at;
    let row = own_row(object);
    for Entry { name, key, value } in object.keyed(at)? {
        if keys::is_among(name, keys::START_FLAG) {
            state.starts |= flag(value, at)?;
        } else if keys::is_among(name, keys::ACCEPT_FLAG) {
            state.accepts |= flag(value, at)?;
        } else if keys::is_among(name, keys::KIND) || (name == "group" && !is_row) {
            mark_by_kind(state, value, at)?;
        } else if row.is_some_and(|row| row.id == value.id) {
            moves.add_row(state.name, value)?;
        } else if is_row {
            moves.add_cell(state.name, key, value)?;
        } else if ![keys::STATE_NAME, keys::REMARKS, &["description", "comment"]]
            .iter()
            .any(|names| keys::is_among(name, names))
        {
            let known = [
                keys::STATE_NAME,
                keys::START_FLAG,
                keys::ACCEPT_FLAG,
                keys::TRANSITIONS,
            ];
            return Err(at(key, super::node::unknown_key(name, &known)));
        }
    }
    Ok(())
}

/// Reads a word such as `start` or `final`, or the first letter of `initial`, `final` or `normal`.
fn mark_by_kind(state: &mut Listed, kind: &Node, at: At) -> Result<()> {
    match kind.text_at(at)?.to_lowercase().as_str() {
        "start" | "initial" | "i" => state.starts = true,
        "accept" | "accepting" | "final" | "f" => state.accepts = true,
        "normal" | "none" | "n" | "" => {}
        other => {
            let error = Error::unknown("type of state", other, ["start", "final", "normal"]);
            return Err(at(kind, error));
        }
    }
    Ok(())
}

fn truth(node: &Node) -> Option<bool> {
    match node.text().ok()?.to_lowercase().as_str() {
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" | "" => Some(false),
        _ => None,
    }
}

pub(super) fn flag(node: &Node, at: At) -> Result<bool> {
    truth(node).ok_or_else(|| {
        fail(
            node,
            "this flag is neither true nor false",
            "write true or false",
            at,
        )
    })
}
