//! Errors and warnings. Each names the file, the place, the cause and the cure, where it has them.

use crate::text::{nearest, printable, shortened};
use std::fmt;
use unicode_width::UnicodeWidthStr;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the request is malformed.
    Input,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The checker rejected the engine's own certificate. This is a bug in the engine.
    Rejected,
}

/// One of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`max_states`](crate::Limits::max_states).
    States,
    /// [`max_memory`](crate::Limits::max_memory).
    Memory,
    /// [`max_file_size`](crate::Limits::max_file_size).
    FileSize,
    /// [`max_nesting`](crate::Limits::max_nesting).
    Nesting,
    /// [`max_regex_size`](crate::Limits::max_regex_size).
    RegexSize,
    /// [`timeout`](crate::Limits::timeout).
    Timeout,
}

/// Something that the caller can set, and that a cure may ask for.
///
/// The library calls a setting by its field. A program that offers the setting in another way,
/// such as a flag, supplies its own names through [`Error::naming_settings`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Limit(Limit),
    Format,
    Alphabet,
    Syntax,
    CommaLists,
    Start,
    Pick,
}

/// Gives each setting the name by which the reader of a message knows it.
pub(crate) type SettingNames = fn(Setting) -> &'static str;

fn field_name(setting: Setting) -> &'static str {
    match setting {
        Setting::Limit(Limit::States) => "`Limits::max_states`",
        Setting::Limit(Limit::Memory) => "`Limits::max_memory`",
        Setting::Limit(Limit::FileSize) => "`Limits::max_file_size`",
        Setting::Limit(Limit::Nesting) => "`Limits::max_nesting`",
        Setting::Limit(Limit::RegexSize) => "`Limits::max_regex_size`",
        Setting::Limit(Limit::Timeout) => "`Limits::timeout`",
        Setting::Format => "`ReadOptions::format`",
        Setting::Alphabet => "`ReadOptions::alphabet`",
        Setting::Syntax => "`ReadOptions::syntax`",
        Setting::CommaLists => "`ReadOptions::comma_lists`",
        Setting::Start => "`ReadOptions::start`",
        Setting::Pick => "`ReadOptions::pick`",
    }
}

/// A failure. Its `Display` form is written for the person who made the input.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    limit: Option<Limit>,
    message: String,
    /// The cure. It is kept in pieces, because the names of settings are filled in when it is shown.
    help: Vec<HelpPiece>,
    setting_names: SettingNames,
    file: Option<String>,
    place: Option<Place>,
    excerpt: Option<String>,
}

#[derive(Clone, Debug)]
enum HelpPiece {
    Text(String),
    Setting(Setting),
}

