//! The text of a file, whatever its encoding and line ends.

use super::encoding::{Decoded, decode};
use super::workbook::{self, Sheet};
use crate::error::{Error, ErrorKind, Limit, Result, Warning};
use crate::limits::Limits;
use std::io::Read;
use std::sync::OnceLock;

/// Text with `\n` for every line end and no byte-order mark.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    /// A warning, if the encoding had to be guessed.
    guess: Option<Error>,
    /// The sheets, if the file is a workbook. The text is then that of the first.
    pub(super) sheets: Vec<Sheet>,
    /// The offset of each line in the text, once a message has quoted one.
    line_starts: OnceLock<Vec<usize>>,
}

pub(crate) fn unreadable(name: &str, error: &std::io::Error) -> Error {
    let help = match error.kind() {
        std::io::ErrorKind::IsADirectory => "name a file in the folder",
        _ => "check the path and its permissions",
    };
    Error::input(format!("cannot be read: {error}"))
        .help(help)
        .in_file(name, "")
}

pub(crate) fn too_large(name: &str, limits: &Limits) -> Error {
    Error::over_limit(
        format!("the file has more than {} bytes", limits.max_file_size),
        Limit::FileSize,
    )
    .in_file(name, "")
}

impl Source {
    /// Reads to the end, or until it is clear that there is too much.
    pub fn from_reader(reader: impl Read, name: &str, limits: &Limits) -> Result<Self> {
        Self::from_reader_of_size(reader, 0, name, limits)
    }

    /// Like [`from_reader`](Self::from_reader), with room for `size` bytes from the start.
    pub(super) fn from_reader_of_size(
        reader: impl Read,
        size: usize,
        name: &str,
        limits: &Limits,
    ) -> Result<Self> {
        let mut bytes = Vec::with_capacity(size);
        let most = (limits.max_file_size as u64).saturating_add(1);
        reader
            .take(most)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        Self::from_bytes(bytes, name, limits)
    }

    pub fn from_bytes(bytes: Vec<u8>, name: &str, limits: &Limits) -> Result<Self> {
        if bytes.len() > limits.max_file_size {
            return Err(too_large(name, limits));
        }
        if workbook::is_workbook(&bytes) {
            let sheets = workbook::sheets(&bytes, limits).map_err(|e| e.in_file(name, ""))?;
            let first = sheets.first().map(|sheet| sheet.text.clone());
            let source = Self::of_text(name, first.unwrap_or_default());
            return Ok(Self { sheets, ..source });
        }
        let Decoded { text, guess } = decode(bytes).map_err(|error| error.in_file(name, ""))?;
        Ok(Self {
            name: name.into(),
            text: unfenced(normalised(text)),
            guess,
            line_starts: OnceLock::new(),
            sheets: Vec::new(),
        })
    }

    pub(super) fn of_text(name: &str, text: String) -> Self {
        Self {
            name: name.into(),
            text,
            guess: None,
            line_starts: OnceLock::new(),
            sheets: Vec::new(),
        }
    }

    /// Says that an error is in this file, unless it already names another.
    pub fn blame(&self, mut error: Error) -> Error {
        if self.guess.is_some() && !error.has_file() && error.kind() == ErrorKind::Input {
            error = error.context("read as Windows-1252, since it is not UTF-8");
        }
        error.in_file_with(&self.name, |index| self.line(index))
    }

    /// The line at an index, counted from 0.
    fn line(&self, index: usize) -> Option<&str> {
        let starts = self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(offset, _)| offset + 1);
            std::iter::once(0).chain(later).collect()
        });
        self.text[*starts.get(index)?..].lines().next()
    }

    /// The warning about the encoding, if there is one, and then those that a reader found.
    pub fn warnings(&self, found: Vec<Error>) -> Vec<Warning> {
        self.guess
            .iter()
            .cloned()
            .chain(found)
            .map(|warning| Warning(warning.in_file_with(&self.name, |index| self.line(index))))
            .collect()
    }
}

/// It is read as a plain space, so a writer must escape it or refuse it.
pub(super) const NO_BREAK_SPACE: char = '\u{a0}';

/// Removes what editors add unseen, and makes line ends and no-break spaces plain.
fn normalised(mut text: String) -> String {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    // Old Windows editors end a file with this.
    const END_OF_FILE: char = '\x1a';
    // In UTF-8, the mark begins with the byte 0xEF and the space with 0xC2.
    if memchr::memchr3(b'\r', 0xEF, 0xC2, text.as_bytes()).is_some() {
        text = text
            .trim_start_matches(BYTE_ORDER_MARK)
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace(NO_BREAK_SPACE, " ");
    }
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    text
}

/// Removes a Markdown code fence that was pasted round the text. Lines keep their numbers.
fn unfenced(text: String) -> String {
    let fenced = text
        .trim()
        .strip_prefix("```")
        .and_then(|rest| rest.strip_suffix("```"))
        .filter(|inner| !inner.contains("\n```"));
    let Some((_language, inner)) = fenced.and_then(|fenced| fenced.split_once('\n')) else {
        return text;
    };
    let blank_lines = text.lines().take_while(|line| line.trim().is_empty());
    "\n".repeat(blank_lines.count() + 1) + inner
}
