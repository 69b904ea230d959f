//! The options in square brackets, as far as they bear on the automaton.

use crate::error::Result;
use crate::formats::Reading;
use crate::formats::figure::{Look, says_accept, says_start};
use foldhash::HashMap;
use std::rc::Rc;

/// Where a line has arrowheads.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tips {
    /// Nothing is said. A preamble in another file may say it.
    #[default]
    Unsaid,
    Neither,
    Forward,
    Backward,
    Both,
}

#[derive(Clone, Default)]
pub(super) struct Options {
    styles: Rc<HashMap<String, String>>,
    pub tips: Tips,
    is_state: bool,
    is_round: bool,
    is_point: bool,
    /// Whether an outline or a line is drawn, if that is said.
    pub is_drawn: Option<bool>,
    pub starts: bool,
    pub accepts: bool,
    pub is_loop: bool,
    pub name: Option<String>,
    pub labels: Vec<String>,
    /// An option that may be a style from a file that we do not see.
    pub unknown: Option<String>,
    /// How many styles have been unfolded, and their size.
    rounds: usize,
    bytes: usize,
}

/// The words in options of TikZ itself that take no value and only change the look of a node.
const LOOKS: &str = "above below left right centered midway near at start end very ultra thick \
    thin semithick dashed dotted solid densely loosely dash dot rectangle diamond rounded sharp \
    corners fill on grid chain auto swap sloped transform shape overlay shade drop circular shadow \
    glow text red green blue cyan magenta yellow black gray white darkgray lightgray brown lime \
    olive orange pink purple teal violet";

impl Options {
    /// What a node or a path inherits from its surroundings, with the style `every` applied.
    pub fn inherited(&self, every: &str, reading: &Reading) -> Result<Self> {
        let mut options = Self {
            styles: Rc::clone(&self.styles),
            tips: self.tips,
            ..Self::default()
        };
        options.apply_style(every, reading, 0)?;
        Ok(options)
    }

    pub fn define(&mut self, name: &str, list: &str, is_added: bool) {
        let style = Rc::make_mut(&mut self.styles)
            .entry(spaced(name))
            .or_default();
        if !is_added {
            style.clear();
        }
        *style += &format!(",{list}");
    }

    pub fn apply(&mut self, list: &str, reading: &Reading) -> Result<()> {
        self.apply_list(list, reading, 0)
    }

    pub fn look(&self) -> Look {
        match self.is_drawn {
            _ if self.is_point => Look::Unseen,
            Some(false) => Look::Text,
            Some(true) | None if self.is_state => Look::State,
            Some(true) if self.is_round => Look::Circle,
            Some(true) => Look::Box,
            None => Look::Text,
        }
    }

    fn apply_list(&mut self, list: &str, reading: &Reading, depth: usize) -> Result<()> {
        reading.options.limits.allow_nesting(depth)?;
        for option in split(list, ',') {
            if let Some((label, _placement)) = option
                .strip_prefix('"')
                .and_then(|rest| rest.rsplit_once('"'))
            {
                self.labels.push(label.into());
                continue;
            }
            let written_key = split(option, '=')[0];
            let value = option[written_key.len()..].trim_start().strip_prefix('=');
            let value = value.map(unbraced);
            let key = spaced(written_key);
            if let Some((name, handler)) = key.split_once("/.") {
                if handler.contains("style") {
                    let is_added = !handler.starts_with("style");
                    self.define(name, value.unwrap_or_default(), is_added);
                }
                continue;
            }
            self.set(&key, value);
            match key.as_str() {
                "style" => self.apply_list(value.unwrap_or_default(), reading, depth + 1)?,
                "state" => self.apply_style("every state", reading, depth)?,
                _ => {}
            }
            self.apply_style(&key, reading, depth)?;
        }
        Ok(())
    }

