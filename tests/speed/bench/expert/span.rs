//! Arrays that are indexed by dense keys.

use crate::draw::Item;

/// A range that holds all the keys.
#[derive(Clone, Copy)]
pub struct Span {
    pub low: i64,
    pub width: usize,
}

impl Span {
    const WIDEST: u64 = 1 << 20;

    /// Holds the intervals, unless there are none or they are too far apart for an array.
    #[inline(always)]
    pub fn covering<T: Item>(intervals: impl ExactSizeIterator<Item = (T, T)> + Clone) -> Option<Span> {
        // A slot for every byte costs less than a pass over many.
        if size_of::<T>() == 1 && intervals.len() > 256 {
            return Some(Span { low: 0, width: 256 });
        }
        // The union of the bits bounds small natural numbers, and costs less than their least and greatest.
        let union = intervals.clone().fold(T::default(), |union, (start, end)| union | start | end).wide();
        if (1..8 * intervals.len() as i64).contains(&union) {
            return Some(Span { low: 0, width: union as usize + 1 });
        }
        let (low, high) =
            intervals.fold((T::MAX, T::MIN), |(low, high), (start, end)| (low.min(start), high.max(end)));
        let distance = high.wide().abs_diff(low.wide());
        (low <= high && distance < Self::WIDEST)
            .then(|| Span { low: low.wide(), width: distance as usize + 1 })
    }

    #[inline(always)]
    pub fn of<T: Item>(keys: impl ExactSizeIterator<Item = T> + Clone) -> Option<Span> {
        Self::covering(keys.map(|key| (key, key)))
    }

    /// At least `width` for a key outside the span.
    pub fn place<T: Item>(self, key: T) -> usize {
        let distance = key.wide().wrapping_sub(self.low);
        if size_of::<T>() <= 4 { distance as u32 as usize } else { distance as usize }
    }
}

pub fn filled<X: Clone>(buffer: &mut Vec<X>, len: usize, value: X) -> &mut [X] {
    buffer.clear();
    buffer.resize(len, value);
    buffer
}

/// A list of values, as a flag for each key of their span and a last one for all other keys.
pub struct Members<'b> {
    span: Span,
    flags: &'b [bool],
    pub are_distinct: bool,
}

impl<'b> Members<'b> {
    #[inline(always)]
    pub fn new<T: Item>(values: &[T], buffer: &'b mut Vec<bool>) -> Option<Self> {
        let span = Span::of(values.iter().copied())?;
        let flags = filled(buffer, span.width + 1, false);
        let are_distinct =
            values.iter().all(|&value| !std::mem::replace(&mut flags[span.place(value)], true));
        Some(Members { span, flags, are_distinct })
    }

    #[inline(always)]
    pub fn contains<T: Item>(&self, value: T) -> bool {
        self.flags[self.span.place(value).min(self.span.width)]
    }
}
