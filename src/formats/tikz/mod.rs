//! TikZ pictures in the manner of the `automata` library. TeX is a programming language, so only
//! the usual ways to draw nodes and arrows are read, and any other command is refused by its name.

mod cursor;
mod definitions;
mod options;
mod path;
mod picture;

pub(super) use cursor::{Cursor, without_comments};
pub(super) use definitions::Definitions;
pub(super) use picture::{parse, seems_automaton};

use crate::error::Error;

fn not_understood(what: &str) -> Error {
    Error::input(format!("`{what}` is not understood in a TikZ picture")).help(
        r"write each state as `\node[state] (p) {p};` and each move as `\path (p) edge node {a} (q);`",
    )
}
