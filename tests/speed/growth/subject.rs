//! Times one constraint on one instance.

use std::hint::black_box;

use arcwright::{Declaration, Failure, FailureKind, Scratch};
use arcwright_cli::catalog::{Argument, Job};
use arcwright_cli::data::Cursor;
use arcwright_cli::{Bump, Data};

use crate::arguments::Arguments;
use crate::timer::Timer;

/// A constraint with its arguments already built, so that building them is not timed.
type Checker<'a> = dyn Fn(Job<'_>, &mut Scratch<'_>) -> Result<(), Failure> + 'a;

type Build = for<'a> fn(&mut Cursor<'a>) -> Option<Box<Checker<'a>>>;

pub struct Subject {
    pub declaration: Declaration,
    build: Build,
}

#[derive(Clone, Copy)]
pub struct Measurement {
    /// The least time of one call to `holds`.
    pub seconds: f64,
    pub scratch_len: usize,
}

/// Every constraint of the catalog, on `i64`.
pub fn all() -> Vec<Subject> {
    macro_rules! subjects {
        ($($name:ident,)*) => { vec![$(Subject {
            declaration: arcwright_catalog::$name::DECLARATION,
            build: |cursor| {
                let arguments = Argument::read(cursor)?;
                Some(Box::new(move |job, scratch| {
                    arcwright_catalog::$name::__apply_as::<i64>(black_box(arguments), job, scratch)
                }))
            },
        }),*] };
    }
    arcwright_catalog::__with_constraints!(subjects)
}

impl Subject {
    pub fn is_near_linear(&self) -> bool {
        !self.declaration.cost().contains('^')
    }

    /// Fills in the `#[out]` arguments, makes sure that the instance holds, and times it.
    pub fn measure(&self, mut arguments: Arguments, timer: Timer) -> Result<Measurement, String> {
        self.complete(&mut arguments)?;
        self.with_checker(&arguments, |checker| {
            let mut scratch_len = 0;
            checker(Job::ScratchLen(&mut scratch_len), &mut Scratch::new())?;
            let mut words = vec![0; scratch_len];
            let mut scratch = Scratch::fixed(&mut words);
            checker(Job::Check, &mut scratch)?;
            let seconds = timer.time(|| checker(Job::Holds(&mut Ok(false)), &mut scratch));
            Ok(Measurement { seconds, scratch_len })
        })
    }

    /// The seconds of `holds` and of `check` on an instance that is violated because the last integer of one
    /// argument is off by one, if there is such an instance.
    pub fn measure_violation(&self, mut arguments: Arguments, timer: Timer) -> Option<[f64; 2]> {
        self.complete(&mut arguments).ok()?;
        let mut changes = (0..arguments.len()).rev().flat_map(|nth| [(nth, 1), (nth, -1)]);
        changes.find_map(|(nth, by)| {
            let mut changed = arguments.clone();
            let last = changed[nth].last_mut()?;
            *last = last.checked_add(by)?;
            let times = self.with_checker(&changed, |checker| {
                let mut scratch = Scratch::new();
                let failure = checker(Job::Check, &mut scratch).err();
                Ok(failure.filter(|failure| failure.kind() == FailureKind::Violated).map(|_| {
                    let holds = timer.time(|| checker(Job::Holds(&mut Ok(false)), &mut scratch));
                    [holds, timer.time(|| checker(Job::Check, &mut scratch))]
                }))
            });
            times.ok().flatten()
        })
    }

    fn complete(&self, arguments: &mut Arguments) -> Result<(), String> {
        let mut results =
            vec![0; self.declaration.parameters().filter(|parameter| parameter.is_out()).count()];
        if !results.is_empty() {
            self.with_checker(arguments, |checker| checker(Job::Eval(&mut results), &mut Scratch::new()))?;
        }
        let outs = self.declaration.parameters().zip(arguments).filter(|(parameter, _)| parameter.is_out());
        for ((_, argument), result) in outs.zip(results) {
            *argument = vec![i64::try_from(result).map_err(|error| error.to_string())?];
        }
        Ok(())
    }

    fn with_checker<R>(
        &self,
        arguments: &Arguments,
        run: impl FnOnce(&Checker<'_>) -> Result<R, Failure>,
    ) -> Result<R, String> {
        let (data, arena) = (Data { integers: arguments.concat(), names: vec![String::new()] }, Bump::new());
        let checker =
            (self.build)(&mut Cursor::new(&data, &arena)).ok_or("the arguments do not fit the signature")?;
        run(&*checker).map_err(|failure| failure.to_string())
    }
}
