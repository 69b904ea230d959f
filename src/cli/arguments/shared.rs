//! The flags that every command takes: how to read, and the limits.

use super::alphabet::{self, Item};
use super::values::{bytes, formats, seconds};
use crate::formats::{Format, Purpose, ReadOptions};
use crate::limits::Limits;
use crate::model::Syntax;
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command};
use std::num::NonZeroUsize;
use std::time::Duration;

/// The flags that every command takes.
#[derive(Args)]
pub(in crate::cli) struct Shared {
    /// Read operands in this format, whatever their content and name suggest
    #[arg(long, global = true, value_name = "FORMAT", value_parser = formats(), hide_possible_values = true, help_heading = "Reading")]
    from: Option<Format>,
    /// The alphabet of operands that declare none, as a,b or a-z,0-9
    #[arg(long, global = true, value_name = "SYMBOLS", value_delimiter = ',', value_parser = Item::parse, help_heading = "Reading")]
    alphabet: Option<Vec<Item>>,
    /// The syntax of regexes
    #[arg(long, global = true, value_parser = ["textbook", "posix", "perl"], default_value = "textbook", help_heading = "Reading")]
    syntax: String,
    /// Read a JFLAP label such as 0,1 as two edges
    #[arg(long, global = true, help_heading = "Reading")]
    comma_lists: bool,
    /// The start state of an automaton whose file marks none; repeat it for several
    #[arg(long, global = true, value_name = "STATE", help_heading = "Reading")]
    start: Vec<String>,
    /// Which automaton to read from a file that holds several: its title, or its number from 1
    #[arg(long, global = true, value_name = "WHICH", help_heading = "Reading")]
    pick: Option<String>,
    /// The number of threads [default: all cores, or fewer if memory is short]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Limits")]
    pub jobs: Option<u16>,
    /// The most states in an automaton, or pairs in a relation [default: 10000000, or fewer if memory is short]
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    max_states: Option<usize>,
    /// The most time for one construction, claim or check [default: 600]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
    /// The most memory for the tables of one construction or claim [default: 2G, or less if memory is short]
    #[arg(long, global = true, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    max_memory: Option<usize>,
    /// The largest input file [default: 1G, or less if memory is short]
    #[arg(long, global = true, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    max_file_size: Option<usize>,
    /// The deepest nesting in a file [default: 64]
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    max_nesting: Option<usize>,
    /// The most letters and operators in a regex [default: 1000000]
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    max_regex_size: Option<usize>,
}

impl Shared {
    /// Those of these flags that were given, written so that another command line can repeat them.
    pub fn as_given(matches: &ArgMatches) -> Vec<String> {
        let mut given = Vec::new();
        for flag in Self::augment_args(Command::new("shared")).get_arguments() {
            let id = flag.get_id().as_str();
            if matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            let name = flag.get_long().unwrap_or(id);
            if !flag.get_action().takes_values() {
                given.push(format!("--{name}"));
                continue;
            }
            for value in matches.get_raw(id).into_iter().flatten() {
                given.push(format!("--{name}={}", value.display()));
            }
        }
        given
    }

    /// The limits that were given, and these for the rest.
    pub fn limits(&self, defaults: Limits) -> Limits {
        Limits {
            jobs: self.jobs.and_then(|jobs| NonZeroUsize::new(jobs.into())),
            clock: defaults.clock,
            max_states: self.max_states.unwrap_or(defaults.max_states),
            max_memory: self.max_memory.unwrap_or(defaults.max_memory),
            max_file_size: self.max_file_size.unwrap_or(defaults.max_file_size),
            max_nesting: self.max_nesting.unwrap_or(defaults.max_nesting),
            max_regex_size: self.max_regex_size.unwrap_or(defaults.max_regex_size),
            timeout: self.timeout.unwrap_or(defaults.timeout),
        }
    }

    pub fn read_options(&self) -> ReadOptions {
        let syntax = match self.syntax.as_str() {
            "posix" => Syntax::Posix,
            "perl" => Syntax::Perl,
            _ => Syntax::Textbook,
        };
        ReadOptions {
            format: self.from,
            alphabet: None,
            letters: self.alphabet.as_deref().map(alphabet::of_items),
            purpose: Purpose::File,
            syntax,
            comma_lists: self.comma_lists,
            start: self.start.clone(),
            pick: self.pick.clone(),
            limits: self.limits(Limits::default()),
        }
    }
}
