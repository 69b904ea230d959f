//! Words and their symbols, as people write them.

use super::Alphabet;
use crate::error::{Error, Result};
use crate::text::lookalikes::Lookalikes;
use crate::text::pasted::from_latex;
use crate::text::printable;
use std::borrow::Cow;

/// A word, by its symbols.
pub(crate) type Word = Vec<String>;

/// Whether `text` is one of the ways to write the empty word.
pub(crate) fn is_epsilon_name(text: &str) -> bool {
    matches!(
        text,
        "" | "ε" | "ϵ" | "λ" | "Λ" | "_" | "eps" | "epsilon" | "lambda"
    )
}

/// The character that `text` consists of, if it is exactly one.
pub(crate) fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next()?;
    characters.next().is_none().then_some(first)
}

pub(crate) fn is_one_character(text: &str) -> bool {
    only_character(text).is_some()
}

/// A word for people to read: `abb`, `if then`, or `ε`. It is quoted if it could be misread.
pub(crate) fn spell<S: AsRef<str>>(word: &[S]) -> String {
    if word.is_empty() {
        return "ε".into();
    }
    let symbols: Vec<&str> = word.iter().map(AsRef::as_ref).collect();
    let is_of_characters = symbols.iter().all(|symbol| is_one_character(symbol));
    let text = symbols.join(if is_of_characters { "" } else { " " });
    let has_space = symbols
        .iter()
        .any(|symbol| symbol.contains(char::is_whitespace));
    if text == "ε" || has_space {
        format!("{text:?}")
    } else {
        printable(&text)
    }
}

impl Alphabet {
    /// Reads a word that was typed as one string. It may use symbols outside the alphabet.
    ///
    /// Pasted text is made plain, unless the alphabet has its very characters.
    pub fn read_word(&self, text: &str) -> Result<Word> {
        let is_symbol = |c: char| self.contains(&c.to_string());
        if self.contains(text) || text.chars().all(is_symbol) {
            return self.split_word(text);
        }
        if text.contains('\\') && matches!(from_latex(text).as_str(), "ε" | "λ" | "Λ") {
            return Ok(Word::new());
        }
        self.split_word(&self.respelt(text))
    }

    /// The text, with its symbols in the Unicode form that they have in this alphabet.
    pub fn respelt<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.contains(text) || text.chars().all(|c| self.contains(&c.to_string())) {
            return text.into();
        }
        Lookalikes::among(self.plain_symbols()).symbols(text)
    }

    fn split_word(&self, text: &str) -> Result<Word> {
        if self.contains(text) {
            return Ok(vec![text.into()]);
        }
        let mut characters: Word = text.chars().map(String::from).collect();
        let are_all_symbols = characters.iter().all(|symbol| self.contains(symbol));
        if text.is_empty() || (is_epsilon_name(text) && !are_all_symbols) {
            return Ok(Word::new());
        }
        if self.is_of_characters() {
            characters.retain(|symbol| symbol != " " || self.contains(" "));
            return Ok(characters);
        }

        let parts: Word = text
            .split([' ', ','])
            .filter(|part| !part.is_empty())
            .map(String::from)
            .collect();
        if parts.len() != 1 {
            return Ok(parts);
        }
        let holds_long_symbol = self
            .plain_symbols()
            .any(|symbol| !is_one_character(symbol) && text.contains(symbol));
        if holds_long_symbol {
            return Err(Error::input(format!("it is not clear how `{text}` splits into symbols"))
.help("some symbols have several characters, so write the word as a list, or with spaces"));
        }
        Ok(if are_all_symbols { characters } else { parts })
    }
}
