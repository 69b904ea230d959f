//! Routes the arrows between states that have their places.
//!
//! Each arrow in turn takes the shape and the place for its label that cost least, given all the
//! others. A few rounds of that let early arrows make way for later ones.

use super::point::Rectangle;
use super::shape::{Curve, LabelPlace, Shape, Side};
use super::{Bubble, Diagram};

/// What each fault costs. An overlap is a line through a state, a loop or a label, or a label on
/// a state or on another label.
const OVERLAP: f64 = 2000.0;
const CROSSING: f64 = 200.0;
const NEAR_MISS: f64 = 70.0;
const UNIT_OF_LENGTH: f64 = 0.2;

/// In the first rounds a line through a label costs only this, since the label can still move.
const MOVABLE_LABEL: f64 = 30.0;

/// How many more orders of the arrows a thorough routing tries.
const OTHER_ORDERS: usize = 3;

/// The course of an arrow.
#[derive(Clone, Debug)]
pub(super) struct Route {
    pub curve: Curve,
    pub label: Option<PlacedLabel>,
}

impl Route {
    /// Whether it makes no wide detour.
    fn is_plain(&self) -> bool {
        match self.curve.shape {
            Shape::Straight | Shape::Loop(_) | Shape::Start(_) => true,
            Shape::Bend { angle, .. } => angle.abs() <= 30.0,
            Shape::Swing { .. } => false,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PlacedLabel {
    pub place: LabelPlace,
    pub bounds: Rectangle,
}

/// How much is wrong with a picture, or with one arrow of it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clutter {
    pub cost: f64,
    pub overlaps: usize,
    pub crossings: usize,
}

impl Clutter {
    fn overlap(&mut self, cost: f64) {
        self.overlaps += 1;
        self.cost += cost;
    }

    fn add(&mut self, other: Self) {
        self.cost += other.cost;
        self.overlaps += other.overlaps;
        self.crossings += other.crossings;
    }

    pub fn has_faults(&self) -> bool {
        self.overlaps + self.crossings > 0
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Only symmetric curves are tried, which is enough to compare two placings.
    Quick,
    Thorough,
}

/// An arrow or a start arrow that needs a route.
struct Request {
    from: usize,
    to: usize,
    /// A start arrow has no label.
    label_width: Option<f64>,
    /// Whether an arrow leads the other way, so that this one should bend.
    has_opposite: bool,
}

/// A shape, with what it costs before it meets anything.
struct Offer {
    shape: Shape,
    cost: f64,
}

struct Router<'a> {
    bubbles: &'a [Bubble],
    /// For each state, a rectangle outside which nothing is near it.
    surroundings: Vec<Rectangle>,
    requests: Vec<Request>,
    /// One entry for each request. The route that is being chosen is taken out.
    routes: Vec<Option<Route>>,
    line_through_label: f64,
}

impl Diagram {
    /// Gives every arrow a route.
    pub(super) fn route(&mut self, effort: Effort) -> Clutter {
        let mut router = Router::new(self);
        let mut order = router.order();
        let mut total = router.route_in(&order, effort);
        if effort == Effort::Thorough {
            // The arrows that choose first can block a better picture, so others get that turn too.
            let third = order.len() / 3;
            for _ in 0..OTHER_ORDERS {
                if router.routes.iter().flatten().all(Route::is_plain) && !total.has_faults() {
                    break;
                }
                order.rotate_left(third);
                order[third..].reverse();
                let mut other = Router::new(self);
                let clutter = other.route_in(&order, effort);
                if clutter.cost + 1.0 < total.cost {
                    router = other;
                    total = clutter;
                }
            }
        }
        let mut routes: Vec<Route> = router.routes.into_iter().flatten().collect();
        self.start_routes = routes.split_off(self.arrows.len());
        self.routes = routes;
        total
    }
}

impl<'a> Router<'a> {
    fn new(diagram: &'a Diagram) -> Self {
        let mut requests = Vec::new();
        for arrow in &diagram.arrows {
            let mut others = diagram.arrows.iter();
            requests.push(Request {
                from: arrow.from.index(),
                to: arrow.to.index(),
                label_width: Some(arrow.label.width()),
                has_opposite: others.any(|other| other.from == arrow.to && other.to == arrow.from),
            });
        }
        for number in diagram.start_states() {
            requests.push(Request {
                from: number,
                to: number,
                label_width: None,
                has_opposite: false,
            });
        }
        let surrounding = |bubble: &Bubble| bubble.bounds().grown(8.0);
        Self {
            bubbles: &diagram.bubbles,
            surroundings: diagram.bubbles.iter().map(surrounding).collect(),
            routes: vec![None; requests.len()],
            requests,
            line_through_label: OVERLAP,
        }
    }

    /// Routes the requests in this order, for several rounds.
    fn route_in(&mut self, order: &[usize], effort: Effort) -> Clutter {
        let rounds = match effort {
            Effort::Quick => 3,
            Effort::Thorough => 4,
        };
        let mut total = Clutter::default();
        for round in 0..rounds {
            let labels_can_move = round < rounds / 2;
            self.line_through_label = if labels_can_move {
                MOVABLE_LABEL
            } else {
                OVERLAP
            };
            let effort = if round == 0 { Effort::Quick } else { effort };
            total = Clutter::default();
            for &number in order {
                total.add(self.reroute(number, effort));
            }
        }
        total
    }

    /// Start arrows choose first, then the arrows from the shortest up, and last the loops.
    fn order(&self) -> Vec<usize> {
        let key = |number: usize| {
            let request = &self.requests[number];
            if request.label_width.is_some() && request.from == request.to {
                return f64::INFINITY;
            }
            let (from, to) = (&self.bubbles[request.from], &self.bubbles[request.to]);
            from.centre.distance_to(to.centre)
        };
        let mut order: Vec<usize> = (0..self.requests.len()).collect();
        order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        order
    }

    /// Gives one arrow its cheapest route.
    fn reroute(&mut self, number: usize, effort: Effort) -> Clutter {
        self.routes[number] = None;
        let request = &self.requests[number];
        let mut best = None;
        self.try_offers(request, plain_offers(request), &mut best);
        let has_faults = best.as_ref().is_some_and(|(_, own)| own.has_faults());
        if has_faults && effort == Effort::Thorough && request.from != request.to {
            let way = self.bubbles[request.to].centre - self.bubbles[request.from].centre;
            self.try_offers(request, swings(way.angle()), &mut best);
        }
        let (route, clutter) = best.expect("every arrow is offered a shape");
        self.routes[number] = Some(route);
        clutter
    }

    fn try_offers(
        &self,
        request: &Request,
        offers: Vec<Offer>,
        best: &mut Option<(Route, Clutter)>,
    ) {
        let (from, to) = (&self.bubbles[request.from], &self.bubbles[request.to]);
        let gap = from.centre.distance_to(to.centre) - from.radii.x - to.radii.x;
        for offer in offers {
            let bound = best.as_ref().map_or(f64::INFINITY, |(_, own)| own.cost);
            if offer.cost + UNIT_OF_LENGTH * gap.max(0.0) >= bound {
                continue;
            }
            let curve = Curve::new(offer.shape, from, to);
            let mut clutter = Clutter {
                cost: offer.cost + UNIT_OF_LENGTH * curve.length(),
                ..Clutter::default()
            };
            self.meet_states(&curve, request, &mut clutter);
            self.meet_routes(&curve, bound, &mut clutter);
            if clutter.cost >= bound {
                continue;
            }
            let label = request.label_width;
            let label = label.map(|width| self.place_label(&curve, width, bound, &mut clutter));
            // Rounding errors must not decide between two routes that are equally good.
            if clutter.cost < bound - 1e-6 {
                *best = Some((Route { curve, label }, clutter));
            }
        }
    }

    /// Adds what a curve costs by coming near to states.
    fn meet_states(&self, curve: &Curve, request: &Request, clutter: &mut Clutter) {
        for (number, surrounding) in self.surroundings.iter().enumerate() {
            if !curve.meets(surrounding) {
                continue;
            }
            let bubble = &self.bubbles[number];
            if number == request.from || number == request.to {
                let mut inner = curve.path[1..curve.path.len() - 1].iter();
                if inner.any(|&point| bubble.is_within(0.0, point, point)) {
                    clutter.overlap(OVERLAP);
                }
                continue;
            }
            let comes_within = |margin: f64| {
                let mut segments = curve.path.windows(2);
                segments.any(|ends| bubble.is_within(margin, ends[0], ends[1]))
            };
            if comes_within(3.0) {
                clutter.overlap(OVERLAP);
            } else if comes_within(8.0) {
                clutter.cost += NEAR_MISS;
            }
        }
    }

    /// Adds what a curve costs by coming near to other arrows, until the cost reaches `bound`.
    fn meet_routes(&self, curve: &Curve, bound: f64, clutter: &mut Clutter) {
        let surrounding = curve.bounds.grown(6.0);
        let probes = [0.25, 0.5, 0.75].map(|position| curve.at(position));
        let [tail, _, _, tip] = curve.controls;
        for other in self.routes.iter().flatten() {
            if clutter.cost >= bound {
                return;
            }
            if let Some(label) = &other.label
                && curve.meets(&label.bounds)
            {
                clutter.overlap(self.line_through_label);
            }
            let other = &other.curve;
            if !surrounding.meets(&other.bounds) {
                continue;
            }
            let crossings = curve.crossings_with(other);
            if crossings > 0 && (curve.is_part_of_state() || other.is_part_of_state()) {
                clutter.overlap(OVERLAP);
            } else {
                clutter.crossings += crossings;
                clutter.cost += CROSSING * crossings as f64;
            }
            let [other_tail, _, _, other_tip] = other.controls;
            let heads_are_crowded = tip.distance_to(other_tip) < 7.0
                || tip.distance_to(other_tail) < 6.0
                || tail.distance_to(other_tip) < 6.0;
            if heads_are_crowded {
                clutter.cost += NEAR_MISS;
            }
            let near = probes.iter().filter(|&&probe| other.passes(probe, 4.0));
            clutter.cost += NEAR_MISS * near.count().saturating_sub(crossings) as f64;
        }
    }

    /// Finds the cheapest place for the label of a curve, and adds its cost. If no place keeps the
    /// cost below `bound`, the curve will not be taken, and so any place may be given.
    fn place_label(
        &self,
        curve: &Curve,
        width: f64,
        bound: f64,
        clutter: &mut Clutter,
    ) -> PlacedLabel {
        let room = bound - clutter.cost;
        let placed = |place| PlacedLabel {
            place,
            bounds: curve.label_box(place, width),
        };
        let mut best = placed(LabelPlace::USUAL);
        let mut least = self.label_clutter(curve, &best, room);
        let positions: &[f64] = if curve.is_part_of_state() {
            &[]
        } else {
            &[0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]
        };
        for &position in positions {
            if least.cost.min(room) <= off_centre_cost(position) {
                break;
            }
            for is_swapped in [false, true] {
                let label = placed(LabelPlace {
                    position,
                    is_swapped,
                });
                let own = self.label_clutter(curve, &label, least.cost.min(room));
                if own.cost < least.cost {
                    best = label;
                    least = own;
                }
            }
        }
        clutter.add(least);
        best
    }

    /// What a label costs in its place, counted until the cost reaches `bound`.
    fn label_clutter(&self, curve: &Curve, label: &PlacedLabel, bound: f64) -> Clutter {
        let bounds = &label.bounds;
        let mut clutter = Clutter {
            cost: off_centre_cost(label.place.position),
            ..Clutter::default()
        };
        // A label reads best on the outside of a curve, and above a straight line.
        let is_less_readable = match curve.shape {
            Shape::Bend { angle, .. } => (angle > 0.0) == label.place.is_swapped,
            Shape::Straight => bounds.centre().y > curve.at(label.place.position).y + 1.0,
            Shape::Swing { .. } | Shape::Loop(_) | Shape::Start(_) => false,
        };
        if is_less_readable {
            clutter.cost += 2.0;
        }
        if curve.meets(bounds) {
            clutter.overlap(OVERLAP);
        }
        for (bubble, surrounding) in self.bubbles.iter().zip(&self.surroundings) {
            if surrounding.meets(bounds) {
                let nearest = bounds.nearest_to(bubble.centre);
                if bubble.is_within(1.5, nearest, nearest) {
                    clutter.overlap(OVERLAP);
                }
            }
        }
        // A label that is close to another arrow could be taken for that one's.
        let surrounding = bounds.grown(5.0);
        for other in self.routes.iter().flatten() {
            if clutter.cost >= bound {
                break;
            }
            if other.curve.meets(&surrounding) {
                if other.curve.meets(&bounds.grown(0.5)) {
                    clutter.overlap(OVERLAP);
                } else {
                    clutter.cost += NEAR_MISS / 2.0;
                }
            }
            if let Some(other) = &other.label
                && other.bounds.meets(&surrounding)
            {
                if other.bounds.meets(bounds) {
                    clutter.overlap(self.line_through_label);
                } else {
                    clutter.cost += NEAR_MISS / 2.0;
                }
            }
        }
        clutter
    }
}

fn off_centre_cost(position: f64) -> f64 {
    40.0 * (position - 0.5).abs()
}

/// The shapes that a person would try first.
fn plain_offers(request: &Request) -> Vec<Offer> {
    let offer = |shape, cost| Offer { shape, cost };
    if request.label_width.is_none() {
        return vec![
            offer(Shape::Start(Side::Left), 0.0),
            offer(Shape::Start(Side::Above), 60.0),
            offer(Shape::Start(Side::Below), 65.0),
            offer(Shape::Start(Side::Right), 90.0),
        ];
    }
    if request.from == request.to {
        return vec![
            offer(Shape::Loop(Side::Above), 0.0),
            offer(Shape::Loop(Side::Below), 4.0),
            offer(Shape::Loop(Side::Right), 10.0),
            offer(Shape::Loop(Side::Left), 12.0),
        ];
    }
    let straight_cost = if request.has_opposite { 90.0 } else { 0.0 };
    let mut offers = vec![offer(Shape::Straight, straight_cost)];
    for bend in BENDS {
        for angle in [bend.angle, -bend.angle] {
            let looseness = bend.looseness;
            offers.push(offer(Shape::Bend { angle, looseness }, bend.cost));
        }
    }
    offers
}

struct Bend {
    angle: f64,
    looseness: f64,
    cost: f64,
}

#[rustfmt::skip]
const BENDS: [Bend; 9] = [
    Bend { angle: 30.0, looseness: 1.0, cost: 20.0 },
    Bend { angle: 15.0, looseness: 1.0, cost: 22.0 },
    Bend { angle: 45.0, looseness: 1.0, cost: 28.0 },
    Bend { angle: 60.0, looseness: 1.0, cost: 38.0 },
    Bend { angle: 60.0, looseness: 0.6, cost: 48.0 },
    Bend { angle: 75.0, looseness: 1.0, cost: 50.0 },
    Bend { angle: 90.0, looseness: 0.7, cost: 62.0 },
    Bend { angle: 90.0, looseness: 1.1, cost: 64.0 },
    Bend { angle: 90.0, looseness: 1.6, cost: 75.0 },
];

/// Curves that need not be symmetric, for an arrow whose straight line has the angle `heading`.
fn swings(heading: f64) -> Vec<Offer> {
    const TURNS: [f64; 9] = [0.0, 30.0, -30.0, 60.0, -60.0, 90.0, -90.0, 135.0, -135.0];
    let rounded = |angle: f64| ((angle / 15.0).round() * 15.0 + 720.0) % 360.0;
    let mut offers = Vec::new();
    for looseness in [1.0, 1.6] {
        for leaving in TURNS {
            for entering in TURNS {
                let is_s_shaped = leaving * entering < 0.0;
                let turning = leaving.abs() + entering.abs();
                if is_s_shaped && (turning > 120.0 || looseness > 1.0) {
                    continue;
                }
                let shape = Shape::Swing {
                    out: rounded(heading + leaving),
                    into: rounded(heading + 180.0 - entering),
                    looseness,
                };
                let cost = 50.0 + 20.0 * looseness + turning / 6.0;
                offers.push(Offer { shape, cost });
            }
        }
    }
    offers
}
