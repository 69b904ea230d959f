//! The proof that merging, trimming and completing share. Each old state p has an *image* h(p) in
//! the result, or none if it is dropped, and the witness pairs the two.

use super::obligations::{Inductive, Obligations, Worked, first_failure, step_interest};
use super::page::{Page, verb};
use crate::construct::Trace;
use crate::model::{Graph, Letter, Nfa, State, id, state};
use crate::teach::document::{Block, Table};
use crate::teach::explain::lesson::{Argument, Line};
use crate::teach::explain::tables::MOST_ROWS;
use crate::teach::explain::what_if::refute_images;
use workbench_check::{Obligation, Witness};

pub(super) struct Images<'a> {
    page: Page<'a>,
    /// The old states that the proof has a pair for.
    paired: Vec<State>,
    images: Vec<Option<State>>,
    /// A state of the result that the witness pairs with the empty set, so that it accepts nothing.
    pub dead: Option<State>,
}

/// What a lesson says in general of each part of the proof.
pub(super) struct Reasons {
    pub invariant: String,
    /// The definition of h.
    pub image: String,
    pub base: String,
    pub step: String,
}

/// A result in which one state has been wrongly merged away or dropped.
pub(super) struct Quotient {
    pub nfa: Nfa,
    /// For each state of the right result, what it has become.
    pub images: Vec<Option<State>>,
}

impl Quotient {
    /// The automaton in which `gone` has been merged into another state, or dropped.
    pub fn without(nfa: &Nfa, gone: State, into: Option<State>) -> Self {
        let kept: Vec<State> = nfa.graph.states().filter(|&own| own != gone).collect();
        let renumbered = |own: State| state(own.index() - usize::from(own > gone));
        let image = |own: State| if own == gone { into } else { Some(own) };
        let images: Vec<_> = nfa
            .graph
            .states()
            .map(|own| image(own).map(renumbered))
            .collect();
        let graph = nfa.graph.mapped(kept.len(), &images);
        Self {
            nfa: nfa.with_states(graph, kept),
            images,
        }
    }
}

/// The pairs of the proof, each side of which is one state or none.
fn pairs(page: Page) -> Vec<(Option<State>, Option<State>)> {
    let only = |side: &[State]| side.first().copied();
    if let Trace::Pairs(pairs) = &page.work.built.trace {
        let sides = pairs
            .iter()
            .map(|pair| (only(&pair.source), only(&pair.result)));
        return sides.collect();
    }
    let Witness::Relation(relation) = page.witness() else {
        unreachable!("this construction is proved by pairs of states");
    };
    // The witness numbers the states of the result after those of the source.
    let in_result = |own: State| State(own.0 - id(page.source.nfa.size()));
    let sides = relation.left.iter().zip(relation.right.iter());
    sides
        .map(|(left, right)| (only(left), only(right).map(in_result)))
        .collect()
}

impl<'a> Images<'a> {
    pub fn new(page: Page<'a>) -> Self {
        let mut paired = Vec::new();
        let mut images = vec![None; page.source.nfa.size()];
        let mut dead = None;
        for (old, image) in pairs(page) {
            if let Some(old) = old {
                paired.push(old);
                images[old.index()] = image;
            } else {
                dead = image;
            }
        }
        Self {
            page,
            paired,
            images,
            dead,
        }
    }

    pub fn image(&self, old: State) -> Option<State> {
        self.images[old.index()]
    }

    fn images_of(&self, states: &[State]) -> Vec<State> {
        let mut images: Vec<State> = states.iter().filter_map(|&old| self.image(old)).collect();
        images.sort_unstable();
        images.dedup();
        images
    }

    /// Whether two sets of states of the result have the same closure, but for the dead state.
    fn agree(&self, first: &[State], second: &[State]) -> bool {
        let live = |set: &[State]| {
            let mut closed = self.page.result.closed(set);
            closed.retain(|&own| Some(own) != self.dead);
            closed
        };
        live(first) == live(second)
    }

