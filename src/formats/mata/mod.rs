//! `.mata`: a header such as `@NFA-explicit`, keys that begin with `%`, and
//! `source symbol target` lines.

mod bit_vectors;
mod keys;
mod read;
mod state_sets;
mod words;
mod write;

pub(super) use read::read;
pub(super) use write::write;
