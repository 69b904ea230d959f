//! Finding input files, and writing output files whole or not at all.

use super::places::{Stream, resolved};
use super::signals::{Delay, Interruptible};
use crate::error::{Error, Result};
use crate::formats::source::unreadable;
use std::collections::BTreeSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// How far the search of a folder goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    FolderOnly,
    Subfolders,
}

/// The files that an argument stands for: itself, those in a folder, or those that match a pattern.
/// In a folder, `wanted` picks the files.
pub(super) fn expand(
    argument: &Path,
    wanted: fn(&Path) -> bool,
    depth: Depth,
) -> Result<Vec<PathBuf>> {
    let text = argument.to_string_lossy();
    let is_pattern = !argument.exists() && text.contains(['*', '?', '[']);
    let mut found = if argument.is_dir() {
        in_folder(argument, wanted, depth)?
    } else if is_pattern {
        matching(&text)
    } else {
        vec![argument.to_owned()]
    };
    if found.is_empty() {
        return Err(Error::input("no file is found here")
            .help("check the folder or the pattern")
            .in_file(&text, ""));
    }
    found.sort();
    Ok(found)
}

/// Hidden files are left out, and so is the folder that macOS adds to an archive.
pub(super) fn in_folder(
    top: &Path,
    wanted: fn(&Path) -> bool,
    depth: Depth,
) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    let mut worklist = vec![top.to_owned()];
    while let Some(folder) = worklist.pop() {
        let blame = |error| unreadable(&folder.to_string_lossy(), &error);
        for entry in folder.read_dir().map_err(blame)? {
            let entry = entry.map_err(blame)?;
            let name = entry.file_name();
            if name.to_string_lossy().starts_with('.') || name == "__MACOSX" {
                continue;
            }
            let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
            if is_folder && depth == Depth::Subfolders {
                worklist.push(entry.path());
            } else if !is_folder && wanted(&entry.path()) {
                found.push(entry.path());
            }
        }
    }
    Ok(found)
}

/// A malformed pattern matches nothing.
fn matching(pattern: &str) -> Vec<PathBuf> {
    let Ok(matches) = glob::glob(pattern) else {
        return Vec::new();
    };
    let readable = matches.filter_map(Result::ok);
    readable.filter(|path| !path.is_dir()).collect()
}

fn unwritable(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot be written: {error}"))
        .help("check that the folder exists, and its permissions")
        .in_file(&path.to_string_lossy(), "")
}

/// Replacing a file needs no permission on the file itself, so it is asked for here.
pub(super) fn require_writable(path: &Path) -> Result<()> {
    let is_read_only = |found: std::fs::Metadata| found.permissions().readonly();
    if Stream::named(path).is_none() && path.metadata().is_ok_and(is_read_only) {
        return Err(unwritable(path, &io::Error::other("it is read-only")));
    }
    Ok(())
}

/// A full temporary file beside `path`.
fn drafted(
    path: &Path,
    _signals: &Delay,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    let draft = builder.tempfile_in(folder)?;
    filled(Interruptible(draft.as_file()), fill)?;
    Ok(draft)
}

fn filled(file: impl Write, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, file);
    fill(&mut writer).and_then(|()| writer.flush())
}

/// Writes a file whole or not at all. A pipe that its reader has closed is no failure.
pub(super) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    require_writable(path)?;
    match replace(path, fill) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable(path, &error)),
        _ => Ok(()),
    }
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    match Stream::named(path) {
        Some(Stream::Output) => return filled(io::stdout().lock(), fill),
        Some(Stream::Error) => return filled(io::stderr().lock(), fill),
        Some(Stream::Other) => {
            return filled(std::fs::File::options().append(true).open(path)?, fill);
        }
        None => {}
    }
    let existing = path.metadata().ok();
    // A device or a pipe cannot be replaced, so it is written to directly.
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        let file = std::fs::File::options().write(true).open(path)?;
        return filled(file, fill);
    }
    // A link stays a link, and the file that it points to is replaced.
    let target = if path.is_symlink() {
        resolved(path)
    } else {
        path.into()
    };
    let signals = Delay::begin();
    let draft = drafted(&target, &signals, fill)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&target)?;
    Ok(())
}

pub(super) fn write(path: &Path, text: &str) -> Result<()> {
    write_with(path, |file| file.write_all(text.as_bytes()))
}

/// Writes a file that must not exist yet.
pub(super) fn create(path: &Path, text: &str) -> Result<()> {
    if Stream::named(path).is_some() {
        return write(path, text);
    }
    let signals = Delay::begin();
    let draft = drafted(path, &signals, |file| file.write_all(text.as_bytes()))
        .map_err(|error| unwritable(path, &error))?;
    let Err(failure) = draft.persist_noclobber(path) else {
        return Ok(());
    };
    let error = unwritable(path, &failure.error);
    if failure.error.kind() == io::ErrorKind::AlreadyExists {
        return Err(error.help("name another file, or remove this one"));
    }
    Err(error)
}

/// A folder of output files, whose names come from users' text and never clash.
pub(super) struct Folder {
    path: PathBuf,
    taken: BTreeSet<String>,
}

impl Folder {
    pub fn existing(path: &Path) -> Self {
        Self {
            path: path.into(),
            taken: BTreeSet::new(),
        }
    }

    pub fn made(path: &Path) -> Result<Self> {
        std::fs::create_dir_all(path).map_err(|error| unwritable(path, &error))?;
        Ok(Self::existing(path))
    }

    /// A path in the folder that has not been given out before. A repeated name gets a number.
    pub fn file(&mut self, wanted: &str, extension: &str) -> PathBuf {
        let stem = safe_stem(wanted);
        let mut name = format!("{stem}.{extension}");
        let mut copy = 1;
        // Some file systems take `d` and `D` for one name.
        while self.taken.contains(&name.to_lowercase()) {
            copy += 1;
            name = format!("{stem}-{copy}.{extension}");
        }
        self.taken.insert(name.to_lowercase());
        self.path.join(name)
    }
}

/// The end of a text, with a hyphen for each character that is unsafe in the name of a file.
pub(super) fn safe_stem(text: &str) -> String {
    const MOST_BYTES: usize = 150;
    let is_safe = |c: char| c.is_alphanumeric() || c == '.' || c == '_';
    let visible = text.trim_start_matches(['.', '/']);
    let stem = visible.replace(|c| !is_safe(c), "-");
    let first = stem.ceil_char_boundary(stem.len().saturating_sub(MOST_BYTES));
    stem[first..].into()
}
