//! The product as its users meet it: the library, the command, and the files of both.

mod alphabets;
mod bits;
mod claims;
mod class_formats;
mod classroom;
mod commands;
mod common;
mod conditions;
mod constructions;
mod corpus;
mod docs;
mod explain;
mod fair_marks;
mod formats;
mod generate;
mod grade;
mod grammars;
mod in_memory_specs;
mod inputs;
mod large;
mod layers;
mod lessons_automata;
mod lessons_claims;
mod lessons_kleene;
mod lessons_operations;
mod library;
mod limits;
mod nesting;
mod not_regular;
mod operations;
#[path = "../../checker/tests/checker/oracle.rs"]
mod oracle;
mod outputs;
mod patterns;
mod pictures;
mod reading;
mod regexes;
mod snapshots;
mod specs;
mod strategies;
mod table;
mod teaching_library;
mod words;
#[cfg(feature = "z3")]
mod z3;
