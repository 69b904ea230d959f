//! Writes an automaton or a regex as YAML or JSON. The two share their lists and rows, and differ
//! in their quotes and their outer layout.

use super::regex::Pattern;
use crate::error::Result;
use crate::formats::grammar;
use crate::formats::labels::{self, Declarations};
use crate::formats::write::Writing;
use crate::model::{Alphabet, Edge, Form, Graph, Language, Letter, Nfa, State};

/// YAML allows 1024 characters in a key that is not introduced by `?`.
pub(super) const LONGEST_PLAIN_KEY: usize = 1000;

pub(in crate::formats) fn write_yaml(language: &Language, out: &mut Writing) -> Result<()> {
    for (key, value) in declarations(language.alphabet(), plain_or_quoted, out)? {
        out.line(format_args!("{key}: {value}"));
    }
    if let Some(lines) = grammar_lines(language, out) {
        out.line("grammar: |");
        for line in lines {
            out.line(format_args!("  {line}"));
        }
        return Ok(());
    }
    match &language.form {
        Form::Regex(regex) => {
            let Pattern { text, syntax } = Pattern::of(regex, out)?;
            if let Some(syntax) = syntax {
                out.line(format_args!("syntax: {syntax}"));
            }
            out.line(format_args!("regex: {}", quoted(&text)));
        }
        Form::Automaton(nfa) => {
            let (nfa, mut spelling) = Spelling::of(nfa, plain_or_quoted, out)?;
            for symbol in &mut spelling.symbols {
                if symbol.len() > LONGEST_PLAIN_KEY {
                    symbol.insert_str(0, "? ");
                }
            }
            write_yaml_automaton(&nfa, &spelling, out);
        }
    }
    Ok(())
}

fn write_yaml_automaton(nfa: &Nfa, spelling: &Spelling, out: &mut Writing) {
    for (key, list) in spelling.lists(nfa) {
        out.line(format_args!("{key}: {list}"));
    }
    if nfa.size() == 0 {
        return out.line("transitions: {}");
    }
    out.line("transitions:");
    for (from, name) in nfa.graph.states().zip(&spelling.names) {
        let row = spelling.row(nfa.graph.row(from));
        if name.len() > LONGEST_PLAIN_KEY {
            out.line(format_args!("  ? {name}\n  : {row}"));
        } else {
            out.line(format_args!("  {name}: {row}"));
        }
    }
}

pub(in crate::formats) fn write_json(language: &Language, out: &mut Writing) -> Result<()> {
    out.line("{");
    for (key, value) in declarations(language.alphabet(), quoted, out)? {
        out.line(format_args!("  \"{key}\": {value},"));
    }
    if let Some(lines) = grammar_lines(language, out) {
        out.line(format_args!("  \"grammar\": {}", quoted(&lines.join("\n"))));
        out.line("}");
        return Ok(());
    }
    match &language.form {
        Form::Regex(regex) => {
            let Pattern { text, syntax } = Pattern::of(regex, out)?;
            if let Some(syntax) = syntax {
                out.line(format_args!("  \"syntax\": \"{syntax}\","));
            }
            out.line(format_args!("  \"regex\": {}", quoted(&text)));
        }
        Form::Automaton(nfa) => {
            let (nfa, spelling) = &Spelling::of(nfa, quoted, out)?;
            for (key, list) in spelling.lists(nfa) {
                out.line(format_args!("  \"{key}\": {list},"));
            }
            out.line("  \"transitions\": {");
            for (from, name) in nfa.graph.states().zip(&spelling.names) {
                let row = spelling.row(nfa.graph.row(from));
                let comma = if from.index() + 1 < nfa.size() {
                    ","
                } else {
                    ""
                };
                out.line(format_args!("    {name}: {row}{comma}"));
            }
            out.line("  }");
        }
    }
    out.line("}");
    Ok(())
}

/// The rules, if the language is given by a grammar. One with classes is written as its automaton.
fn grammar_lines(language: &Language, out: &mut Writing) -> Option<Vec<String>> {
    language.as_grammar()?;
    let Some(rules) = grammar::of(language) else {
        out.lose_grammar();
        return None;
    };
    Some(grammar::lines(&rules, language, out))
}

