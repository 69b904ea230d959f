//! State diagrams.
//!
//! The states are placed first: freely (`layout`, with the search in `sketch`), or around those that
//! have places already (`pinned`). Then each arrow gets a route (`route`) from among the shapes
//! that TikZ has names for (`shape`). Nothing depends on a clock or on chance.

mod labels;
mod layout;
mod marks;
mod mermaid;
mod orders;
mod pinned;
#[cfg(feature = "page")]
mod places;
mod point;
mod route;
mod shape;
mod sketch;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;
mod tree;

pub(crate) use labels::with_one_label_per_arrow;
pub(crate) use point::Point;
pub(crate) use tree::Tree;
#[cfg(feature = "page")]
pub(crate) use {labels::states_to_draw, places::places};

use crate::error::{Error, Result};
use crate::limits::Limits;
use crate::model::{Graph, Nfa, State};
use crate::text::shortened;
use labels::Caption;
use point::Rectangle;
use route::Route;
use unicode_width::UnicodeWidthStr;

/// The libraries that a picture's TikZ needs, as the argument of `\usetikzlibrary`.
pub(crate) const TIKZ_LIBRARIES: &str = "automata,arrows.meta,shapes.geometric";

/// Beyond these a picture shows nothing, and the layout takes long.
const MOST_STATES: usize = 120;
const MOST_ARROWS: usize = 300;

const LEAST_RADIUS: f64 = 20.0;
const LINE_HEIGHT: f64 = 16.0;

/// A state, drawn as an ellipse.
#[derive(Clone, Debug)]
struct Bubble {
    name: String,
    centre: Point,
    radii: Point,
    starts: bool,
    accepts: bool,
    novelty: Option<Novelty>,
}

/// What a construction did to a state, which is then shaded.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Novelty {
    IsNew,
    Accepts,
    Starts,
}

/// All edges from one state to another.
#[derive(Clone, Debug)]
struct Arrow {
    from: State,
    to: State,
    label: Caption,
    /// Whether it is set off from the other arrows.
    is_marked: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Diagram {
    /// One for each state that is drawn, in the order of the states.
    bubbles: Vec<Bubble>,
    arrows: Vec<Arrow>,
    /// One for each arrow, once the diagram is laid out.
    routes: Vec<Route>,
    /// One for each start state, once the diagram is laid out.
    start_routes: Vec<Route>,
}

/// An estimate of how wide a text is when it is drawn.
fn text_width(text: &str) -> f64 {
    const NARROW: &str = ",.'il1()₀₁₂₃₄₅₆₇₈₉ ";
    let width = |c: char| {
        if NARROW.contains(c) {
            5.8
        } else {
            8.2 * c.to_string().width() as f64
        }
    };
    text.chars().map(width).sum()
}

impl Bubble {
    /// A circle, or an ellipse if the name needs more room. It is not yet placed.
    fn new(nfa: &Nfa, state: State) -> Self {
        let mut bubble = Self {
            name: nfa.name(state).to_owned(),
            centre: Point::default(),
            radii: Point::new(LEAST_RADIUS, LEAST_RADIUS),
            starts: nfa.is_start(state),
            accepts: nfa.is_accepting(state),
            novelty: None,
        };
        let width = text_width(&bubble.text());
        if width > 26.0 {
            bubble.radii = Point::new(0.6 * width + 9.0, LEAST_RADIUS + width / 40.0).snapped(2.0);
        }
        bubble
    }

    /// As much of the name as is shown.
    fn text(&self) -> String {
        shortened(&self.name, 60)
    }

    fn bounds(&self) -> Rectangle {
        Rectangle::centred(self.centre, self.radii)
    }

    /// The distance from the centre to the outline, at an angle in degrees.
    fn reach(&self, angle: f64) -> f64 {
        let Point { x, y } = Point::at_angle(angle);
        1.0 / (x / self.radii.x).hypot(y / self.radii.y)
    }

    fn outline_at(&self, angle: f64) -> Point {
        self.centre + Point::at_angle(angle) * self.reach(angle)
    }

    /// Whether the segment from `a` to `b` enters the ellipse, once that is grown by `margin`.
    fn is_within(&self, margin: f64, a: Point, b: Point) -> bool {
        let on_unit_circle = |point: Point| Point {
            x: (point.x - self.centre.x) / (self.radii.x + margin),
            y: (point.y - self.centre.y) / (self.radii.y + margin),
        };
        Point::new(0.0, 0.0).distance_to_segment(on_unit_circle(a), on_unit_circle(b)) < 1.0
    }
}

fn too_large() -> Error {
    let cause = format!("a picture holds at most {MOST_STATES} states and {MOST_ARROWS} arrows");
    Error::input(cause).help("write dot, and draw that with Graphviz")
}

impl Diagram {
    /// Draws an automaton, with `epsilon` as the label of its ε-moves. States that have positions
    /// keep them, and an edge that carries a word is one arrow.
    pub fn of(nfa: &Nfa, epsilon: &str) -> Result<Self> {
        Ok(Self::unplaced(nfa, epsilon)?.laid_out_at(&nfa.positions))
    }

