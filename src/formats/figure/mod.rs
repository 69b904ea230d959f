//! What a TikZ picture or a Mermaid diagram shows: nodes, and arrows between them.
//!
//! Not every node is a state. The arrow to a start state needs a tail, so people draw a node that
//! is unseen, empty or says "start". `roles` tells such nodes from the states.

mod build;
mod read_back;
mod roles;

pub(super) use read_back::write;
pub(super) use roles::{says_accept, says_start};

use crate::error::Error;

#[derive(Default)]
pub(super) struct Figure {
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    /// These are passed on only if this is the figure that the user wants.
    pub warnings: Vec<Error>,
    /// How the figure's language marks a start state.
    pub how_to_start: &'static str,
}

pub(super) struct Node {
    /// The name by which the source refers to the node.
    pub id: String,
    /// What the node shows, as plain text.
    pub text: String,
    pub look: Look,
    pub starts: bool,
    pub accepts: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    /// The source says that it is a state.
    State,
    Circle,
    /// Any other outline.
    Box,
    /// Text with no outline.
    Text,
    /// A dot, or nothing at all.
    Unseen,
    /// Mermaid's `[*]`, which means the start or acceptance by definition.
    Terminal,
}

/// Each end is the position of a node, or `None` for a bare point.
pub(super) struct Arrow {
    pub from: Option<usize>,
    pub to: Option<usize>,
    /// Plain text, which is empty if there is no label. Each of its lines is a label of its own.
    pub label: String,
    pub line: usize,
}

impl Figure {
    /// Adds a node, and returns its position.
    pub fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn warn(&mut self, line: usize, cause: impl Into<String>, help: &str) {
        if self.warnings.len() < super::MOST_WARNINGS {
            let warning = Error::input(cause).help(help).on_line(line);
            self.warnings.push(warning);
        }
    }
}

impl Node {
    fn name(&self) -> String {
        let words: Vec<&str> = self.text.split_whitespace().collect();
        match (words.is_empty(), self.id.is_empty()) {
            (false, _) => words.join(" "),
            (true, false) => self.id.clone(),
            (true, true) => "unnamed".into(),
        }
    }
}
