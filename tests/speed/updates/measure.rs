//! Times the updates of one tracker on one instance.

use std::cell::OnceCell;
use std::hint::black_box;
use std::time::Duration;

use arcwright_cli::data::Cursor;
use arcwright_cli::{Bump, Data};
use fastrand::Rng;

use crate::input::{Input, Pattern};
use crate::instances;
use crate::moves::{Kind, Move};
use crate::timer::Timer;
use crate::tracking::Tracked;
use crate::value::Value;

const KINDS: [Kind; 3] = [Kind::Swap, Kind::Copy, Kind::Nudge];
const DRAWS: usize = 18;

/// For a constraint whose restrictions let no move of those kinds pass.
const LAST_RESORT: [Kind; 4] = [Kind::SwapItems; 4];

const TIMER: Timer = Timer::For(Duration::from_millis(10));

/// The mean seconds of a move that is priced and undone, from a satisfied instance of about `n` items.
pub fn update(tracked: &Tracked, n: usize) -> Result<f64, String> {
    let flat = instances::instance(tracked.declaration.name(), &Input::new(Pattern::Dense, n));
    let start = Data { integers: flat.ok_or("it has no instance")?.concat(), names: vec![String::new()] };
    let mut integers = start.integers.iter().copied();
    let mut arguments: Vec<_> =
        tracked.shapes.iter().map(|&shape| Value::read(shape, &mut integers, &start.names)).collect();

    let (arena, rng) = (Bump::new(), &mut Rng::with_seed(2005));
    let kept: Vec<OnceCell<Data>> = vec![OnceCell::new(); DRAWS + LAST_RESORT.len()];
    let mut tracker =
        (tracked.track)(&mut Cursor::new(&start, &arena)).map_err(|failure| failure.to_string())?;
    let mut priced = Vec::new();
    let kinds = KINDS.into_iter().cycle().take(DRAWS).chain(LAST_RESORT);
    for (kind, slot) in kinds.zip(&kept) {
        if kind == Kind::SwapItems && !priced.is_empty() {
            break;
        }
        let Some(mut change) = Move::draw(kind, &mut arguments, tracked.varies, rng) else { continue };
        let mut data = Data::default();
        change.toggle(&mut arguments);
        arguments.iter().for_each(|argument| argument.write(&mut data));
        change.toggle(&mut arguments);
        let positions: Vec<_> = change.positions().collect();
        let candidate = tracker.add(&mut Cursor::new(slot.get_or_init(|| data), &arena), &positions);
        if tracker.update(candidate).is_ok() {
            priced.push(candidate);
        }
        tracker.undo();
    }
    if priced.is_empty() {
        return Err("every move broke a restriction".to_owned());
    }
    let seconds = TIMER.time(|| {
        for &candidate in &priced {
            black_box(tracker.update(candidate).is_ok());
            tracker.undo();
        }
    });
    Ok(seconds / priced.len() as f64)
}
