//! Fresh exercises from a seed.
//!
//! Candidates are drawn at random until one is worth setting. A seed must give the same exercise in
//! every release. So a candidate is judged only by facts that no algorithm can change, such as the
//! size of its minimal DFA, and the text is written here and not by the writers of `formats`.

mod automata;
mod random;
mod regexes;
mod text;

#[cfg(feature = "page")]
pub(crate) use text::is_spelt_out;

use crate::claims::Claim;
use crate::construct::Construction;
use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Language, Nfa};
use random::Random;
use std::ops::RangeInclusive;

/// The alphabet of every exercise.
const LETTERS: [&str; 2] = ["a", "b"];

/// The construction that an exercise practises.
#[derive(Clone, Copy)]
enum Topic {
    RemoveEpsilon,
    Determinize,
    Minimize,
    ToAutomaton,
    ToRegex,
}

impl Topic {
    const ALL: [Self; 5] = [
        Self::RemoveEpsilon,
        Self::Determinize,
        Self::Minimize,
        Self::ToAutomaton,
        Self::ToRegex,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::RemoveEpsilon => "remove-epsilon",
            Self::Determinize => "determinize",
            Self::Minimize => "minimize",
            Self::ToAutomaton => "to-automaton",
            Self::ToRegex => "to-regex",
        }
    }

    fn named(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|topic| topic.name() == name);
        found.ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::input(format!("no exercise can be generated for `{name}`"))
                .help(format!("choose one of {names}"))
        })
    }

    /// Below these sizes there is little to do, and above them too much to do by hand.
    fn sizes(self) -> RangeInclusive<usize> {
        match self {
            Self::Minimize => 4..=12,
            Self::RemoveEpsilon | Self::Determinize | Self::ToAutomaton | Self::ToRegex => 3..=12,
        }
    }

    fn default_size(self) -> usize {
        match self {
            Self::RemoveEpsilon | Self::Determinize | Self::ToRegex => 4,
            Self::Minimize | Self::ToAutomaton => 6,
        }
    }

    /// Draws one candidate, and gives it if it is worth setting.
    fn draw(self, size: usize, random: &mut Random, limits: &Limits) -> Result<Option<Given>> {
        match self {
            Self::RemoveEpsilon => automata::for_remove_epsilon(size, random, limits),
            Self::Determinize => automata::for_determinize(size, random, limits),
            Self::Minimize => automata::for_minimize(size, random, limits),
            Self::ToAutomaton => regexes::for_to_automaton(size, random, limits),
            Self::ToRegex => automata::for_to_regex(size, random, limits),
        }
    }
}

/// The constructions that an exercise can be generated for.
#[cfg(feature = "page")]
pub(crate) fn topics() -> Vec<&'static str> {
    Topic::ALL.map(Topic::name).into()
}

/// What the student starts from.
enum Given {
    Automaton(Nfa),
    Regex(String),
}

/// The text of a spec that is a fresh exercise in a construction.
///
/// The construction is `remove-epsilon`, `determinize`, `minimize`, `to-automaton` or `to-regex`.
/// The size is the number of states of the given automaton, or of letters in the given regex. The
/// same arguments give the same text on every platform and in every release.
///
/// # Errors
/// If the construction is another, the size is out of range, or a limit is reached.
pub fn generate_exercise(
    construction: &str,
    seed: u64,
    size: Option<usize>,
    limits: &Limits,
) -> Result<String> {
    let topic = Topic::named(construction)?;
    let size = size.unwrap_or(topic.default_size());
    let sizes = topic.sizes();
    if !sizes.contains(&size) {
        let cause = format!("an exercise in {construction} cannot have the size {size}");
        let cure = format!("choose a size from {} to {}", sizes.start(), sizes.end());
        return Err(Error::input(cause).help(cure));
    }
    let budget = limits.start();
    let mut random = Random::new(seed);
    loop {
        budget.in_time()?;
        if let Some(given) = topic.draw(size, &mut random, limits)? {
            return Ok(text::spec(topic, seed, size, &given));
        }
    }
}

/// The number of states of the automaton that a construction makes.
fn states_after(construction: &Construction, given: &Language, limits: &Limits) -> Result<usize> {
    let made = construction.apply(&[given], "Answer", limits)?;
    Ok(made.result().as_automaton().map_or(0, Nfa::size))
}

/// The number of states of the minimal DFA, without a dead state.
fn minimal_size(given: &Language, limits: &Limits) -> Result<usize> {
    states_after(&Construction::Minimize { partial: true }, given, limits)
}

/// Whether the language is infinite and needs three states. That rules out the empty and the
/// universal language, and others that can be answered at a glance.
fn is_rich(given: &Language, limits: &Limits) -> Result<bool> {
    let is_finite = Claim::Finite(given.clone()).decide(limits)?.holds();
    Ok(!is_finite && minimal_size(given, limits)? >= 3)
}
