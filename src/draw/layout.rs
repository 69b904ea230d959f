//! Places the states of a diagram that is free to put them anywhere.
//!
//! Several placings on a lattice are tried: layers from dagre, a row, a ring and a grid, as they are
//! and after a local search. Each is routed, and the least cluttered is kept.

use super::route::{Clutter, Effort};
use super::sketch::{PITCH, Sketch};
use super::{Diagram, Point, orders};
use crate::model::{Automaton, Edge, Graph, Letter, State, state};
use dagre::graph::GraphOptions;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

/// A diagram with more arrows than this gets only layers, and only symmetric curves.
const MOST_ARROWS_FOR_SEARCH: usize = 80;
/// Each crossing counts twice here, once for each of its arrows.
const MOST_CROSSINGS_WHEN_COMPACT: usize = 2;
/// A wider picture gains nothing from more room, since a page would shrink it again.
const WIDEST_TO_LOOSEN: f64 = 500.0;
const MOST_STATES_IN_A_ROW: usize = 8;
/// A placing has to cost this much less to replace an earlier, more regular one.
const WORTHWHILE: f64 = 25.0;
/// A page has more room for a wide picture than for a tall one.
const UNIT_OF_HEIGHT: f64 = 0.5;
/// The coordinates of states are multiples of this, which is half a centimetre in TikZ.
const ROUND: f64 = 20.0;

/// A routed diagram, and how good it is.
struct Attempt {
    diagram: Diagram,
    clutter: Clutter,
}

impl Diagram {
    /// The states and arrows as a graph without letters.
    pub(super) fn graph(&self) -> Automaton {
        let start = self.start_states().map(state);
        let arrows = self.arrows.iter();
        let moves: Vec<_> = arrows
            .map(|arrow| (arrow.from, Edge(Letter::EPSILON, arrow.to)))
            .collect();
        Automaton::from_moves(self.bubbles.len(), start.collect(), Vec::new(), &moves)
    }

    pub(super) fn laid_out(&self) -> Self {
        let size = self.bubbles.len();
        if size == 0 {
            return self.clone();
        }
        let mut orders = orders::candidates(&self.graph());
        let sketch = Sketch::new(self, &orders::breadth_first(&self.graph()));
        let is_large = self.arrows.len() > MOST_ARROWS_FOR_SEARCH;
        if is_large {
            orders.truncate(1);
        }
        let mut placings = Vec::new();
        for order in &orders {
            if size <= MOST_STATES_IN_A_ROW {
                placings.push(grid(order, size));
            }
            let layers = self.layers(order);
            if !placings.contains(&layers) {
                placings.push(layers);
            }
        }
        if !is_large && size > 2 {
            placings.push(ring(&orders[0]));
            placings.push(grid(&orders[0], (size + 1).isqrt()));
        }

        let mut best = self.attempt(&placings[0], &sketch);
        let mut best_placing = &placings[0];
        for placing in &placings[1..] {
            let attempt = self.attempt(placing, &sketch);
            if attempt.beats(&best) {
                best = attempt;
                best_placing = placing;
            }
        }
        let searches = match self.arrows.len() {
            0..=2 => 0,
            3..=36 => 8,
            37..=MOST_ARROWS_FOR_SEARCH => 2,
            _ => 0,
        };
        for search in 0..searches {
            // Layers show the structure of a larger automaton better than a compact picture does.
            let has_had_its_turn = search >= 2 || size > MOST_STATES_IN_A_ROW;
            if has_had_its_turn && !best.clutter.has_faults() {
                break;
            }
            let mut placing = if search % 2 == 0 {
                best_placing.clone()
            } else {
                placings[search / 2 % placings.len()].clone()
            };
            sketch.improve(&mut placing, (150 * size).min(3000), search as u64);
            close_gaps(&mut placing);
            best.challenge(self.attempt(&placing, &sketch));
        }
        best.diagram.finished()
    }

    /// Routes the diagram with its states at these points of the lattice.
    fn attempt(&self, placing: &[Point], sketch: &Sketch) -> Attempt {
        let mut diagram = self.clone();
        diagram.place_in_columns(placing);
        let mut clutter = diagram.route(Effort::Quick);
        clutter.cost += sketch.reading_cost(placing);
        clutter.cost += UNIT_OF_HEIGHT * diagram.bounds().size().y;
        Attempt { diagram, clutter }
    }

    /// Widens each column of the lattice until its states and the labels beside it fit.
    pub(super) fn place_in_columns(&mut self, placing: &[Point]) {
        let rounded_up = |length: f64| (length / ROUND).ceil() * ROUND;
        let tallest = self.bubbles.iter().map(|bubble| bubble.radii.y);
        let row_height = rounded_up(2.0 * tallest.fold(0.0, f64::max) + 36.0);
        let mut columns: Vec<f64> = placing.iter().map(|place| place.x).collect();
        columns.sort_by(f64::total_cmp);
        columns.dedup();

        let mut x = 0.0;
        let mut previous: Option<(f64, f64)> = None;
        for column in columns {
            let members: Vec<usize> = (0..placing.len())
                .filter(|&state| placing[state].x == column)
                .collect();
            let radii = members.iter().map(|&state| self.bubbles[state].radii.x);
            let radius = radii.fold(0.0, f64::max);
            if let Some((previous_column, previous_radius)) = previous {
                let mut gap: f64 = 40.0;
                for arrow in &self.arrows {
                    let ends = [placing[arrow.from.index()].x, placing[arrow.to.index()].x];
                    if ends.contains(&column) && ends.contains(&previous_column) {
                        gap = gap.max(arrow.label.width() + 24.0);
                    }
                }
                x += rounded_up(previous_radius + gap + radius);
            }
            for state in members {
                self.bubbles[state].centre = Point::new(x, placing[state].y / PITCH * row_height);
            }
            previous = Some((column, radius));
        }
    }

