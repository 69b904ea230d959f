//! Times regex-automata: `regex-peer PATTERN ACCEPTED REJECTED REPEATS`. It prints the mean seconds
//! from the pattern to a minimised dense DFA, and fails unless that DFA treats the two words as named.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};
use std::error::Error;
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [pattern, accepted, rejected, repeats] = &arguments[..] else {
        return Err("usage: regex-peer PATTERN ACCEPTED REJECTED REPEATS".into());
    };
    let repeats: u32 = repeats.parse()?;
    // This asks for the language of the pattern alone, with no search for where a match begins.
    let config = dense::Config::new()
        .minimize(true)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false);

    let began = Instant::now();
    let mut builder = dense::Builder::new();
    builder.configure(config);
    let mut dfa = builder.build(pattern)?;
    for _ in 1..repeats {
        dfa = builder.build(pattern)?;
    }
    let seconds = (began.elapsed() / repeats).as_secs_f64();

    for (word, is_accepted) in [(accepted, true), (rejected, false)] {
        let longest = dfa.try_search_fwd(&Input::new(word).anchored(Anchored::Yes))?;
        if longest.is_some_and(|found| found.offset() == word.len()) != is_accepted {
            return Err(format!("the DFA is wrong on {word}").into());
        }
    }
    println!("{seconds}");
    Ok(())
}
