//! The formats that automata and regexes are read from and written to: one module for each.
//!
//! To add a format, write its module and add a variant to [`Format`]. The compiler then asks for
//! its name in `format.rs`, its reader in this file, and its writer in `write.rs`. If its content
//! gives it away, teach `detect.rs` as well.

mod att;
mod ba;
mod choice;
mod detect;
mod disk;
mod documents;
mod dot;
mod doubts;
mod encoding;
mod figure;
mod foreign;
mod format;
mod formula;
mod grammar;
mod jflap;
mod lab;
mod labels;
mod lines;
mod mata;
mod mermaid;
mod numbered;
#[cfg(feature = "page")]
mod placed;
mod remarks;
mod shape;
#[cfg(feature = "cli")]
mod size;
pub(crate) mod source;
mod spelling;
pub(crate) mod table;
mod tikz;
mod timbuk;
pub(crate) mod workbook;
mod write;
pub(crate) mod yaml;

pub(crate) use doubts::proofread_operand;
pub use format::Format;
pub(crate) use labels::in_order;
#[cfg(feature = "cli")]
pub(crate) use spelling::FEW_CHARACTERS;
pub use write::Written;

use crate::error::{Error, Result, Warning};
use crate::limits::{Budget, Limits};
use crate::model::{Alphabet, Language, Syntax};
use source::Source;
use std::path::Path;

/// After this many warnings about one file, more would only bury the first.
const MOST_WARNINGS: usize = 20;

/// A reader that needs this much memory says that another format would need less.
const HEAVY_MEGABYTES: usize = 200;

/// How to read an operand.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of what the content and the name suggest.
    pub format: Option<Format>,
    /// The alphabet, for an operand that does not declare one.
    pub alphabet: Option<Vec<String>>,
    /// The syntax of a regex that does not name one.
    pub syntax: Syntax,
    /// Whether a JFLAP label such as `0,1` is two edges, and not one string as JFLAP has it.
    pub comma_lists: bool,
    /// The start states of an automaton whose file marks none.
    pub start: Vec<String>,
    /// Which automaton to read from a file that holds several: its title, or its number from 1.
    pub pick: Option<String>,
    /// The limits.
    pub limits: Limits,
    /// An alphabet that may have classes, which a list of symbols cannot give. It counts only if
    /// `alphabet` is `None`.
    pub(crate) letters: Option<Alphabet>,
    pub(crate) purpose: Purpose,
}

/// What a text is written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A file for people and other programs.
    #[default]
    File,
    /// A part of a snapshot. There YAML never spells a class out, and every heading of a table is a
    /// plain symbol, whatever its shape.
    Snapshot,
}

impl ReadOptions {
    pub(crate) fn declared(&self) -> Option<Alphabet> {
        match &self.alphabet {
            Some(symbols) => Some(Alphabet::new(symbols)),
            None => self.letters.clone(),
        }
    }
}

/// An operand that was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The automaton or regex.
    pub language: Language,
    /// What in the input looks like a slip.
    pub warnings: Vec<Warning>,
}

/// What a reader works with.
pub(crate) struct Reading<'a> {
    pub text: &'a str,
    pub options: &'a ReadOptions,
    pub budget: Budget,
    pub warnings: Vec<Error>,
}

