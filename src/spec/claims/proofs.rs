//! Reads the parts of a claim that a student may hand in: a relation, invariants, and the choices
//! of a proof that a language is not regular. They have one form, in a spec and in a submission.

use super::{Pair, Sequence, StatedInvariant};
use crate::claims::NonRegularity;
use crate::error::{Error, Result};
use crate::formats::yaml::{At, Node, Value};
use crate::limits::Limits;
use crate::spec::defined::Defined;

fn fail(node: &Node, cause: impl Into<String>, help: &str, at: At) -> Error {
    at(node, Error::input(cause).help(help))
}

/// Reads a word or a set of states.
pub(in crate::spec) fn sequence(node: &Node, at: At) -> Result<Sequence> {
    match &node.value {
        Value::Text(text) => Ok(Sequence::Whole(text.clone())),
        Value::List(_) => Ok(Sequence::Parts(node.texts(at)?)),
        // YAML reads `{1,3}` without quotes as a map whose values are empty.
        Value::Map(entries) if entries.iter().all(|(_, value)| value.is_blank()) => {
            let mut members = Vec::new();
            for (key, _) in entries {
                members.extend(key.texts(at)?);
            }
            Ok(Sequence::Whole(format!("{{{}}}", members.join(","))))
        }
        Value::Map(_) => {
            let cause = "text or a list is due here";
            Err(fail(node, cause, "put it in double quotes", at))
        }
    }
}

/// Reads the pairs of a relation.
pub(in crate::spec) fn pairs(list: &Node, at: At) -> Result<Vec<Pair>> {
    let mut pairs = Vec::new();
    for item in list.items() {
        let [left, right] = item.items() else {
            let help = "write [[1, 3], z2]: states of the first automaton, then of the second";
            return Err(fail(item, "a pair has two sides", help, at));
        };
        pairs.push(Pair {
            left: sequence(left, at)?,
            right: sequence(right, at)?,
        });
    }
    Ok(pairs)
}

/// Plain text is a defined name, or a condition if it compares something, or else a regex.
/// A map says which of the last two is meant.
pub(super) fn invariant(
    node: &Node,
    defined: &Defined,
    limits: &Limits,
    at: At,
) -> Result<StatedInvariant> {
    let limits = *limits;
    let regex = |text| StatedInvariant::Regex { text, limits };
    if let Value::Text(text) = &node.value {
        return Ok(if defined.contains(text) {
            StatedInvariant::Named(text.clone())
        } else if text.contains(['=', '<', '>']) || text == "true" || text == "false" {
            StatedInvariant::Condition(text.clone())
        } else {
            regex(text.clone())
        });
    }
    match node.fields([&["regex"], &["condition"]], at)? {
        [Some(text), None] => Ok(regex(text.texts(at)?.concat())),
        [None, Some(text)] => Ok(StatedInvariant::Condition(text.texts(at)?.concat())),
        _ => {
            let cause = "an invariant is one regex or one condition";
            let help = "write {regex: ...} or {condition: ...}";
            Err(fail(node, cause, help, at))
        }
    }
}

/// Reads a file that maps each state to its invariant.
pub(in crate::spec) fn submitted_invariants(
    map: &Node,
    defined: &Defined,
    limits: &Limits,
    at: At,
) -> Result<Vec<(String, StatedInvariant)>> {
    let mut states = Vec::new();
    for entry in map.keyed(at)? {
        let invariant = invariant(entry.value, defined, limits, at)?;
        states.push((entry.name.to_owned(), invariant));
    }
    Ok(states)
}

/// The keys that hold the choices of a proof that a language is not regular.
#[derive(Clone, Copy, Default)]
pub(super) struct Choices<'a> {
    pub prefixes: Option<&'a Node>,
    pub suffix: Option<&'a Node>,
    pub pump: Option<&'a Node>,
    pub times: Option<&'a Node>,
}

impl<'a> Choices<'a> {
    /// The values of the keys that are there.
    pub fn given(self) -> impl Iterator<Item = &'a Node> {
        [self.prefixes, self.suffix, self.pump, self.times]
            .into_iter()
            .flatten()
    }

    /// The proof that the keys of `entry` make.
    pub fn read(self, entry: &Node, at: At) -> Result<NonRegularity> {
        let text = |node: &Node| node.text_at(at).map(String::from);
        match (self.prefixes, self.suffix, self.pump, self.times) {
            (Some(prefixes), Some(suffix), None, None) => Ok(NonRegularity::Prefixes {
                prefixes: text(prefixes)?,
                suffix: text(suffix)?,
            }),
            (None, None, Some(word), Some(times)) => Ok(NonRegularity::Pumping {
                word: text(word)?,
                times: text(times)?,
            }),
            _ => {
                let cause = "the proof needs either `prefixes` and `suffix`, or `pump` and `times`";
                let help = "write prefixes: a^i and suffix: b^i, or pump: a^p b^p and times: 2";
                Err(fail(entry, cause, help, at))
            }
        }
    }
}

/// Reads a file that holds the choices of a proof.
pub(in crate::spec) fn submitted_choices(map: &Node, at: At) -> Result<NonRegularity> {
    let keys: [&[&str]; 4] = [&["prefixes"], &["suffix"], &["pump"], &["times"]];
    let [prefixes, suffix, pump, times] = map.fields(keys, at)?;
    let choices = Choices {
        prefixes,
        suffix,
        pump,
        times,
    };
    choices.read(map, at)
}
