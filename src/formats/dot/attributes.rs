//! The attributes of a graph, a node or an edge.

use std::borrow::Cow;

/// The attributes that may bear on an automaton. The others are not kept.
const KEPT: &[&str] = &[
    "label",
    "shape",
    "style",
    "peripheries",
    "xlabel",
    "headlabel",
    "taillabel",
    "texlbl",
    "texmode",
    "dir",
    "arrowhead",
    "arrowtail",
    "key",
    "color",
    "fillcolor",
    "fontcolor",
    "width",
    "height",
    "penwidth",
    "initial",
    "is_start",
    "root",
    "accepting",
    "final",
    "is_final",
    "alphabet",
    "variables",
    "labels",
];

/// A name or a value, with its escapes and tags still in it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Value<'a> {
    pub text: Cow<'a, str>,
    /// Whether it stood between `<` and `>`.
    pub is_html: bool,
}

impl<'a> Value<'a> {
    pub fn plain(text: impl Into<Cow<'a, str>>) -> Self {
        Self {
            text: text.into(),
            is_html: false,
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Vec<(&'static str, Value<'a>)>);

impl<'a> Attributes<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        self.0
            .iter()
            .find(|(own, _)| *own == key)
            .map(|(_, value)| value)
    }

    /// The value as it is written. To Graphviz, one that is not set is empty.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).map_or("", |value| &value.text)
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        self.text(key).trim().parse().ok()
    }

    /// Whether the value is one of these words, in any case.
    pub fn is_any(&self, key: &str, words: &[&str]) -> bool {
        let value = self.text(key).trim();
        words.iter().any(|word| value.eq_ignore_ascii_case(word))
    }

    pub fn is_true(&self, key: &str) -> bool {
        self.is_any(key, &["true", "yes", "1"])
    }

    /// Whether the style has this word, as `state, initial above` has `initial`.
    pub fn has_style(&self, word: &str) -> bool {
        let begins_with_word = |style: &str| {
            let first = style.split_whitespace().next();
            first.is_some_and(|first| first.eq_ignore_ascii_case(word))
        };
        // `initial text=…` only sets an option of TikZ.
        let mut styles = self
            .text("style")
            .split(',')
            .filter(|style| !style.contains('='));
        styles.any(begins_with_word)
    }

    pub fn is_invisible(&self) -> bool {
        self.text("style").contains("invis")
    }

    pub fn set(&mut self, key: &str, value: Value<'a>) {
        if let Some((_, old)) = self.0.iter_mut().find(|(own, _)| *own == key) {
            *old = value;
        } else if let Some(kept) = KEPT.iter().find(|kept| **kept == key) {
            self.0.push((kept, value));
        }
    }

    pub fn set_all(&mut self, newer: &Self) {
        for (key, value) in &newer.0 {
            self.set(key, value.clone());
        }
    }

    /// A generous estimate of the memory that they take, with the text that is made from them.
    pub fn bytes(&self) -> usize {
        const BYTES_EACH: usize = 64;
        self.0
            .iter()
            .map(|(_, value)| BYTES_EACH + 2 * value.text.len())
            .sum()
    }
}