    fn apply_style(&mut self, name: &str, reading: &Reading, depth: usize) -> Result<()> {
        let styles = Rc::clone(&self.styles);
        let Some(list) = styles.get(name) else {
            return Ok(());
        };
        self.rounds += 1;
        self.bytes += 64 + list.len();
        reading.budget.tick(self.rounds)?;
        reading.budget.allow(0, self.bytes.saturating_mul(64))?;
        self.apply_list(list, reading, depth + 1)
    }

    fn set(&mut self, key: &str, value: Option<&str>) {
        let is_mark = |word: &str| {
            let (first, manner) = key.split_once(' ').unwrap_or((key, ""));
            let is_side = matches!(manner, "" | "above" | "below" | "left" | "right");
            first == word && (is_side || manner.starts_with("by "))
        };
        match (key, value) {
            ("state" | "state with output" | "state without output", _) => self.is_state = true,
            ("circle" | "ellipse", _) | ("shape", Some("circle" | "ellipse")) => {
                self.is_round = true
            }
            ("coordinate", _) | ("shape", Some("coordinate")) | ("opacity", Some("0")) => {
                self.is_point = true;
                self.is_drawn = Some(false);
            }
            ("draw", _) => self.is_drawn = Some(value != Some("none")),
            ("double" | "double distance", _) => self.accepts = value != Some("none"),
            ("name", Some(name)) => self.name = Some(name.into()),
            ("edge label" | "edge label'", Some(label)) => self.labels.push(label.into()),
            ("arrows", Some(tips)) => self.tips = tips_of(tips).unwrap_or(self.tips),
            ("pre", None) => self.tips = Tips::Backward,
            ("post", None) => self.tips = Tips::Forward,
            ("loop" | "loop above" | "loop below" | "loop left" | "loop right", _) => {
                self.is_loop = true;
            }
            (_, Some(_)) => {}
            _ if is_mark("initial") || says_start(key) => self.starts = true,
            _ if is_mark("accepting") || says_accept(key) => self.accepts = true,
            _ if self.styles.contains_key(key) => {}
            _ if let Some(tips) = tips_of(key) => self.tips = tips,
            _ => {
                let is_look = |word: &str| LOOKS.split(' ').any(|known| known == word);
                if !key.contains('!') && !key.split_whitespace().all(is_look) {
                    self.unknown = Some(key.into());
                }
            }
        }
    }
}

/// The arrowheads of an option such as `->`, `latex-` or `-{Stealth[round]}`.
fn tips_of(option: &str) -> Option<Tips> {
    const HEADS: [&str; 7] = [
        "latex", "stealth", "angle", "arrow", "implies", "barb", "kite",
    ];
    let [first, last] = split(option, '-')[..] else {
        return None;
    };
    let is_head = |tip: &str, sign: char| {
        let tip = unbraced(tip).to_lowercase();
        tip.contains(sign) || tip == "to" || HEADS.iter().any(|name| tip.contains(name))
    };
    match (is_head(first, '<'), is_head(last, '>')) {
        (true, true) => Some(Tips::Both),
        (true, false) => Some(Tips::Backward),
        (false, true) => Some(Tips::Forward),
        (false, false) if option == "-" => Some(Tips::Neither),
        // A head that we have no name for.
        (false, false) if first.is_empty() => Some(Tips::Forward),
        (false, false) if last.is_empty() => Some(Tips::Backward),
        (false, false) => None,
    }
}

/// The trimmed parts between the separators that are outside braces and quotes.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut in_quotes = false;
    let mut characters = text.char_indices();
    while let Some((offset, c)) = characters.next() {
        match c {
            '\\' => _ = characters.next(),
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '"' if depth == 0 => in_quotes = !in_quotes,
            _ if c == separator && depth == 0 && !in_quotes => {
                parts.push(text[start..offset].trim());
                start = offset + 1;
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}

fn unbraced(text: &str) -> &str {
    let text = text.trim();
    let inside = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    inside.unwrap_or(text)
}

/// The text with single spaces between its words, as TeX sees it.
pub(super) fn spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
