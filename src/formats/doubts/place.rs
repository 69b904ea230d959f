//! Finds where a symbol or a state's name was written.

use crate::formats::yaml::{Node, Value};

/// The first line that mentions `subject` and is no comment.
pub(super) fn line_of(subject: &str, text: &str) -> Option<usize> {
    let is_comment = |line: &str| {
        let line = line.trim_start();
        ["#", "//", "%"].iter().any(|mark| line.starts_with(mark))
    };
    let mut lines = (1..).zip(text.lines());
    let (number, _) = lines.find(|(_, line)| !is_comment(line) && mentions(line, subject))?;
    Some(number)
}

/// The first scalar that mentions `subject`.
pub(super) fn node_of<'a>(subject: &str, root: &'a Node) -> Option<&'a Node> {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match &node.value {
            Value::Text(text) if mentions(text, subject) => return Some(node),
            Value::Text(_) => {}
            Value::List(items) => pending.extend(items.iter().rev()),
            Value::Map(entries) => {
                pending.extend(entries.iter().rev().flat_map(|(key, value)| [value, key]));
            }
        }
    }
    None
}

/// Whether `subject` occurs other than inside a longer word, as `e` does in `state`.
fn mentions(text: &str, subject: &str) -> bool {
    text.match_indices(subject).any(|(offset, _)| {
        let continues_a_word = text[..offset].ends_with(char::is_alphanumeric)
            && subject.starts_with(char::is_alphanumeric);
        let is_continued = text[offset + subject.len()..].starts_with(char::is_alphanumeric)
            && subject.ends_with(char::is_alphanumeric);
        !continues_a_word && !is_continued
    })
}
