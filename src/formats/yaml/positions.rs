//! The `positions` of an automaton: a map from states to pairs of coordinates.

use super::{At, Node};
use crate::error::{Error, Result};
use crate::model::{Nfa, Position, Positions};
use crate::text::lookalikes::Lookalikes;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn read(node: &Node, nfa: &Nfa, at: At) -> Result<Positions> {
    let states: BTreeSet<&str> = nfa.states().collect();
    let forms = Lookalikes::among(nfa.states());
    let mut by_name = BTreeMap::new();
    let mut occupants = BTreeMap::new();
    for entry in node.keyed(at)? {
        let name = &*forms.name(entry.name);
        if !states.contains(name) {
            return Err(at(entry.key, Error::unknown("state", name, nfa.states())));
        }
        let Some(position) = position(entry.value) else {
            let cause = format!("the position of `{name}` is not a pair of numbers");
            let help = "write x and y, as in [2, -1.5], each at most a billion in size";
            return Err(at(entry.key, Error::input(cause).help(help)));
        };
        // Adding zero turns -0 into 0.
        let spot = [position.x, position.y].map(|own| (own + 0.0).to_bits());
        if let Some(other) = occupants.insert(spot, entry.name) {
            let cause = format!("`{other}` and `{name}` have the same position");
            let help = "move one of them, or leave it out to have it placed for you";
            return Err(at(entry.key, Error::input(cause).help(help)));
        }
        by_name.insert(name.to_owned(), position);
    }
    Ok(Positions::in_any_unit(by_name))
}

fn position(node: &Node) -> Option<Position> {
    let [x, y] = node.items() else {
        return None;
    };
    Some(Position {
        x: Position::coordinate(x.text().ok()?)?,
        y: Position::coordinate(y.text().ok()?)?,
    })
}
