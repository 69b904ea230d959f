//! Warnings about an automaton that can be read, though hardly as its author meant.

use super::automaton::Parts;
use super::node::{Name, fail};
use super::{At, Node};
use crate::error::Result;
use crate::formats::{MOST_WARNINGS, Reading};
use crate::model::{Builder, state};
use crate::text::nearest;
use foldhash::HashSet;

/// The search for misspelt names compares them in pairs, so larger automata go without it.
pub(super) const MOST_STATES: usize = 1000;

/// Where a state is first named, and how often it is named in all.
#[derive(Clone, Copy)]
pub(super) struct Mentions<'a> {
    pub first: &'a Node,
    pub count: usize,
    pub has_row: bool,
}

/// Beside the symbols `a` and `b`, the label `ab` was probably meant as a word.
pub(super) fn long_label(label: Name, builder: &Builder, at: At, reading: &mut Reading) {
    if label
        .text
        .chars()
        .all(|c| builder.has_symbol(&c.to_string()))
    {
        let cause = format!("`{}` is read as one symbol", label.text);
        let help = "declare the alphabet: over single characters it is a word";
        reading.warn(fail(label.node, cause, help, at));
    }
}

/// Warns of a state that has no row and is called what people write for no state.
pub(super) fn null_targets(
    mentions: &[Mentions],
    builder: &Builder,
    at: At,
    reading: &mut Reading,
) {
    for name in ["null", "Null", "NULL", "~", "None", "none", "nil"] {
        if let Some(state) = builder.known(name)
            && !mentions[state.index()].has_row
        {
            let cause = format!("`{name}` is read as the name of a state");
            reading.warn(fail(
                mentions[state.index()].first,
                cause,
                "write [] for no state",
                at,
            ));
        }
    }
}

/// Warns of transitions in the order source, target, label: each label is a state, and no target
/// has a move.
pub(super) fn swapped_labels(
    parts: &Parts,
    builder: &Builder,
    at: At,
    reading: &mut Reading,
) -> Result<()> {
    let arrows = || {
        parts
            .transitions
            .iter()
            .filter_map(|transition| transition.arrow.as_ref())
    };
    if !arrows().all(|arrow| builder.known(arrow.label.text).is_some()) {
        return Ok(());
    }
    let mut used = HashSet::default();
    for transition in &parts.transitions {
        used.extend(transition.sources.names(at)?.iter().map(|name| name.text));
    }
    if let Some(accept) = parts.accept {
        used.extend(accept.names(at)?.iter().map(|name| name.text));
    }
    let mut first_label = None;
    for arrow in arrows() {
        for target in arrow.targets.names(at)? {
            if used.contains(target.text) {
                return Ok(());
            }
            first_label.get_or_insert(arrow.label);
        }
    }
    if let Some(label) = first_label {
        let cause = "every label is the name of a state, and no target leads anywhere";
        reading.warn(fail(
            label.node,
            cause,
            "write the label before the target, as in [q0, a, q1]",
            at,
        ));
    }
    Ok(())
}

/// Warns of a state that is named only once, if it starts, accepts, or resembles another.
pub(super) fn lone_states(mentions: &[Mentions], builder: &Builder, at: At, reading: &mut Reading) {
    let names: Vec<&str> = builder.names().collect();
    let lone = (0..names.len()).filter(|&number| mentions[number].count == 1);
    for number in lone.take(MOST_WARNINGS) {
        let name = names[number];
        let starts = builder.start.contains(&state(number));
        let accepts = builder.accept.contains(&state(number));
        let help = match similar_name(name, &names) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None if (starts || accepts) && names.len() > 1 => {
                "check the name, or list the states under `states`".into()
            }
            None => continue,
        };
        let cause = format!("the state `{name}` occurs only here");
        reading.warn(fail(mentions[number].first, cause, help, at));
    }
}

/// The name that `name` may be a misspelling of. Names that differ only in their digits do not
/// count, since q4 beside q3 is just the next state.
fn similar_name<'a>(name: &str, names: &[&'a str]) -> Option<&'a str> {
    if !name.contains(char::is_alphabetic) {
        return None;
    }
    let pattern = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "0");
    let others = names.iter().filter(|other| pattern(other) != pattern(name));
    nearest(name, others.copied())
}
