//! Two searches that make the same moves.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// Too many for a branch predictor to learn.
const MOVES: usize = 100_000;
const SAMPLES: usize = 15;

/// What a search makes a move of.
#[derive(Clone, Copy)]
pub struct Dice {
    rolls: [u32; 3],
    /// A move is kept if it is no worse, and one in 32 in any case.
    is_lucky: bool,
}

impl Dice {
    /// The nth roll, below `limit`.
    #[inline]
    pub fn roll(self, nth: usize, limit: usize) -> usize {
        ((u64::from(self.rolls[nth]) * limit as u64) >> 32) as usize
    }

    #[inline]
    pub fn keeps(self, before: u64, after: u64) -> bool {
        after <= before || self.is_lucky
    }
}

#[derive(PartialEq)]
pub enum Target {
    /// At most twice the time by hand.
    Twice,
    /// It counts towards a mean.
    Mean,
    #[cfg(feature = "solverforge")]
    None,
}

/// Makes some moves, and gives a digest of their prices.
type Side = Box<dyn FnMut(&[Dice]) -> u64>;

pub struct Race {
    pub name: String,
    pub target: Target,
    sides: [Side; 2],
}

/// `step` makes one move, keeps or undoes it, and gives its price.
fn side(mut step: impl FnMut(Dice) -> u64 + 'static) -> Side {
    Box::new(move |moves| {
        moves.iter().fold(0, |digest: u64, &dice| digest.rotate_left(1).wrapping_add(step(dice)))
    })
}

fn moves(count: usize) -> Vec<Dice> {
    let mut random = fastrand::Rng::with_seed(3);
    (0..count)
        .map(|_| Dice { rolls: [(); 3].map(|()| random.u32(..)), is_lucky: random.u8(..32) == 0 })
        .collect()
}

impl Race {
    pub fn new(
        name: impl Into<String>,
        target: Target,
        tracked: impl FnMut(Dice) -> u64 + 'static,
        by_hand: impl FnMut(Dice) -> u64 + 'static,
    ) -> Self {
        Self { name: name.into(), target, sides: [side(tracked), side(by_hand)] }
    }

    pub fn check(&mut self) {
        let moves = moves(3000);
        let [tracked, by_hand] = self.sides.each_mut().map(|side| side(&moves));
        assert_eq!(tracked, by_hand, "{}: the two sides price a move differently", self.name);
    }

    /// Nanoseconds of the thread's own time for a move on each side. They take turns, so that a drift meets both.
    pub fn medians(&mut self) -> [f64; 2] {
        let (moves, mut times) = (moves(MOVES), [Vec::new(), Vec::new()]);
        for _ in 0..SAMPLES {
            for (side, times) in self.sides.iter_mut().zip(&mut times) {
                let start = ThreadTime::now();
                black_box(side(black_box(&moves)));
                times.push(start.elapsed());
            }
        }
        times.map(|mut times| {
            times.sort();
            times[SAMPLES / 2].as_nanos() as f64 / MOVES as f64
        })
    }
}

/// Seeded items, which last as long as the trackers that borrow them.
pub fn drawn<X>(len: usize, mut draw: impl FnMut(&mut fastrand::Rng) -> X) -> &'static [X] {
    let mut random = fastrand::Rng::with_seed(len as u64);
    Vec::leak((0..len).map(|_| draw(&mut random)).collect())
}

/// A search by a tracker, whose move gives one item one of so many values.
macro_rules! changing {
    ($rule:ident($start:expr $(, $given:expr)*), $values:expr) => {{
        let mut items = $start.to_vec();
        let mut tracker = $rule::track(&items $(, $given)*).expect("the start is valid");
        move |dice: $crate::race::Dice| {
            let (at, before) = (dice.roll(0, items.len()), tracker.penalty());
            let old = std::mem::replace(&mut items[at], dice.roll(1, $values) as _);
            let after = tracker.update(&items, &[at]).unwrap_or(u64::MAX);
            if !dice.keeps(before, after) {
                items[at] = old;
                tracker.undo();
            }
            after
        }
    }};
}

pub(crate) use changing;