    /// dagre's layers. Every arrow is laid out from the earlier state in `order` to the later one,
    /// so that the start state is on the left.
    pub(super) fn layers(&self, order: &[State]) -> Vec<Point> {
        const SIZE: f64 = PITCH / 2.0;
        let key = |state: State| format!("s{}", state.index());
        let rank = |state: State| order.iter().position(|&own| own == state);
        let mut graph = dagre::graph::Graph::<NodeLabel, EdgeLabel>::with_options(GraphOptions {
            directed: true,
            multigraph: true,
            compound: false,
        });
        for &state in order {
            let room = NodeLabel {
                width: SIZE,
                height: SIZE,
                ..NodeLabel::default()
            };
            graph.set_node(key(state), Some(room));
        }
        for arrow in self.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
            let mut ends = [arrow.from, arrow.to];
            ends.sort_by_key(|&end| rank(end));
            graph.set_edge(key(ends[0]), key(ends[1]), Some(EdgeLabel::default()), None);
        }
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: PITCH - SIZE,
            edgesep: 10.0,
            ranksep: PITCH - SIZE,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        let mut places = vec![Point::default(); order.len()];
        for &state in order {
            if let Some(node) = graph.node(&key(state)) {
                places[state.index()] = Point::new(node.x.unwrap_or(0.0), node.y.unwrap_or(0.0));
            }
        }
        on_lattice(&places, order)
    }

    /// Routes the arrows for good. If something overlaps or many arrows cross, the states move apart.
    pub(super) fn finished(&self) -> Self {
        const STRETCHES: [Point; 5] = [
            Point::new(1.5, 1.5),
            Point::new(2.0, 1.5),
            Point::new(2.0, 2.0),
            Point::new(3.0, 2.0),
            Point::new(5.0, 2.0),
        ];
        let is_large = self.arrows.len() > MOST_ARROWS_FOR_SEARCH;
        let effort = if is_large {
            Effort::Quick
        } else {
            Effort::Thorough
        };
        let stretched = |factors: Point| {
            let mut diagram = self.clone();
            for Point { x, y } in diagram.bubbles.iter_mut().map(|own| &mut own.centre) {
                *x *= factors.x;
                *y *= factors.y;
            }
            let clutter = diagram.route(effort);
            Attempt { diagram, clutter }
        };
        let mut best = stretched(Point::new(1.0, 1.0));
        let is_narrow = best.diagram.bounds().size().x <= WIDEST_TO_LOOSEN;
        if best.clutter.crossings > MOST_CROSSINGS_WHEN_COMPACT && is_narrow {
            // Arrows that cross are easier to follow with more room, which is worth their length.
            let roomy = stretched(STRETCHES[0]);
            if roomy.clutter.cost < best.clutter.cost * STRETCHES[0].x {
                best = roomy;
            }
        }
        let tries = if is_large { 1 } else { STRETCHES.len() };
        for &factors in &STRETCHES[..tries] {
            if best.clutter.overlaps == 0 {
                break;
            }
            best.challenge(stretched(factors));
        }
        best.diagram
    }
}

impl Attempt {
    fn beats(&self, other: &Self) -> bool {
        self.clutter.cost + WORTHWHILE < other.clutter.cost
    }

    fn challenge(&mut self, other: Self) {
        if other.beats(self) {
            *self = other;
        }
    }
}

/// Takes each state to the nearest point of the lattice, or to the first free one below that.
fn on_lattice(places: &[Point], order: &[State]) -> Vec<Point> {
    let origin = places[order[0].index()];
    let mut from_the_top: Vec<usize> = (0..places.len()).collect();
    from_the_top.sort_by(|&a, &b| places[a].y.total_cmp(&places[b].y));
    let mut snapped = places.to_vec();
    let mut taken: Vec<Point> = Vec::new();
    for state in from_the_top {
        let offset = places[state] - origin;
        let mut place = Point::new(offset.snapped(PITCH).x, offset.snapped(PITCH / 2.0).y);
        while taken.iter().any(|own| own.distance_to(place) < PITCH - 1.0) {
            place.y += PITCH / 2.0;
        }
        taken.push(place);
        snapped[state] = place;
    }
    snapped
}

/// Moves states up until no empty band is higher than a row.
pub(super) fn close_gaps(places: &mut [Point]) {
    let mut from_the_top: Vec<&mut Point> = places.iter_mut().collect();
    from_the_top.sort_by(|a, b| a.y.total_cmp(&b.y));
    let mut above = f64::INFINITY;
    let mut lift = 0.0;
    for place in from_the_top {
        lift += (place.y - above - PITCH).max(0.0);
        above = place.y;
        place.y -= lift;
    }
}

/// Rows of this many states, which run to the right and to the left by turns.
pub(super) fn grid(order: &[State], columns: usize) -> Vec<Point> {
    let mut places = vec![Point::default(); order.len()];
    for (rank, state) in order.iter().enumerate() {
        let (row, step) = (rank / columns, rank % columns);
        let column = if row % 2 == 0 {
            step
        } else {
            columns - 1 - step
        };
        places[state.index()] = Point::new(column as f64, row as f64) * PITCH;
    }
    places
}

/// A ring that runs clockwise from the left.
pub(super) fn ring(order: &[State]) -> Vec<Point> {
    let size = order.len() as f64;
    let radius = PITCH * (size / 5.5).max(0.8);
    let mut places = vec![Point::default(); order.len()];
    for (rank, state) in order.iter().enumerate() {
        places[state.index()] = Point::at_angle(180.0 - 360.0 * rank as f64 / size) * radius;
    }
    on_lattice(&places, order)
}
