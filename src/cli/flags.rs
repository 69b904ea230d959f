//! The flag for each setting that a message may ask the user to change.
//!
//! The library calls a setting by its field. Every error and warning passes through this file on
//! its way to a user of the command, who knows the setting as a flag.

use crate::error::{Error, Limit, Setting};
use crate::spec::{Outcome, Report};

/// The same error, with flags in its cure.
pub(super) fn named(error: &Error) -> Error {
    error.clone().naming_settings(flag)
}

/// An error on one line, with flags in its cure.
pub(super) fn brief(error: &Error) -> String {
    named(error).brief()
}

/// Puts flags in the cure of each error of a report, before the library makes text of it.
pub(super) fn name_in_report(report: &mut Report) {
    for item in &mut report.items {
        if let Outcome::Failed(error) = &mut item.outcome {
            *error = named(error);
        }
    }
}

fn flag(setting: Setting) -> &'static str {
    match setting {
        Setting::Limit(Limit::States) => "--max-states",
        Setting::Limit(Limit::Memory) => "--max-memory",
        Setting::Limit(Limit::FileSize) => "--max-file-size",
        Setting::Limit(Limit::Nesting) => "--max-nesting",
        Setting::Limit(Limit::RegexSize) => "--max-regex-size",
        Setting::Limit(Limit::Timeout) => "--timeout",
        Setting::Format => "--from",
        Setting::Alphabet => "--alphabet",
        Setting::Syntax => "--syntax posix",
        Setting::CommaLists => "--comma-lists",
        Setting::Start => "--start",
        Setting::Pick => "--pick",
    }
}
