//! The certificates that `verify --certs` has written to a folder, so that it can remove its stale
//! ones and no others.
//!
//! A hidden file in the folder lists each with its spec and a checksum. A file that is not listed,
//! or that has been changed since, is never removed.

use super::files;
use super::outputs::Guard;
use super::owners::{checksum_of, listed};
use super::places::{relative, resolved};
use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

const LIST: &str = ".workbench-certificates";

#[derive(Serialize, Deserialize)]
struct Entry {
    /// The way from the folder to the spec.
    spec: String,
    /// The name that the spec's files go by.
    owner: String,
    checksum: String,
}

pub(super) struct Written {
    folder: PathBuf,
    /// By the name of the file.
    entries: BTreeMap<String, Entry>,
    /// The names of the files that this run has written.
    fresh: BTreeSet<String>,
    is_changed: bool,
}

impl Written {
    pub fn read(folder: &Path) -> Result<Self> {
        Ok(Self {
            folder: folder.into(),
            entries: listed(&folder.join(LIST), "certificates")?,
            fresh: BTreeSet::new(),
            is_changed: false,
        })
    }

    /// The name of the spec for which a file was written.
    pub fn owner_of(&self, file: &Path) -> Option<&str> {
        Some(&self.entries.get(&name_of(file))?.owner)
    }

    /// Notes a file that has just been written.
    pub fn add(&mut self, file: &Path, spec: &Path, owner: String) {
        let Some(checksum) = checksum(file) else {
            return;
        };
        let entry = Entry {
            spec: self.way_to(spec),
            owner,
            checksum,
        };
        self.entries.insert(name_of(file), entry);
        self.fresh.insert(name_of(file));
        self.is_changed = true;
    }

    /// Removes what earlier runs wrote for a spec and this run did not, and saves the list.
    pub fn remove_stale(&mut self, spec: &Path, guard: &Guard) -> Result<()> {
        let way = self.way_to(spec);
        let is_stale =
            |name: &String, entry: &mut Entry| entry.spec == way && !self.fresh.contains(name);
        let stale: BTreeMap<String, Entry> = self.entries.extract_if(.., is_stale).collect();
        for (name, entry) in stale {
            self.is_changed = true;
            let file = self.folder.join(&name);
            let is_in_folder = name_of(&file) == name;
            let is_input = guard.permit(&file).is_err();
            if is_in_folder && !is_input && checksum(&file) == Some(entry.checksum) {
                std::fs::remove_file(&file).map_err(|error| {
                    Error::input(format!("this stale certificate cannot be removed: {error}"))
                        .help("check the permissions of its folder")
                        .in_file(&file.to_string_lossy(), "")
                })?;
            }
        }
        if !std::mem::take(&mut self.is_changed) {
            return Ok(());
        }
        let text = format!("{:#}\n", serde_json::json!(self.entries));
        files::write(&self.folder.join(LIST), &text)
    }

    fn way_to(&self, spec: &Path) -> String {
        relative(&resolved(&self.folder), &resolved(spec))
    }
}

fn name_of(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

/// The checksum of an ordinary file that can be read.
fn checksum(file: &Path) -> Option<String> {
    if !file.is_file() {
        return None;
    }
    let bytes = BufReader::new(std::fs::File::open(file).ok()?).bytes();
    let sum = checksum_of(bytes.map_while(std::io::Result::ok));
    Some(format!("{sum:016x}"))
}
