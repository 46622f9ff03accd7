//! Rows, columns and cells.

use crate::harness::{digit, matrix, trackers};

struct Need {
    day: usize,
    shift: usize,
    nurses: usize,
}

const NEEDS: [Need; 3] = [
    Need { day: 0, shift: 1, nurses: 2 },
    Need { day: 8, shift: 0, nurses: 1 },
    Need { day: 0, shift: 2, nurses: 0 },
];

fn shift(rng: &mut fastrand::Rng) -> Option<usize> {
    Some(rng.usize(..5)).filter(|&shift| shift < 3)
}

trackers! {
    fn latin(#[varies] square: &[&[i32]]) {
        require(square.same_size());
        ensure(square.all(|row| row.distinct()));
        ensure(square.columns().all(|column| column.distinct()));
    } => "O(1)", [(matrix(&[5; 5], digit)), (matrix(&[], digit))];

    fn rows(#[varies] grid: &[&[i32]], most: &[i32]) {
        for (row, most) in grid.zip(most) {
            ensure(row.sum() <= most && row.max_or(0) != 9);
            ensure(row.windows(2).all(|w| w[0] != w[1]));
            ensure(row.windows(9).all(|w| w.sum() <= 40));
        }
        ensure(grid.flatten().count(|x| x == 0) == 2);
    } => "O(log n)", [(matrix(&[12, 0, 3, 15], digit), &[30, 1, 9, 70]), (matrix(&[4, 4, 4], digit), &[9])];

    fn covered(#[varies] roster: &[&[Option<usize>]], needs: &[Need]) {
        for need in needs {
            ensure(roster.iter().filter(|row| row[need.day] == Some(need.shift)).count() == need.nurses, weight = 7);
            ensure(roster[need.shift][need.day].is_none());
        }
    } => "O(1)", [(matrix(&[9, 9, 10, 9], shift), &NEEDS)];

    fn worked(#[varies] roster: &[&[Option<usize>]], needs: &[Need], minutes: &[u32]) {
        for row in roster {
            for need in needs {
                ensure(row.iter().filter(|&&day| day == Some(need.shift)).count() <= need.nurses + 2);
            }
            ensure(row.iter().map(|day| day.map_or(0, |shift| minutes[shift])).sum::<u32>() <= 2000);
            ensure(row.chunks(7).filter(|week| week.iter().skip(5).any(|day| day.is_some())).count() <= 1);
            for run in row.chunk_by(|a, b| a.is_some() == b.is_some()) {
                ensure(run[0].is_none() || run.len() <= 3);
            }
            for (day, own) in row.group_by(|day| day.unwrap_or(9)) {
                ensure(own.len() + day != 5);
            }
        }
    } => "O(log n)", [(matrix(&[14, 20, 0, 6], shift), &NEEDS, &[480, 600, 300])];
}
