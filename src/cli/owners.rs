//! Which spec or submission owns which name in a folder of outputs.
//!
//! An input's outputs go by its *plain* name, such as `spec`. Inputs that want the same name are
//! *namesakes*, and get longer names, such as `week1-spec`. A hidden file in the folder lists the
//! owners, so that a later run on only one of them leaves the other's outputs alone.

use super::files::{self, safe_stem};
use super::places::{relative, resolved};
use super::verify::is_yaml;
use crate::error::{Error, Result};
use serde::de::DeserializeOwned;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

const LIST: &str = ".workbench-owners";

/// The search for namesakes on disk looks at no more files and folders than this.
const MOST_ENTRIES: usize = 20_000;

pub(super) struct Owners {
    folder: PathBuf,
    /// The name of each input, by the way from the folder to that input.
    names: BTreeMap<String, String>,
    /// The names that have an owner, in lower case, as some file systems ignore case.
    taken: BTreeSet<String>,
    /// The plain names, in lower case, that several inputs of this run want.
    contested: BTreeSet<String>,
    inputs: Vec<PathBuf>,
    is_changed: bool,
}

impl Owners {
    /// Reads the folder's list. Each input of this run comes with its plain name.
    pub fn read(folder: &Path, inputs: &[(PathBuf, String)]) -> Result<Self> {
        let mut owners = Self {
            folder: resolved(folder),
            names: BTreeMap::new(),
            taken: BTreeSet::new(),
            contested: BTreeSet::new(),
            inputs: Vec::new(),
            is_changed: false,
        };
        for (way, name) in listed::<String>(&folder.join(LIST), "owners")? {
            // An input that is gone owns nothing. An entry of a zip lasts as long as the zip.
            let input = resolved(&owners.folder.join(&way));
            if input.ancestors().any(Path::is_file) {
                let name = safe_stem(&name);
                owners.taken.insert(name.to_lowercase());
                owners.names.insert(way, name);
            }
        }
        let mut first_to_want = BTreeMap::new();
        for (input, plain) in inputs {
            let input = resolved(input);
            let wanted = safe_stem(plain).to_lowercase();
            if *first_to_want.entry(wanted.clone()).or_insert(input.clone()) != input {
                owners.contested.insert(wanted);
            }
            owners.inputs.push(input);
        }
        Ok(owners)
    }

    fn way_to(&self, input: &Path) -> String {
        relative(&self.folder, &resolved(input))
    }

    /// The name that an input has been given, if any.
    pub fn known(&self, input: &Path) -> Option<String> {
        self.names.get(&self.way_to(input)).cloned()
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(&name.to_lowercase())
    }

    pub fn is_contested(&self, plain: &str) -> bool {
        self.contested.contains(&safe_stem(plain).to_lowercase())
    }

    pub fn give(&mut self, input: &Path, name: &str) {
        self.names.insert(self.way_to(input), name.into());
        self.taken.insert(name.to_lowercase());
        self.is_changed = true;
    }

    /// The name of an input. One that has none yet gets its plain name, unless a namesake wants it.
    pub fn name(&mut self, input: &Path, plain: &str) -> String {
        if let Some(name) = self.known(input) {
            return name;
        }
        let mut name = safe_stem(plain);
        if self.is_contested(plain) || !self.is_free(&name) {
            name = self.longer_name(input, plain);
        }
        self.give(input, &name);
        name
    }

    /// A free name that tells an input from its namesakes: by its folder, or else by a checksum.
    pub fn longer_name(&self, input: &Path, plain: &str) -> String {
        let input = resolved(input);
        let with_folder = |path: &Path| {
            let folder = path.parent().and_then(Path::file_name).unwrap_or_default();
            safe_stem(&format!("{}-{plain}", folder.to_string_lossy()))
        };
        let name = with_folder(&input);
        let is_alike = |other: &PathBuf| {
            *other != input
                && family(other) == family(&input)
                && with_folder(other).to_lowercase() == name.to_lowercase()
        };
        if self.is_free(&name) && !self.inputs.iter().any(is_alike) {
            return name;
        }
        let sum = checksum_of(self.way_to(&input).bytes());
        safe_stem(&format!("{name}-{sum:016x}"))
    }

