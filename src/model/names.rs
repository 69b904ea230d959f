//! State names. A construction says how to make them, and they are made only when printed.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

type Maker = Box<dyn FnOnce() -> Arc<[String]> + Send>;

/// A distinct name for each state.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    list: Arc<LazyLock<Arc<[String]>, Maker>>,
    kind: NameKind,
}

/// What is known of some names before they are made.
#[derive(Clone, Copy, Debug)]
pub(crate) enum NameKind {
    /// Each state is named by its position.
    Positions,
    /// Each state stands for a set of other states.
    Sets,
    Unknown,
}

impl Names {
    pub fn later(make: impl FnOnce() -> Vec<String> + Send + 'static) -> Self {
        Self {
            list: Arc::new(LazyLock::new(Box::new(|| make().into()))),
            kind: NameKind::Unknown,
        }
    }

    /// Like [`later`](Self::later), for the names of sets, which a format of numbers need not make.
    pub fn of_sets(make: impl FnOnce() -> Vec<String> + Send + 'static) -> Self {
        Self {
            kind: NameKind::Sets,
            ..Self::later(make)
        }
    }

    pub fn given(names: Vec<String>) -> Self {
        Self::later(|| names)
    }

    /// `0`, `1`, `2` and so on.
    pub fn numbers(count: usize) -> Self {
        Self {
            kind: NameKind::Positions,
            ..Self::later(move || numbers(count))
        }
    }

    pub fn kind(&self) -> NameKind {
        self.kind
    }

    pub fn all(&self) -> &Arc<[String]> {
        &self.list
    }
}

/// The most bytes in a name that is made of other names.
const LONGEST_NAME: usize = 10_000;

/// The made names of one automaton may take this many bytes, and some more for each state.
const ROOM_FOR_NAMES: usize = 16 << 20;
const ROOM_FOR_EACH_STATE: usize = 128;

/// These names for `count` states or, as soon as they prove too long, the states' numbers.
///
/// A name that is made of other names can double with each construction, although the automaton
/// stays small. The bounds are fixed, so that a result has the same names under any limits.
pub(crate) fn or_numbers(count: usize, names: impl Iterator<Item = String>) -> Vec<String> {
    let room = ROOM_FOR_NAMES.saturating_add(count.saturating_mul(ROOM_FOR_EACH_STATE));
    let mut kept = Vec::with_capacity(count);
    let mut bytes = 0;
    for name in names {
        bytes += name.len();
        if name.len() > LONGEST_NAME || bytes > room {
            return numbers(count);
        }
        kept.push(name);
    }
    kept
}

fn numbers(count: usize) -> Vec<String> {
    (0..count).map(|number| number.to_string()).collect()
}

/// Adds primes to each name that an earlier one already has: `p`, `p'`, `p''`, `p'''`, `p'4`.
pub(crate) fn made_distinct(mut names: Vec<String>) -> Vec<String> {
    let mut taken: foldhash::HashSet<String> = names.iter().cloned().collect();
    // For each name that has been met, the fewest primes that its next repeat may get.
    let mut next_primes = foldhash::HashMap::<String, usize>::default();
    for name in &mut names {
        let Some(primes) = next_primes.get_mut(name) else {
            next_primes.insert(name.clone(), 1);
            continue;
        };
        while taken.contains(&primed(name, *primes)) {
            *primes += 1;
        }
        *name = primed(name, *primes);
        taken.insert(name.clone());
        *primes += 1;
    }
    names
}

fn primed(name: &str, primes: usize) -> String {
    if primes <= 3 {
        format!("{name}{}", "'".repeat(primes))
    } else {
        format!("{name}'{primes}")
    }
}

/// The name of a set: `{1,3}` or `∅`. Different lists of members get different names.
pub(crate) fn set_name<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let mut name = String::new();
    for own in members {
        name.push(if name.is_empty() { '{' } else { ',' });
        name.push_str(&member(own));
    }
    name.push(if name.is_empty() { '∅' } else { '}' });
    name
}

/// The name of a pair: `(p,q)`.
pub(crate) fn pair_name(left: &str, right: &str) -> String {
    format!("({},{})", member(left), member(right))
}

/// A name as a member of a list, in quotes if it could be taken for several members.
fn member(name: &str) -> Cow<'_, str> {
    if stands_alone(name) {
        name.into()
    } else {
        format!("{name:?}").into()
    }
}

/// Whether the commas that part a list can be told from the name's own. That is so if the name has
/// no quote, its brackets balance, and its commas are all inside them.
fn stands_alone(name: &str) -> bool {
    let mut depth = 0;
    for character in name.chars() {
        match character {
            '{' | '(' => depth += 1,
            '}' | ')' | ',' if depth == 0 => return false,
            '}' | ')' => depth -= 1,
            '"' => return false,
            _ => {}
        }
    }
    depth == 0 && !name.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn different_sets_get_different_names() {
        assert_eq!(set_name(["1", "2"]), "{1,2}");
        assert_eq!(set_name(["1,2"]), r#"{"1,2"}"#);
        assert_eq!(set_name(["{1,2}", "∅"]), "{{1,2},∅}");
        assert_ne!(set_name(["{1", "2}"]), set_name(["{1,2}"]));
    }

    #[test]
    fn a_primed_name_avoids_later_names() {
        let names = ["p", "p", "p'", "p"].map(String::from).to_vec();
        assert_eq!(made_distinct(names), ["p", "p''", "p'", "p'''"]);
    }
}
