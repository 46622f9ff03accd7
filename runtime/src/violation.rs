//! One of all the ways in which an instance does not hold.

use core::fmt;

use crate::Failure;
use crate::engine::shown::Said;

/// One breach of a constraint, and how bad it is. It borrows the instance, so its `Display` shows the values that
/// the clause's message names.
///
/// ```
/// # use arcwright::{Scratch, constraint};
/// # use core::ops::ControlFlow;
/// struct Shift { nurse: &'static str, hours: u8 }
///
/// #[constraint]
/// fn short(shifts: &[Shift]) {
///     for s in shifts {
///         ensure(s.hours <= 12, "{} works too long", s.nurse);
///     }
/// }
///
/// let shifts = [Shift { nurse: "Ada", hours: 8 }, Shift { nurse: "Bo", hours: 15 }];
/// short::for_each_violation(&shifts, &mut Scratch::fixed(&mut []), |violation| {
///     assert_eq!(violation.to_string(), "short: Bo works too long: shifts[1].hours is 15, but must be at most 12");
///     assert_eq!(violation.penalty(), 3);
///     ControlFlow::Continue(())
/// })?;
/// # Ok::<(), arcwright::Failure>(())
/// ```
#[derive(Clone, Copy)]
pub struct Violation<'a> {
    failure: Failure,
    penalty: u64,
    said: Said<'a>,
    /// Its text, once the instance is out of reach.
    written: Option<&'a str>,
}

impl<'a> Violation<'a> {
    pub(crate) fn new(failure: Failure, said: Said<'a>, penalty: u64) -> Self {
        Self { failure, penalty, said, written: None }
    }

    #[cfg(feature = "std")]
    pub(crate) fn written(failure: Failure, text: &'a str, penalty: u64) -> Self {
        Self { failure, penalty, said: Said::NOTHING, written: Some(text) }
    }

    /// How far the instance is from mending it: at least 1. Those of all its violations add up to `penalty`.
    pub fn penalty(&self) -> u64 {
        self.penalty
    }

    /// The clause, its figures and the items at fault. For a broken restriction its kind is *invalid*.
    pub fn failure(&self) -> Failure {
        self.failure
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.written {
            Some(text) => out.write_str(text),
            None => self.failure.write(out, self.said),
        }
    }
}

impl fmt::Debug for Violation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Violation({self}; penalty {})", self.penalty)
    }
}
