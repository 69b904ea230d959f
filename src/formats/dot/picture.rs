//! What a drawing shows: the text in each node, and arrows with their labels.

use super::attributes::{Attributes, Value};
use super::drawing::{Drawing, Link, Node};
use super::strings::shown;
use crate::error::{Error, Result};
use crate::limits::Budget;
use crate::text::pasted::{from_latex, plain};

/// The attributes that put text on an edge. The first that is set is the label.
const EDGE_LABELS: [&str; 5] = ["texlbl", "label", "xlabel", "taillabel", "headlabel"];

/// An edge that can be seen, in the direction in which it points.
#[derive(Clone)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Empty if it has none.
    pub label: String,
    /// An attribute that puts other text on the edge, beside the label.
    pub other_label: Option<&'static str>,
    /// Whether the edge has an arrowhead at all.
    pub has_head: bool,
    pub offset: usize,
}

pub(super) struct Picture<'a> {
    pub drawing: Drawing<'a>,
    /// Whether we wrote the file, so that every text is meant as it stands.
    pub is_ours: bool,
    /// The label of each node.
    pub texts: Vec<String>,
    pub arrows: Vec<Arrow>,
}

/// An error or a warning whose place is still an offset, since finding its line takes time.
pub(super) struct Remark {
    pub error: Error,
    pub offset: usize,
}

impl<'a> Picture<'a> {
    pub fn of(drawing: Drawing<'a>, budget: &Budget) -> Result<Self> {
        let is_ours = drawing.root().attributes.get("alphabet").is_some();
        let mut picture = Self {
            drawing,
            is_ours,
            texts: Vec::new(),
            arrows: Vec::new(),
        };
        let mut bytes = picture.drawing.bytes;
        for (round, node) in picture.drawing.nodes.iter().enumerate() {
            let text = picture.node_text(node);
            bytes += text.len();
            budget.allow(0, bytes)?;
            budget.tick(round)?;
            picture.texts.push(text);
        }
        for (round, link) in std::mem::take(&mut picture.drawing.links)
            .into_iter()
            .enumerate()
        {
            if !link.attributes.is_invisible() {
                let arrow = picture.arrow(&link);
                bytes += arrow.label.len();
                budget.allow(0, bytes)?;
                budget.tick(round)?;
                picture.add(arrow, &link.attributes);
            }
        }
        Ok(picture)
    }

    /// The name of a node as a state: its label, or else its id.
    pub fn name(&self, node: usize) -> String {
        match self.texts[node].as_str() {
            "" => shown(&self.drawing.nodes[node].id, &[]),
            text => text.into(),
        }
    }

    fn node_text(&self, node: &Node) -> String {
        let names = [('N', &*node.id.text), ('G', &*self.drawing.root().name)];
        let text = self.text(&node.attributes, "texlbl", &names);
        let text = text.or_else(|| self.text(&node.attributes, "label", &names));
        let text = text.unwrap_or_else(|| self.meant(&node.id, false, &[]));
        if self.is_ours {
            text
        } else {
            text.trim().into()
        }
    }

    fn text(&self, attributes: &Attributes, key: &str, names: &[(char, &str)]) -> Option<String> {
        let value = attributes.get(key)?;
        let is_latex = key == "texlbl"
            || (attributes.is_any("texmode", &["math", "raw"]) && value.text != "\\N");
        Some(self.meant(value, is_latex, names))
    }

    /// What the author meant by a label, which may be LaTeX for dot2tex.
    fn meant(&self, label: &Value, is_latex: bool, names: &[(char, &str)]) -> String {
        if self.is_ours {
            return shown(label, names);
        }
        if !label.is_html && (is_latex || looks_like_latex(&label.text)) {
            return from_latex(&label.text.replace("\\\\", "\\"));
        }
        let text = shown(label, names);
        if text.is_ascii() {
            text
        } else {
            plain(&text).into_owned()
        }
    }

    /// The arrow from the tail of a link to its head.
    fn arrow(&self, link: &Link) -> Arrow {
        let id = |node: usize| &*self.drawing.nodes[node].id.text;
        let names = [
            ('T', id(link.tail)),
            ('H', id(link.head)),
            ('G', &*self.drawing.root().name),
        ];
        let mut label = String::new();
        let mut other_label = None;
        for key in EDGE_LABELS {
            // dot2tex sets `texlbl` in place of `label`.
            let is_replaced = key == "label" && !label.is_empty();
            match self.text(&link.attributes, key, &names) {
                Some(text) if is_replaced || text.is_empty() => {}
                Some(text) if label.trim().is_empty() => label = text,
                Some(text) if !text.trim().is_empty() && text != label => other_label = Some(key),
                Some(_) | None => {}
            }
        }
        Arrow {
            from: link.tail,
            to: link.head,
            label,
            other_label,
            has_head: true,
            offset: link.offset,
        }
    }

    /// Adds the arrow in each direction in which the edge has an arrowhead.
    fn add(&mut self, arrow: Arrow, attributes: &Attributes) {
        let direction = attributes.text("dir");
        let at_head =
            !matches!(direction, "back" | "none") && attributes.text("arrowhead") != "none";
        let at_tail =
            matches!(direction, "back" | "both") && attributes.text("arrowtail") != "none";
        if at_tail {
            self.arrows.push(Arrow {
                from: arrow.to,
                to: arrow.from,
                ..arrow.clone()
            });
        }
        if at_head || !at_tail {
            self.arrows.push(Arrow {
                has_head: at_head,
                ..arrow
            });
        }
    }
}

/// Graphviz would show `\lambda` as a line break and `ambda`, which nobody means.
fn looks_like_latex(text: &str) -> bool {
    let formula = text
        .trim()
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'));
    let commands = ["\\epsilon", "\\varepsilon", "\\lambda", "\\Lambda"];
    formula.is_some_and(|formula| !formula.is_empty())
        || (text.contains('\\') && commands.iter().any(|command| text.contains(command)))
}
