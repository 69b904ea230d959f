//! One automaton or regex in YAML or JSON, with the names that people give to its keys.

use super::automaton::{self, Parts};
use super::node::{Name, fail, sort_into};
use super::regex::over_bits;
use super::transitions::Collector;
use super::{At, Entry, Node, Value, automatarium, commas, designer, keys, states};
use crate::error::{Error, Result};
use crate::formats::labels::LabelReader;
use crate::formats::{Reading, grammar};
use crate::limits::Budget;
use crate::model::{Alphabet, Language, Nfa, Syntax};

/// Whether a key is `regex` or `grammar`, or one that an automaton may have.
pub(crate) fn is_operand_key(key: &str) -> bool {
    marks_operand(key)
        || keys::AUTOMATON
            .iter()
            .any(|names| keys::is_among(key, names))
}

/// Whether a key shows that its map is an automaton, a regex or a grammar, and not a spec.
pub(super) fn marks_operand(key: &str) -> bool {
    let marks = [
        &["regex", "grammar"],
        keys::START,
        keys::ACCEPT,
        keys::TRANSITIONS,
    ];
    marks.iter().any(|names| keys::is_among(key, names))
}

/// Refuses a map whose `type` says that it is no finite automaton.
pub(super) fn refuse_other_machines(node: &Node, at: At) -> Result<()> {
    match node.find(keys::KIND) {
        Some(kind) => refuse_kind(kind, at),
        None => Ok(()),
    }
}

pub(super) fn refuse_kind(kind: &Node, at: At) -> Result<()> {
    let name = kind.text().unwrap_or_default();
    let machine = if keys::is_among(
        name,
        &["pda", "dpda", "npda", "pushdown", "pushdown_automaton"],
    ) {
        "a pushdown automaton"
    } else if keys::is_among(name, &["tm", "dtm", "ntm", "turing", "turing_machine"]) {
        "a Turing machine"
    } else {
        return Ok(());
    };
    Err(fail(
        kind,
        format!("this is {machine} ({name})"),
        "only finite automata can be read",
        at,
    ))
}

/// The alphabet at `own` if there is such a node, and else the `outer` one.
pub(crate) fn alphabet_or(
    own: Option<&Node>,
    outer: Option<&Alphabet>,
    at: At,
) -> Result<Option<Alphabet>> {
    let Some(node) = own else {
        return Ok(outer.cloned());
    };
    let mut symbols = node.names(at)?;
    if matches!(&node.value, Value::Text(text) if text.chars().count() > 1) {
        symbols = commas::parts(symbols[0])
            .ok_or_else(|| fail(node, "an alphabet is a list", "write it as [a, b]", at))?;
    }
    let alphabet = Alphabet::new(symbols.iter().map(|symbol| symbol.text));
    if alphabet.len() < symbols.len() {
        return Err(fail(node, "a symbol occurs twice", "list each once", at));
    }
    Ok(Some(alphabet))
}

/// The reader of an operand's labels, if it says `labels: classes` or lists `variables`.
fn label_reader(
    labels: Option<&Node>,
    variables: Option<&Node>,
    at: At,
    budget: &Budget,
) -> Result<Option<LabelReader>> {
    if let Some(node) = labels {
        let kind = node.text_at(at)?;
        if kind != "classes" {
            return Err(at(
                node,
                Error::unknown("kind of labels", kind, ["classes"]),
            ));
        }
    }
    let Some(list) = variables else {
        return Ok(labels.map(|_| LabelReader::default()));
    };
    let reader = LabelReader::with_variables(&list.texts(at)?, budget);
    Ok(Some(reader.map_err(|error| at(list, error))?))
}

/// Like [`alphabet_or`]. With a reader of `classes`, the operand's own list may hold classes too.
fn declared(
    own: Option<&Node>,
    outer: Option<&Alphabet>,
    classes: Option<&LabelReader>,
    at: At,
    budget: &Budget,
) -> Result<Option<Alphabet>> {
    let Some(reader) = classes else {
        return alphabet_or(own, outer, at);
    };
    let mut listed = Vec::new();
    match (own, outer) {
        (Some(list), _) => {
            for Name { text, node } in list.names(at)? {
                listed.push(
                    reader
                        .label(text, budget)
                        .map_err(|error| at(node, error))?,
                );
            }
        }
        (None, Some(outer)) => listed.extend(outer.labels()),
        (None, None) => return Ok(None),
    }
    reader.alphabet(listed, budget).map(Some)
}

/// Reads an automaton, a regex or a grammar. Its own alphabet comes before the `outer` one.
pub(crate) fn operand(
    node: &Node,
    outer: Option<&Alphabet>,
    at: At,
    reading: &mut Reading,
) -> Result<Language> {
    if let Some(rules) = node.find(&["grammar"]) {
        let [_, alphabet, _] = node.fields(keys::GRAMMAR, at)?;
        let declared = alphabet_or(alphabet, outer, at)?;
        return Ok(grammar::read_node(rules, declared.as_ref(), at, reading)?.into());
    }
    if let Some(pattern) = node.find(&["regex"]) {
        let [_, syntax, alphabet, labels, variables, _] = node.fields(keys::REGEX, at)?;
        let syntax = match syntax {
            Some(name) => syntax_named(name, at)?,
            None => reading.options.syntax,
        };
        let classes = label_reader(labels, variables, at, &reading.budget)?;
        let declared = declared(alphabet, outer, classes.as_ref(), at, &reading.budget)?;
        let (Some(reader), Some(_)) = (&classes, variables) else {
            return regex(pattern, syntax, declared.as_ref(), at, reading);
        };
        let with_texts = regex(pattern, Syntax::Textbook, None, at, reading)?;
        let with_texts = with_texts.as_regex().expect("a regex was read");
        let regex = over_bits(with_texts, reader, declared.as_ref(), &reading.budget);
        return Ok(regex.map_err(|error| at(pattern, error))?.into());
    }
    let nfa = if automatarium::is_project(node) {
        automatarium::read(node, outer, at, reading)?
    } else if designer::is_backup(node) && !is_node_link_graph(node) {
        designer::read(node, outer, at, reading)?
    } else {
        automaton(node, outer, at, reading)?
    };
    Ok(nfa.into())
}

