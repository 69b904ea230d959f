//! A shortcut for large automata, whose whole tree of XML would take twenty times the size of the text.
//!
//! The content of `<automaton>` is cut after end tags, and each piece is parsed, read and dropped in
//! its turn. If the frame round the content and every piece are well formed, then so is the file,
//! and it has the same elements. At any error or warning this gives up, and the file is read whole,
//! so that the message gets its place.

use super::automaton::{Reader, warn_of_skipped_elements};
use super::xml::{check_depth, child, children, field};
use crate::formats::Reading;
use crate::model::Nfa;
use roxmltree::Document;

/// A piece has at least this many bytes.
pub(super) const PIECE: usize = 1 << 16;

const OPEN: &str = "<automaton>";
const CLOSE: &str = "</automaton>";

/// The automaton of a file from JFLAP 5 to 7, if there is nothing to say about it.
pub(super) fn read(reading: &Reading, piece_size: usize) -> Option<Nfa> {
    check_depth(reading.text, &reading.options.limits).ok()?;
    let mut rest = content(reading.text.trim_start())?;
    let trial = &mut Reading {
        warnings: Vec::new(),
        ..*reading
    };
    let mut reader = Reader::default();
    while !rest.is_empty() && trial.warnings.is_empty() {
        let (piece, after) = rest.split_at(end_of_piece(rest, piece_size));
        rest = after;
        let piece = [OPEN, piece, CLOSE].concat();
        let document = Document::parse(&piece).ok()?;
        let automaton = document.root_element();
        if child(automaton, "block").is_some() {
            return None;
        }
        warn_of_skipped_elements(automaton, trial);
        for node in children(automaton, "state") {
            reader.add_state(node).ok()?;
        }
        for node in children(automaton, "transition") {
            reader.add_transition(node, trial).ok()?;
        }
    }
    reader.settle_start(trial).ok()?;
    let nfa = reader.finish(&trial.budget).ok()?;
    trial.warnings.is_empty().then_some(nfa)
}

/// What stands inside `<automaton>`, if the frame round it is that of a finite automaton.
fn content(text: &str) -> Option<&str> {
    let (before, rest) = text.split_once(OPEN)?;
    let (content, after) = rest.rsplit_once(CLOSE)?;
    let frame = [before, OPEN, CLOSE, after].concat();
    let document = Document::parse(&frame).ok()?;
    let root = document.root_element();
    let is_finite = field(root, "type")?.trim() == "fa";
    let is_the_automaton = child(root, "automaton")?.range().start == before.len();
    let has_parts_of_jflap_8 = child(root, "structure").is_some();
    (is_finite && is_the_automaton && !has_parts_of_jflap_8).then_some(content)
}

/// The end of the first state or transition after `size` bytes, or else of the text.
fn end_of_piece(text: &str, size: usize) -> usize {
    let from = text.ceil_char_boundary(size);
    let mut ends = text[from..].match_indices('>').map(|(at, _)| from + at + 1);
    let ends_part =
        |&end: &usize| text[..end].ends_with("</state>") || text[..end].ends_with("</transition>");
    ends.find(ends_part).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::ReadOptions;
    use crate::model::Language;

    const LINES: [&str; 13] = [
        r#"<?xml version="1.0"?>"#,
        "<structure>",
        "<type>fa</type>",
        "<automaton>",
        r#"<state id="0" name="é"><x>1</x><y>2</y><initial/></state>"#,
        r#"<state id="1" name="é"><final/></state>"#,
        r#"<state id="2"></state>"#,
        "<transition><from>0</from><to>1</to><read>ab</read></transition>",
        "<transition><from>1</from><to>2</to><read/></transition>",
        "<transition><from>2</from><to>0</to><read>&lt;</read></transition>",
        "<note>hello</note>",
        "</automaton>",
        "</structure>",
    ];

    const INTRUDERS: [&str; 14] = [
        "<!-- </state> -->",
        "<!-- <automaton> -->",
        "<!-- </automaton> -->",
        "<![CDATA[</transition>]]>",
        "</automaton><automaton>",
        "<automaton/>",
        "<block/>",
        "<type>pda</type>",
        r#"<state id="3"><initial/></state>"#,
        r#"<state id="4"></state>"#,
        r#"<group><state id="5"></state></group>"#,
        r#"<structure type="final_states"><state>0</state></structure>"#,
        "<transition><from>0</from><to>4</to><read>a</read></transition>",
        "<transition><from>0</from><to>0</to><read>a,b</read></transition>",
    ];

    fn shown(nfa: &Nfa) -> String {
        let names = Vec::from_iter(nfa.states());
        let symbols = Vec::from_iter(nfa.alphabet());
        format!("{names:?} {symbols:?} {:?} {:?}", nfa.graph, nfa.positions)
    }

    #[test]
    fn what_is_read_in_pieces_is_read_alike_as_a_whole_with_no_warning() {
        let options = ReadOptions::default();
        let mut rng = fastrand::Rng::with_seed(18);
        let mut taken = 0;
        for _ in 0..3000 {
            let mut lines = LINES.to_vec();
            for _ in 0..rng.usize(..4) {
                let (at, other) = (rng.usize(..lines.len()), rng.usize(..lines.len()));
                match rng.u8(..6) {
                    0 => lines[at] = "",
                    1 => lines.swap(at, other),
                    _ => lines.insert(at, INTRUDERS[rng.usize(..INTRUDERS.len())]),
                }
            }
            let text = lines.join("\n");
            let mut reading = Reading::new(&text, &options);
            let Some(in_pieces) = read(&reading, rng.usize(..200)) else {
                continue;
            };
            let whole: Language = super::super::read_whole(&mut reading).expect(&text);
            let whole = whole.as_automaton().unwrap();
            assert_eq!(shown(&in_pieces), shown(whole), "{text}");
            assert!(reading.warnings.is_empty(), "{text}");
            taken += 1;
        }
        assert!(taken > 800, "{taken}");
    }
}
