//! Specs: named automata, constructions on them, and claims about them.
//!
//! A spec is first read, which checks its form and loads the files that it names (`contents`,
//! `definitions`, `claims`). Then it is run (`run`), which gives a [`Report`].

#[cfg(feature = "cli")]
pub(crate) mod audit;
mod claims;
mod contents;
mod defined;
mod definitions;
#[cfg(feature = "cli")]
mod named_files;
mod nested;
pub(crate) mod notation;
mod only;
mod question;
mod report;
mod run;
mod scope;
mod submission;
mod unbuilt;

#[cfg(feature = "page")]
pub(crate) use claims::AskedProof;
#[cfg(feature = "cli")]
pub(crate) use named_files::named_files;
pub(crate) use report::{Described, Outcome};
pub use report::{Item, Report};
pub(crate) use scope::Scope;
pub(crate) use submission::{Expected, Submission};

use crate::error::{Place, Result, Warning};
use crate::formats::source::{Source, unreadable};
use crate::formats::yaml::Document;
use crate::formats::{ReadOptions, Reading};
use crate::limits::Limits;
use crate::model::Alphabet;
use claims::Stated;
use definitions::Definition;
use std::collections::BTreeSet;
use std::io;
use std::path::Path;

/// The name that an exercise uses and does not define.
pub(crate) const SUBMISSION: &str = "submission";

/// Fetches a file that a spec names. It gives `None` if there is no such file.
type Files<'a> = &'a mut dyn FnMut(&Path, &Limits) -> Result<Option<Source>>;

/// A spec that has been read, with the files that it names.
pub struct Spec {
    source: Source,
    document: Document,
    pub(crate) title: Option<String>,
    pub(crate) alphabet: Option<Alphabet>,
    question_text: Option<String>,
    expected: Option<Expected>,
    /// Each nested definition comes before the definition that it stands in.
    definitions: Vec<Definition>,
    claims: Vec<Stated>,
    warnings: Vec<Warning>,
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Spec")
            .field("file", &self.source.name)
            .finish_non_exhaustive()
    }
}

impl Spec {
    /// Reads a spec, and the files that it names beside it.
    ///
    /// # Errors
    /// If a file cannot be read, is malformed, or is over a limit.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::from_source(Source::read(path.as_ref(), &options.limits)?, options)
    }

    /// Reads the text of a spec. `path` appears in messages, and files are found beside it on disk.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn parse(text: impl AsRef<[u8]>, path: &str, options: &ReadOptions) -> Result<Self> {
        let source = Source::from_reader(text.as_ref(), path, &options.limits)?;
        Self::from_source(source, options)
    }

    /// Like [`parse`](Self::parse), but asks `files` for each `file:` and never touches the disk.
    ///
    /// `files` gets the path from the spec, joined to the folder of `path` and otherwise as it was
    /// written, so it may be absolute or hold `..`. It returns the bytes of that file, or an error
    /// of the kind [`NotFound`](io::ErrorKind::NotFound) if there is none.
    ///
    /// ```
    /// use std::{io, path::Path};
    /// use workbench::{ReadOptions, Spec};
    ///
    /// let text = "{define: {R: {file: even.regex}}, claims: [accepts: {R: [aa]}]}";
    /// let options = ReadOptions::default();
    /// let spec = Spec::parse_with(text, "week1/spec.yaml", &options, |path| {
    ///     if path == Path::new("week1/even.regex") {
    ///         Ok(b"(aa)*".to_vec())
    ///     } else {
    ///         Err(io::ErrorKind::NotFound.into())
    ///     }
    /// })?;
    /// assert!(spec.verify(&options.limits).holds());
    /// # Ok::<(), workbench::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `files` fails, or if the spec or a file is malformed or over a limit.
    pub fn parse_with(
        text: impl AsRef<[u8]>,
        path: &str,
        options: &ReadOptions,
        mut files: impl FnMut(&Path) -> io::Result<Vec<u8>>,
    ) -> Result<Self> {
        let source = Source::from_reader(text.as_ref(), path, &options.limits)?;
        let mut fetch = |path: &Path, limits: &Limits| {
            let name = path.display().to_string();
            match files(path) {
                Ok(bytes) => Source::from_bytes(bytes, &name, limits).map(Some),
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
                Err(error) => Err(unreadable(&name, &error)),
            }
        };
        Self::with_files(source, options, &mut fetch)
    }

    /// Reads a spec whose files are on disk.
    pub(crate) fn from_source(source: Source, options: &ReadOptions) -> Result<Self> {
        Self::with_files(source, options, &mut Source::read_if_present)
    }

    fn with_files(source: Source, options: &ReadOptions, files: Files) -> Result<Self> {
        let blame = |error| source.blame(error);
        let mut reading = Reading::new(&source.text, options);
        let document = Document::parse(&mut reading).map_err(blame)?;
        let contents = contents::read(&document, &source, files, &mut reading).map_err(blame)?;
        let locate = |node, error| blame(document.locate(&source.text, node, error));
        claims::check_needs(&contents.claims, locate)?;
        let expected = submission::expected(&contents, locate)?;
        let warnings = source.warnings(reading.warnings);
        let mut spec = Self {
            source,
            document,
            title: contents.title,
            alphabet: contents.alphabet,
            question_text: contents.question,
            expected,
            definitions: contents.definitions,
            claims: contents.claims,
            warnings,
        };
        spec.warnings.extend(spec.doubts(&options.limits));
        Ok(spec)
    }

    /// What in the spec looks like a slip.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn file(&self) -> &str {
        &self.source.name
    }

    pub(crate) fn place(&self, node: usize) -> Option<Place> {
        self.document.place(&self.source.text, node)
    }

    /// The names whose language depends on the submission, if this is an exercise. An exercise
    /// is a spec that claims something of the submission and does not define it.
    pub(crate) fn submitted_names(&self) -> Option<BTreeSet<&str>> {
        let uses_any = |uses: &[String], names: &BTreeSet<&str>| {
            uses.iter().any(|used| names.contains(used.as_str()))
        };
        let mut names = BTreeSet::from([SUBMISSION]);
        for definition in &self.definitions {
            if definition.name == SUBMISSION {
                return None;
            }
            if uses_any(definition.uses(), &names) {
                names.insert(&definition.name);
            }
        }
        let is_exercise = self
            .claims
            .iter()
            .any(|claim| uses_any(&claim.uses, &names));
        is_exercise.then_some(names)
    }

    pub(crate) fn total_points(&self) -> f64 {
        self.claims.iter().map(|claim| claim.points).sum()
    }
}
