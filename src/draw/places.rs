//! Places the states for a page that draws the arrows itself. Nothing is routed, so it is quick.

use super::layout::{close_gaps, grid, ring};
use super::point::Rectangle;
use super::sketch::{PITCH, Sketch};
use super::{Diagram, Point, orders};
use crate::error::Result;
use crate::model::Nfa;

/// The page's states and labels are larger than those of a picture.
const ZOOM: f64 = 1.5;
const MARGIN: Point = Point::new(80.0, 80.0);

/// A larger diagram gets columns by distance from the start, with no search.
const MOST_STATES_FOR_SEARCH: usize = 30;
const MOST_ARROWS_FOR_SEARCH: usize = 80;
const MOST_LAYERINGS: usize = 3;
/// A placing has to cost less than this share of an earlier, more regular one to replace it.
const WORTHWHILE: f64 = 0.85;

/// The centre of each state that is drawn, in pixels. `pins` has the centres that are given.
pub(crate) fn places(nfa: &Nfa, pins: &[Option<Point>]) -> Result<Vec<Point>> {
    let mut diagram = Diagram::unplaced(nfa, "ε")?;
    if pins.iter().all(Option::is_some) {
        return Ok(pins.iter().flatten().copied().collect());
    }
    if pins.iter().any(Option::is_some) {
        let shrunk = pins.iter().map(|pin| pin.map(|own| own * ZOOM.recip()));
        let places = diagram.places_around(&shrunk.collect::<Vec<_>>());
        let centre =
            |(pin, place): (&Option<Point>, Point)| pin.unwrap_or((place * ZOOM).snapped(1.0));
        return Ok(pins.iter().zip(places).map(centre).collect());
    }
    let placing = diagram.placing();
    diagram.place_in_columns(&placing);
    let centres: Vec<Point> = diagram.bubbles.iter().map(|own| own.centre).collect();
    let corner = Rectangle::around(&centres).top_left;
    let on_page = |centre: Point| ((centre - corner) * ZOOM + MARGIN).snapped(1.0);
    Ok(centres.into_iter().map(on_page).collect())
}

impl Diagram {
    /// The best of a few placings on the lattice, judged with straight arrows.
    fn placing(&self) -> Vec<Point> {
        let size = self.bubbles.len();
        let graph = self.graph();
        let by_distance = orders::breadth_first(&graph);
        if size > MOST_STATES_FOR_SEARCH || self.arrows.len() > MOST_ARROWS_FOR_SEARCH {
            return self.columns_by_distance(&by_distance);
        }
        let sketch = Sketch::new(self, &by_distance);
        let cost = |placing: &[Point]| -> f64 {
            let around = |state| sketch.cost_around(placing, state, state);
            (0..size).map(around).sum()
        };
        let better = |best: Vec<Point>, other: Vec<Point>| {
            if cost(&other) < WORTHWHILE * cost(&best) {
                other
            } else {
                best
            }
        };
        let orders = orders::candidates(&graph);
        let mut best = grid(&orders[0], size.min(8));
        if size <= 2 {
            return best;
        }
        for order in orders.iter().take(MOST_LAYERINGS) {
            best = better(best, self.layers(order));
        }
        best = better(best, ring(&orders[0]));
        let mut improved = best.clone();
        sketch.improve(&mut improved, (150 * size).min(1500), 0);
        close_gaps(&mut improved);
        better(best, improved)
    }

    /// Each state stands one column after the leftmost of the earlier states that lead to it.
    fn columns_by_distance(&self, order: &[usize]) -> Vec<Point> {
        let mut columns: Vec<Option<usize>> = vec![None; order.len()];
        let mut heights = vec![0.0; order.len()];
        let mut places = vec![Point::default(); order.len()];
        for &state in order {
            let incoming = self.arrows.iter().filter(|own| own.to.index() == state);
            let nearest = incoming.filter_map(|own| columns[own.from.index()]).min();
            let column = nearest.map_or(0, |own| own + 1);
            columns[state] = Some(column);
            places[state] = Point::new(column as f64, heights[column]) * PITCH;
            heights[column] += 1.0;
        }
        places
    }
}
