//! The lines that begin with `%`. They declare the alphabet and the states, and say which states
//! start and accept.

use super::state_sets::StateSet;
use super::words::first_word;
use crate::error::{Error, Result};
use crate::formats::Reading;
use crate::formats::lines::{count_line_ends, plain_list};
use crate::model::{Alphabet, Builder, State};
use crate::text::{nearest, shortened};
use std::borrow::Cow;

const KEYS: [&str; 17] = [
    "Initial",
    "Final",
    "Alphabet",
    "Alphabet-auto",
    "Alphabet-enum",
    "Alphabet-numbers",
    "Alphabet-chars",
    "Alphabet-utf",
    "States",
    "States-enum",
    "States-auto",
    "Epsilon",
    "Name",
    "Alphabet-marked",
    "States-marked",
    "Nodes-auto",
    "Nodes-marked",
];

struct KeyLine<'a> {
    line: usize,
    key: &'a str,
    value: &'a str,
}

/// The keys of a section. A key may occur on several lines.
pub(super) struct Keys<'a>(Vec<KeyLine<'a>>);

impl<'a> Keys<'a> {
    /// Picks the keys out of the text that follows the header, which begins on `first_line`.
    pub fn read(body: &'a str, first_line: usize, reading: &mut Reading) -> Result<Self> {
        let mut found = Vec::new();
        let mut line = first_line;
        let mut rest = body;
        // The moves between the keys are most of the file, and are skipped without being split.
        while let Some(at) = memchr::memchr(b'%', rest.as_bytes()) {
            let line_start = rest[..at].rfind('\n').map_or(0, |end| end + 1);
            let (moves, from_here) = rest.split_at(line_start);
            line += count_line_ends(moves);
            let (text, after) = from_here.split_at(from_here.find('\n').unwrap_or(from_here.len()));
            rest = after;
            let Some(text) = text.trim().strip_prefix('%') else {
                continue;
            };
            let (key, value) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            if KEYS.contains(&key) {
                let value = value.trim();
                found.push(KeyLine { line, key, value });
            } else if nearest(key, KEYS).is_some() {
                return Err(Error::unknown("key", key, KEYS).on_line(line));
            } else {
                let cause = format!("the line `%{}` is skipped", shortened(text, 40));
                let help = "its key is unknown; begin a comment with #";
                reading.warn(Error::input(cause).help(help).on_line(line));
            }
        }
        Ok(Self(found))
    }

    fn lines(&self, key: &str) -> impl Iterator<Item = &KeyLine<'a>> {
        self.0.iter().filter(move |own| own.key == key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.lines(key).next().is_some()
    }

    /// Whether the key is there, with nothing after it.
    pub fn lists_nothing(&self, key: &str) -> bool {
        self.has(key) && self.lines(key).all(|own| own.value.is_empty())
    }

    /// The words that follow any of these keys, in the order of the file.
    pub fn words(&self, keys: &[&str]) -> Result<Vec<Cow<'a, str>>> {
        let mut words = Vec::new();
        for own in self.0.iter().filter(|own| keys.contains(&own.key)) {
            if let Some(list) = plain_list(own.value) {
                words.extend(list.map(Cow::from));
                continue;
            }
            let mut rest = own.value;
            while !rest.is_empty() {
                let (word, after) = first_word(rest).map_err(|error| error.on_line(own.line))?;
                words.push(word);
                rest = after;
            }
        }
        Ok(words)
    }

    /// The alphabet, if the file lists one.
    pub fn alphabet(&self) -> Result<Option<Alphabet>> {
        let mut symbols = self.words(&["Alphabet", "Alphabet-enum"])?;
        if symbols.is_empty() {
            return Ok(None);
        }
        let epsilons = self.words(&["Epsilon"])?;
        symbols.retain(|symbol| !epsilons.contains(symbol));
        Ok(Some(Alphabet::new(symbols.iter().map(|symbol| &**symbol))))
    }

    /// Adds every state that the list or formula under a key mentions.
    pub fn add_mentioned_states(&self, key: &str, builder: &mut Builder) -> Result<()> {
        for own in self.lines(key) {
            if let Some(list) = plain_list(own.value) {
                for name in list {
                    builder.state(name);
                }
                continue;
            }
            let set = StateSet::parse(own.value).map_err(|error| error.on_line(own.line))?;
            for name in set.names() {
                builder.state(name);
            }
        }
        Ok(())
    }

    /// The states that the lists and formulas under a key stand for.
    pub fn states(
        &self,
        key: &str,
        builder: &Builder,
        reading: &mut Reading,
    ) -> Result<Vec<State>> {
        let mut states = Vec::new();
        for own in self.lines(key) {
            if let Some(list) = plain_list(own.value) {
                states.extend(list.filter_map(|name| builder.known(name)));
                continue;
            }
            let here = |error: Error| error.on_line(own.line);
            let set = StateSet::parse(own.value).map_err(here)?;
            if set.is_conjunction() {
                let cause = format!("%{key} joins states with &, which Mata reads as a list");
                reading.warn(here(Error::input(cause).help("write spaces between them")));
            }
            states.extend(set.states(builder, &reading.budget).map_err(here)?);
        }
        Ok(states)
    }
}
