//! `verify --snapshots`: comparing a report with its snapshot, and recording it.

use crate::cli::{files, flags};
use crate::error::Result;
use crate::formats::source::Source;
use crate::formats::{Format, ReadOptions};
use crate::spec::{Item, Report};
use crate::teach::diff::Difference;
use crate::teach::results::{Line, Status};
use crate::teach::snapshot::{SECTION_START, Snapshot};
use std::path::Path;

/// Compares a report with the snapshot at `path`. With `accept`, a new or changed one is recorded.
pub(super) fn compare(
    report: &Report,
    path: &Path,
    accept: bool,
    options: &ReadOptions,
) -> Result<Line> {
    let subject = format!("snapshot {}", path.display());
    let line = |status, detail| Line::new(status, &subject, detail);
    if report.errors().next().is_some() {
        return Ok(line(Status::Skipped, "some results are missing"));
    }
    for language in report.items().filter_map(Item::language) {
        language.allow_writing(Format::Table, &options.limits)?;
    }
    let new = report.snapshot(&options.limits);
    let mut result = line(Status::Failed, "there is none yet; --accept records it");
    let mut changes = Vec::new();
    if path.exists() {
        let old = Source::read(path, &options.limits)?;
        if sections(&old.text) == sections(&new) {
            return Ok(line(Status::Ok, "unchanged"));
        }
        result = line(Status::Failed, "changed; --accept records it");
        changes = match difference(&old, &new, options) {
            Ok(difference) => difference.lines,
            Err(error) => vec![format!("no verdict: {}", flags::brief(&error))],
        };
    }
    if accept {
        files::write(path, &new)?;
        result = line(Status::Ok, "recorded");
    }
    for change in changes {
        result.detail += &format!("\n{change}");
    }
    Ok(result)
}

/// A snapshot without what stands above its first section: a title, or the lines that insta adds.
fn sections(text: &str) -> Option<&str> {
    let (_, sections) = text.split_once(SECTION_START)?;
    Some(sections.trim_end())
}

fn difference(old: &Source, new: &str, options: &ReadOptions) -> Result<Difference> {
    let before = Snapshot::from_sections(&old.text, &old.name, options)?;
    let after = Snapshot::from_sections(new, &old.name, options)?;
    before.diff(&after, &options.limits)
}