/// The keys that give the alphabet, each with its value.
fn declarations(
    alphabet: &Alphabet,
    scalar: fn(&str) -> String,
    out: &Writing,
) -> Result<Vec<(&'static str, String)>> {
    let list = |items: &[String]| {
        let scalars: Vec<String> = items.iter().map(|item| scalar(item)).collect();
        format!("[{}]", scalars.join(", "))
    };
    if !alphabet.has_classes() {
        return Ok(vec![("alphabet", list(alphabet.symbols()))]);
    }
    let Declarations {
        alphabet,
        variables,
    } = Declarations::of(alphabet, &out.budget)?;
    let mut keys = vec![("alphabet", list(&alphabet)), ("labels", scalar("classes"))];
    keys.extend(variables.map(|names| ("variables", list(&names))));
    Ok(keys)
}

/// The names and symbols of an automaton, each as a scalar that is ready to be written.
struct Spelling {
    names: Vec<String>,
    symbols: Vec<String>,
    epsilon: String,
}

impl Spelling {
    /// The automaton whose edges are written, in which classes are merged, and its spelling.
    fn of(nfa: &Nfa, scalar: fn(&str) -> String, out: &Writing) -> Result<(Nfa, Self)> {
        let (nfa, epsilon) = if nfa.alphabet.has_classes() {
            let with_texts =
                labels::with_texts(nfa, &out.budget).map_err(|_| out.formula_too_long())?;
            (with_texts, labels::EPSILON.to_owned())
        } else {
            (nfa.clone(), out.epsilon(nfa))
        };
        let spelling = Self {
            names: nfa.states().map(scalar).collect(),
            symbols: nfa.alphabet().map(scalar).collect(),
            epsilon: scalar(&epsilon),
        };
        Ok((nfa, spelling))
    }

    /// The keys whose values are lists of states.
    fn lists(&self, nfa: &Nfa) -> [(&'static str, String); 3] {
        [
            ("states", self.list(nfa.graph.states())),
            ("start", self.list(nfa.graph.start.iter().copied())),
            ("accept", self.list(nfa.graph.accept.iter().copied())),
        ]
    }

    fn list(&self, states: impl Iterator<Item = State>) -> String {
        let mut list = String::new();
        self.push_list(states, &mut list);
        list
    }

    fn push_list(&self, states: impl Iterator<Item = State>, text: &mut String) {
        text.push('[');
        for (position, state) in states.enumerate() {
            if position > 0 {
                text.push_str(", ");
            }
            text.push_str(&self.names[state.index()]);
        }
        text.push(']');
    }

    /// The edges of one state, as `{a: [p, q], b: [p]}`.
    fn row(&self, edges: &[Edge]) -> String {
        let mut row = String::from("{");
        for (position, same_letter) in edges.chunk_by(|Edge(a, _), Edge(b, _)| a == b).enumerate() {
            if position > 0 {
                row.push_str(", ");
            }
            row.push_str(match same_letter[0] {
                Edge(Letter::EPSILON, _) => &self.epsilon,
                Edge(letter, _) => &self.symbols[letter.index()],
            });
            row.push_str(": ");
            self.push_list(same_letter.iter().map(|&Edge(_, to)| to), &mut row);
        }
        row.push('}');
        row
    }
}

/// Whether a character needs no quotes, wherever it stands.
pub(super) fn is_plain(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '∅'
}

pub(crate) fn plain_or_quoted(text: &str) -> String {
    if !text.is_empty() && text.chars().all(is_plain) {
        text.into()
    } else {
        quoted(text)
    }
}

/// A string that both JSON and YAML read back as it is.
pub(crate) fn quoted(text: &str) -> String {
    // JSON allows these as they are, but YAML or our own reader would change them.
    const FRAGILE: &str = "\u{a0}\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}";
    let needs_no_escape = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    if text.bytes().all(needs_no_escape) {
        return ["\"", text, "\""].concat();
    }
    let mut quoted = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        if crate::text::is_steering(c) || FRAGILE.contains(c) {
            quoted += &format!("\\u{:04x}", u32::from(c));
        } else {
            quoted.push(c);
        }
    }
    quoted
}
