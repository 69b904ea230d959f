//! Tables, worked steps, diagrams and reports. Nothing here bears on a verdict.

pub(crate) mod diagram;
pub(crate) mod document;
pub(crate) mod escape;
pub(crate) mod explain;
pub(crate) mod grid;
pub(crate) mod results;
pub(crate) mod snapshot;