/// Whether the `links` have sources, as those of D3 and NetworkX have and the Designer's have not.
fn is_node_link_graph(node: &Node) -> bool {
    let links = node.get("links").map(Node::items).unwrap_or_default();
    links
        .iter()
        .any(|link| link.find(&["source", "from"]).is_some())
}

fn automaton(node: &Node, outer: Option<&Alphabet>, at: At, reading: &mut Reading) -> Result<Nfa> {
    refuse_other_machines(node, at)?;
    let has_table = node.find(&["transitions", "delta", "states"]).is_some();
    let entries = node.keyed(at)?;
    let has_loose_states = !has_table && entries.iter().any(states::is_loose_state);
    let (loose_states, entries): (Vec<Entry>, Vec<Entry>) =
        entries.into_iter().partition(|entry| {
            has_loose_states && (states::is_loose_state(entry) || states::is_loose_row(entry))
        });
    let (epsilon_tables, entries): (Vec<Entry>, Vec<Entry>) = entries
        .into_iter()
        .partition(|entry| keys::is_among(entry.name, keys::EPSILON_TRANSITIONS));
    let (links, entries): (Vec<Entry>, Vec<Entry>) = entries
        .into_iter()
        .partition(|entry| entry.name == "links" && is_node_link_graph(node));
    refuse_stray_row(&entries, at)?;
    let [
        alphabet,
        labels,
        variables,
        listed,
        start,
        accept,
        table,
        positions,
        ..,
    ] = sort_into(&entries, keys::AUTOMATON, keys::REMARKS, at)?;
    let has_flags = !loose_states.is_empty() || listed.is_some_and(states::are_objects);
    if accept.is_none() && !has_flags {
        let help = "list its accepting states, or write accept: []";
        return Err(fail(node, "the automaton has no `accept`", help, at));
    }

    let mut moves = Collector {
        found: Vec::new(),
        at,
    };
    let states = match listed {
        Some(list) => Some(states::read(list, table.is_some(), &mut moves)?),
        None if has_flags => Some(states::read_entries(
            &loose_states,
            table.is_some(),
            &mut moves,
        )?),
        None => None,
    };
    if let Some(table) = table {
        moves.add_all(table)?;
    }
    for entry in links {
        moves.add_all(entry.value)?;
    }
    for entry in epsilon_tables {
        moves.add_epsilon_moves(entry.value)?;
    }
    let classes = label_reader(labels, variables, at, &reading.budget)?;
    let parts = Parts {
        node,
        states,
        start,
        accept,
        transitions: moves.found,
        alphabet: declared(alphabet, outer, classes.as_ref(), at, &reading.budget)?,
        classes: classes.as_ref(),
    };
    let mut nfa = automaton::read(&parts, at, reading)?;
    if let Some(node) = positions {
        nfa.positions = super::positions::read(node, &nfa, at)?;
    }
    Ok(nfa)
}

/// A row that is indented too little becomes a key of the automaton, just after `transitions`.
fn refuse_stray_row(entries: &[Entry], at: At) -> Result<()> {
    for (table, next) in entries.iter().zip(entries.iter().skip(1)) {
        let takes_map = [
            keys::STATES,
            keys::REMARKS,
            &["positions"],
            keys::KIND,
            keys::TITLE,
            &["description", "comment", "allow_partial"],
        ];
        if keys::is_among(table.name, keys::TRANSITIONS)
            && next
                .value
                .entries()
                .is_ok_and(|cells| cells.iter().any(|(_, target)| !target.is_blank()))
            && !takes_map
                .iter()
                .any(|names| keys::is_among(next.name, names))
        {
            let help = format!("if it is a state, indent it under `{}`", table.name);
            return Err(fail(
                next.key,
                format!("unknown key `{}`", next.name),
                help,
                at,
            ));
        }
    }
    Ok(())
}

fn syntax_named(name: &Node, at: At) -> Result<Syntax> {
    match name.text().unwrap_or_default() {
        "textbook" => Ok(Syntax::Textbook),
        "posix" => Ok(Syntax::Posix),
        "perl" => Ok(Syntax::Perl),
        other => Err(at(
            name,
            Error::unknown("syntax", other, ["textbook", "posix", "perl"]),
        )),
    }
}

/// Reads a regex, and places its errors and warnings at the node.
fn regex(
    pattern: &Node,
    syntax: Syntax,
    declared: Option<&Alphabet>,
    at: At,
    reading: &mut Reading,
) -> Result<Language> {
    let earlier_warnings = reading.warnings.len();
    let regex = reading
        .regex(pattern.text_at(at)?, syntax, declared)
        .map_err(|error| at(pattern, error))?;
    for warning in &mut reading.warnings[earlier_warnings..] {
        *warning = at(pattern, warning.clone());
    }
    Ok(regex)
}
