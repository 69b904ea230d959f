//! What the tests of the readers ask of a file: its language, its warning or its refusal.

use crate::common::{holds, regex};
use workbench::{Claim, Format, Language, Loaded, ReadOptions, Result};

/// A file as a user hands it in.
pub struct File {
    name: String,
    bytes: Vec<u8>,
    pub options: ReadOptions,
}

pub fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    File {
        name: name.into(),
        bytes: content.as_ref().into(),
        options: ReadOptions::default(),
    }
}

impl File {
    pub fn start(mut self, state: &str) -> Self {
        self.options.start.push(state.into());
        self
    }

    pub fn pick(mut self, which: &str) -> Self {
        self.options.pick = Some(which.into());
        self
    }

    pub fn load(&self) -> Result<Loaded> {
        Language::parse(&self.bytes, &self.name, &self.options)
    }

    /// Asserts that the file has the language of a textbook regex, and gets no warning.
    #[track_caller]
    pub fn reads(&self, expected: &str) {
        assert_eq!(self.warnings_reading(expected), "", "\n{}", self.text());
    }

    /// Asserts that the file has the language of a textbook regex, and that a warning has this text.
    #[track_caller]
    pub fn warns(&self, expected: &str, text: &str) {
        let warnings = self.warnings_reading(expected);
        assert!(warnings.contains(text), "`{text}` is not in\n{warnings}");
    }

    /// Asserts that the file is refused with a message that has this text.
    #[track_caller]
    pub fn is_refused(&self, text: &str) {
        let Err(error) = self.load() else {
            panic!("it was read:\n{}", self.text());
        };
        assert!(
            error.to_string().contains(text),
            "`{text}` is not in\n{error}"
        );
    }

    #[track_caller]
    fn warnings_reading(&self, expected: &str) -> String {
        let loaded = match self.load() {
            Ok(loaded) => loaded,
            Err(error) => panic!("{error}\n{}", self.text()),
        };
        let read = loaded.language.write(Format::Yaml, None).unwrap().text;
        let is_equal = holds(Claim::Equal(loaded.language, regex(expected)));
        assert!(is_equal, "{}\nis not {expected}, but\n{read}", self.text());
        loaded
            .warnings
            .iter()
            .map(|own| format!("{own}\n"))
            .collect()
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }
}
