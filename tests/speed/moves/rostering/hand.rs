//! An expert's delta for the rostering rules. Shifts count from 1 here, and 0 is a day off.

use super::problem::Problem;

const OFF: u8 = 0;

#[derive(Clone, Copy, Default)]
struct Need {
    nurses: i32,
    under: i32,
    over: i32,
}

struct Contract {
    min_minutes: i32,
    max_minutes: i32,
    max_run: i32,
    min_run: i32,
    min_rest: i32,
    max_weekends: i32,
}

pub struct Hand {
    pub rows: Vec<Vec<u8>>,
    pub hard: i64,
    pub soft: i64,
    days: usize,
    kinds: usize,
    contracts: Vec<Contract>,
    lengths: Vec<i32>,
    banned: Vec<Vec<bool>>,
    /// By nurse and shift.
    counts: Vec<i32>,
    caps: Vec<i32>,
    /// By nurse.
    minutes: Vec<i32>,
    weekends: Vec<i32>,
    /// By day and shift.
    present: Vec<i32>,
    needs: Vec<Need>,
    /// By nurse, day and shift.
    prices: Vec<i32>,
    /// By nurse and day.
    is_off: Vec<bool>,
}

impl Contract {
    fn minutes_cost(&self, minutes: i32) -> i32 {
        ((self.min_minutes - minutes).max(0) + (minutes - self.max_minutes).max(0) + 239) / 240
    }

    /// The cost of the runs that touch a day or its neighbours.
    fn runs_near(&self, row: &[u8], day: usize) -> i32 {
        let (mut start, last, mut cost) = (day.saturating_sub(1), (day + 1).min(row.len() - 1), 0);
        while start > 0 && (row[start - 1] != OFF) == (row[start] != OFF) {
            start -= 1;
        }
        while start <= last {
            let (works, mut end) = (row[start] != OFF, start + 1);
            while end < row.len() && (row[end] != OFF) == works {
                end += 1;
            }
            let len = (end - start) as i32;
            if works {
                cost += (len - self.max_run).max(0);
            }
            if start > 0 && end < row.len() {
                cost += (if works { self.min_run } else { self.min_rest } - len).max(0);
            }
            start = end;
        }
        cost
    }
}

impl Need {
    fn cost(&self, present: i32) -> i32 {
        (self.nurses - present).max(0) * self.under + (present - self.nurses).max(0) * self.over
    }
}

/// Whether a day is in a weekend whose other day is free.
fn decides_weekend(row: &[u8], day: usize) -> bool {
    day % 7 >= 5 && row[if day % 7 == 5 { day + 1 } else { day - 1 }] == OFF
}

impl Hand {
    /// With every day off.
    pub fn new(problem: &Problem) -> Self {
        let (kinds, staff, days) = (problem.shifts.len() + 1, problem.staff.len(), problem.days);
        let mut hand = Self {
            rows: vec![vec![OFF; days]; staff],
            hard: 0,
            soft: 0,
            days,
            kinds,
            contracts: Vec::new(),
            lengths: [0].into_iter().chain(problem.shifts.iter().map(|shift| shift.minutes as i32)).collect(),
            banned: vec![vec![false; kinds]; kinds],
            counts: vec![0; staff * kinds],
            caps: vec![i32::MAX / 2; staff * kinds],
            minutes: vec![0; staff],
            weekends: vec![0; staff],
            present: vec![0; days * kinds],
            needs: vec![Need::default(); days * kinds],
            prices: vec![0; staff * days * kinds],
            is_off: vec![false; staff * days],
        };
        for (first, shift) in problem.shifts.iter().enumerate() {
            shift.not_before.iter().for_each(|then| hand.banned[first + 1][then + 1] = true);
        }
        for (nth, nurse) in problem.staff.iter().enumerate() {
            hand.contracts.push(Contract {
                min_minutes: nurse.min_minutes as i32,
                max_minutes: nurse.max_minutes as i32,
                max_run: nurse.max_run as i32,
                min_run: nurse.min_run as i32,
                min_rest: nurse.min_rest as i32,
                max_weekends: nurse.max_weekends as i32,
            });
            hand.hard += i64::from(hand.contracts[nth].minutes_cost(0));
            nurse
                .max_shifts
                .iter()
                .for_each(|limit| hand.caps[nth * kinds + limit.shift + 1] = limit.most as i32);
            nurse.days_off.iter().for_each(|day| hand.is_off[nth * days + day] = true);
        }
        for (wishes, sign) in [(&problem.wanted, -1), (&problem.unwanted, 1)] {
            for wish in wishes {
                hand.prices[(wish.nurse * days + wish.day) * kinds + wish.shift + 1] +=
                    sign * wish.weight as i32;
                hand.soft += if sign < 0 { wish.weight.into() } else { 0 };
            }
        }
        for cover in &problem.cover {
            let need =
                Need { nurses: cover.nurses as i32, under: cover.under as i32, over: cover.over as i32 };
            hand.needs[cover.day * kinds + cover.shift + 1] = need;
            hand.soft += i64::from(need.cost(0));
        }
        hand
    }