    fn start(&self) -> Worked {
        let Page {
            source,
            result,
            new,
            ..
        } = self.page;
        let old_start = &source.nfa.graph.start;
        let new_start = &result.nfa.graph.start;
        let images = self.images_of(old_start);
        let full = format!(
            "h({}) = {}, and {new} starts in {}",
            source.set(old_start),
            result.set(&images),
            result.set(new_start)
        );
        Worked::new(full, String::new(), self.agree(&images, new_start)).light(new, new_start)
    }

    /// The obligations of the dead state: it rejects, and no move leaves it.
    pub fn dead_state(&self, dead: State) -> Worked {
        let result = self.page.result;
        let accepts = result.nfa.is_accepting(dead);
        let stays = result.nfa.graph.row(dead).iter().all(|edge| edge.1 == dead);
        let full = format!(
            "no move leaves the state {}, and it {}",
            result.state(dead),
            verb(accepts)
        );
        Worked::new(full, String::new(), stays && !accepts).light(self.page.new, &[dead])
    }

    pub fn argument(&self, reasons: Reasons) -> Argument {
        let page = self.page;
        let Page { old, new, eps, .. } = page;
        let obligations = Obligations::of(page, self, "p", &self.paired, &page.letters());
        let mut notes = vec![format!(
            "{} For a set S, h(S) holds the images of its members. The proof is by induction on the length of the word, for all states at once.",
            reasons.image
        )];
        notes.extend(obligations.cut);
        let mut lines = vec![
            Line::new(
                "base",
                format!("It is true of the word {eps}. {}", reasons.base),
                obligations.accepts,
            ),
            Line::new(
                "step",
                format!(
                    "If it is true of x, it is true of σx. {} By induction, those states and their images agree on x.",
                    reasons.step
                ),
                obligations.steps,
            ),
        ];
        if let Some(dead) = self.dead {
            let here = vec![self.dead_state(dead).instance()];
            lines.push(Line::new(
                "dead",
                "A dead state accepts no word, so it adds nothing to a set of states.",
                here,
            ));
        }
        let general =
            format!("Dead states apart, {new} starts in the images of the start states of {old}.");
        let has_dead = self.dead.is_some();
        let general = if has_dead {
            general
        } else {
            format!("{new} starts in the images of the start states of {old}.")
        };
        lines.push(Line::new("start", general, vec![self.start().instance()]));
        Argument {
            title: "Invariant".into(),
            invariant: reasons.invariant,
            notes,
            lines,
            rest: Some(obligations.table),
            conclusion: format!("So {new} and {old} accept the same words."),
        }
    }

    /// A table of the states of the result into which several old states were merged.
    pub fn merges(&self, none: &str) -> Vec<Block> {
        let Page {
            source,
            result,
            old,
            new,
            ..
        } = self.page;
        let mut groups = vec![Vec::new(); result.nfa.size()];
        for member in source.nfa.graph.states() {
            if let Some(image) = self.image(member) {
                groups[image.index()].push(member);
            }
        }
        groups.retain(|group| group.len() > 1);
        if groups.is_empty() {
            return vec![Block::Text(none.into())];
        }
        let mut table = Table::new(["these states", "become"]);
        for group in groups.iter().take(MOST_ROWS) {
            let row = table.row([source.set(group), source.state(group[0])]);
            row.light(old, group).light(new, &self.images_of(group));
        }
        let mut blocks = vec![Block::Table(table)];
        if groups.len() > MOST_ROWS {
            blocks.push(Block::Text(format!(
                "The table is cut short: it shows {MOST_ROWS} of {} groups.",
                groups.len()
            )));
        }
        blocks
    }

