//! The names that people give to the keys of an automaton. The first of each list is our own.
//!
//! The test of the schema includes this file, so it uses nothing else of the crate.

pub(super) const ALPHABET: &[&str] = &[
    "alphabet",
    "alphabets",
    "input_symbols",
    "input_alphabet",
    "inputs",
    "symbols",
    "letters",
    "sigma",
    "Σ",
];
pub(super) const STATES: &[&str] = &["states", "state_set", "nodes", "vertices", "Q", "K"];
pub(super) const START: &[&str] = &[
    "start",
    "initial",
    "initial_state",
    "initial_states",
    "start_state",
    "start_states",
    "starting_state",
    "starting_states",
    "starting",
    "starts",
    "initials",
    "init",
    "init_state",
    "q_0",
    "q₀",
    "s_0",
];
pub(super) const ACCEPT: &[&str] = &[
    "accept",
    "final",
    "final_states",
    "final_state",
    "accept_states",
    "accept_state",
    "accepting_states",
    "accepting_state",
    "accepted_states",
    "acceptance_states",
    "accepting",
    "accepts",
    "finals",
    "end_states",
    "terminal_states",
    "F",
    "A",
];
pub(super) const TRANSITIONS: &[&str] = &[
    "transitions",
    "transition",
    "transition_function",
    "transition_functions",
    "transition_table",
    "transition_matrix",
    "transition_relation",
    "t_func",
    "edges",
    "moves",
    "rules",
    "delta",
    "δ",
];
/// The keys under which a file may keep its ε-moves apart from the others.
pub(super) const EPSILON_TRANSITIONS: &[&str] = &[
    "epsilon_transitions",
    "epsilon_moves",
    "lambda_transitions",
    "eps_transitions",
];
pub(super) const TITLE: &[&str] = &["title", "name"];
pub(super) const KIND: &[&str] = &["type", "kind", "automaton_type", "machine_type"];

/// The keys of an automaton, each with its other names. Those after the kind have no effect.
pub(super) const AUTOMATON: [&[&str]; 12] = [
    ALPHABET,
    &["labels"],
    &["variables"],
    STATES,
    START,
    ACCEPT,
    TRANSITIONS,
    &["positions"],
    KIND,
    TITLE,
    &["description", "comment"],
    &["allow_partial"],
];
pub(super) const GRAMMAR: [&[&str]; 3] = [&["grammar"], ALPHABET, TITLE];
pub(super) const REGEX: [&[&str]; 6] = [
    &["regex"],
    &["syntax"],
    ALPHABET,
    &["labels"],
    &["variables"],
    TITLE,
];

/// Keys that say nothing of the language. Any number of them may stand in an automaton, in a state
/// or in a transition.
pub(super) const REMARKS: &[&str] = &[
    "id",
    "$schema",
    "version",
    "author",
    "meta",
    "metadata",
    "comments",
    "notes",
    "tests",
    "test_cases",
    "bulk_tests",
    "deterministic",
    "is_deterministic",
    "color",
    "x",
    "y",
    "position",
];

/// The keys under which a file may keep its automaton.
pub(super) const WRAPPERS: &[&str] = &[
    "dfa",
    "nfa",
    "enfa",
    "fa",
    "fsa",
    "fsm",
    "automaton",
    "automata",
    "machine",
    "tuple",
];

/// The keys of machines that have a stack, a tape or an output.
pub(super) const OF_OTHER_MACHINES: &[&str] = &[
    "stack_alphabet",
    "stack_symbols",
    "initial_stack_symbol",
    "push",
    "pop",
    "tape_alphabet",
    "tape_symbols",
    "blank",
    "blank_symbol",
    "write",
    "direction",
    "output",
    "outputs",
    "output_alphabet",
];

/// The source, the label and the target of a transition.
pub(super) const TRANSITION: [&[&str]; 3] = [
    &[
        "from",
        "source",
        "state",
        "src",
        "from_state",
        "source_state",
        "current",
        "current_state",
        "start",
        "start_state",
        "origin",
        "state_a",
    ],
    &[
        "on",
        "symbol",
        "symbols",
        "input",
        "inputs",
        "input_symbol",
        "read",
        "label",
        "letter",
        "char",
        "character",
        "event",
        "trigger",
        "with",
        "by",
        "via",
        "value",
        "text",
    ],
    TARGET,
];
pub(super) const TARGET: &[&str] = &[
    "to",
    "target",
    "targets",
    "next",
    "dst",
    "dest",
    "destination",
    "destinations",
    "to_state",
    "to_states",
    "target_state",
    "next_state",
    "next_states",
    "end",
    "end_state",
    "state_b",
];

/// The keys of a state that is written as an object.
pub(super) const STATE_NAME: &[&str] = &["name", "label", "state", "text"];
pub(super) const START_FLAG: &[&str] = &[
    "start",
    "starting",
    "initial",
    "is_start",
    "is_starting",
    "is_initial",
    "is_start_state",
    "is_starting_state",
    "is_initial_state",
];
pub(super) const ACCEPT_FLAG: &[&str] = &[
    "accept",
    "accepting",
    "final",
    "terminal",
    "is_accept",
    "is_accepting",
    "is_final",
    "is_terminal",
    "is_accept_state",
    "is_accepting_state",
    "is_final_state",
    "is_terminating_state",
];

/// Whether a key is one of the names. Case does not count, and nor do `_`, `-` and spaces.
pub(super) fn is_among(key: &str, names: &[&str]) -> bool {
    names.iter().any(|name| letters(key).eq(letters(name)))
}

fn letters(key: &str) -> impl Iterator<Item = char> {
    key.chars()
        .filter(|c| !matches!(c, '_' | '-' | ' '))
        .flat_map(char::to_lowercase)
}
