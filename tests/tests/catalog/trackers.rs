//! Every tracker agrees with `penalty` and `eval` along random walks, and allocates nothing.

use std::cell::OnceCell;
use std::sync::LazyLock;

use arcwright::{Failure, FailureKind};
use arcwright_cli::data::Cursor;
use arcwright_cli::{Bump, Data};
use fastrand::Rng;

use crate::instance::{INVALID, Instance};
use crate::moves::{Kind, Move};
use crate::subject::for_each_constraint;
use crate::tracking::{self, AnyTracker, Position, Tracked};

const WALKS: usize = 40;
const STEPS: usize = 50;

static TRACKED: LazyLock<Vec<Tracked>> = LazyLock::new(tracking::all);

#[test]
fn most_updates_are_logarithmic_or_better() {
    let fast = TRACKED.iter().filter(|tracked| tracked.is_fast()).count();
    assert!(fast >= 150, "{fast}");
}

#[test]
fn every_tracker_agrees_with_the_penalty_from_scratch() {
    for_each_constraint(|subject| {
        let Some(tracked) = TRACKED.iter().find(|it| it.declaration.name() == subject.entry.name()) else {
            return;
        };
        let rng = &mut crate::sample::rng();
        let random = subject.random();
        // The last random instance is the longest.
        let mut starts = vec![&subject.example, &random[random.len() - 1]];
        let mut others: Vec<_> = subject.instances().collect();
        rng.shuffle(&mut others);
        starts.extend(others);
        let priced: Vec<_> =
            starts.iter().filter_map(|start| walk(tracked, start, rng)).take(WALKS).collect();
        let (walks, priced) = (priced.len(), priced.iter().sum::<usize>());
        assert!(walks == WALKS && priced >= WALKS * STEPS / 3, "{priced} penalties in {walks} walks");
    });
}

/// Gives the number of candidates that had a penalty, or `None` if `start` has no tracker.
fn walk(tracked: &Tracked, start: &Instance, rng: &mut Rng) -> Option<usize> {
    let (first, arena) = (start.data(), Bump::new());
    let kept: Vec<OnceCell<Data>> = vec![OnceCell::new(); STEPS];
    let mut tracker = match (tracked.track)(&mut Cursor::new(&first, &arena)) {
        Ok(tracker) => tracker,
        Err(failure) => {
            assert_fails(start, failure, &format!("track: {start}"));
            return None;
        }
    };
    assert_current(&*tracker, start, &|| format!("track: {start}"));
    let (mut now, mut priced) = (start.clone(), 0);
    for slot in &kept {
        let is_reset = rng.u8(..25) == 0;
        let (next, positions) =
            neighbour(tracked, &now, if is_reset { 6 } else { 1 + rng.usize(..5) / 2 }, rng);
        let data = slot.get_or_init(|| next.data());
        let candidate = tracker.add(&mut Cursor::new(data, &arena), &positions);
        let call = if is_reset { "reset" } else { "update" };
        let story = || format!("{call} at {positions:?}\nfrom {now}\n  to {next}\nstart {start}");
        let before = (tracker.penalty(), tracker.outputs());

        let (mut outcome, mut conflict) = (Ok(0), 0);
        let heap = allocation_counter::measure(|| {
            outcome = if is_reset { tracker.reset(candidate) } else { tracker.update(candidate) };
            conflict = tracker.conflict(candidate);
        });
        assert_eq!(heap.count_total, 0, "allocates: {}", story());
        assert_eq!(tracker.penalty(), outcome.unwrap_or(u64::MAX), "{}", story());
        assert!(outcome != Ok(0) || conflict == 0, "a conflict in a solution: {}", story());
        match outcome {
            Ok(_) => {
                priced += 1;
                assert_current(&*tracker, &next, &story);
                let gave_up = format!("{tracker:?}").contains("from_scratch: true");
                let may_give_up = !(tracked.is_fast() && is_ordinary(&now) && is_ordinary(&next));
                assert!(may_give_up || !gave_up, "from scratch: {}", story());
            }
            // The memory suffices for sets that are no larger than they were.
            Err(failure) if failure.kind() == FailureKind::ScratchTooSmall => {
                assert!(data.integers.len() > first.integers.len(), "{failure}: {}", story());
            }
            Err(failure) => assert_fails(&next, failure, &story()),
        }

        let is_undone = if outcome.is_ok() { rng.u8(..3) == 0 } else { rng.u8(..8) > 0 };
        if is_undone && !is_reset {
            assert_eq!(allocation_counter::measure(|| tracker.undo()).count_total, 0);
            assert_eq!(tracker.penalty(), before.0, "undo of {}", story());
            assert!(before.0 == u64::MAX || tracker.outputs() == before.1, "undo of {}", story());
        } else {
            now = next;
        }
        // A walk that stayed among errors would test little.
        if tracker.penalty() == u64::MAX && rng.bool() {
            let candidate = tracker.add(&mut Cursor::new(&first, &arena), &[]);
            tracker.reset(candidate).unwrap_or_else(|failure| panic!("{failure}: reset to {start}"));
            assert_current(&*tracker, start, &|| format!("reset to {start}"));
            now = start.clone();
        }
    }
    Some(priced)
}

