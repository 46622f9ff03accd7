//! Draws a description. Half of its conditions have a shape that the planner knows, in some spelling.
//!
//! A `scope` holds the variables that the part being drawn may use.

mod automata;
mod collections;
mod conditions;
mod graphs;
mod joins;
mod options;
mod shapes;
mod styles;
mod terms;

use fastrand::Rng;

use crate::grammar::{Description, EQ, Items, Kind, LE, LT, NE, Origin, Term, Test, Var};
use crate::types::{KEY_TYPES, SPAN_TYPES, Style, Types};

/// How many views and inner loops a description may have beyond those of its shape. More would slow the build.
const EXTRAS: u8 = 3;

pub fn description(seed: u64) -> Description {
    let mut draw = Draw { rng: Rng::with_seed(seed), extras: EXTRAS, types: None, styles: [Style::PLAIN; 2] };
    if seed % 5 >= 3 {
        draw.types = Some(Types { key: draw.pick(&KEY_TYPES), span: draw.pick(&SPAN_TYPES) });
    }
    draw.styles = [false, true].map(|is_ordered| draw.fresh_style(is_ordered));
    let requires = restrictions().into_iter().filter(|_| draw.one_in(4)).collect();
    let (mut ensures, mut automaton, mut walk) = (Vec::new(), None, None);
    let subject = match draw.rng.u8(..46) {
        0 | 1 => {
            let counter = automaton.insert(draw.automaton()).counter;
            draw.of_counter(counter)
        }
        2..8 => draw.figure(&[]),
        8 => draw.count_of_near_pairs(),
        9 | 10 => Term::If(draw.clause().into(), [Term::Literal(1), Term::Literal(0)].into()),
        // Only a clause of its own is explained.
        11..14 | 26..33 => {
            ensures.push(draw.clause());
            Term::Len(Items::Xs)
        }
        14 | 15 => draw.over_rows(),
        16..19 => draw.summed(Draw::at_computed_key),
        19 => {
            ensures.push(draw.compared_rows());
            Term::Len(Items::Rows)
        }
        20 => draw.summed(Draw::over_chosen_row),
        40.. => draw.join(),
        33..36 => {
            let counter = walk.insert(draw.walk()).counter;
            draw.of_counter(counter)
        }
        36 => draw.summed(Draw::count_of_rows),
        37 => draw.windows_within_windows(),
        38 if draw.one_in(2) => draw.summed(Draw::fold),
        38 => draw.summed(Draw::weighed),
        39 => draw.summed(Draw::chosen),
        _ => draw.summed(Draw::aggregate),
    };
    if draw.one_in(6) {
        ensures.push(draw.clause());
    }
    let has_for_loops = draw.one_in(2);
    ensures.iter_mut().for_each(|clause| draw.price(clause, &[], has_for_loops));
    Description { types: draw.types, has_for_loops, requires, ensures, automaton, walk, subject }
}

/// What lets a plan take a key for distinct, a divisor for positive and a key for in range.
fn restrictions() -> [Test; 4] {
    let item = bind(&Items::Xs, &[]);
    let in_range = Test::Both(vec![
        Test::Compare(LE, Term::Literal(1), Term::Attribute(item, 1)),
        Test::Compare(LE, Term::Attribute(item, 1), Term::Len(Items::Xs)),
    ]);
    [
        Test::Distinct(Items::Xs, item, vec![Term::Attribute(item, 0)]),
        Test::Compare(LT, Term::Literal(0), Term::Scalar("m")),
        Test::Quantified("all", Items::Xs, item, in_range.into()),
        Test::Compare(LT, Term::Literal(0), Term::Len(Items::Rows)),
    ]
}

/// A variable for one of `items`, which hides none of `scope`.
fn bind(items: &Items, scope: &[Var]) -> Var {
    let id = scope.iter().map(|outer| outer.id + 1).max().unwrap_or(0);
    Var { id, kind: items.kind(), has_key: items.has_keys(), origin: items.origin() }
}

/// The same for a counter or a payload.
fn number(scope: &[Var]) -> Var {
    Var { has_key: false, origin: Origin::Computed, ..bind(&Items::Ns, scope) }
}

#[derive(Clone)]
struct Draw {
    rng: Rng,
    extras: u8,
    types: Option<Types>,
    /// For equality, and for order.
    styles: [Style; 2],
}

impl Draw {
    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }

    /// Like `one_in`, for as long as the description may grow.
    fn extra_one_in(&mut self, chances: u8) -> bool {
        let is_taken = self.extras > 0 && self.one_in(chances);
        self.extras -= u8::from(is_taken);
        is_taken
    }

    fn pick<T: Clone>(&mut self, among: &[T]) -> T {
        among[self.rng.usize(..among.len())].clone()
    }

    fn relation(&mut self) -> usize {
        self.rng.usize(..6)
    }

    fn attribute(&mut self) -> usize {
        self.rng.usize(..3)
    }

    fn flat_kind(&mut self) -> Kind {
        self.pick(&[Kind::Record, Kind::Record, Kind::Number])
    }

    fn row_kind(&mut self) -> Kind {
        self.pick(&[Kind::RowOfNumbers, Kind::RowOfNumbers, Kind::RowOfNumbers, Kind::RowOfRecords])
    }

    /// The kind of a loop's items. Inside a loop over rows it is mostly that of their members.
    fn kind_within(&mut self, scope: &[Var]) -> Kind {
        match scope.last().and_then(|outer| outer.kind.member()) {
            Some(member) if !self.one_in(4) => member,
            _ if self.extra_one_in(8) => self.row_kind(),
            _ => self.flat_kind(),
        }
    }
}