impl<'a> Reading<'a> {
    pub fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        Self {
            text,
            options,
            budget: options.limits.start(),
            warnings: Vec::new(),
        }
    }

    /// Notes a likely slip, unless the same has been noted already.
    pub fn warn(&mut self, warning: Error) {
        if self.would_note(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns if a reader that takes `growth` times the size of its text in memory needs very much.
    fn warn_if_heavy(&mut self, growth: usize) {
        let megabytes = self.text.len().saturating_mul(growth) / 1_000_000;
        if megabytes >= HEAVY_MEGABYTES {
            let cause = format!("reading this file takes about {megabytes} MB of memory");
            self.warn(Error::input(cause).help(
                "keep a large automaton as .mata, which takes far less: \
                 `workbench convert FILE -o NEW.mata`",
            ));
        }
    }

    fn would_note(&self, warning: &Error) -> bool {
        let is_same = |known: &Error| known.message() == warning.message();
        self.takes_warnings() && !self.warnings.iter().any(is_same)
    }

    fn takes_warnings(&self) -> bool {
        self.warnings.len() < MOST_WARNINGS
    }

    /// The lines that are not blank, trimmed, each with its number.
    fn lines(&self) -> impl Iterator<Item = (usize, &'a str)> + Clone + use<'a> {
        (1..)
            .zip(self.text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty())
    }

    pub fn regex(
        &mut self,
        text: &str,
        syntax: Syntax,
        declared: Option<&Alphabet>,
    ) -> Result<Language> {
        let language = Language::of_regex_text(text, syntax, declared, &self.options.limits)?;
        if syntax == Syntax::Textbook && declared.is_none() && !language.labels().has_classes() {
            for warning in crate::model::regex::slips(text) {
                self.warn(warning);
            }
        }
        Ok(language)
    }
}

impl Language {
    /// Reads a file in any format, which is told from the content and then from the name.
    ///
    /// # Errors
    /// If the file cannot be read, is malformed or ambiguous, or is over a limit.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded> {
        load(&Source::read(path.as_ref(), &options.limits)?, options)
    }

    /// Reads the bytes of a file. The name appears in messages, and may hint at the format.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn parse(bytes: impl AsRef<[u8]>, name: &str, options: &ReadOptions) -> Result<Loaded> {
        load(
            &Source::from_reader(bytes.as_ref(), name, &options.limits)?,
            options,
        )
    }
}

pub(crate) fn load(source: &Source, options: &ReadOptions) -> Result<Loaded> {
    if !source.sheets.is_empty() {
        let sheet = workbook::pick(source, options).map_err(|error| source.blame(error))?;
        let mut options = options.clone();
        options.format = Some(Format::Tsv);
        return load(&sheet, &options);
    }
    let mut reading = Reading::new(&source.text, options);
    let language = read(source, &mut reading).map_err(|error| source.blame(error))?;
    let stem = Path::new(&source.name)
        .file_stem()
        .map_or("M".into(), |stem| stem.to_string_lossy());
    Ok(Loaded {
        language: language.named(&stem),
        warnings: source.warnings(reading.warnings),
    })
}

fn read(source: &Source, reading: &mut Reading) -> Result<Language> {
    if source.text.trim().is_empty() {
        return Err(Error::input("the file is empty").help("save an automaton or a regex in it"));
    }
    let options = reading.options;
    let format = match options.format {
        Some(format) => format,
        None => detect::format(source)?,
    };
    let language: Language = match format {
        Format::Table | Format::Csv | Format::Tsv => table::read(reading, format)?.into(),
        Format::Yaml | Format::Json => yaml::read(reading)?,
        Format::Jflap => jflap::read(reading)?,
        Format::Mata => mata::read(reading)?.into(),
        Format::Timbuk => timbuk::read(reading)?.into(),
        Format::Ba => ba::read(reading)?.into(),
        Format::Att => att::read(reading)?.into(),
        Format::Lab => lab::read(reading)?.into(),
        Format::Dot => dot::read(reading)?.into(),
        Format::Regex => read_regex(reading)?,
        Format::Grammar => grammar::read(reading)?.into(),
        Format::Markdown | Format::Tikz | Format::Mermaid => documents::read(reading, format)?,
        Format::Svg => {
            return Err(Error::input("SVG pictures cannot be read")
                .help("give the file that the picture was made from"));
        }
    };
    doubts::proofread(&language, format, reading);
    // A file may bring symbols of its own, so an alphabet from outside only adds to them.
    let Some(declared) = options.declared() else {
        return Ok(language);
    };
    let own: Vec<_> = language.alphabet().labels().collect();
    let alphabet = declared.extended(&own, &reading.budget)?;
    Ok(language.over(&alphabet))
}

/// Reads a file that holds a regex alone.
fn read_regex(reading: &mut Reading) -> Result<Language> {
    let mut lines = reading.lines();
    let (line, text) = lines.next().unwrap_or_default();
    if let Some((second_line, _)) = lines.next() {
        return Err(Error::input("a regex file holds one line")
            .help("join the lines")
            .on_line(second_line));
    }
    let options = reading.options;
    reading
        .regex(text, options.syntax, options.declared().as_ref())
        .map_err(|error| error.on_line(line))
}
