//! What teachers and students read: explanations, grades, result lines, snapshots and their differences.
//! Nothing here bears on a verdict.

pub(crate) mod diff;
pub(crate) mod document;
pub(crate) mod explain;
pub(crate) mod generate;
#[cfg(feature = "page")]
pub(crate) mod goals;
pub(crate) mod grade;
mod partitions;
#[cfg(feature = "page")]
pub(crate) mod practice;
pub(crate) mod results;
pub(crate) mod snapshot;
