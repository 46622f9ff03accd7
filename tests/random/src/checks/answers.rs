//! What the three calls answer for one instance, given all the scratch that they ask for.

use arcwright::{Failure, FailureKind, Scratch, Undecided};

use crate::case::{Checker, Reading, noting};
use crate::evaluate::Stop;
use crate::instance::Instance;

/// The largest fixed scratch that a check makes.
pub const MOST_WORDS: usize = 1 << 24;

/// What a scratch holds before a checker gets it.
pub const LITTER: u64 = 0xA5A5_5A5A_FFFF_0001;

pub struct Answers {
    pub eval: Result<i64, Failure>,
    /// What the other two are given as the result: the true one for about half of the instances.
    pub result: i64,
    pub check: Result<(), Failure>,
    pub holds: Result<bool, Undecided>,
}

impl Answers {
    fn of(checker: &dyn Checker, instance: &Instance) -> Self {
        with_scratch(checker, instance, |scratch| {
            let eval = checker.eval(scratch);
            let result = eval.unwrap_or(0).wrapping_add(instance.size() as i64 % 2);
            Self {
                eval,
                result,
                check: checker.check(result, scratch),
                holds: checker.holds(result, scratch),
            }
        })
    }

    pub fn failures(&self) -> impl Iterator<Item = Failure> {
        self.eval.err().into_iter().chain(self.check.err())
    }

    /// `eval`'s, in the evaluator's terms.
    pub fn outcome(&self) -> Result<i128, Stop> {
        self.eval.map(i128::from).map_err(|failure| match failure.kind() {
            FailureKind::Invalid => Stop::Invalid,
            FailureKind::Violated => Stop::Violated,
            FailureKind::Undefined => Stop::Undefined,
            _ => panic!("with scratch_len words: {failure}"),
        })
    }
}

/// Calls `run` with `scratch_len` words.
pub fn with_scratch<T>(
    checker: &dyn Checker,
    instance: &Instance,
    run: impl FnOnce(&mut Scratch<'_>) -> T,
) -> T {
    let words = checker.scratch_len();
    // A range up to an extreme `m` counts with its length.
    let is_small = instance.size() <= 16 && instance.m.abs() <= 16;
    assert!(!is_small || words < u32::MAX as usize, "scratch_len is {words}, which is of no use");
    let mut fixed = if words < MOST_WORDS { vec![0; words] } else { Vec::new() };
    fixed.iter_mut().take(4096).for_each(|word| *word = LITTER);
    let scratch = &mut if words < MOST_WORDS { Scratch::fixed(&mut fixed) } else { Scratch::new() };
    run(scratch)
}

/// Calls `check` with the checker for `instance` and its answers.
pub fn with_answers<T>(
    reading: Reading,
    instance: &Instance,
    check: impl FnOnce(&dyn Checker, Answers) -> T,
) -> T {
    noting(&format_args!("the {}, {}, on {instance:?}", reading.name, reading.plan), || {
        let checker = (reading.checker)(instance);
        check(&*checker, Answers::of(&*checker, instance))
    })
}
