//! Prints a grammar so that it reads back the same, with or without its alphabet.

use super::parse::{capital_variable, is_variable_name};
use super::{Grammar, Rule, Symbol};
use crate::model::{is_one_character, only_character};
use crate::text::is_visible;
use crate::text::pasted::look_alikes::with_usual_signs;

/// A variable for each of the distinct names. A name stays if it `is_fit`, and else goes into angle
/// brackets. If that does not serve for all, the variables are `A0`, `A1` and so on.
pub(crate) fn variable_names(names: &[&str], is_fit: fn(&str) -> bool) -> Vec<String> {
    let variable = |name: &&str| {
        if is_fit(name) {
            (*name).to_owned()
        } else {
            format!("<{name}>")
        }
    };
    let variables: Vec<String> = names.iter().map(variable).collect();
    let is_shown = |c: char| c == ' ' || (is_visible(c) && c != '\\');
    let is_readable = |name: &String| {
        is_variable_name(name) && name.chars().all(is_shown) && with_usual_signs(name) == *name
    };
    let distinct: foldhash::HashSet<&String> = variables.iter().collect();
    if variables.iter().all(is_readable) && distinct.len() == names.len() {
        return variables;
    }
    (0..names.len()).map(|n| format!("A{n}")).collect()
}

impl Grammar {
    /// Whether a reader takes this for a variable by its looks alone.
    pub fn looks_like_variable(name: &str) -> bool {
        capital_variable(name) == Some(name) || (name.starts_with('<') && is_variable_name(name))
    }

    /// A line for each variable, such as `S -> aS | ε`. A variable with no rule has `∅`.
    pub fn lines(&self, arrow: &str, epsilon: &str) -> Vec<String> {
        let printer = Printer::new(self, epsilon);
        let mut lines = Vec::new();
        for (variable, rules) in self.variables.iter().zip(self.rules_by_variable()) {
            let mut sides: Vec<String> = rules.iter().map(|rule| printer.side(rule)).collect();
            if sides.is_empty() {
                sides.push("∅".into());
            }
            lines.push(format!("{variable} {arrow} {}", sides.join(" | ")));
        }
        lines
    }
}

struct Printer<'a> {
    grammar: &'a Grammar,
    variables: foldhash::HashSet<&'a str>,
    /// Whether each variable shows where it begins and ends, so that no spaces are needed.
    has_clear_variables: bool,
    epsilon: &'a str,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar, epsilon: &'a str) -> Self {
        let is_clear = |name: &String| {
            name.starts_with('<') || (is_one_character(name) && Grammar::looks_like_variable(name))
        };
        Self {
            grammar,
            variables: grammar.variables.iter().map(String::as_str).collect(),
            has_clear_variables: grammar.variables.iter().all(is_clear),
            epsilon,
        }
    }

    fn side(&self, rule: &Rule) -> String {
        let mut texts = Vec::new();
        for symbol in self.grammar.right_side(rule) {
            texts.push(match symbol {
                Symbol::Terminal(terminal) if !self.is_plain(&terminal) => quoted(&terminal),
                Symbol::Terminal(text) | Symbol::Variable(text) => text,
            });
        }
        if texts.is_empty() {
            return self.epsilon.into();
        }
        // Several terminals in a row could spell `eps`, or a longer symbol of the alphabet.
        let needs_spaces = !self.has_clear_variables || rule.word.len() > 1;
        texts.join(if needs_spaces { " " } else { "" })
    }

    fn is_plain(&self, terminal: &str) -> bool {
        let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit();
        only_character(terminal).is_some_and(is_plain) && !self.variables.contains(terminal)
    }
}

/// A JSON string in which every character shows.
fn quoted(terminal: &str) -> String {
    let mut text = String::new();
    for c in serde_json::Value::from(terminal).to_string().chars() {
        if c == ' ' || (is_visible(c) && !c.is_whitespace()) {
            text.push(c);
            continue;
        }
        for unit in c.encode_utf16(&mut [0; 2]) {
            text += &format!("\\u{unit:04x}");
        }
    }
    text
}
