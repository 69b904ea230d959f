//! Reading from disk. No other part of the library touches the file system to read its input.

use super::source::{Source, too_large, unreadable};
use crate::error::Result;
use crate::limits::Limits;
use std::fs::File;
use std::path::Path;

impl Source {
    pub fn read(path: &Path, limits: &Limits) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        match usize::try_from(size) {
            Ok(size) if size <= limits.max_file_size => {
                Self::from_reader_of_size(file, size, &name, limits)
            }
            _ => Err(too_large(&name, limits)),
        }
    }

    /// Reads a file, or gives `None` if the path leads to no ordinary file.
    pub fn read_if_present(path: &Path, limits: &Limits) -> Result<Option<Self>> {
        if !path.is_file() {
            return Ok(None);
        }
        Self::read(path, limits).map(Some)
    }
}
