//! Programs whose drawings have labels with a meaning of their own.

use super::picture::{Arrow, Picture, Remark};
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tool {
    /// dk.brics.automaton writes a range as `a-z`, and a space as `\u0020`.
    Brics,
    /// foma puts a space after each symbol, and starts at state 0.
    Foma,
    /// OpenFst's `fstdraw` writes an input and an output, as in `a:a`.
    Fstdraw,
    /// MONA stacks the bits of one letter, with `X` for either bit.
    Mona,
}

impl Tool {
    pub fn of(picture: &Picture) -> Option<Self> {
        let nodes = &picture.drawing.nodes;
        let mut labels = picture.arrows.iter().map(|arrow| arrow.label.as_str());
        match &*picture.drawing.root().name {
            _ if picture.is_ours => None,
            "Automaton" => {
                let has_marker = nodes
                    .iter()
                    .any(|node| node.id.text == "initial" && node.shape() == "plaintext");
                has_marker.then_some(Self::Brics)
            }
            "A" => {
                let is_filled = nodes
                    .iter()
                    .all(|node| node.attributes.text("style") == "filled");
                let is_numbered = nodes.iter().all(|node| node.id.text.parse::<u32>().is_ok());
                let is_spaced = labels.all(|label| label.ends_with([' ', '\n']));
                (is_filled && is_numbered && is_spaced).then_some(Self::Foma)
            }
            "FST" => Some(Self::Fstdraw),
            "MONA_DFA" => Some(Self::Mona),
            _ => None,
        }
    }

    /// The label as a person would write it, with one symbol or class on each line.
    pub fn translate(self, label: &str) -> Result<String> {
        match self {
            Self::Brics => Ok(from_brics(label).unwrap_or_else(|| label.into())),
            Self::Foma => {
                let symbols: Result<Vec<&str>> = label.split_whitespace().map(from_foma).collect();
                let mut lines = symbols?.join("\n");
                // A space that is a symbol stands beside the one that parts the symbols.
                if label.contains("  ") {
                    lines += &format!("\n{}", range(0x20, 0x20));
                }
                Ok(lines)
            }
            Self::Fstdraw => match label.split_once(':') {
                Some((input, output)) if input == output => Ok(input.into()),
                Some(_) | None => Ok(label.into()),
            },
            Self::Mona => {
                let is_of_bits = label.chars().all(|c| "01X, \n".contains(c));
                if is_of_bits && label.contains(['X', '\n', ' ']) {
                    return Err(Error::input(
                        "this label stacks the tracks of MONA, which cannot be read",
                    )
                    .help("write each letter as one symbol, such as 01 for a 0 above a 1"));
                }
                Ok(label.into())
            }
        }
    }
}

/// A character or a range. As in Graphviz, the backslash of `\u0020` is gone by this step.
fn from_brics(label: &str) -> Option<String> {
    let code = |text: &str| match text.strip_prefix('u') {
        Some(digits) if digits.len() == 4 => u32::from_str_radix(digits, 16).ok(),
        Some(_) | None => text.parse::<char>().ok().map(u32::from),
    };
    if let Some(code) = code(label) {
        let character = char::from_u32(code)?;
        // These would be taken for a blank label or for the empty word.
        let needs_class = character.is_whitespace() || "_εϵλΛ".contains(character);
        return Some(if needs_class {
            range(code, code)
        } else {
            character.into()
        });
    }
    let (first, last) = label.rsplit_once('-')?;
    Some(range(code(first)?, code(last)?))
}

fn range(first: u32, last: u32) -> String {
    format!("[\\x{{{first:x}}}-\\x{{{last:x}}}]")
}

fn from_foma(symbol: &str) -> Result<&str> {
    match symbol {
        "0" => Ok("ε"),
        "\"0\"" => Ok("0"),
        "\"?\"" => Ok("?"),
        "@" | "?" => Err(
            Error::input(format!("foma's `{symbol}` stands for any other symbol"))
                .help("list the symbols in its place"),
        ),
        _ if symbol.starts_with('<') && symbol.contains(':') => Err(Error::input(format!(
            "`{symbol}` has an output, so this is a transducer"
        ))
        .help("keep one side of it, with foma's `upper-side net`")),
        _ => Ok(symbol),
    }
}

/// Spot names the acceptance condition in the label of the graph.
pub(super) fn infinite_words(picture: &Picture) -> Option<Remark> {
    let root = picture.drawing.root();
    let title = root.attributes.text("label");
    let is_named = ["Büchi", "Buchi", "Inf(", "Fin("]
        .iter()
        .any(|sign| title.contains(sign));
    is_named.then(|| Remark {
        error: Error::input(
            "the title speaks of infinite words, but the automaton is read over finite words",
        )
        .help("check that this is meant"),
        offset: root.offset,
    })
}

/// Whether the label has the shape `input/output`.
pub(super) fn has_output(arrow: &Arrow) -> bool {
    let sides = arrow.label.split_once('/');
    sides.is_some_and(|(input, output)| {
        [input, output]
            .iter()
            .all(|side| side.contains(char::is_alphanumeric))
    })
}
