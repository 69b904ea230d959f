//! The label of a transition. It is read as JFLAP reads it, since that is what its author tested
//! with, and a likely slip gets a warning.

use crate::error::{Error, Setting};

pub(super) struct Label {
    /// The words that the transition reads.
    pub words: Vec<String>,
    pub doubt: Option<Doubt>,
}

/// Why the author of a label may have meant something else.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    MoreThanOneRange,
    /// The label is like `[a,z]`, and these are the ends of the range that it is read as.
    ListInBrackets(char, char),
    StrayBracket,
    Commas,
    RangeWithoutBrackets,
    EpsilonSign,
    Space,
}

impl Label {
    pub fn read(text: &str, comma_lists: bool) -> Self {
        let characters: Vec<char> = text.chars().collect();
        if let Some(range) = Self::range(&characters) {
            return range;
        }
        if comma_lists && is_comma_list(text) {
            let words = text.split(',').map(|part| match part.trim() {
                "λ" | "ε" => String::new(),
                word => word.into(),
            });
            return Self {
                words: words.collect(),
                doubt: None,
            };
        }
        Self {
            words: vec![text.into()],
            doubt: Doubt::about_word(text, &characters),
        }
    }

    /// JFLAP takes the first `[` for the start of a range such as `[0-9]`, and ignores the rest.
    /// Its ends are the first and third characters after the bracket, whatever stands between them.
    fn range(characters: &[char]) -> Option<Self> {
        let bracket = characters.iter().position(|&c| c == '[')?;
        let [_, low, middle, high, ref rest @ ..] = characters[bracket..] else {
            return None;
        };
        let lists_range = (low..=high).eq([low, middle, high]);
        let is_whole = bracket == 0 && rest == [']'] && low <= high;
        let doubt = if middle != '-' && !lists_range {
            Some(Doubt::ListInBrackets(low, high))
        } else {
            (!is_whole).then_some(Doubt::MoreThanOneRange)
        };
        Some(Self {
            words: (low..=high).map(String::from).collect(),
            doubt,
        })
    }
}

fn is_comma_list(text: &str) -> bool {
    text.contains(',') && text.split(',').all(|part| !part.trim().is_empty())
}

impl Doubt {
    fn about_word(text: &str, characters: &[char]) -> Option<Self> {
        if text.contains('[') {
            Some(Self::StrayBracket)
        } else if is_comma_list(text) {
            Some(Self::Commas)
        } else if matches!(characters, [low, '-', high] | [low, '.', '.', high] if low < high) {
            Some(Self::RangeWithoutBrackets)
        } else if text.contains(['λ', 'ε', 'Λ']) {
            Some(Self::EpsilonSign)
        } else if text.contains(' ') {
            Some(Self::Space)
        } else {
            None
        }
    }

    pub fn warning(self, label: &str) -> Error {
        let the_label = |cause: &str| Error::input(format!("the label `{label}` {cause}"));
        match self {
            Self::MoreThanOneRange => the_label("is read as its first range alone, as JFLAP does")
                .help("draw an edge for each range"),
            Self::ListInBrackets(low, high) => the_label(&format!(
                "is read as the range from {low} to {high}, as JFLAP does"
            ))
            .help("draw an edge for each symbol"),
            Self::StrayBracket => {
                the_label("has a [ that starts no range, which is read as a character")
                    .help("JFLAP itself fails there")
            }
            Self::Commas => the_label("is one string with commas, as in JFLAP")
                .help("draw an edge for each symbol, or give ")
                .and_setting(Setting::CommaLists),
            Self::RangeWithoutBrackets => {
                the_label("is one string and no range, as in JFLAP").help("write a range as [0-9]")
            }
            Self::EpsilonSign => the_label("holds an ordinary symbol, not the empty word")
                .help("leave the label empty for the empty word"),
            Self::Space => the_label("holds a space, which is an ordinary symbol")
                .help("remove it unless it is meant"),
        }
    }
}
