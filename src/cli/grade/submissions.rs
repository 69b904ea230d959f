//! Finding the files to grade, on disk and in the zip of a class.

use super::archive;
use crate::cli::files::{self, Depth};
use crate::cli::{Console, arguments};
use crate::error::{Error, Result};
use crate::formats::source::unreadable;
use crate::formats::workbook::is_workbook;
use crate::limits::Limits;
use crate::text::printable;
use std::io::Read;
use std::path::{Path, PathBuf};

/// What gets a row among the grades.
pub(super) struct Submission {
    /// The name in the row. For an entry of a zip, it is the zip's path and then the entry's.
    pub file: String,
    pub content: Content,
}

pub(super) enum Content {
    /// A file that is read when its turn comes.
    OnDisk(PathBuf),
    /// An entry of a zip.
    InMemory(Vec<u8>),
    /// There is nothing to grade, for this reason.
    Refused(Error),
}

impl Submission {
    pub fn refused(path: &Path, error: Error) -> Self {
        Self {
            file: path.to_string_lossy().into_owned(),
            content: Content::Refused(error),
        }
    }

    fn on_disk(path: PathBuf) -> Self {
        Self {
            file: path.to_string_lossy().into_owned(),
            content: Content::OnDisk(path),
        }
    }
}

impl Content {
    pub fn into_bytes(self, limits: &Limits) -> Result<Vec<u8>> {
        let bytes = match self {
            Self::OnDisk(path) => read(&path, limits)?,
            Self::InMemory(bytes) => bytes,
            Self::Refused(error) => return Err(error),
        };
        if bytes.starts_with(archive::SIGNATURE) && !is_workbook(&bytes) {
            let cause = "this is a zip, or a document that is packed like one";
            return Err(Error::input(cause).help("hand in the answer itself, unpacked"));
        }
        Ok(bytes)
    }
}

/// The submissions that the arguments stand for. A zip is opened only if it is an argument itself.
pub(super) fn find(
    command: &arguments::Grade,
    limits: &Limits,
    console: &mut Console,
) -> Vec<Submission> {
    let mut found = Vec::new();
    for argument in &command.files {
        let listed = if archive::is_zip(argument) {
            archive::entries(argument, limits, console)
        } else {
            files_of(argument, &command.exercise, console)
        };
        match listed {
            Ok(submissions) => found.extend(submissions),
            Err(error) => found.push(Submission::refused(argument, error)),
        }
    }
    found
}

fn files_of(argument: &Path, exercise: &Path, console: &mut Console) -> Result<Vec<Submission>> {
    let mut found = Vec::new();
    if argument.is_dir() {
        for path in files::in_folder(argument, |_| true, Depth::Subfolders)? {
            if path.is_symlink() {
                note_link(&path.to_string_lossy(), console);
            } else {
                found.push(path);
            }
        }
        found.sort();
    } else {
        found = files::expand(argument, |_| true, Depth::Subfolders)?;
    }
    // The exercise may lie in the same folder as the submissions.
    let is_handed_in = |path: &Path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        path != exercise && !is_system_name(&name)
    };
    found.retain(|path| path == argument || is_handed_in(path));
    if found.is_empty() {
        return Err(nothing_handed_in());
    }
    Ok(found.into_iter().map(Submission::on_disk).collect())
}

/// Whether a file or folder of this name is hidden, or was put there by an operating system.
pub(super) fn is_system_name(name: &str) -> bool {
    let is_hidden = name.starts_with('.') && name != "." && name != "..";
    let system_names = ["__MACOSX", "Thumbs.db", "desktop.ini"];
    is_hidden
        || system_names
            .iter()
            .any(|own| own.eq_ignore_ascii_case(name))
}

pub(super) fn note_link(file: &str, console: &mut Console) {
    console.note(format!("passed over {}, which is a link", printable(file)));
}

pub(super) fn nothing_handed_in() -> Error {
    Error::input("no file is found here").help("hand in the answer as an ordinary file")
}

/// Reads up to one byte more than the limit, which is enough to have a large file refused.
fn read(path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    // A link could point at the model answer, and a pipe could wait for ever.
    if path.symlink_metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::input("this is not an ordinary file")
            .help("hand in the file itself, not a link to it"));
    }
    let blame = |error| unreadable(&path.to_string_lossy(), &error);
    let file = std::fs::File::open(path).map_err(blame)?;
    let most = (limits.max_file_size as u64).saturating_add(1);
    let mut bytes = Vec::new();
    file.take(most).read_to_end(&mut bytes).map_err(blame)?;
    Ok(bytes)
}
