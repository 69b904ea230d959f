//! What both kinds of diagram have: nodes that are known by an id, and styles and classes.

use crate::formats::figure::{Arrow, Figure, Look, Node, says_accept, says_start};
use crate::text::pasted::plain;
use foldhash::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct Chart {
    pub figure: Figure,
    /// The line that is being read.
    pub line: usize,
    pub subgraphs: HashSet<String>,
    positions: HashMap<String, usize>,
    /// The id of a node, with a class that it has.
    memberships: Vec<(String, String)>,
    hidden_classes: HashSet<String>,
    hidden_nodes: HashSet<String>,
}

impl Chart {
    /// The position of a node. If it is new, it has this look and shows its id.
    pub fn node(&mut self, id: &str, look: Look) -> usize {
        let id = plain(id).into_owned();
        if let Some(&position) = self.positions.get(&id) {
            return position;
        }
        let position = self.figure.add(Node {
            id: id.clone(),
            text: id.clone(),
            look,
            starts: false,
            accepts: false,
        });
        self.positions.insert(id, position);
        position
    }

    pub fn arrow(&mut self, from: usize, label: &str, to: usize) {
        self.figure.arrows.push(Arrow {
            from: Some(from),
            to: Some(to),
            label: label.into(),
            line: self.line,
        });
    }

    pub fn add_class(&mut self, id: &str, class: &str) {
        self.memberships.push((plain(id).into(), class.into()));
    }

    /// Takes note of a statement about looks. Returns false if it is of another kind.
    pub fn read_styling(&mut self, statement: &str) -> bool {
        let (keyword, rest) = statement
            .split_once([' ', '\t', ':'])
            .unwrap_or((statement, ""));
        let rest = rest.trim().trim_end_matches(';');
        if rest.starts_with(['-', '=', '&']) {
            // A node has the keyword for its name.
            return false;
        }
        let (subjects, style) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        let subjects = subjects.split(',').map(String::from);
        match keyword {
            "style" if hides(style) => self.hidden_nodes.extend(subjects),
            "classDef" if hides(style) => self.hidden_classes.extend(subjects),
            "class" => {
                let (ids, class) = rest.rsplit_once([' ', '\t']).unwrap_or_default();
                for id in ids.split(',') {
                    self.add_class(id.trim(), class);
                }
            }
            "style" | "classDef" | "linkStyle" | "click" | "direction" | "accTitle"
            | "accDescr" => {}
            _ => return false,
        }
        true
    }

    /// The figure, with the styles and classes applied.
    pub fn finish(mut self) -> Figure {
        for (id, class) in &self.memberships {
            if let Some(&position) = self.positions.get(id) {
                let node = &mut self.figure.nodes[position];
                node.starts |= says_start(class);
                node.accepts |= says_accept(class);
            }
            if self.hidden_classes.contains(class) {
                self.hidden_nodes.insert(id.clone());
            }
        }
        for node in &mut self.figure.nodes {
            if self.hidden_nodes.contains(&node.id) {
                node.look = Look::Unseen;
            }
        }
        self.figure
    }
}

/// Whether a style takes a node's outline away.
fn hides(style: &str) -> bool {
    const HIDING: [&str; 8] = [
        "display:none",
        "visibility:hidden",
        "opacity:0",
        "stroke:none",
        "stroke:transparent",
        "stroke-width:0",
        "stroke-width:0px",
        "height:0px",
    ];
    let style = style.replace(' ', "");
    style.split([',', ';']).any(|rule| HIDING.contains(&rule))
}
