//! The positions of states on their way into the page from a file, and out again.

use super::drawing::{self, MOST_CELLS, MOST_STATES, PIXELS_IN_A_UNIT};
use crate::formats::Format;
use crate::formats::yaml::edit::Machine;
use crate::limits::Limits;
use crate::model::{Form, Graph, Language, Nfa, Position, Positions};
use std::ops::RangeInclusive;

/// The distances between neighbouring states that look well, in the units of a spec.
const GOOD_GAPS: RangeInclusive<f64> = 0.6..=6.0;
const USUAL_GAP: f64 = 1.75;
/// JFLAP cannot show a state that is nearer than this to the left or the top, in pixels.
const JFLAP_MARGIN: f64 = 30.0;

/// The language of a file, with its positions in the units of a spec.
pub(super) fn scaled_for_page(mut language: Language) -> Language {
    if let Form::Automaton(nfa) = &mut language.form
        && nfa.size() <= MOST_STATES
    {
        let placed = placed_states(nfa);
        let unit = match typical_gap(&placed) {
            _ if nfa.positions.are_pixels => PIXELS_IN_A_UNIT,
            Some(gap) if !GOOD_GAPS.contains(&gap) => gap / USUAL_GAP,
            Some(_) | None => return language,
        };
        let in_units = |length: f64| (length / unit * 1e4).round() / 1e4;
        let scaled = placed.into_iter().map(|(name, own)| {
            let (x, y) = (in_units(own.x), in_units(own.y));
            (name, Position { x, y })
        });
        let is_near = |(_, own): &(String, Position)| own.x.hypot(own.y) <= Position::LIMIT;
        nfa.positions = Positions::in_any_unit(scaled.filter(is_near).collect());
    }
    language
}

/// The language with each state where the page shows it, to be written in this format.
pub(super) fn as_shown(mut language: Language, format: Format, limits: &Limits) -> Language {
    if let Form::Automaton(nfa) = &mut language.form
        && nfa.size() <= MOST_STATES
        && nfa.graph.moves().count() <= MOST_CELLS
        && let Ok(mut machine) = Machine::of(nfa, None, &limits.start())
        && drawing::place(&mut machine, nfa).is_ok()
    {
        let states = machine.states.into_iter();
        let placed = states.filter_map(|state| Some((state.name, state.position?)));
        nfa.positions = if format == Format::Jflap {
            in_jflap_window(placed.collect())
        } else {
            Positions::in_any_unit(placed.collect())
        };
    }
    language
}

fn placed_states(nfa: &Nfa) -> Vec<(String, Position)> {
    let placed = |name: &str| Some((name.to_owned(), nfa.positions.of(name)?));
    nfa.states().filter_map(placed).collect()
}

/// The median distance from a state to its nearest neighbour.
fn typical_gap(placed: &[(String, Position)]) -> Option<f64> {
    let mut gaps = Vec::new();
    for (_, own) in placed {
        let distances = placed
            .iter()
            .map(|(_, to)| (to.x - own.x).hypot(to.y - own.y));
        gaps.extend(distances.filter(|&gap| gap > 0.0).min_by(f64::total_cmp));
    }
    gaps.sort_by(f64::total_cmp);
    gaps.get(gaps.len() / 2).copied()
}

/// The positions in pixels, moved right and down as far as is needed to bring all into view.
fn in_jflap_window(mut placed: Vec<(String, Position)>) -> Positions {
    let mut right: f64 = 0.0;
    let mut down: f64 = 0.0;
    for (_, own) in &mut placed {
        own.x *= PIXELS_IN_A_UNIT;
        own.y *= PIXELS_IN_A_UNIT;
        right = right.max(JFLAP_MARGIN - own.x);
        down = down.max(JFLAP_MARGIN + own.y);
    }
    for (_, own) in &mut placed {
        own.x += right;
        own.y -= down;
    }
    Positions::in_pixels(placed.into_iter().collect())
}
