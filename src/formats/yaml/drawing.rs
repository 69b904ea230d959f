//! What the files of drawing tools share: states that have a number and a place on a canvas.

use super::node::fail;
use super::{At, Node};
use crate::error::Result;
use crate::formats::Reading;
use crate::model::{Alphabet, Builder, Nfa, Position, Positions, State};
use foldhash::HashMap;

pub(super) struct Drawing<'a> {
    pub builder: Builder,
    by_id: HashMap<String, State>,
    positions: Vec<(State, Position)>,
    at: At<'a>,
}

impl<'a> Drawing<'a> {
    pub fn new(declared: Option<&Alphabet>, at: At<'a>) -> Self {
        Self {
            builder: Builder::new(declared),
            by_id: HashMap::default(),
            positions: Vec::new(),
            at,
        }
    }

    /// The value under a key that the tool always writes.
    pub fn required<'n>(&self, object: &'n Node, key: &str) -> Result<&'n Node> {
        object.get(key).ok_or_else(|| {
            fail(
                object,
                format!("`{key}` is missing here"),
                "save the file again from its editor",
                self.at,
            )
        })
    }

    /// Adds the state that `object` draws. It accepts if the flag under `accept_key` is set.
    pub fn add_state(
        &mut self,
        object: &Node,
        id: &str,
        name: &str,
        accept_key: &str,
    ) -> Result<()> {
        let state = self.builder.another_state(name);
        if self.by_id.insert(id.into(), state).is_some() {
            return Err(fail(
                object,
                format!("two states have the id {id}"),
                "give each its own",
                self.at,
            ));
        }
        if super::states::flag(self.required(object, accept_key)?, self.at)? {
            self.builder.accept.push(state);
        }
        let coordinate = |key| Position::coordinate(object.get(key)?.text().ok()?);
        if let (Some(x), Some(y)) = (coordinate("x"), coordinate("y")) {
            // On a canvas, y grows downwards.
            self.positions.push((state, Position { x, y: -y }));
        }
        Ok(())
    }

    /// The state whose number stands under a key.
    pub fn state(&self, object: &Node, key: &str) -> Result<State> {
        let node = self.required(object, key)?;
        let id = node.text_at(self.at)?;
        self.by_id.get(id).copied().ok_or_else(|| {
            fail(
                node,
                format!("no state has the number `{id}`"),
                "draw this arrow again",
                self.at,
            )
        })
    }

    /// `how` tells the user how the tool marks a start state.
    pub fn finish(mut self, how: &str, reading: &mut Reading) -> Result<Nfa> {
        reading.require_start(&mut self.builder, how)?;
        let mut nfa = self.builder.finish(&reading.budget)?;
        let named = self
            .positions
            .into_iter()
            .map(|(state, position)| (nfa.name(state).to_owned(), position));
        nfa.positions = Positions::in_pixels(named.collect());
        Ok(nfa)
    }
}
