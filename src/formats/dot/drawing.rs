//! A graph as Graphviz holds it: nodes, edges and subgraphs, each with its attributes.

use super::attributes::{Attributes, Value};
use crate::error::Result;
use crate::limits::Budget;
use foldhash::HashMap;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A generous estimate of the memory that a node, a link or a subgraph takes without attributes.
const BYTES_PER_OBJECT: usize = 128;
const BYTES_PER_MEMBER: usize = 16;

/// The position in [`Drawing::subgraphs`] of the whole graph.
pub(super) const ROOT: usize = 0;

pub(super) struct Node<'a> {
    pub id: Value<'a>,
    pub attributes: Attributes<'a>,
    /// Where it is first named in the text.
    pub offset: usize,
}

/// An edge of the drawing. Its ends are positions in [`Drawing::nodes`].
pub(super) struct Link<'a> {
    pub tail: usize,
    pub head: usize,
    pub attributes: Attributes<'a>,
    /// Where its statement begins in the text.
    pub offset: usize,
}

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
pub(super) struct Defaults<'a> {
    pub node: Attributes<'a>,
    pub edge: Attributes<'a>,
}

#[derive(Default)]
pub(super) struct Subgraph<'a> {
    pub name: Cow<'a, str>,
    pub parent: Option<usize>,
    pub attributes: Attributes<'a>,
    /// The defaults that it sets itself, which hold again when it is opened again.
    pub defaults: Defaults<'a>,
    /// Its nodes, with those of its subgraphs. The root does not list them.
    pub members: BTreeSet<usize>,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub is_directed: bool,
    is_strict: bool,
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link<'a>>,
    pub subgraphs: Vec<Subgraph<'a>>,
    /// The memory that this drawing takes, with those before it in the file.
    pub bytes: usize,
    node_by_id: HashMap<Cow<'a, str>, usize>,
    subgraph_by_name: HashMap<(usize, Cow<'a, str>), usize>,
    /// The links by their ends and their key. In a strict graph the ends alone tell a link.
    link_by_key: HashMap<(usize, usize, String), usize>,
}

impl<'a> Drawing<'a> {
    pub fn new(root: Subgraph<'a>, is_strict: bool, is_directed: bool) -> Self {
        Self {
            is_directed,
            is_strict,
            subgraphs: vec![root],
            ..Self::default()
        }
    }

    pub fn root(&self) -> &Subgraph<'a> {
        &self.subgraphs[ROOT]
    }

    /// Counts more memory, and fails if the limits do not allow it.
    pub fn grow(&mut self, bytes: usize, budget: &Budget) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        budget.allow(0, self.bytes)
    }

    /// The position of the node with this id. Only a new node gets the default attributes.
    pub fn node(&mut self, id: Value<'a>, defaults: &Attributes<'a>, offset: usize) -> usize {
        if let Some(&position) = self.node_by_id.get(&id.text) {
            return position;
        }
        let position = self.nodes.len();
        self.node_by_id.insert(id.text.clone(), position);
        self.bytes += BYTES_PER_OBJECT + defaults.bytes();
        self.nodes.push(Node {
            id,
            attributes: defaults.clone(),
            offset,
        });
        position
    }

    /// Puts a node in a subgraph, and so in all that enclose it.
    pub fn add_member(&mut self, mut subgraph: usize, node: usize) {
        while let Some(parent) = self.subgraphs[subgraph].parent {
            let is_new = self.subgraphs[subgraph].members.insert(node);
            if !is_new {
                break;
            }
            self.bytes += BYTES_PER_MEMBER;
            subgraph = parent;
        }
    }

    /// The position of the parent's subgraph of this name. One with no name is always new.
    pub fn subgraph(&mut self, parent: usize, name: Option<Cow<'a, str>>, offset: usize) -> usize {
        let new = self.subgraphs.len();
        if let Some(name) = &name {
            let position = *self
                .subgraph_by_name
                .entry((parent, name.clone()))
                .or_insert(new);
            if position != new {
                return position;
            }
        }
        self.bytes += 2 * BYTES_PER_OBJECT;
        self.subgraphs.push(Subgraph {
            name: name.unwrap_or_default(),
            parent: Some(parent),
            offset,
            ..Subgraph::default()
        });
        new
    }

    /// Adds a link, unless its key or a strict graph makes it the same as an earlier one. That one
    /// then gets the stated attributes, and not the defaults.
    pub fn link(
        &mut self,
        (tail, head): (usize, usize),
        stated: &Attributes<'a>,
        defaults: &Attributes<'a>,
        offset: usize,
    ) {
        let key = stated.get("key");
        let new = self.links.len();
        if self.is_strict || key.is_some() {
            let told_by = if self.is_strict {
                ""
            } else {
                stated.text("key")
            };
            let position = *self
                .link_by_key
                .entry((tail, head, told_by.into()))
                .or_insert(new);
            if let Some(earlier) = self.links.get_mut(position) {
                // A strict graph drops a second edge that has a key of its own.
                if key.is_none() || key == earlier.attributes.get("key") {
                    earlier.attributes.set_all(stated);
                    self.bytes += stated.bytes();
                }
                return;
            }
        }
        let mut attributes = defaults.clone();
        attributes.set_all(stated);
        self.bytes += BYTES_PER_OBJECT + attributes.bytes();
        self.links.push(Link {
            tail,
            head,
            attributes,
            offset,
        });
    }
}
