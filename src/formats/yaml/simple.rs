//! A shortcut for the simple YAML that programs write.
//!
//! serde_yaml holds every token of a document before it gives out the first, which takes ninety
//! times the size of the text. So a document is first tried here, one line at a time. It is *simple*
//! if it has only indented maps and lists, brackets that close on their line, comments that fill
//! their line, and scalars that are one word or stand in double quotes with no escape. For any other
//! text, and at any limit, this gives up and leaves the reading and its errors to serde_yaml.

use super::node::{Node, Value};
use super::write::{LONGEST_PLAIN_KEY, is_plain};
use crate::limits::Budget;
use crate::text::is_steering;

/// The tree that serde_yaml would give, if the document is simple and less than `depth` deep.
pub(super) fn parse(text: &str, depth: usize, budget: &Budget) -> Option<Node> {
    let is_unusual = |c: char| is_steering(c) || matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}');
    if text.contains(|c| c != '\n' && is_unusual(c)) {
        return None;
    }
    let mut parser = Parser {
        lines: text.split('\n'),
        indent: None,
        rest: "",
        nodes: 0,
        bytes_of_text: 0,
        budget,
    };
    parser.next_line();
    // It may be JSON, whose `null` is no name.
    if parser.rest.starts_with(['[', '{']) {
        return None;
    }
    let root = parser.block(depth)?;
    parser.indent.is_none().then_some(root)
}

struct Parser<'a> {
    lines: std::str::Split<'a, char>,
    /// The column at which the current line, or the item in it, begins. At the end there is none.
    indent: Option<usize>,
    /// What is left of the current line.
    rest: &'a str,
    nodes: usize,
    bytes_of_text: usize,
    budget: &'a Budget,
}

/// The scalar that a text begins with, and the rest.
fn split_scalar(text: &str) -> Option<(&str, &str)> {
    if let Some(inside) = text.strip_prefix('"') {
        let (scalar, rest) = inside.split_at(inside.find(['"', '\\'])?);
        return Some((scalar, rest.strip_prefix('"')?));
    }
    let end = text.find(|c| !is_plain(c)).unwrap_or(text.len());
    (end > 0).then(|| text.split_at(end))
}

impl Parser<'_> {
    /// Goes to the next line that is neither blank nor a comment.
    fn next_line(&mut self) {
        self.indent = None;
        self.rest = "";
        for line in &mut self.lines {
            let content = line.trim_start_matches(' ');
            if !content.is_empty() && !content.starts_with('#') {
                self.indent = Some(line.len() - content.len());
                self.rest = content.trim_end_matches(' ');
                return;
            }
        }
    }

    /// Passes over a sign and the spaces after it, if the sign is there.
    fn take(&mut self, sign: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(sign) else {
            return false;
        };
        self.rest = after.trim_start_matches(' ');
        true
    }

    /// Counts a node, and gives its id. `depth` is how many levels may yet begin.
    fn enter(&mut self, depth: usize) -> Option<usize> {
        let id = self.nodes;
        self.nodes += 1;
        let bytes = id * size_of::<Node>() + self.bytes_of_text;
        self.budget.allow(0, bytes).ok()?;
        self.budget.tick(id).ok()?;
        (depth > 0).then_some(id)
    }

    /// The node that begins here, and goes on over the lines that are indented as far.
    fn block(&mut self, depth: usize) -> Option<Node> {
        if self.rest.starts_with("- ") {
            self.indented_list(depth)
        } else if split_scalar(self.rest).is_some_and(|(_, rest)| rest.starts_with(':')) {
            self.indented_map(depth)
        } else {
            self.rest_of_line(depth)
        }
    }

    fn indented_list(&mut self, depth: usize) -> Option<Node> {
        let id = self.enter(depth)?;
        let indent = self.indent?;
        let mut items = Vec::new();
        while self.indent == Some(indent)
            && let Some(item) = self.rest.strip_prefix("- ")
        {
            self.rest = item;
            self.indent = Some(indent + 2);
            items.push(self.block(depth - 1)?);
        }
        Some(list(id, items))
    }

    fn indented_map(&mut self, depth: usize) -> Option<Node> {
        let id = self.enter(depth)?;
        let indent = self.indent?;
        let mut entries = Vec::new();
        while self.indent == Some(indent) {
            let key = self.key(depth - 1)?;
            let value = if self.take(": ") {
                self.rest_of_line(depth - 1)?
            } else if self.rest == ":" {
                self.next_line();
                // A list need not be indented further than its key.
                let least = indent + usize::from(!self.rest.starts_with("- "));
                if self.indent? < least {
                    return None;
                }
                self.block(depth - 1)?
            } else {
                return None;
            };
            entries.push((key, value));
        }
        Some(map(id, entries))
    }

    fn rest_of_line(&mut self, depth: usize) -> Option<Node> {
        let node = self.inline(depth)?;
        if !self.rest.is_empty() {
            return None;
        }
        self.next_line();
        Some(node)
    }

    /// A scalar, or a list or a map in brackets.
    fn inline(&mut self, depth: usize) -> Option<Node> {
        if self.take("[") {
            self.bracketed_list(depth)
        } else if self.take("{") {
            self.bracketed_map(depth)
        } else {
            self.scalar(depth)
        }
    }

    fn bracketed_list(&mut self, depth: usize) -> Option<Node> {
        let id = self.enter(depth)?;
        let mut items = Vec::new();
        while !self.take("]") {
            if !items.is_empty() && !self.take(",") {
                return None;
            }
            items.push(self.inline(depth - 1)?);
        }
        Some(list(id, items))
    }

    fn bracketed_map(&mut self, depth: usize) -> Option<Node> {
        let id = self.enter(depth)?;
        let mut entries = Vec::new();
        while !self.take("}") {
            if !entries.is_empty() && !self.take(",") {
                return None;
            }
            let key = self.key(depth - 1)?;
            if !self.take(": ") {
                return None;
            }
            entries.push((key, self.inline(depth - 1)?));
        }
        Some(map(id, entries))
    }

    fn key(&mut self, depth: usize) -> Option<Node> {
        let before = self.rest.len();
        let key = self.scalar(depth)?;
        (before - self.rest.len() <= LONGEST_PLAIN_KEY).then_some(key)
    }

    fn scalar(&mut self, depth: usize) -> Option<Node> {
        let (scalar, rest) = split_scalar(self.rest)?;
        self.rest = rest;
        self.bytes_of_text += scalar.len();
        Some(Node {
            id: self.enter(depth)?,
            value: Value::Text(scalar.into()),
        })
    }
}

