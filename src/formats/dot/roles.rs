//! Which nodes of a picture are states, and which only mark or explain them.

use super::marks::{says_accept, says_start};
use super::picture::Picture;
use foldhash::HashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// The tail of an arrow to a start state.
    Entry,
    /// Text with an arrow to a state. It marks the start only if nothing else does.
    Pointer,
    /// The head of an arrow from an accepting state.
    Exit,
    /// A title or a comment.
    Note,
    /// A node that shows nothing and marks nothing.
    Spacer,
}

/// The arrows that enter a node, or those that leave it.
#[derive(Clone, Copy, Default)]
struct Side {
    has_arrow: bool,
    /// Some label is not empty.
    has_label: bool,
    /// Some label is neither blank nor a word such as "start".
    has_symbol: bool,
}

impl Side {
    fn add(&mut self, label: &str, is_caption: fn(&str) -> bool) {
        self.has_arrow = true;
        self.has_label |= !label.is_empty();
        self.has_symbol = self.has_symbol || !(label.trim().is_empty() || is_caption(label));
    }
}

/// The role of each node.
pub(super) fn roles(picture: &Picture) -> Vec<Role> {
    let nodes = &picture.drawing.nodes;
    let mut entering = vec![Side::default(); nodes.len()];
    let mut leaving = vec![Side::default(); nodes.len()];
    for arrow in &picture.arrows {
        leaving[arrow.from].add(&arrow.label, says_start);
        entering[arrow.to].add(&arrow.label, says_accept);
    }
    let is_on_move = |&node: &usize| entering[node].has_symbol || leaving[node].has_symbol;
    let state_shapes: HashSet<&str> = (0..nodes.len())
        .filter(is_on_move)
        .map(|node| nodes[node].shape())
        .collect();
    let role = |position: usize| {
        let node = &nodes[position];
        let text = picture.texts[position].as_str();
        let look = Look {
            text: if node.hides_text() { "" } else { text },
            is_unseen: node.is_unseen(),
            is_unlike_states: !node.is_round() && !state_shapes.contains(node.shape()),
            is_named_as_marker: node.is_named_as_marker(),
            accepts: node.is_marked_accepting(),
        };
        match (entering[position].has_arrow, leaving[position].has_arrow) {
            (true, true) => Role::State,
            (false, true) => look.as_source(leaving[position]),
            (true, false) => look.as_sink(entering[position]),
            (false, false) if node.is_marked_start() => Role::State,
            (false, false) => look.alone(),
        }
    };
    (0..nodes.len()).map(role).collect()
}

struct Look<'a> {
    /// The text that can be seen.
    text: &'a str,
    is_unseen: bool,
    is_unlike_states: bool,
    is_named_as_marker: bool,
    accepts: bool,
}

impl Look<'_> {
    /// The role of a node that arrows only leave.
    fn as_source(&self, arrows: Side) -> Role {
        let is_marker = self.text.is_empty() || self.is_named_as_marker || says_start(self.text);
        if arrows.has_symbol {
            Role::State
        } else if arrows.has_label {
            // "start" may be a symbol too, so the node must look like no state.
            let is_hidden = self.is_unseen && (self.text.is_empty() || self.is_unlike_states);
            let is_blank = self.text.is_empty() && !self.accepts;
            if is_hidden || is_blank {
                Role::Entry
            } else {
                Role::State
            }
        } else if is_marker {
            Role::Entry
        } else if self.is_unseen || self.is_unlike_states {
            Role::Pointer
        } else {
            Role::State
        }
    }

    /// The role of a node that arrows only enter.
    fn as_sink(&self, arrows: Side) -> Role {
        let is_marker = self.is_unseen && (self.text.is_empty() || says_accept(self.text));
        if is_marker && !arrows.has_symbol && !self.accepts {
            Role::Exit
        } else {
            Role::State
        }
    }

    /// The role of a node that no arrow meets.
    fn alone(&self) -> Role {
        if self.accepts && !self.is_unseen {
            Role::State
        } else if self.text.is_empty() || self.is_named_as_marker {
            Role::Spacer
        } else if self.is_unlike_states {
            Role::Note
        } else {
            Role::State
        }
    }
}
