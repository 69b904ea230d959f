//! The first cell of a row: the name of a state, with the marks for starting and accepting.

use super::{ACCEPT_MARKS, START_MARKS};

/// Whether a state starts, and whether it accepts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub starts: bool,
    pub accepts: bool,
}

/// Which marks are taken off a name. Each level includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notation {
    /// The arrow before the name, and the star. Snapshots have no others.
    Basic,
    /// Marks that are hardly ever part of a name, such as `↔` and `(start)`.
    Clear,
    /// Marks that may well be part of a name: Cohen's `-` and `+`, tock's `@`, and bare words.
    Doubtful,
}

const CLEAR_SIGNS: [(&[&str], Marks); 3] = [
    (&["↔", "⟷", "⇔", "⇄", "⇆", "<->", "<=>"], Marks::BOTH),
    (
        &[
            "→", "-->", "->", "⇒", "⟶", "➔", "➜", "➝", "➡", "►", "▷", "↦",
        ],
        Marks::START,
    ),
    (
        &[
            "^*", "<-", "⟵", "★", "☆", "⭐", "✱", "＊", "◎", "✓", "✔", "✅",
        ],
        Marks::ACCEPT,
    ),
];

const DOUBTFUL_SIGNS: [(&[&str], Marks); 3] = [
    (&["±", "∓", "(±)"], Marks::BOTH),
    (&["-", "−", "–", "(-)"], Marks::START),
    (&["+", "@", "(+)"], Marks::ACCEPT),
];

impl Marks {
    pub const NONE: Self = Self::new(false, false);
    pub const START: Self = Self::new(true, false);
    pub const ACCEPT: Self = Self::new(false, true);
    const BOTH: Self = Self::new(true, true);

    const fn new(starts: bool, accepts: bool) -> Self {
        Self { starts, accepts }
    }

    pub fn and(self, other: Self) -> Self {
        Self::new(self.starts || other.starts, self.accepts || other.accepts)
    }

    /// What one word in lower case says of a state.
    pub fn of_word(word: &str) -> Option<Self> {
        match word {
            "start" | "starting" | "initial" | "init" => Some(Self::START),
            "accept" | "accepts" | "accepting" | "accepted" | "acceptance" | "final" | "finals" => {
                Some(Self::ACCEPT)
            }
            "dead" | "trap" | "sink" | "reject" | "rejecting" | "normal" | "intermediate" => {
                Some(Self::NONE)
            }
            _ => None,
        }
    }

    /// What a phrase such as `start, final` or `Is accepting?` says, if it says nothing else.
    pub fn of_phrase(phrase: &str) -> Option<Self> {
        const FILLERS: [&str; 9] = [
            "", "state", "states", "is", "the", "and", "also", "set", "of",
        ];
        let phrase = phrase.to_lowercase().replace("(s)", "");
        let mut words = phrase.split([' ', ',', '/', '&', '+', '?', '_', '-', ';']);
        let mut marks = None;
        while let Some(word) = words.find(|word| !FILLERS.contains(word)) {
            let own = if matches!(word, "non" | "not") {
                Self::of_word(words.next()?)?;
                Self::NONE
            } else {
                Self::of_word(word)?
            };
            marks = Some(own.and(marks.unwrap_or_default()));
        }
        marks
    }

    /// The marks of which a text speaks, among any other words.
    pub fn mentioned(text: &str) -> Self {
        let text = text.to_lowercase();
        let words = text.split(|c: char| !c.is_alphanumeric());
        words.filter_map(Self::of_word).fold(Self::NONE, Self::and)
    }

    /// What a cell says that holds marks and no name.
    pub fn of_cell(cell: &str) -> Option<Self> {
        let label = RowLabel::of(cell, Notation::Doubtful);
        if label.name.is_empty() {
            return Some(label.marks);
        }
        Self::of_phrase(label.name.trim_matches(['(', ')'])).map(|marks| marks.and(label.marks))
    }
}

#[derive(Clone, Copy)]
pub(super) struct RowLabel<'a> {
    pub name: &'a str,
    pub marks: Marks,
}

impl<'a> RowLabel<'a> {
    /// Takes off the marks, in any order.
    pub fn of(cell: &'a str, notation: Notation) -> Self {
        /// No state has more marks, and the bound keeps a long run of signs cheap.
        const MOST_MARKS: usize = 16;
        let mut label = Self {
            name: cell.trim(),
            marks: Marks::NONE,
        };
        if label.name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return label;
        }
        for _ in 0..MOST_MARKS {
            let Some((rest, marks)) = without_a_mark(label.name, notation) else {
                break;
            };
            label.name = rest.trim();
            label.marks = label.marks.and(marks);
        }
        label
    }
}

/// A text without one of its marks, and what that mark says.
type Unmarked<'a> = Option<(&'a str, Marks)>;

fn without_a_mark(text: &str, notation: Notation) -> Unmarked<'_> {
    let mut found = None;
    if notation >= Notation::Clear {
        found = without_sign(text, &CLEAR_SIGNS).or_else(|| without_bracketed_words(text));
    }
    found = found.or_else(|| without_basic_mark(text));
    if notation == Notation::Doubtful {
        found = found
            .or_else(|| without_sign(text, &DOUBTFUL_SIGNS))
            .or_else(|| without_bare_word(text));
    }
    found
}

fn without_basic_mark(text: &str) -> Unmarked<'_> {
    match START_MARKS.iter().find_map(|mark| text.strip_prefix(mark)) {
        Some(rest) => Some((rest, Marks::START)),
        None => without_sign(text, &[(&ACCEPT_MARKS, Marks::ACCEPT)]),
    }
}

/// The sign may stand before the name or after it.
fn without_sign<'a>(text: &'a str, kinds: &[(&[&str], Marks)]) -> Unmarked<'a> {
    let without = |sign: &&str| text.strip_prefix(sign).or_else(|| text.strip_suffix(sign));
    kinds
        .iter()
        .find_map(|(signs, marks)| Some((signs.iter().find_map(without)?, *marks)))
}

/// As in `p (start)`, `[final] q` and `q (F)`.
fn without_bracketed_words(text: &str) -> Unmarked<'_> {
    for (open, close) in [('(', ')'), ('[', ']')] {
        let after = text.strip_suffix(close).and_then(|t| t.rsplit_once(open));
        let before = text.strip_prefix(open).and_then(|t| t.split_once(close));
        let before = before.map(|(words, name)| (name, words));
        for (name, words) in [after, before].into_iter().flatten() {
            if RowLabel::of(name, Notation::Basic).name.is_empty() {
                continue;
            }
            if words == "F" && name.ends_with(' ') {
                return Some((name, Marks::ACCEPT));
            }
            if let Some(marks) = Marks::of_phrase(words) {
                return Some((name, marks));
            }
        }
    }
    None
}

/// As in `start p` and `q final`. A name such as `final state` is left whole.
fn without_bare_word(text: &str) -> Unmarked<'_> {
    let (first, after_first) = text.split_once(' ')?;
    let (before_last, last) = text.rsplit_once(' ')?;
    if Marks::of_phrase(text).is_some() {
        return None;
    }
    let meaning = |word| Marks::of_phrase(word).filter(|&marks| marks != Marks::NONE);
    match meaning(first) {
        Some(marks) => Some((after_first, marks)),
        None => Some((before_last.trim_end_matches(','), meaning(last)?)),
    }
}
