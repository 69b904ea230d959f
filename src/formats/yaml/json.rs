//! JSON that its own parser gave up on, and that is therefore read as YAML.

use super::{Node, Value};
use crate::error::{Error, Place};
use serde::de::IgnoredAny;

/// Whether the text was meant as JSON: it opens with a bracket and a key in quotes, or a comment.
pub(super) fn is_meant(text: &str) -> bool {
    let inside = text.trim_start_matches(|c: char| c.is_whitespace() || "{[".contains(c));
    let has_bracket = text.trim_start().starts_with(['{', '[']);
    (has_bracket && inside.starts_with('"')) || inside.starts_with("//") || inside.starts_with("/*")
}

/// What is wrong with a text that was meant as JSON, in the words of JSON's parser.
pub(super) fn fault(text: &str) -> Option<Error> {
    if !is_meant(text) {
        return None;
    }
    let error = serde_json::from_str::<IgnoredAny>(text).err()?;
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let help = "check the brackets, put a comma between items and none after the last, \
                and use straight double quotes";
    Some(
        Error::input(format!("the JSON is malformed: {cause}"))
            .help(help)
            .at(Place::line(error.line())),
    )
}

/// In YAML `null` is a name like any other, and in JSON it is nothing. `shape` is the same document
/// with every null blank.
pub(super) fn blank_nulls(node: &mut Node, shape: &Node) {
    match (&mut node.value, &shape.value) {
        (Value::Text(text), Value::Text(blank)) if blank.is_empty() && text == "null" => {
            text.clear()
        }
        (Value::List(items), Value::List(shapes)) => {
            for (item, shape) in items.iter_mut().zip(shapes) {
                blank_nulls(item, shape);
            }
        }
        (Value::Map(entries), Value::Map(shapes)) => {
            for ((_, value), (_, shape)) in entries.iter_mut().zip(shapes) {
                blank_nulls(value, shape);
            }
        }
        (Value::Text(_) | Value::List(_) | Value::Map(_), _) => {}
    }
}
