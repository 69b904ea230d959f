//! Parses XML within the limits, and looks things up in it.

use super::SAVE_AGAIN;
use crate::error::{Error, Place, Result};
use crate::limits::Limits;
use roxmltree::{Document, Node};

pub(super) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    check_depth(text, limits)?;
    // XML allows nothing before its declaration, but pasted text often has blank lines there.
    let trimmed = text.trim_start();
    let skipped_lines = Place::of(text, text.len() - trimmed.len()).line - 1;
    Document::parse(trimmed).map_err(|error| {
        let place = Place {
            line: error.pos().row as usize + skipped_lines,
            column: error.pos().col as usize,
        };
        Error::input(format!("the XML is malformed: {error}"))
            .help(SAVE_AGAIN)
            .at(place)
    })
}

/// Bounds the depth of elements before the parser, which recurses, sees them.
pub(super) fn check_depth(text: &str, limits: &Limits) -> Result<()> {
    let mut depth = 0_usize;
    let mut rest = text;
    while let Some((_, after_bracket)) = rest.split_once('<') {
        let end = end_of_tag(after_bracket).unwrap_or(after_bracket.len());
        let tag = &after_bracket[..end];
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag.ends_with('/') {
            depth += 1;
        }
        limits.allow_nesting(depth)?;
        rest = &after_bracket[end..];
    }
    Ok(())
}

/// Where a tag, a comment or a CDATA section ends, in the text after its `<`.
fn end_of_tag(text: &str) -> Option<usize> {
    if text.starts_with("!--") {
        return text.find("-->");
    }
    if text.starts_with("![") {
        return text.find("]]>");
    }
    let mut open_quote = None;
    for (offset, c) in text.char_indices() {
        match (open_quote, c) {
            (None, '>') => return Some(offset),
            (None, '"' | '\'') => open_quote = Some(c),
            (Some(quote), _) if quote == c => open_quote = None,
            _ => {}
        }
    }
    None
}

pub(super) fn children<'a, 'text>(
    node: Node<'a, 'text>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'text>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

/// The first child of this name.
pub(super) fn child<'a, 'text>(node: Node<'a, 'text>, name: &str) -> Option<Node<'a, 'text>> {
    children(node, name).next()
}

/// The text of the first child of this name.
pub(super) fn field(node: Node, name: &str) -> Option<String> {
    let pieces = child(node, name)?.children().filter(Node::is_text);
    Some(pieces.filter_map(|piece| piece.text()).collect())
}

pub(super) fn attribute_or_field(node: Node, name: &str) -> Option<String> {
    let attribute = node.attribute(name).map(String::from);
    attribute.or_else(|| field(node, name))
}

pub(super) fn place(node: Node) -> Place {
    Place::of(node.document().input_text(), node.range().start)
}
