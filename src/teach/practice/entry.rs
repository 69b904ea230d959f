//! Reads what a student types: a set of states, a partition, or yes or no.
//!
//! A name may hold commas and braces, as `{p,q}` does, so one text can have several readings.
//! An entry is right if any of its readings is.

use crate::model::names::set_name;
use crate::model::{Nfa, State, state};
use crate::text::{counted, shortened};

const MOST_CHARACTERS: usize = 10_000;
const EMPTY_SETS: [&str; 9] = ["∅", "Ø", "ø", "φ", "ϕ", "-", "–", "—", "none"];

/// The states of a text, in the groups that brackets, bars and semicolons part.
pub(super) type Groups = Vec<Vec<State>>;

fn parts_groups(character: char) -> bool {
    "{}[]()|;".contains(character)
}

fn parts_names(character: char) -> bool {
    parts_groups(character) || character.is_whitespace() || ",±".contains(character)
}

/// The text with plain primes, and without the spaces that stand inside brackets or beside commas.
fn normalised(text: &str) -> String {
    let mut plain = String::new();
    for word in text.split_whitespace() {
        let is_attached = plain.ends_with(['{', '(', ',']) || word.starts_with(['}', ')', ',']);
        if !plain.is_empty() && !is_attached {
            plain.push(' ');
        }
        plain.push_str(word);
    }
    plain.replace(['’', '′'], "'")
}

fn without_braces(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

/// Which name to take where several fit.
#[derive(Clone, Copy)]
enum Prefer {
    Longest,
    Shortest,
}

pub(super) struct Reader<'a> {
    nfa: &'a Nfa,
    /// Each name, alone and as it is written inside a set, from the shortest to the longest.
    spellings: Vec<(String, State)>,
}

impl<'a> Reader<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut spellings = Vec::new();
        for (number, name) in nfa.states().enumerate() {
            let alone = set_name([name]);
            for spelling in [name, without_braces(&alone).unwrap_or(name)] {
                spellings.push((normalised(spelling), state(number)));
            }
        }
        spellings.retain(|(spelling, _)| !spelling.is_empty());
        spellings.sort_by_key(|(spelling, _)| spelling.len());
        spellings.dedup();
        Self { nfa, spellings }
    }

    /// The readings of a text, the likeliest first. There is at least one.
    pub fn readings(&self, text: &str) -> Result<Vec<Groups>, String> {
        if text.len() > MOST_CHARACTERS {
            return Err("This entry is too long to read.".into());
        }
        let text = normalised(text);
        let mut readings = Vec::new();
        let mut unknown = "";
        for part in [Some(text.as_str()), without_braces(&text)]
            .into_iter()
            .flatten()
        {
            for prefer in [Prefer::Longest, Prefer::Shortest] {
                match self.groups(part, prefer) {
                    Ok(groups) => readings.push(groups),
                    Err(name) => unknown = name,
                }
            }
        }
        if EMPTY_SETS.contains(&text.as_str()) {
            readings.push(Groups::new());
        }
        if readings.is_empty() {
            return Err(self.unknown_state(unknown));
        }
        Ok(readings)
    }

    fn unknown_state(&self, name: &str) -> String {
        if EMPTY_SETS.contains(&name) {
            return format!("{name} is not a state. For the empty set, write it alone.");
        }
        let names: Vec<&str> = self.nfa.states().collect();
        format!(
            "There is no state called {}. Choose from {}, with commas or spaces between them.",
            shortened(name, 40),
            shortened(&names.join(", "), 120)
        )
    }

    /// One reading, or the first word that is no state's name.
    fn groups<'t>(&self, text: &'t str, prefer: Prefer) -> Result<Groups, &'t str> {
        let mut groups = Groups::new();
        let mut group = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            if let Some((spelling, state)) = self.name_at(rest, prefer) {
                group.push(*state);
                rest = &rest[spelling.len()..];
            } else if parts_names(first) {
                if parts_groups(first) {
                    groups.push(std::mem::take(&mut group));
                }
                rest = &rest[first.len_utf8()..];
            } else {
                return Err(rest.split(parts_names).next().unwrap_or(rest));
            }
        }
        groups.push(group);
        groups.retain(|group| !group.is_empty());
        Ok(groups)
    }

    /// The name with which a text begins.
    fn name_at(&self, text: &str, prefer: Prefer) -> Option<&(String, State)> {
        let mut fitting = self.spellings.iter().filter(|(spelling, _)| {
            text.strip_prefix(spelling.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(parts_names))
        });
        match prefer {
            Prefer::Longest => fitting.next_back(),
            Prefer::Shortest => fitting.next(),
        }
    }

    /// What is wrong with a text as the set `expected`. `slip` may know the cause of a wrong set.
    pub fn set_fault(
        &self,
        text: &str,
        expected: &[State],
        slip: impl Fn(&[State]) -> Option<String>,
    ) -> Option<String> {
        if text == self.nfa.set_name(expected) {
            return None;
        }
        let sets: Vec<Vec<State>> = match self.readings(text) {
            Ok(readings) => readings
                .iter()
                .map(|groups| as_set(groups.concat()))
                .collect(),
            Err(message) => return Some(message),
        };
        if sets.iter().any(|set| set == expected) {
            return None;
        }
        Some(slip(&sets[0]).unwrap_or_else(|| difference(&sets[0], expected)))
    }
}

/// The states in order, each once.
pub(super) fn as_set(mut states: Vec<State>) -> Vec<State> {
    states.sort_unstable();
    states.dedup();
    states
}

/// How two sets differ, without the name of any state.
fn difference(given: &[State], expected: &[State]) -> String {
    let extra = given.iter().filter(|own| !expected.contains(own)).count();
    let missing = expected.iter().filter(|own| !given.contains(own)).count();
    match (extra, missing) {
        (0, 1) => "A state is missing.".into(),
        (0, _) => "Some states are missing.".into(),
        (_, 0) => format!("This has {} too many.", counted(extra, "state")),
        (_, _) => "At least one state here does not belong, and at least one is missing.".into(),
    }
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match text.trim_end_matches('.').to_lowercase().as_str() {
        "yes" | "y" | "true" | "+" | "✓" => Some(true),
        "no" | "n" | "false" | "-" | "✗" => Some(false),
        _ => None,
    }
}
