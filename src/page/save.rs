//! The files that the page hands out: a definition in some format, and certificates.

use super::positions;
use super::shared::{self, SavedFile};
use crate::error::Result;
use crate::formats::{Format, ReadOptions};
use crate::model::Language;
use crate::spec::Item;
use std::collections::BTreeSet;

const LONGEST_STEM: usize = 60;

pub(super) fn save(
    text: &str,
    name: &str,
    format: &str,
    options: &ReadOptions,
) -> Result<SavedFile> {
    let format: Format = format.parse()?;
    let language = shared::language(text, name, options)?;
    file_of(
        &positions::as_shown(language, format, &options.limits),
        name,
        format,
    )
}

/// The language as a file that is called after `name`.
pub(super) fn file_of(language: &Language, name: &str, format: Format) -> Result<SavedFile> {
    let written = language.write_with_positions(format)?;
    let warnings = written.warnings.iter();
    Ok(SavedFile {
        name: format!("{}.{}", stem(name), format.extension()),
        warnings: warnings.map(|warning| warning.0.message().into()).collect(),
        content: written.text,
    })
}

pub(super) fn certificates(
    text: &str,
    name: Option<&str>,
    options: &ReadOptions,
) -> Result<Vec<SavedFile>> {
    let report = shared::spec(text, options)?.verify(&options.limits);
    let Some(name) = name else {
        return Ok(certificates_of(&report.items));
    };
    // The item comes last, after its operands.
    let chosen = report.only(name)?.items.pop();
    if let Some(error) = chosen.as_ref().and_then(Item::error) {
        return Err(error.clone());
    }
    Ok(certificates_of(chosen.as_slice()))
}

/// No two of the files have the same name, even where case does not count.
fn certificates_of(items: &[Item]) -> Vec<SavedFile> {
    let mut taken = BTreeSet::new();
    let mut files = Vec::new();
    for item in items {
        let plain = format!("spec.{}", stem(&item.name));
        for proof in item.outcome.proofs() {
            let mut name = plain.clone();
            let mut number = 1;
            while !taken.insert(name.to_lowercase()) {
                number += 1;
                name = format!("{plain}-{number}");
            }
            files.push(SavedFile::certificate(&name, proof));
        }
    }
    files
}

/// A name with only the characters that every system allows in the name of a file.
fn stem(name: &str) -> String {
    let safe = |c: char| {
        if c.is_alphanumeric() || c == '_' {
            c
        } else {
            '-'
        }
    };
    name.chars().take(LONGEST_STEM).map(safe).collect()
}
