//! Classes of symbols in readable form, written from what they hold and never from their names.

use super::names::{LONGEST_NAME, in_quotes, is_unmistakable, name_in, quoted};
use crate::{Content, Decision, Diagram};

/// A class in at most about [`LONGEST_NAME`] bytes, if it can be written so.
pub(super) fn briefly(content: &Content, variables: &[String]) -> Option<String> {
    match content {
        Content::Symbol => None,
        Content::Characters(ranges) => {
            // Every range takes a byte, so a longer list need not be written to be measured.
            let text = bracketed(ranges.get(..LONGEST_NAME).unwrap_or(ranges));
            (text.len() <= LONGEST_NAME).then_some(text)
        }
        Content::Bits(diagram) => formula(diagram, variables),
    }
}

/// The whole content of the letter or label of this name, however long it is.
pub(super) fn in_full(name: &str, content: &Content, variables: &[String]) -> String {
    match content {
        Content::Symbol => symbol(name),
        Content::Characters(ranges) => bracketed(ranges),
        Content::Bits(diagram) => {
            formula(diagram, variables).unwrap_or_else(|| node_by_node(diagram, variables))
        }
    }
}

/// A single symbol, quoted if it could be taken for a class.
pub(super) fn symbol(name: &str) -> String {
    if name.starts_with(['[', '⟨']) {
        in_quotes(name)
    } else {
        quoted(name)
    }
}

/// Ranges of characters, as in `[0-9a-f]`.
fn bracketed(ranges: &[(u32, u32)]) -> String {
    let mut text = String::from("[");
    for &(first, last) in ranges {
        text += &character(first);
        if last != first {
            text += "-";
            text += &character(last);
        }
    }
    text + "]"
}

/// A character between brackets. One that might not be visible goes by its code point.
fn character(code_point: u32) -> String {
    match char::from_u32(code_point) {
        Some(c @ ('\\' | '[' | ']' | '^' | '-')) => format!("\\{c}"),
        Some(c) if c.is_ascii_graphic() || (c.is_alphanumeric() && is_unmistakable(c)) => c.into(),
        _ => format!("\\x{{{code_point:X}}}"),
    }
}

/// A variable, quoted if it could be taken for a part of a formula.
pub(super) fn variable(variables: &[String], position: usize) -> String {
    let is_plain = |name: &str| {
        let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        is_word && name != "true" && name != "false"
    };
    match variables.get(position) {
        Some(name) if name.len() <= LONGEST_NAME && !is_plain(name) => in_quotes(name),
        _ => name_in(variables, position),
    }
}

/// A path from the root of a diagram: where it ends, and the values that it gives to variables.
struct Path {
    end: u32,
    conjunction: String,
}

/// A diagram as the disjunction of its paths to true, as in `⟨a&!b|!a&c⟩`, unless that is long.
///
/// The diagram may not have been checked, so the number of steps is bounded too.
fn formula(diagram: &Diagram, variables: &[String]) -> Option<String> {
    let mut disjunction = String::new();
    let mut worklist = vec![Path {
        end: diagram.root,
        conjunction: String::new(),
    }];
    for _ in 0..2 * LONGEST_NAME {
        let Some(Path { end, conjunction }) = worklist.pop() else {
            return Some(format!("⟨{}⟩", or_else(&disjunction, "false")));
        };
        match end {
            0 => {}
            1 => disjunction = joined(&disjunction, '|', or_else(&conjunction, "true")),
            _ => {
                let Decision(tested, if_false, if_true) = diagram.decision(end)?;
                let name = variable(variables, tested as usize);
                for (end, literal) in [(if_false, format!("!{name}")), (if_true, name)] {
                    let conjunction = joined(&conjunction, '&', &literal);
                    worklist.push(Path { end, conjunction });
                }
            }
        }
        if disjunction.len().max(conjunction.len()) > LONGEST_NAME {
            return None;
        }
    }
    None
}

fn joined(so_far: &str, operator: char, next: &str) -> String {
    if so_far.is_empty() {
        next.into()
    } else {
        format!("{so_far}{operator}{next}")
    }
}

fn or_else<'a>(text: &'a str, if_empty: &'a str) -> &'a str {
    if text.is_empty() { if_empty } else { text }
}

/// A diagram as a list of its nodes, as in `⟨@3, where @2 = if b then true else false, @3 = …⟩`.
fn node_by_node(diagram: &Diagram, variables: &[String]) -> String {
    let show = |reference: u32| match reference {
        0 => "false".into(),
        1 => "true".into(),
        _ => format!("@{reference}"),
    };
    let mut nodes = Vec::new();
    for (reference, &Decision(tested, if_false, if_true)) in (2_usize..).zip(&diagram.nodes) {
        let name = variable(variables, tested as usize);
        let if_true = show(if_true);
        let if_false = show(if_false);
        nodes.push(format!(
            "@{reference} = if {name} then {if_true} else {if_false}"
        ));
    }
    format!("⟨{}, where {}⟩", show(diagram.root), nodes.join(", "))
}
