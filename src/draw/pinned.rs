//! Places the states of a diagram in which some already have places: from the automaton's own
//! positions, or from an earlier picture.

use super::point::Rectangle;
use super::sketch::Sketch;
use super::{Diagram, Point, orders};
use crate::model::Positions;

/// The space between the outlines of two states that is wanted, and the least that will do.
const WANTED_GAP: f64 = 40.0;
const LEAST_GAP: f64 = 24.0;
/// Given positions are rounded to multiples of this, which is a millimetre in TikZ.
const ROUND: f64 = 4.0;

impl Diagram {
    /// Lays the diagram out with the given positions, scaled so that no states collide.
    pub(super) fn laid_out_at(&self, positions: &Positions) -> Self {
        let mut pins = Vec::new();
        for bubble in &self.bubbles {
            let position = positions.of(&bubble.name);
            pins.push(position.map(|own| Point::new(own.x, -own.y)));
        }
        let given: Vec<Point> = pins.iter().flatten().copied().collect();
        let bounds = Rectangle::around(&given);
        let extent = bounds.size().x.max(bounds.size().y);
        if extent < 1e-9 {
            return self.laid_out();
        }
        // To part two states that all but coincide, the picture would have to be huge.
        let too_close = extent / (30.0 + 2.0 * given.len() as f64);
        for state in 0..pins.len() {
            let is_crowded = pins[state].is_some_and(|pin| {
                let mut earlier = pins[..state].iter().flatten();
                earlier.any(|other| other.distance_to(pin) < too_close)
            });
            if is_crowded {
                pins[state] = None;
            }
        }
        let scale = self.scale_for(&pins, WANTED_GAP);
        for pin in pins.iter_mut().flatten() {
            *pin = ((*pin - bounds.top_left) * scale).snapped(ROUND);
        }
        self.laid_out_around(&pins)
    }

    /// Lays the diagram out with each state where the one of its name is in `earlier`.
    pub(super) fn laid_out_like(&self, earlier: &Self) -> Self {
        let mut pins = Vec::new();
        for bubble in &self.bubbles {
            pins.push(earlier.bubble_named(&bubble.name).map(|own| own.centre));
        }
        if pins.iter().all(Option::is_none) {
            return self.laid_out();
        }
        let scale = (self.scale_for(&pins, LEAST_GAP).max(1.0) * 2.0).ceil() / 2.0;
        for pin in pins.iter_mut().flatten() {
            *pin = *pin * scale;
        }
        self.laid_out_around(&pins)
    }

    /// The least factor that leaves `gap` between any two pinned states.
    fn scale_for(&self, pins: &[Option<Point>], gap: f64) -> f64 {
        let mut scale: f64 = 0.0;
        for (state, pin) in pins.iter().enumerate() {
            for (other, others_pin) in pins[..state].iter().enumerate() {
                if let (Some(pin), Some(others_pin)) = (*pin, *others_pin) {
                    let angle = (pin - others_pin).angle();
                    let radii = self.bubbles[state].reach(angle) + self.bubbles[other].reach(angle);
                    scale = scale.max((radii + gap) / pin.distance_to(others_pin).max(1e-12));
                }
            }
        }
        scale
    }

    fn laid_out_around(&self, pins: &[Option<Point>]) -> Self {
        let places = self.places_around(pins);
        let mut diagram = self.clone();
        for (bubble, place) in diagram.bubbles.iter_mut().zip(places) {
            bubble.centre = place;
        }
        diagram.finished()
    }

    /// Puts the pinned states at their pins, and each other state at the best free place near a
    /// neighbour. At least one state is pinned.
    pub(super) fn places_around(&self, pins: &[Option<Point>]) -> Vec<Point> {
        let order = orders::breadth_first(&self.graph());
        let sketch = Sketch::new(self, &order);
        let given: Vec<Point> = pins.iter().flatten().copied().collect();
        let middle = Rectangle::around(&given).centre();
        let mut places: Vec<Point> = pins.iter().map(|pin| pin.unwrap_or(middle)).collect();
        let mut placed: Vec<usize> = (0..pins.len()).filter(|&own| pins[own].is_some()).collect();
        // In the second round, each state knows where all the others are.
        for _ in 0..2 {
            for &state in order.iter().filter(|&&own| pins[own].is_none()) {
                placed.retain(|&own| own != state);
                self.place_beside(state, &placed, &sketch, &mut places);
                placed.push(state);
            }
        }
        places
    }

    fn place_beside(&self, state: usize, placed: &[usize], sketch: &Sketch, places: &mut [Point]) {
        const MOST_ANCHORS: usize = 4;
        let radii = self.bubbles[state].radii;
        let mut anchors = sketch.neighbours(state);
        anchors.retain(|own| placed.contains(own));
        anchors.push(placed[0]);
        anchors.truncate(MOST_ANCHORS);

        let mut candidates = Vec::new();
        for anchor in anchors {
            let room = radii + self.bubbles[anchor].radii + Point::new(WANTED_GAP, WANTED_GAP);
            let step = room.snapped(20.0);
            for columns in [1.0, 0.0, -1.0, 2.0, -2.0] {
                for rows in [0.0, 1.0, -1.0, 0.5, -0.5, 2.0, -2.0] {
                    candidates.push(places[anchor] + Point::new(columns * step.x, rows * step.y));
                }
            }
        }
        // There is always room to the right of everything.
        let right_edges = placed
            .iter()
            .map(|&own| places[own].x + self.bubbles[own].radii.x);
        let right = right_edges.fold(f64::MIN, f64::max) + radii.x + WANTED_GAP;
        let mut best = Point::new(right, places[placed[0]].y);

        let mut least = f64::INFINITY;
        for candidate in candidates {
            let room = Rectangle::centred(candidate, radii).grown(LEAST_GAP);
            let is_in_the_way = |&own: &usize| {
                room.meets(&Rectangle::centred(places[own], self.bubbles[own].radii))
            };
            if placed.iter().any(is_in_the_way) {
                continue;
            }
            places[state] = candidate;
            let cost = sketch.cost_around(places, state, state);
            if cost < least {
                best = candidate;
                least = cost;
            }
        }
        places[state] = best;
    }
}
