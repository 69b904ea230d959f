//! Tells the format of a file: by a mark in its content, then by its name, then by its shape.

use super::source::Source;
use super::{Format, foreign, shape};
use crate::error::{Error, Result, Setting};
use crate::model::grammar::begins_with_rule;

/// Only this many lines are looked at, not counting comments and blank lines.
const SAMPLE_LINES: usize = 200;

pub(super) fn format(source: &Source) -> Result<Format> {
    let lines: Vec<&str> = source
        .text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !starts_with_any(line, &["#", "//", "% "]))
        .take(SAMPLE_LINES)
        .collect();
    if let Some(format) = super::documents::format(source) {
        return Ok(format);
    }
    let named = Format::of_path(source.name.as_ref());
    let marked = by_mark(&lines);
    if marked != Some(Format::Grammar)
        && let Some(format) = by_markup(&source.text, named)?
    {
        return Ok(format);
    }
    // A program may have a line that begins with one of YAML's keys.
    let may_be_code = named.is_none() && matches!(marked, None | Some(Format::Yaml));
    if may_be_code
        && (foreign::is_named_as_code(&source.name) || foreign::is_code(&source.text, &lines))
    {
        return Err(foreign::source_code());
    }
    marked
        .or(named)
        .or_else(|| shape::format(&lines, &source.text))
        .ok_or_else(|| unknown_format(&lines))
}

fn unknown_format(lines: &[&str]) -> Error {
    let mut cause = String::from("the format cannot be told from the content or the name");
    if foreign::is_prose(lines) {
        cause += ": the text looks like prose";
    }
    let names: Vec<_> = Format::readable_names().collect();
    Error::input(cause)
        .help("write the automaton as a table or in YAML; if it is in a known format, give ")
        .and_setting(Setting::Format)
        .and_help(format!(" with one of {}", names.join(", ")))
}

/// Of XML and HTML, only JFLAP's files are read. Any other is refused.
fn by_markup(text: &str, named: Option<Format>) -> Result<Option<Format>> {
    let is_declared_xml = text.trim_start().starts_with("<?xml");
    let Some(root) = foreign::root_element(text) else {
        // JFLAP's reader says where the XML is malformed.
        return Ok(is_declared_xml.then_some(Format::Jflap));
    };
    if root == "structure" || text.contains("<structure") || text.contains("<type>") {
        return Ok(Some(Format::Jflap));
    }
    // A Markdown document may begin with some HTML, and a regex with a sign such as `<`.
    let is_whole_page = root.eq_ignore_ascii_case("html") || root == "svg";
    let is_closed = named != Some(Format::Markdown) && text.contains(&format!("</{root}>"));
    if is_declared_xml || is_whole_page || (is_closed && !text.contains("\n|")) {
        return Err(foreign::markup(root));
    }
    Ok(None)
}

fn starts_with_any(line: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| line.starts_with(mark))
}

/// A mark is something that only one format has, so it overrules the name of the file.
fn by_mark(lines: &[&str]) -> Option<Format> {
    let first = *lines.first()?;
    let first_word = first.split(|c: char| !c.is_alphanumeric()).next()?;
    let any_line = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));

    if begins_with_rule(first).is_some_and(|left| left.starts_with('<') || first.contains("::=")) {
        return Some(Format::Grammar);
    }
    if starts_with_any(first, &["@NFA", "@DFA", "@AFA", "@NFT"]) {
        return Some(Format::Mata);
    }
    if matches!(first_word, "Ops" | "Automaton")
        && (any_line(|line| line.starts_with("States")) || first.contains("Final States"))
    {
        return Some(Format::Timbuk);
    }
    if (first_word.eq_ignore_ascii_case("digraph") || first_word.eq_ignore_ascii_case("strict"))
        && any_line(|line| line.contains('{'))
    {
        return Some(Format::Dot);
    }
    if any_line(has_yaml_key) {
        return Some(Format::Yaml);
    }
    any_line(is_ba_move).then_some(Format::Ba)
}

fn has_yaml_key(line: &str) -> bool {
    let line = line.trim_start_matches(['"', '\'']);
    ["transitions", "delta", "define", "regex", "grammar"]
        .iter()
        .any(|key| {
            let Some((before, after)) = line.split_once(key) else {
                return false;
            };
            let has_colon = after.trim_start_matches(['"', '\'', ' ']).starts_with(':');
            has_colon && (before.is_empty() || before.starts_with('{'))
        })
}

fn is_ba_move(line: &str) -> bool {
    !line.starts_with('"') && line.contains("]->[") && line.ends_with(']')
}
