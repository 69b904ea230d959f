//! The files that a spec names, found without reading them, and even if the spec has a mistake.

use crate::formats::source::Source;
use crate::formats::yaml::{Document, Value};
use crate::formats::{ReadOptions, Reading};
use std::path::{Path, PathBuf};

/// The path after each `file:`. A text that is not YAML or JSON names none.
pub(crate) fn named_files(spec: &Source, options: &ReadOptions) -> Vec<PathBuf> {
    // This spares most large specs a second parse.
    if !spec.text.contains("file") {
        return Vec::new();
    }
    let Ok(document) = Document::parse(&mut Reading::new(&spec.text, options)) else {
        return Vec::new();
    };
    let folder = Path::new(&spec.name).parent().unwrap_or(Path::new(""));
    let mut paths = Vec::new();
    let mut worklist = vec![&document.root];
    while let Some(node) = worklist.pop() {
        match &node.value {
            Value::Text(_) => {}
            Value::List(items) => worklist.extend(items),
            Value::Map(entries) => {
                for (key, value) in entries {
                    match (&key.value, &value.value) {
                        (Value::Text(key), Value::Text(path)) if key == "file" => {
                            paths.push(folder.join(path));
                        }
                        _ => worklist.push(value),
                    }
                }
            }
        }
    }
    paths
}