fn list(id: usize, mut items: Vec<Node>) -> Node {
    items.shrink_to_fit();
    let value = Value::List(items);
    Node { id, value }
}

fn map(id: usize, mut entries: Vec<(Node, Node)>) -> Node {
    entries.shrink_to_fit();
    let value = Value::Map(entries);
    Node { id, value }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml::Document;
    use crate::formats::{ReadOptions, Reading};

    const SAMPLE: &str = r#"# A remark
alphabet: [a, 01, "b c", ε]
states:
- null
- name: q1
  flags: {}
  moves:
    - [a, [1e5,0x1F]]
    - - true
      - ""

transitions:
  "{p,q}": {a: [q1], 2: no}
  q1:
    ∅
"#;

    /// serde_yaml's tree. The mark `---` changes no node, and no simple document has it.
    fn plain_tree(text: &str) -> String {
        let options = ReadOptions::default();
        let text = format!("---\n{text}");
        let document = Document::parse(&mut Reading::new(&text, &options));
        format!("{:?}", document.map(|document| document.root).ok())
    }

    fn simple_tree(text: &str, depth: usize) -> Option<Node> {
        parse(text, depth, &ReadOptions::default().limits.start())
    }

    #[test]
    fn a_document_that_is_taken_for_simple_has_the_tree_that_serde_yaml_gives() {
        let signs: Vec<char> = "    \n\n\n--::,,[]{}\"\"a0é#'\\\t&*!|>?~.%\u{85}\u{2028}"
            .chars()
            .collect();
        let mut rng = fastrand::Rng::with_seed(18);
        let mut taken = 0;
        for _ in 0..20_000 {
            let mut text: Vec<char> = SAMPLE.chars().collect();
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(..text.len());
                if rng.bool() {
                    text.insert(at, signs[rng.usize(..signs.len())]);
                } else {
                    text.remove(at);
                }
            }
            let text = String::from_iter(text);
            if let tree @ Some(_) = simple_tree(&text, 64) {
                assert_eq!(format!("{tree:?}"), plain_tree(&text), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 2000, "{taken}");
    }

    #[test]
    fn what_is_over_a_limit_is_left_to_serde_yaml() {
        assert!(simple_tree("a: [[b]]", 4).is_some());
        assert!(simple_tree("a: [[b]]", 3).is_none());
        let with_key = |length: usize| format!("{}: b", "a".repeat(length));
        assert!(simple_tree(&with_key(1000), 64).is_some());
        assert!(simple_tree(&with_key(1030), 64).is_none());
    }
}
