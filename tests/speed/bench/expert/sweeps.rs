use super::classes::sums_fit;
use super::span::{Span, filled};
use crate::draw::Item;
use arcwright_catalog::{Extent, Job, Task};

/// The change of load at each instant, then a running sum.
pub fn load_is_within<T: Item>(tasks: &[Task<T>], limit: i64, changes: &mut Vec<i32>) -> Option<bool> {
    let span = Span::covering(tasks.iter().map(|task| (task.origin, task.end)))?;
    let (changes, mut heights, mut last) = (filled(changes, span.width, 0), T::default(), 0);
    for task in tasks {
        if task.duration.wide() < 0 || task.origin.wide() + task.duration.wide() != task.end.wide() {
            return Some(false);
        }
        let (origin, end, height) =
            (span.place(task.origin), span.place(task.end), task.height.wide() as i32);
        changes[origin] = changes[origin].wrapping_add(height);
        changes[end] = changes[end].wrapping_sub(height);
        (heights, last) = (heights | task.height, last.max(end));
    }
    let (limit, mut load) = (i32::try_from(limit).ok()?, 0);
    let is_within = |change: &i32| {
        load += change;
        load <= limit
    };
    sums_fit(heights, tasks.len()).then(|| heights.wide() >= 0 && changes[..=last].iter().all(is_within))
}

/// Paints intervals of up to 63 units on a bitmap, each on two words whether it needs them or not.
#[inline(always)]
fn paint<T: Item>(
    span: Span,
    intervals: impl Iterator<Item = (T, i64)>,
    words: &mut Vec<u64>,
) -> Option<bool> {
    let (words, mut overlap) = (filled(words, span.width / 64 + 2, 0), 0);
    for (origin, len) in intervals {
        if !(0..64).contains(&len) {
            return (len < 0).then_some(false);
        }
        let place = span.place(origin);
        let mask = u128::from((1_u64 << len) - 1) << (place % 64);
        for (word, mask) in words[place / 64..][..2].iter_mut().zip([mask as u64, (mask >> 64) as u64]) {
            overlap |= *word & mask;
            *word |= mask;
        }
    }
    Some(overlap == 0)
}

pub fn are_disjoint<T: Item>(jobs: &[Job<T>], words: &mut Vec<u64>) -> Option<bool> {
    let span = Span::of(jobs.iter().map(|job| job.origin))?;
    paint(span, jobs.iter().map(|job| (job.origin, job.duration.wide())), words)
}

pub fn are_apart<T: Item>(distance: i64, values: &[T], words: &mut Vec<u64>) -> Option<bool> {
    let span = Span::of(values.iter().copied())?;
    Some(distance > 0 && span.low >= 0 && paint(span, values.iter().map(|&value| (value, distance)), words)?)
}

/// The longest side of a rectangle, and the width of a strip of the bitmap.
const SIDE: usize = u16::BITS as usize;

/// From `SIDE - height` on, this selects the first `height` rows.
const ROWS: [[u16; SIDE]; 2] = [[u16::MAX; SIDE], [0; SIDE]];

/// Paints small rectangles on a bitmap of upright strips, each on a fixed number of rows of two strips.
pub fn do_not_overlap<T: Item>(rectangles: &[[Extent<T>; 2]], bitmap: &mut Vec<u16>) -> Option<bool> {
    let across = Span::of(rectangles.iter().map(|[x, _]| x.ori))?;
    let down = Span::of(rectangles.iter().map(|[_, y]| y.ori))?;
    let strip = down.width + SIDE;
    let len = Some(strip * (across.width / SIDE + 2)).filter(|&len| len <= 1 << 20)?;
    let (bitmap, mut overlap) = (filled(bitmap, len, 0), [0; SIDE]);
    let is_sound = |it: &Extent<T>| it.siz.wide() >= 0 && it.ori.wide() + it.siz.wide() == it.end.wide();
    for [x, y] in rectangles {
        if !is_sound(x) || !is_sound(y) {
            return Some(false);
        }
        let (width, height) = (x.siz.wide() as usize, y.siz.wide() as usize);
        (width <= SIDE && height <= SIDE).then_some(())?;
        let (left, top) = (across.place(x.ori), down.place(y.ori));
        let columns = ((1_u32 << width) - 1) << (left % SIDE);
        let rows: [u16; SIDE] = *ROWS.as_flattened()[SIDE - height..].first_chunk()?;
        for (nth, columns) in [(left / SIDE, columns as u16), (left / SIDE + 1, (columns >> SIDE) as u16)] {
            let cells: &mut [u16; SIDE] = bitmap[nth * strip + top..].first_chunk_mut()?;
            for row in 0..SIDE {
                overlap[row] |= cells[row] & rows[row] & columns;
                cells[row] |= rows[row] & columns;
            }
        }
    }
    Some(overlap.iter().fold(0, |any, row| any | row) == 0)
}
