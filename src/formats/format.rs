//! The list of formats, with the name and the file extensions of each.

use crate::error::{Error, Result};
use std::path::Path;

/// Declares the enum together with the list of its variants, so that the list cannot miss one.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident,)*) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        const ALL: &[Format] = &[$(Format::$variant),*];
    };
}

formats! {
    /// A transition table in plain text.
    Table,
    /// A transition table in Markdown.
    Markdown,
    /// A transition table with commas or semicolons between its cells.
    Csv,
    /// A transition table with tabs between its cells.
    Tsv,
    /// One automaton or regex, as in a spec.
    Yaml,
    /// The same in JSON.
    Json,
    /// JFLAP: versions 4 to 8 are read, and 7 is written.
    Jflap,
    /// The format of the Mata library.
    Mata,
    /// Timbuk, which is only read.
    Timbuk,
    /// BA, read over finite words.
    Ba,
    /// AT&T text, as foma and OpenFst print it.
    Att,
    /// Accepting states on the first line, then `source letter target` lines.
    Lab,
    /// Graphviz.
    Dot,
    /// A regex alone.
    Regex,
    /// A picture, which is only written.
    Svg,
    /// A TikZ picture that uses the `automata` library, alone or inside a LaTeX document.
    Tikz,
    /// A right- or left-linear grammar, such as `S -> aS | b`.
    Grammar,
    /// A Mermaid state diagram or flowchart, alone or inside a Markdown document.
    Mermaid,
}

impl Format {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Markdown => "markdown",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Yaml => "yaml",
            Self::Json => "json",
            Self::Jflap => "jflap",
            Self::Mata => "mata",
            Self::Timbuk => "timbuk",
            Self::Ba => "ba",
            Self::Att => "att",
            Self::Lab => "lab",
            Self::Dot => "dot",
            Self::Regex => "regex",
            Self::Svg => "svg",
            Self::Tikz => "tikz",
            Self::Grammar => "grammar",
            Self::Mermaid => "mermaid",
        }
    }

    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Table => &["table"],
            Self::Markdown => &["md", "markdown"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv"],
            Self::Yaml => &["yaml", "yml"],
            Self::Json => &["json"],
            Self::Jflap => &["jff", "jflap"],
            Self::Mata => &["mata"],
            Self::Timbuk => &["tmb", "timbuk"],
            Self::Ba => &["ba"],
            Self::Att => &["att"],
            Self::Lab => &["definition", "lab"],
            Self::Dot => &["dot", "gv"],
            Self::Regex => &["regex", "re"],
            Self::Svg => &["svg"],
            Self::Tikz => &["tikz", "tex"],
            Self::Grammar => &["grammar", "cfg", "bnf"],
            Self::Mermaid => &["mmd", "mermaid"],
        }
    }

    /// The usual extension of its files.
    #[cfg(feature = "page")]
    pub(crate) fn extension(self) -> &'static str {
        self.extensions()[0]
    }

    /// Whether a regex can be written as it is, with no automaton made of it.
    pub(crate) fn holds_regexes(self) -> bool {
        match self {
            Self::Yaml | Self::Json | Self::Jflap | Self::Regex => true,
            Self::Table
            | Self::Markdown
            | Self::Csv
            | Self::Tsv
            | Self::Mata
            | Self::Timbuk
            | Self::Ba
            | Self::Att
            | Self::Lab
            | Self::Dot
            | Self::Grammar
            | Self::Mermaid
            | Self::Svg
            | Self::Tikz => false,
        }
    }

    fn is_readable(self) -> bool {
        match self {
            Self::Svg => false,
            Self::Table
            | Self::Markdown
            | Self::Csv
            | Self::Tsv
            | Self::Yaml
            | Self::Json
            | Self::Jflap
            | Self::Mata
            | Self::Timbuk
            | Self::Ba
            | Self::Att
            | Self::Lab
            | Self::Dot
            | Self::Grammar
            | Self::Tikz
            | Self::Mermaid
            | Self::Regex => true,
        }
    }

    fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied()
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        Self::all().map(Self::name)
    }

    pub(super) fn readable_names() -> impl Iterator<Item = &'static str> {
        Self::all()
            .filter(|format| format.is_readable())
            .map(Self::name)
    }

    /// The other names of the format of this name: its extensions, and `text` for a table.
    pub(crate) fn aliases(name: &str) -> Vec<&'static str> {
        let Some(format) = Self::all().find(|format| format.name() == name) else {
            return Vec::new();
        };
        let mut aliases = format.extensions().to_vec();
        aliases.retain(|&alias| alias != name);
        if format == Self::Table {
            aliases.push("text");
        }
        aliases
    }

    /// The format that the extension of a path suggests.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        Self::all().find(|format| format.extensions().contains(&extension.as_str()))
    }
}

/// By its name or by one of its extensions.
impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lower = name.to_lowercase();
        let is_meant = |own: &str| own == lower || Self::aliases(own).contains(&lower.as_str());
        Self::all()
            .find(|format| is_meant(format.name()))
            .ok_or_else(|| Error::unknown("format", name, Self::names()))
    }
}
