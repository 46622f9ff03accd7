//! The scratch that the plain functions of a thread share, and when a large one is given back.

use core::cell::Cell;

use crate::Scratch;

/// A buffer of up to 1 MiB is always kept.
const SMALL_WORDS: usize = 1 << 17;

/// A larger one is freed after so many calls in a row that could not use a quarter of it.
const PATIENCE: u32 = 64;

#[derive(Default)]
struct Buffer {
    scratch: Scratch<'static>,
    /// The size that was last freed. A thread that needs as much again is taken to go on so.
    freed: usize,
    /// The calls since one could use it.
    idle: u32,
}

std::thread_local! {
    static BUFFER: Cell<Buffer> = const { Cell::new(Buffer { scratch: Scratch::new(), freed: 0, idle: 0 }) };
    /// Apart from the buffer, since a value without a destructor is quicker to reach.
    static IS_LARGE: Cell<bool> = const { Cell::new(false) };
}

/// Whether the thread keeps a large buffer, which small calls must then visit so that it ages.
#[inline]
pub fn is_large() -> bool {
    IS_LARGE.get()
}

/// Lends the thread's buffer to a call for which `sufficient` words are enough.
pub fn lend(sufficient: usize, call: &dyn Fn(&mut Scratch<'_>) -> bool) -> bool {
    // The buffer is taken out, since a function that the description calls may run a checker too.
    let mut buffer = BUFFER.try_with(Cell::take).unwrap_or_default();
    IS_LARGE.set(false);
    let before = buffer.len();
    let verdict = call(&mut buffer.scratch);
    buffer.age(before, sufficient);
    // While the thread ends there is nowhere to return it to.
    let _ = BUFFER.try_with(|kept| {
        IS_LARGE.set(buffer.len() > SMALL_WORDS);
        kept.set(buffer);
    });
    verdict
}

impl Buffer {
    fn len(&mut self) -> usize {
        self.scratch.words().len()
    }

    fn age(&mut self, before: usize, sufficient: usize) {
        let len = self.len();
        if len <= SMALL_WORDS {
            return;
        }
        self.idle = if len > before || sufficient >= len / 4 { 0 } else { self.idle + 1 };
        if len > before && len / 2 > self.freed {
            *self = Self { freed: len, ..Self::default() };
        } else if self.idle == PATIENCE {
            *self = Self::default();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::driver::satisfied_with_scratch;
    use crate::engine::{Mem, report::Reporter};

    const LARGE: usize = 4 * SMALL_WORDS;

    /// The words that the thread keeps after a call that takes `words`.
    fn kept_after(words: usize) -> usize {
        let run = |(), _: Reporter<'_>, mut mem: Mem<'_>| mem.take::<u64>(words).is_some();
        assert!(satisfied_with_scratch((), run, |()| words));
        let mut buffer = BUFFER.take();
        let len = buffer.len();
        BUFFER.set(buffer);
        len
    }

    #[test]
    fn a_small_buffer_stays() {
        assert_eq!(kept_after(SMALL_WORDS), SMALL_WORDS);
        assert!((0..2 * PATIENCE).all(|_| kept_after(300) == SMALL_WORDS));
    }

    #[test]
    fn one_large_call_leaves_nothing() {
        assert_eq!(kept_after(LARGE), 0);
        assert_eq!(kept_after(LARGE), LARGE);
        assert_eq!(kept_after(4 * LARGE), 0);
    }

    #[test]
    fn repeated_large_calls_share_a_buffer_until_they_stop() {
        kept_after(LARGE);
        assert!((0..2 * PATIENCE).all(|_| kept_after(LARGE) == LARGE && kept_after(1) == LARGE));
        assert!((2..PATIENCE).all(|_| kept_after(1) == LARGE));
        assert_eq!(kept_after(1), 0);
        assert!(!is_large());
    }
}
