//! Transition tables as people type them. `→` marks a start state and `*` an accepting one.
//!
//! A cell that is the name of a row means that state, so `{1,2}` and `∅` can name subsets. Any
//! other cell is a set. A name or symbol in double quotes is taken literally, as a JSON string.
//! Without quotes, a heading such as `[a-z]` or `[^k]` is a class of characters.
//!
//! Reading goes in steps. `cells` cuts the text into rows, `notes` takes out lines such as
//! `Start: p`, `frame` finds the header, `columns` sets aside the columns that hold no targets,
//! and `read` or `edges` builds the automaton.

mod cells;
mod columns;
mod edges;
mod frame;
mod heading;
mod label;
mod latex;
mod markup;
mod notes;
mod other_kinds;
mod read;
mod recognise;
mod split;
mod targets;
mod write;

pub(super) use read::read;
pub(super) use recognise::is_transition_table;
pub(crate) use split::members;
pub(crate) use write::csv_text;
pub(super) use write::{write_markdown, write_plain, write_separated};

const SHAPE: &str = "write a header of symbols, then a row for each state, with → or -> before the start and * before each accepting state";

const START_MARKS: [&str; 8] = ["→", "-->", "->", "=>", "⇒", "⟶", "▶", ">"];
const ACCEPT_MARKS: [&str; 4] = ["*", "∗", "⋆", "←"];
const NO_STATES: [&str; 10] = ["", "-", "–", "—", "--", "∅", "ø", "Ø", "φ", "{}"];
