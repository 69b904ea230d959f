//! Warnings that hold for every format: the automaton has a meaning, but hardly the intended one.
//!
//! They are found in the automaton after its reader has finished, and are then placed by a search
//! of the text. So no reader has to know of them.

mod place;
mod states;
mod symbols;

use super::yaml::{self, At, Node, Value};
use super::{Format, Purpose, Reading};
use crate::error::{Error, Result, Setting};
use crate::model::{Alphabet, Language, Nfa, Origin, is_epsilon_name};
use crate::text::shortened;
use std::collections::BTreeSet;

/// A warning that has no place yet.
struct Doubt<'a> {
    /// The symbol or the name of the state that it is about.
    subject: &'a str,
    warning: Error,
}

/// Warns of the likely slips in what was read from a file.
pub(super) fn proofread(language: &Language, format: Format, reading: &mut Reading) {
    let Some(nfa) = language.as_automaton() else {
        return;
    };
    if reading.options.purpose == Purpose::Snapshot || matches!(nfa.origin, Origin::Regex) {
        return;
    }
    let text = reading.text;
    let is_grammar = language.as_grammar().is_some();
    let is_table = matches!(
        format,
        Format::Table | Format::Markdown | Format::Csv | Format::Tsv
    );
    let given = reading.options.declared();
    let is_meant = |symbol: &str| {
        let is_given = given.as_ref().is_some_and(|own| own.contains(symbol));
        let is_quoted = || (is_table || is_grammar) && text.contains(&format!("\"{symbol}\""));
        // JFLAP's reader has a warning of its own for these.
        let is_reported = format == Format::Jflap && is_epsilon_name(symbol);
        is_given || is_reported || is_quoted()
    };

    let mut doubts = Vec::new();
    // The headings of a table are its labels, and can hold the same slips.
    if is_table || !nfa.is_alphabet_declared {
        doubts.extend(symbols::doubts(&nfa.alphabet, is_meant));
    }
    if !lists_states(text, format) {
        doubts.extend(states::doubts(nfa));
    }
    for Doubt { subject, warning } in doubts {
        reading.warn(match place::line_of(subject, text) {
            Some(line) => warning.on_line(line),
            None => warning,
        });
    }
    if is_grammar {
        return;
    }
    if nfa.graph.accept.is_empty() && !says_none_accepts(text, format) {
        reading.warn(none_accepts(format));
    }
    warn_of_unused_start(nfa, reading);
}

/// Reads an automaton, a regex or a grammar that stands in a spec, and warns of its likely slips.
pub(crate) fn proofread_operand(
    node: &Node,
    outer: Option<&Alphabet>,
    at: At,
    reading: &mut Reading,
) -> Result<Language> {
    let language = yaml::operand(node, outer, at, reading)?;
    let is_given_by_states = |nfa: &&Nfa| matches!(nfa.origin, Origin::Automaton);
    let Some(nfa) = language.as_automaton().filter(is_given_by_states) else {
        return Ok(language);
    };
    let mut doubts = Vec::new();
    if node.get("states").is_none() {
        doubts.extend(states::doubts(nfa));
    }
    if !nfa.is_alphabet_declared {
        doubts.extend(symbols::doubts(&nfa.alphabet, |_| false));
    }
    for Doubt { subject, warning } in doubts {
        // To place a warning, the whole spec is parsed again.
        if reading.would_note(&warning) {
            reading.warn(at(place::node_of(subject, node).unwrap_or(node), warning));
        }
    }
    let warning = none_accepts(Format::Yaml);
    if nfa.graph.accept.is_empty() && !lists_no_accepting(node) && reading.would_note(&warning) {
        reading.warn(at(node, warning));
    }
    Ok(language)
}

fn none_accepts(format: Format) -> Error {
    let how = match format {
        Format::Table | Format::Markdown | Format::Csv | Format::Tsv => {
            "put * before the name of each accepting state"
        }
        Format::Yaml | Format::Json => "list the accepting states, or write accept: [] to say so",
        Format::Jflap => "mark each accepting state as final in JFLAP",
        Format::Dot => "give each accepting state shape=doublecircle",
        Format::Tikz => "give each accepting state the option `accepting`",
        Format::Mermaid => "draw an arrow from each accepting state to [*]",
        Format::Mata => "list the accepting states after %Final",
        Format::Att => "give each accepting state a line with its number alone",
        Format::Lab => "list the accepting states on the first line",
        Format::Timbuk | Format::Ba | Format::Regex | Format::Grammar | Format::Svg => {
            "list the accepting states"
        }
    };
    Error::input("no state accepts, so the language is empty").help(how)
}

/// Whether a file declares its states, so that each name is meant as it stands.
fn lists_states(text: &str, format: Format) -> bool {
    let is_list = |line: &str| {
        let line = line.trim_start_matches([' ', '{']);
        line.starts_with("states:") || line.starts_with("\"states\":")
    };
    matches!(format, Format::Yaml | Format::Json) && text.lines().any(is_list)
}

/// Whether a file has a list of its accepting states, and leaves it empty.
fn says_none_accepts(text: &str, format: Format) -> bool {
    if matches!(format, Format::Yaml | Format::Json) {
        return text.match_indices("[]").any(|(offset, _)| {
            let key = text[..offset].trim_end().strip_suffix(':');
            let key = key.and_then(|key| key.rsplit(['\n', ',', '{']).next());
            key.is_some_and(is_accepting_key)
        });
    }
    format == Format::Timbuk || (format == Format::Mata && text.contains("%Final"))
}

fn lists_no_accepting(automaton: &Node) -> bool {
    let Value::Map(entries) = &automaton.value else {
        return false;
    };
    entries.iter().any(|(key, value)| {
        let is_empty = matches!(&value.value, Value::List(items) if items.is_empty());
        is_empty && key.text().is_ok_and(is_accepting_key)
    })
}

fn is_accepting_key(key: &str) -> bool {
    let key = key.trim_matches([' ', '"', '\'']).to_lowercase();
    key == "f" || key.contains("accept") || key.contains("final")
}

/// The user's start states count only where the file marks none.
fn warn_of_unused_start(nfa: &Nfa, reading: &mut Reading) {
    let given: BTreeSet<&str> = reading.options.start.iter().map(String::as_str).collect();
    if given.is_empty() || given == nfa.start().collect() {
        return;
    }
    let list = |names: Vec<&str>| shortened(&names.join(", "), 60);
    let marked = list(nfa.start().collect());
    let given = list(given.into_iter().collect());
    let cause = format!("the file's own start `{marked}` is used, and not `{given}`");
    let warning = Error::input(cause)
        .help("change the mark in the file, since ")
        .and_setting(Setting::Start)
        .and_help(" counts only where there is none");
    reading.warn(warning);
}