    pub fn set(&mut self, nurse: usize, day: usize, new: u8) {
        let (kinds, contract, row) = (self.kinds, &self.contracts[nurse], &mut self.rows[nurse]);
        let (from, to, cell) = (usize::from(row[day]), usize::from(new), nurse * self.days + day);
        let (mut hard, mut soft) = (0, self.prices[cell * kinds + to] - self.prices[cell * kinds + from]);
        for (shift, step) in [(from, -1), (to, 1)] {
            if day > 0 {
                hard += step * i32::from(self.banned[usize::from(row[day - 1])][shift]);
            }
            if day + 1 < self.days {
                hard += step * i32::from(self.banned[shift][usize::from(row[day + 1])]);
            }
            let (count, cap) = (&mut self.counts[nurse * kinds + shift], self.caps[nurse * kinds + shift]);
            hard += (*count + step - cap).max(0) - (*count - cap).max(0);
            *count += step;
            let (present, need) = (&mut self.present[day * kinds + shift], &self.needs[day * kinds + shift]);
            soft += need.cost(*present + step) - need.cost(*present);
            *present += step;
        }
        hard -= contract.minutes_cost(self.minutes[nurse]);
        self.minutes[nurse] += self.lengths[to] - self.lengths[from];
        hard += contract.minutes_cost(self.minutes[nurse]);
        if (from == 0) != (to == 0) {
            let step = if from == 0 { 1 } else { -1 };
            hard += step * i32::from(self.is_off[cell]) - contract.runs_near(row, day);
            row[day] = new;
            hard += contract.runs_near(row, day);
            if decides_weekend(row, day) {
                let worked = &mut self.weekends[nurse];
                hard += (*worked + step - contract.max_weekends).max(0)
                    - (*worked - contract.max_weekends).max(0);
                *worked += step;
            }
        }
        row[day] = new;
        self.hard += i64::from(hard);
        self.soft += i64::from(soft);
    }

    /// Takes a change back without pricing it. The caller restores the totals.
    pub fn unset(&mut self, nurse: usize, day: usize, old: u8) {
        let (kinds, row) = (self.kinds, &mut self.rows[nurse]);
        let (from, to) = (usize::from(std::mem::replace(&mut row[day], old)), usize::from(old));
        self.counts[nurse * kinds + from] -= 1;
        self.counts[nurse * kinds + to] += 1;
        self.present[day * kinds + from] -= 1;
        self.present[day * kinds + to] += 1;
        self.minutes[nurse] += self.lengths[to] - self.lengths[from];
        if decides_weekend(row, day) {
            self.weekends[nurse] += i32::from(to != 0) - i32::from(from != 0);
        }
    }
}
