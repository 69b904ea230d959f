//! Graphviz DOT as people and automata tools write it: a double circle accepts, and an arrow from
//! an unseen node marks a start.
//!
//! A file is read in three steps. `parse` finds the nodes and edges as Graphviz does. `picture`
//! finds the texts and arrows that they show. `read` takes that picture for an automaton.

mod attributes;
mod drawing;
mod marks;
mod parse;
mod parts;
mod picture;
mod read;
mod roles;
mod strings;
mod symbols;
mod tokens;
mod tools;
mod write;

pub(super) use read::read;
pub(super) use write::write;