/// A line and a column, both counted from 1. Column 0 stands for the whole line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn line(line: usize) -> Self {
        Self { line, column: 0 }
    }

    /// The place of a byte offset.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { line, column }
    }
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            limit: None,
            message,
            help: Vec::new(),
            setting_names: field_name,
            file: None,
            place: None,
            excerpt: None,
        }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message.into())
    }

    /// One of the caller's limits was reached. The cure is to raise it.
    pub(crate) fn over_limit(message: impl Into<String>, limit: Limit) -> Self {
        let mut error = Self::new(ErrorKind::Limit, message.into());
        error.0.limit = Some(limit);
        error.help("raise ").and_setting(Setting::Limit(limit))
    }

    /// The operating system refused a resource, such as "threads".
    pub(crate) fn system_limit(message: impl Into<String>, resource: &str) -> Self {
        Self::new(ErrorKind::Limit, message.into())
            .help(format!("raise the system's limit on {resource}"))
    }

    pub(crate) fn rejected(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Rejected, message.into())
            .help("this is a bug in workbench: report it with this input")
    }

    /// An unknown `what`, with the nearest of the `known` ones.
    pub(crate) fn unknown<'a>(
        what: &str,
        found: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        const MOST_LISTED: usize = 40;
        let known: Vec<&str> = known.into_iter().collect();
        let help = match nearest(found, known.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None if known.is_empty() => format!("there is no {what} to choose from"),
            None if known.len() > MOST_LISTED => {
                format!("choose from {}, …", known[..MOST_LISTED].join(", "))
            }
            None => format!("choose from {}", known.join(", ")),
        };
        Self::input(format!("unknown {what} `{}`", shortened(found, 60))).help(help)
    }

    /// Sets the cure, in place of any that the error had.
    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help.clear();
        self.and_help(help)
    }

    /// Continues the cure with more text.
    pub(crate) fn and_help(mut self, help: impl Into<String>) -> Self {
        self.0.help.push(HelpPiece::Text(help.into()));
        self
    }

    /// Continues the cure with the name of a setting.
    pub(crate) fn and_setting(mut self, setting: Setting) -> Self {
        self.0.help.push(HelpPiece::Setting(setting));
        self
    }

    /// The same error, with the settings in its cure called by these names.
    pub(crate) fn naming_settings(mut self, names: SettingNames) -> Self {
        self.0.setting_names = names;
        self
    }

    /// The same error, with one setting in its cure replaced by a text.
    pub(crate) fn with_setting_as(mut self, setting: Setting, text: &str) -> Self {
        for piece in &mut self.0.help {
            if matches!(piece, HelpPiece::Setting(own) if *own == setting) {
                *piece = HelpPiece::Text(text.into());
            }
        }
        self
    }

    /// Whether the cure names this setting.
    #[cfg(feature = "page")]
    pub(crate) fn asks_for(&self, setting: Setting) -> bool {
        let mut pieces = self.0.help.iter();
        pieces.any(|piece| matches!(piece, HelpPiece::Setting(own) if *own == setting))
    }

    /// Sets the place, unless the error already has one or belongs to another file.
    pub(crate) fn at(mut self, place: Place) -> Self {
        if !self.is_placed() {
            self.0.place = Some(place);
        }
        self
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        self.at(Place::line(line))
    }

    pub(crate) fn has_file(&self) -> bool {
        self.0.file.is_some()
    }

    pub(crate) fn is_placed(&self) -> bool {
        self.0.place.is_some() || self.0.file.is_some()
    }

    /// Names the file whose `text` the place refers to, unless the error already has a file.
    pub(crate) fn in_file(self, name: &str, text: &str) -> Self {
        self.in_file_with(name, |index| text.lines().nth(index))
    }

    /// The same for a file whose `line` at an index, counted from 0, is found in some other way.
    pub(crate) fn in_file_with<'a>(
        mut self,
        name: &str,
        line: impl Fn(usize) -> Option<&'a str>,
    ) -> Self {
        if self.0.file.is_none() {
            self.0.file = Some(name.into());
            let excerpt_at = |place: Place| Some(excerpt(line(place.line.checked_sub(1)?)?, place));
            self.0.excerpt = self.0.place.and_then(excerpt_at);
        }
        self
    }

    /// The same error with no file and no place, for a reader who may not see that file.
    pub(crate) fn unplaced(&self) -> Self {
        let mut error = self.clone();
        error.0.file = None;
        error.0.place = None;
        error.0.excerpt = None;
        error
    }

    /// Puts `context` before the cause.
    pub(crate) fn context(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    /// Why there is no answer.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The limit that was reached, if the caller can raise it.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// The cause alone, on one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What the author of the input can do about it.
    pub fn cure(&self) -> Option<String> {
        if self.0.help.is_empty() {
            return None;
        }
        let pieces = self.0.help.iter().map(|piece| match piece {
            HelpPiece::Text(text) => text.as_str(),
            HelpPiece::Setting(setting) => (self.0.setting_names)(*setting),
        });
        Some(pieces.collect())
    }

    /// The line of the file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.place.map(|place| place.line)
    }

    /// The column, counted from 1, if the fault is not in the whole line.
    #[cfg(feature = "page")]
    pub(crate) fn column(&self) -> Option<usize> {
        self.0
            .place
            .map(|place| place.column)
            .filter(|&column| column > 0)
    }

    /// The line, the cause and the cure on one line, for a table.
    pub(crate) fn brief(&self) -> String {
        let mut text = self.0.message.clone();
        if let Some(line) = self.line() {
            text = format!("line {line}: {text}");
        }
        if let Some(cure) = self.cure() {
            text = format!("{text} ({cure})");
        }
        printable(&text)
    }

    /// `file:line:column`, with as many of the three as are known.
    fn location(&self) -> Option<String> {
        let mut parts = Vec::new();
        if let Some(file) = &self.0.file {
            parts.push(printable(file));
        }
        if let Some(place) = self.0.place {
            let known = [place.line, place.column].into_iter().filter(|&n| n > 0);
            parts.extend(known.map(|number| number.to_string()));
        }
        (!parts.is_empty()).then(|| parts.join(":"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(location) = self.location() {
            write!(f, "{location}: ")?;
        }
        f.write_str(&printable(&self.0.message))?;
        if let Some(excerpt) = &self.0.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        if let Some(cure) = self.cure() {
            write!(f, "\n  help: {}", printable(&cure))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

/// Input that has a meaning, but probably not the one that its author had in mind.
#[derive(Clone, Debug)]
pub struct Warning(pub(crate) Error);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The part of the line around `place`, with a caret under the column.
fn excerpt(line: &str, place: Place) -> String {
    const WIDTH: usize = 100;
    let skipped = place.column.saturating_sub(WIDTH * 2 / 3);
    let shown = |count| {
        let part: String = line.chars().skip(skipped).take(count).collect();
        printable(&part.replace('\t', " "))
    };
    let mut excerpt = format!("  | {}", shown(WIDTH).trim_end());
    if place.column > 0 {
        let indent = shown(place.column - 1 - skipped).width();
        excerpt += &format!("\n  | {}^", " ".repeat(indent));
    }
    excerpt
}
