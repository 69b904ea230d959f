//! What the look of one node says about it.

use super::drawing::Node;

const START_WORDS: &[&str] = &[
    "start",
    "init",
    "initial",
    "begin",
    "entry",
    "in",
    "inicio",
    "início",
    "inicial",
    "début",
    "anfang",
    "start state",
    "initial state",
];
const ACCEPT_WORDS: &[&str] = &["accept", "accepting", "final", "end", "exit", "out"];
const BLANK_COLOURS: &[&str] = &["white", "transparent", "none", "invis", "#ffffff"];

fn is_one_of(words: &[&str], text: &str) -> bool {
    let text = text.trim_matches(|c: char| !c.is_alphanumeric());
    words.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(super) fn says_start(text: &str) -> bool {
    is_one_of(START_WORDS, text)
}

pub(super) fn says_accept(text: &str) -> bool {
    is_one_of(ACCEPT_WORDS, text)
}

impl Node<'_> {
    pub fn shape(&self) -> &str {
        self.attributes.text("shape")
    }

    pub fn is_round(&self) -> bool {
        self.attributes
            .is_any("shape", &["", "circle", "ellipse", "oval", "doublecircle"])
    }

    /// Whether its label is not drawn, whatever it is.
    pub fn hides_text(&self) -> bool {
        let attributes = &self.attributes;
        let is_white_on_white =
            attributes.is_any("fontcolor", BLANK_COLOURS) && self.has_blank_outline();
        attributes.is_invisible() || attributes.is_any("shape", &["point"]) || is_white_on_white
    }

    /// Whether it is drawn without the outline of a state.
    pub fn is_unseen(&self) -> bool {
        let is_zero = |key: &str| self.attributes.number(key) == Some(0.0);
        self.hides_text()
            || self
                .attributes
                .is_any("shape", &["none", "plain", "plaintext"])
            || self.has_blank_outline()
            || (is_zero("width") && is_zero("height") && !self.is_round())
    }

    fn has_blank_outline(&self) -> bool {
        let attributes = &self.attributes;
        let is_zero = |key: &str| attributes.number(key) == Some(0.0);
        let has_no_line = attributes.is_any("color", BLANK_COLOURS)
            || is_zero("penwidth")
            || is_zero("peripheries");
        has_no_line && !attributes.has_style("filled")
    }

    /// Whether it has no label, and an id such as `__start0` or `init`.
    pub fn is_named_as_marker(&self) -> bool {
        let has_label = self
            .attributes
            .get("label")
            .is_some_and(|label| label.text != "\\N");
        if has_label {
            return false;
        }
        let id = self.id.text.to_lowercase();
        id.contains("start") || id.contains("init") || matches!(&*id, "null" | "fake" | "dummy")
    }

    pub fn is_marked_start(&self) -> bool {
        let attributes = &self.attributes;
        attributes.is_true("initial")
            || attributes.is_true("is_start")
            || attributes.has_style("initial")
            || says_start(attributes.text("xlabel"))
    }

    /// Whether it stands out as the start does in tools that draw no arrow to it.
    pub fn is_emphasised(&self) -> bool {
        self.attributes.has_style("bold") || self.attributes.is_true("root")
    }

    pub fn is_marked_accepting(&self) -> bool {
        let attributes = &self.attributes;
        // The number of peripheries overrules that of the shape.
        let has_two_outlines = match attributes.number("peripheries") {
            Some(count) => count >= 2.0,
            None => {
                self.shape().contains("double")
                    || attributes.is_any("shape", &["doublecircle", "tripleoctagon"])
            }
        };
        has_two_outlines
            || attributes.has_style("accepting")
            || attributes.has_style("double")
            || ["accepting", "final", "is_final"]
                .iter()
                .any(|key| attributes.is_true(key))
    }

    pub fn colours(&self) -> [&str; 3] {
        ["color", "fillcolor", "fontcolor"].map(|key| self.attributes.text(key))
    }
}