    /// Draws an automaton that was made from the one in `source`. States of the same name keep
    /// their places, and what is new is marked.
    pub fn like(nfa: &Nfa, source: &Self, epsilon: &str) -> Result<Self> {
        let mut diagram = Self::unplaced(nfa, epsilon)?;
        let mut bubbles = diagram.bubbles.iter();
        if bubbles.any(|bubble| source.bubble_named(&bubble.name).is_some()) {
            diagram.mark_additions_to(source);
        }
        Ok(diagram.laid_out_like(source))
    }

    /// Draws the states of `nfa`, with these arrows in place of its edges. Each arrow is given as
    /// its source, its target and its label.
    pub fn labelled(nfa: &Nfa, labels: Vec<(State, State, String)>) -> Result<Self> {
        Ok(Self::with_texts(nfa, labels)?.laid_out_at(&nfa.positions))
    }

    /// As [`Self::labelled`], but states keep the places that they have in `earlier`.
    pub fn labelled_like(
        nfa: &Nfa,
        labels: Vec<(State, State, String)>,
        earlier: &Self,
    ) -> Result<Self> {
        Ok(Self::with_texts(nfa, labels)?.laid_out_like(earlier))
    }

    /// Whether a name or a label is not shown in full.
    pub fn is_shortened(&self) -> bool {
        self.bubbles
            .iter()
            .any(|bubble| bubble.text() != bubble.name)
            || self.arrows.iter().any(|arrow| arrow.label.is_shortened())
    }

    /// The centre of each state that is drawn, measured from the top left corner of the picture.
    pub fn centres(&self) -> Vec<Point> {
        let corner = self.bounds().top_left;
        let bubbles = self.bubbles.iter();
        bubbles.map(|bubble| bubble.centre - corner).collect()
    }

    fn unplaced(nfa: &Nfa, epsilon: &str) -> Result<Self> {
        if nfa.size() - nfa.interior > MOST_STATES {
            return Err(too_large());
        }
        let nfa = &with_one_label_per_arrow(nfa, &Limits::portable().start())?;
        let drawn = labels::states_to_draw(nfa);
        Self::with_arrows(nfa, drawn, labels::arrows(nfa, drawn, epsilon))
    }

    fn with_texts(nfa: &Nfa, labels: Vec<(State, State, String)>) -> Result<Self> {
        let arrows = labels.into_iter().map(|(from, to, text)| Arrow {
            from,
            to,
            label: Caption::of_text(&text),
            is_marked: false,
        });
        Self::with_arrows(nfa, nfa.size(), arrows.collect())
    }

    /// The first `drawn` states with these arrows, before anything has a place.
    fn with_arrows(nfa: &Nfa, drawn: usize, arrows: Vec<Arrow>) -> Result<Self> {
        if drawn > MOST_STATES || arrows.len() > MOST_ARROWS {
            return Err(too_large());
        }
        let states = nfa.graph.states().take(drawn);
        Ok(Self {
            bubbles: states.map(|state| Bubble::new(nfa, state)).collect(),
            arrows,
            routes: Vec::new(),
            start_routes: Vec::new(),
        })
    }

    fn bubble_named(&self, name: &str) -> Option<&Bubble> {
        self.bubbles.iter().find(|bubble| bubble.name == name)
    }

    /// The numbers of the start states, in order.
    fn start_states(&self) -> impl Iterator<Item = usize> {
        (0..self.bubbles.len()).filter(|&number| self.bubbles[number].starts)
    }

    /// A rectangle that holds all that is drawn, with a margin.
    fn bounds(&self) -> Rectangle {
        const MARGIN: f64 = 6.0;
        let mut parts: Vec<Rectangle> = self.bubbles.iter().map(Bubble::bounds).collect();
        for route in self.routes.iter().chain(&self.start_routes) {
            parts.push(route.curve.bounds);
            parts.extend(route.label.map(|label| label.bounds));
        }
        let corners = parts
            .iter()
            .flat_map(|own| [own.top_left, own.bottom_right]);
        Rectangle::around(&corners.collect::<Vec<_>>()).grown(MARGIN)
    }
}
