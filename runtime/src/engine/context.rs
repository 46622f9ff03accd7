//! What one run of a checker remembers.

use core::cell::Cell;

use super::exact::{Lit, Num};
use crate::FailureKind;

/// A mark, and then fields with a NUL between them. As one string it costs next to nothing to compile.
/// A clause and its wording may share one, with U+0001 between them.
pub type Caption = &'static &'static str;

/// Why a run can give no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    DivisionByZero,
    KeyOutOfRange,
    NoItem,
    Missing,
    NoSize,
    Absent,
    NoArm,
    OutOfDomain,
    CalleeFailed,
    Overflow,
    Narrowing,
    TooManyItems,
    NotANumber,
    Unordered,
    NotIntegers,
    Shortage,
    /// The caller wants no more violations.
    Stopped,
    /// A tracker leaves the candidate to be judged from scratch.
    Untracked,
    NoSuchPosition,
    LengthChanged,
    TooLargeToTrack,
    ShortMemory,
}

impl Fault {
    pub(crate) fn kind(self) -> FailureKind {
        match self {
            Self::Shortage | Self::ShortMemory => FailureKind::ScratchTooSmall,
            Self::NoSuchPosition | Self::LengthChanged => FailureKind::Invalid,
            _ => FailureKind::Undefined,
        }
    }

    /// Whether it is about the use of a tracker, and not about a clause.
    pub(crate) fn is_of_tracker(self) -> bool {
        matches!(self, Self::NoSuchPosition | Self::LengthChanged | Self::TooLargeToTrack | Self::ShortMemory)
    }

    pub(crate) fn cause(self) -> &'static str {
        match self {
            Self::DivisionByZero => "a division by zero",
            Self::KeyOutOfRange => "a key is out of range",
            Self::Missing => "an index is out of range",
            Self::NoSize => "a window, a chunk or a step has a size below 1",
            Self::NoItem => "there is no such item",
            Self::Absent => "an option that is unwrapped is `None`",
            Self::NoArm => "no arm of a `match` applies",
            Self::OutOfDomain => "a shift, a power, a root or a logarithm has an operand out of range",
            Self::CalleeFailed => "a constraint whose result is used does not hold",
            Self::Overflow => "a result needs more than 128 bits",
            Self::Narrowing => "a value does not fit its type",
            Self::TooManyItems => "a collection has more than 4,294,967,294 items",
            Self::NotANumber => "a result is not a number",
            Self::Unordered => "two values have no order",
            Self::NotIntegers => "a monitor can total only integers",
            Self::Shortage => "more words are needed",
            Self::Stopped => "the caller has stopped",
            Self::Untracked => "the tracker cannot follow this candidate",
            Self::NoSuchPosition => "a position that `update` was given is out of range",
            Self::LengthChanged => {
                "a varying argument or a row has changed its length, which takes a new tracker"
            }
            Self::TooLargeToTrack => "a tracker's state would take more than 2^32 words",
            Self::ShortMemory => "the memory has fewer than `track_len` words",
        }
    }
}

/// The first fault of a run. Operations go on with a harmless value, so that hot loops need no
/// early return, and the clause that contains them is then discarded.
#[derive(Debug, Default)]
pub struct Cx {
    fault: Cell<Option<Fault>>,
    missing: Cell<usize>,
    /// The words and the figures for a [`Fault::Missing`].
    missed: Cell<Option<(Caption, [i128; 4])>>,
    /// Whether a walk must not recover from the fault.
    is_final: Cell<bool>,
}

impl Cx {
    #[inline]
    pub const fn new() -> Self {
        Self {
            fault: Cell::new(None),
            missing: Cell::new(0),
            missed: Cell::new(None),
            is_final: Cell::new(false),
        }
    }

    /// One that never recovers from a fault.
    #[inline]
    pub(crate) const fn strict() -> Self {
        Self { is_final: Cell::new(true), ..Self::new() }
    }

    #[cold]
    pub fn fail(&self, fault: Fault) {
        self.fault.set(self.fault.get().or(Some(fault)));
    }

    #[inline]
    pub fn undefined(&self, fault: Fault) -> Lit<0> {
        self.fail(fault);
        Lit
    }

    /// Records that an index or a key finds nothing. Its figures are it, a length, and the positions on the way.
    #[cold]
    pub fn miss(&self, wording: Caption, index: impl Num, len: impl Num, [outer, inner]: [usize; 2]) {
        if self.is_sound() {
            self.missed.set(Some((wording, [index.get(), len.get(), outer as i128, inner as i128])));
        }
        self.fail(Fault::Missing);
    }

    pub(crate) fn missed(&self) -> Option<(Caption, [i128; 4])> {
        self.missed.get().filter(|_| self.fault() == Some(Fault::Missing))
    }

    #[inline]
    pub fn fault(&self) -> Option<Fault> {
        self.fault.get()
    }

    /// Whether no fault has come up, so that every value so far is the true one.
    #[inline]
    pub fn is_sound(&self) -> bool {
        self.fault.get().is_none()
    }

    /// Takes the fault out, for a monitor to keep beside the value that it spoilt.
    #[inline]
    pub(crate) fn take_fault(&self) -> Option<Fault> {
        self.fault.take()
    }

    /// Forgets that a part of a walk was undefined. A value beyond the limits may be shared, and so ends the walk.
    #[inline]
    pub(crate) fn recover(&self) {
        match self.fault.get() {
            None | Some(Fault::Overflow | Fault::TooManyItems | Fault::Shortage | Fault::Stopped) => {}
            Some(_) if self.is_final.get() => {}
            Some(_) => self.fault.set((self.missing() > 0).then_some(Fault::Shortage)),
        }
    }

    /// Keeps the fault, if there is one, for good.
    #[inline]
    pub(crate) fn insist(&self) {
        self.is_final.set(self.is_final.get() || !self.is_sound());
    }

    /// Whether a run must stop at a clause that evaluated to `holds`.
    #[inline]
    pub fn rejects(&self, holds: bool) -> bool {
        !holds || self.fault.get().is_some()
    }

    #[cold]
    pub(crate) fn run_short(&self, words: usize) {
        self.fail(Fault::Shortage);
        self.missing.set(self.missing.get().max(words));
    }

    /// How many more words the largest refused request needed.
    pub(crate) fn missing(&self) -> usize {
        self.missing.get()
    }
}
