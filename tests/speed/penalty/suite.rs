//! Runs each workload's checker in both ways. The baselines only confirm its verdicts.

use crate::agreement;
use crate::damage::Damage;
use crate::draw::{Draw, Item};
use crate::timing::{Side, medians, pass, pool};
use arcwright::{Scratch, Undecided};
use std::any::type_name;

const SIZES: [usize; 2] = [10_000, 16];
const SAMPLES: usize = 21;

/// What a workload needs to call its checker.
pub struct Asker<'s> {
    pub scratch: Scratch<'s>,
    pub wants_penalty: bool,
}

macro_rules! ask {
    ($asker:ident, $constraint:ident($($argument:expr),*)) => {
        if $asker.wants_penalty {
            Ok($constraint::penalty($($argument,)* &mut $asker.scratch).is_ok_and(|penalty| penalty == 0))
        } else {
            $constraint::holds($($argument,)* &mut $asker.scratch)
        }
    };
}

pub struct Row {
    pub name: &'static str,
    pub item: &'static str,
    pub n: usize,
    /// The time of `penalty` over that of `holds`.
    pub ratio: f64,
}

pub struct Suite {
    /// If there are any, a row runs only if its name contains one.
    filters: Vec<String>,
    item: &'static str,
    n: usize,
    /// The plan of the rows that follow.
    pub plan: &'static str,
    pub rows: Vec<Row>,
}

impl Suite {
    pub fn new(filters: Vec<String>) -> Self {
        Suite { filters, item: "", n: 0, plan: "", rows: Vec::new() }
    }

    /// Runs `workloads` on items of type `T`, at each size.
    pub fn run<T: Item>(&mut self, workloads: fn(&mut Self)) {
        for n in SIZES {
            (self.item, self.n) = (type_name::<T>(), n);
            workloads(self);
        }
    }

    pub fn row<I: Damage, V: Into<Option<bool>>>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Asker<'_>) -> Result<bool, Undecided>,
        mut first: impl FnMut(&I) -> bool,
        mut expert: impl FnMut(&I) -> V,
    ) {
        let Suite { plan, item, n, .. } = *self;
        let label = format!("{name}/{item}/{n}");
        if !self.filters.is_empty() && !self.filters.iter().any(|filter| label.contains(filter)) {
            return;
        }
        let [mut holds, mut penalty] = [false, true].map(|wants_penalty| {
            let (checker, mut asker) = (&checker, Asker { scratch: Scratch::new(), wants_penalty });
            move |pool: &[I]| pass(pool, |instance| checker(instance, &mut asker).ok())
        });
        let mut sides: [Side<'_, I>; 3] =
            [&mut penalty, &mut |pool| pass(pool, |instance| Some(first(instance))), &mut |pool| {
                pass(pool, |instance| expert(instance).into())
            }];
        agreement::check(&label, n, &instance, &mut sides);
        let Some(pool) = pool(n, instance) else { return };
        let times = medians(&pool, &mut [&mut holds, &mut penalty], SAMPLES);
        println!("{label:32}{plan:12}holds {:10.1} ns, penalty {:10.1}", times[0], times[1]);
        self.rows.push(Row { name, item, n, ratio: times[1] / times[0] });
    }

    pub fn row_with_sum<I: Damage, V: Into<Option<bool>>>(
        &mut self,
        name: &'static str,
        instance: impl Fn(&mut Draw) -> I,
        checker: impl Fn(&I, &mut Asker<'_>) -> Result<bool, Undecided>,
        first: impl FnMut(&I) -> bool,
        expert: impl FnMut(&I) -> V,
        _bare_sum: Option<fn(&I) -> bool>,
    ) {
        self.row(name, instance, checker, first, expert);
    }
}