    /// Writes the list, if a name was given.
    pub fn save(&self) -> Result<()> {
        if !self.is_changed {
            return Ok(());
        }
        let text = format!("{:#}\n", serde_json::json!(self.names));
        files::write(&self.folder.join(LIST), &text)
    }

    /// Writes the list only where it can matter, so that most folders hold nothing but outputs.
    pub fn save_if_needed(&self) -> Result<()> {
        let is_needed = self.folder.join(LIST).exists() || self.has_namesakes(&self.inputs);
        if is_needed { self.save() } else { Ok(()) }
    }

    /// Whether one of these files has a namesake, among the inputs or nearby on disk.
    ///
    /// Nearby is anywhere below the folder that holds the folder of outputs. For an input from
    /// elsewhere, it is the input's own folder and those beside it.
    pub fn has_namesakes(&self, files: &[PathBuf]) -> bool {
        let files: Vec<PathBuf> = files.iter().map(|file| resolved(file)).collect();
        let project = self.folder.parent().unwrap_or(&self.folder);
        let mut searches = BTreeSet::new();
        for file in &files {
            if file.starts_with(project) {
                searches.insert((project, usize::MAX));
            } else if let Some(above) = file.ancestors().nth(2) {
                searches.insert((above, 1));
            }
        }
        let mut nearby: BTreeSet<PathBuf> = self.inputs.iter().cloned().collect();
        for (top, depth) in searches {
            nearby.extend(files_below(top, depth, &self.folder));
        }
        let mut members: BTreeMap<String, usize> = BTreeMap::new();
        for path in &nearby {
            *members.entry(family(path)).or_default() += 1;
        }
        let has_namesake = |file: &PathBuf| members.get(&family(file)).is_some_and(|&n| n > 1);
        files.iter().filter(|file| file.is_file()).any(has_namesake)
    }
}

/// The entries of a hidden list of `what`. A list that does not exist has none.
pub(super) fn listed<T: DeserializeOwned>(list: &Path, what: &str) -> Result<BTreeMap<String, T>> {
    if !list.is_file() {
        return Ok(BTreeMap::new());
    }
    let name = list.to_string_lossy();
    let bytes = std::fs::read(list);
    let bytes = bytes.map_err(|error| crate::formats::source::unreadable(&name, &error))?;
    serde_json::from_slice(&bytes).map_err(|error| {
        Error::input(format!("the list of {what} is damaged: {error}"))
            .help("restore it, or remove it")
            .in_file(&name, "")
    })
}

/// What the names of namesakes have in common. `spec.yaml` and `Spec.yml` are namesakes.
fn family(path: &Path) -> String {
    let name = if is_yaml(path) {
        path.file_stem()
    } else {
        path.file_name()
    };
    safe_stem(&name.unwrap_or_default().to_string_lossy()).to_lowercase()
}

/// The files in a folder and in `depth` levels of its subfolders, the nearest first.
fn files_below(top: &Path, depth: usize, left_out: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut room = MOST_ENTRIES;
    let mut worklist = VecDeque::from([(top.to_owned(), depth)]);
    while room > 0
        && let Some((folder, depth)) = worklist.pop_front()
    {
        for entry in folder.read_dir().into_iter().flatten().flatten().take(room) {
            room -= 1;
            let path = entry.path();
            let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
            match entry.file_type() {
                Ok(kind) if kind.is_file() => found.push(path),
                Ok(kind) if kind.is_dir() && depth > 0 && !is_hidden && path != left_out => {
                    worklist.push_back((path, depth - 1));
                }
                _ => {}
            }
        }
    }
    found
}

/// The FNV-1a hash, which is the same on every machine and in every release.
pub(super) fn checksum_of(bytes: impl Iterator<Item = u8>) -> u64 {
    let step = |sum: u64, byte: u8| (sum ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.fold(0xcbf2_9ce4_8422_2325, step)
}