    /// The first of these mistakes that changes the language, with an obligation that then fails.
    pub fn first_mistake(&self, mistakes: impl Iterator<Item = Removal>) -> Option<String> {
        first_failure(self.page, mistakes, |Removal { gone, into, text }| {
            let broken = Quotient::without(self.page.result.nfa, gone, into);
            let refutation = refute_images(self.page.work, &broken.nfa, &broken.images)?;
            let composed = |image: &Option<State>| broken.images[(*image)?.index()];
            let proof = Images {
                page: self.page.with_result(&broken.nfa),
                paired: Vec::new(),
                images: self.images.iter().map(composed).collect(),
                dead: None,
            };
            self.paired.iter().find_map(|&old| {
                let on_letter = |letter| {
                    proof
                        .step(old, letter)
                        .failure(&text, Obligation::Step, &refutation)
                };
                let accept = proof
                    .accept(old)
                    .failure(&text, Obligation::Accept, &refutation);
                accept.or_else(|| self.page.letters().into_iter().find_map(on_letter))
            })
        })
    }

    fn lighting(&self, worked: Worked, old: State) -> Worked {
        let worked = worked.light(self.page.old, &[old]);
        worked.light(self.page.new, self.image(old).as_slice())
    }
}

/// The mistake of merging a state of the result into another, or of dropping it.
pub(super) struct Removal {
    pub gone: State,
    pub into: Option<State>,
    /// The sentence that describes the mistake.
    pub text: String,
}

impl Inductive for Images<'_> {
    fn heading(&self, old: State) -> String {
        self.page.source.state(old)
    }

    fn step(&self, old: State, letter: Letter) -> Worked {
        let Page {
            source,
            result,
            new,
            ..
        } = self.page;
        let from = source.closure(&[old]);
        let moves = source.moves(&from.states, letter);
        let images = self.images_of(&moves.states);
        let new_moves = result.moves(&result.closed(self.image(old).as_slice()), letter);

        let name = source.state(old);
        let mut full = format!("from {name} on {}: ", source.letter(letter));
        if from.states.len() > 1 {
            full += &format!("{}, ", from.text);
        }
        let brief = format!("h({}) = {}", source.set(&moves.states), result.set(&images));
        full += &format!("{} and {brief}; ", moves.text);
        full += &match self.image(old) {
            Some(_) => format!("in {new}, {}", new_moves.text),
            None => format!("{name} is dropped, so that set must be empty"),
        };
        let is_changed = source.set(&moves.states) != result.set(&new_moves.states);
        let is_renamed = self.image(old).is_some_and(|own| result.state(own) != name);
        let interest = step_interest(source, &from.states, letter)
            + 4 * usize::from(is_changed)
            + 2 * usize::from(is_renamed);
        let brief = if moves.states.is_empty() {
            "∅".into()
        } else {
            brief
        };
        let worked = Worked::new(full, brief, self.agree(&images, &new_moves.states));
        self.lighting(worked, old).of_interest(interest)
    }

    fn accept(&self, old: State) -> Worked {
        let Page {
            source,
            result,
            new,
            eps,
            ..
        } = self.page;
        let closure = source.closure(&[old]);
        let meeting = source.meeting(&closure.states);
        let accepts = !meeting.states.is_empty();
        let new_meeting = result.meeting(&result.closed(self.image(old).as_slice()));

        let name = source.state(old);
        let mut full = format!("for {name}: ");
        if closure.states.len() > 1 {
            full += &format!("{}, ", closure.text);
        }
        full += &match self.image(old) {
            Some(image) => format!(
                "{}; for h({name}) = {} in {new}: {}",
                meeting.text,
                result.state(image),
                new_meeting.text
            ),
            None => format!(
                "{}; {name} is dropped, so that set must be empty",
                meeting.text
            ),
        };
        let holds = accepts != new_meeting.states.is_empty();
        let worked = Worked::new(full, format!("{} {eps}", verb(accepts)), holds);
        let interest = usize::from(accepts) * closure.states.len().min(2);
        self.lighting(worked, old).of_interest(interest)
    }
}