/// Whether its numbers are so small that every total fits a tracker's state.
fn is_ordinary(instance: &Instance) -> bool {
    instance.data().integers.iter().all(|number| number.unsigned_abs() < 1 << 14)
}

/// The instance after some moves, which mostly keep the restrictions, and the positions that they change.
fn neighbour(tracked: &Tracked, from: &Instance, moves: usize, rng: &mut Rng) -> (Instance, Vec<Position>) {
    let (mut instance, mut positions) = (from.clone(), Vec::new());
    for _ in 0..moves {
        for tries_left in (0..4).rev() {
            let kind = match rng.u8(..40) {
                0 => Kind::Leap,
                1..6 => Kind::Overwrite,
                6..11 => Kind::SwapItems,
                11..20 => Kind::Swap,
                20..30 => Kind::Copy,
                _ => Kind::Nudge,
            };
            let Some(mut change) = Move::draw(kind, &mut instance.arguments, tracked.varies, rng) else {
                break;
            };
            change.toggle(&mut instance.arguments);
            let may_break = tries_left == 0 && moves == 1 || rng.u8(..16) == 0;
            if may_break || instance.verdict() != INVALID {
                positions.extend(change.positions());
                break;
            }
            change.toggle(&mut instance.arguments);
        }
    }
    (instance, positions)
}

/// Asserts that the outputs are those of `eval` if it succeeds, and that the penalty is the one for them.
fn assert_current(tracker: &dyn AnyTracker<'_>, instance: &Instance, story: &dyn Fn() -> String) {
    let (mut instance, outputs) = (instance.clone(), tracker.outputs());
    assert_eq!(outputs.len(), instance.results().count());
    if instance.evaluate().is_ok() {
        assert_eq!(
            outputs,
            instance.results().map(|result| *result).collect::<Vec<_>>(),
            "outputs: {}",
            story()
        );
    }
    instance.results().zip(outputs).for_each(|(result, output)| *result = output);
    assert_eq!(Ok(tracker.penalty()), instance.penalty(), "penalty: {}", story());
}

/// Asserts that there is no penalty from scratch either, or no outputs to have one for.
fn assert_fails(instance: &Instance, failure: Failure, story: &str) {
    let mut instance = instance.clone();
    let expected = instance.evaluate().and_then(|()| instance.penalty()).map_err(|failure| failure.kind());
    let has_results = instance.results().count() > 0;
    let agrees = expected == Err(failure.kind()) || has_results && expected.is_err();
    assert!(agrees, "{failure}, but {expected:?} from scratch: {story}");
}
