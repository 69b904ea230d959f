//! Where a path leads, through links and however it is spelt.

use std::path::{Component, Path, PathBuf};

/// Linux follows no more links than this, so a longer chain is a loop.
const MOST_LINKS: usize = 40;

/// A path, and then each path to which it links.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}

/// The full path with no link, `.` or `..` in it. The file and its folders need not exist yet.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let target = links(path).last().unwrap_or_default();
    let mut whole = PathBuf::new();
    for step in std::path::absolute(&target).unwrap_or(target).components() {
        if step == Component::ParentDir {
            whole.pop();
        } else {
            whole.push(step);
            whole = whole.canonicalize().unwrap_or(whole);
        }
    }
    whole
}

/// The way from a folder to a file, with `/` between its steps. Both paths are [`resolved`].
pub(super) fn relative(folder: &Path, file: &Path) -> String {
    let pairs = folder.iter().zip(file);
    let shared = pairs.take_while(|(left, right)| left == right).count();
    let up = folder.iter().skip(shared).map(|_| "..".into());
    let down = file.iter().skip(shared).map(|step| step.to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// What is equal for two paths exactly if they lead to one ordinary file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Identity {
    /// The device and the number of the file on it.
    #[cfg(unix)]
    Inode(u64, u64),
    Path(PathBuf),
}

impl Identity {
    pub fn of_existing(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        if !metadata.is_file() {
            return None;
        }
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            Some(Self::Inode(metadata.dev(), metadata.ino()))
        }
        #[cfg(not(unix))]
        Some(Self::Path(resolved(path)))
    }

    /// The file that writing here makes or replaces. A stream or a device has none.
    pub fn of_output(path: &Path) -> Option<Self> {
        if Stream::named(path).is_some() {
            return None;
        }
        let target = resolved(path);
        if target.exists() {
            Self::of_existing(&target)
        } else {
            Some(Self::Path(target))
        }
    }
}

/// A stream that the process already has open. It may lead to a log, which must not be replaced.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output,
    Error,
    Other,
}

impl Stream {
    pub fn named(path: &Path) -> Option<Self> {
        if path.as_os_str() == "-" {
            return Some(Self::Output);
        }
        links(path).find_map(|link| Self::of_descriptor(&link))
    }

    /// `/dev/stdout` is a link to such a path, as `/dev/fd/1`.
    fn of_descriptor(path: &Path) -> Option<Self> {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder != Path::new("/dev/fd").canonicalize().ok()? {
            return None;
        }
        match path.file_name()?.to_str()? {
            "1" => Some(Self::Output),
            "2" => Some(Self::Error),
            _ => Some(Self::Other),
        }
    }
}

/// Whether what is written here may be shown on a terminal. With no path, it is standard output.
pub(super) fn is_shown(output: Option<&Path>) -> bool {
    let Some(path) = output else {
        return true;
    };
    let target = resolved(path);
    let is_terminal = ["/dev/tty", "/dev/pts/"]
        .iter()
        .any(|device| target.to_string_lossy().starts_with(device));
    is_terminal || matches!(Stream::named(path), Some(Stream::Output | Stream::Error))
}
