//! Places n queens by local search: `cargo run --release --example queens 100000`.
//!
//! A tracker prices each swap in constant time, and tells which queens are under attack.

use std::error::Error;

use arcwright::{Scratch, constraint};
use arcwright_catalog::alldifferent;

/// No two queens share a diagonal. `rows` has the row of the queen in each column.
#[constraint(update_at_most = "1")]
fn peaceful(#[varies] rows: &[i32]) {
    ensure(rows.distinct(|r| r + r.key()) && rows.distinct(|r| r - r.key()));
}

const MOST_QUEENS: i32 = 10_000_000;
const MOST_SHOWN: usize = 100;

/// The swaps that are tried for a queen before the next has its turn.
const TRIES: usize = 50;

fn main() -> Result<(), Box<dyn Error>> {
    let size = std::env::args().nth(1).map_or(Some(24), |text| text.parse().ok());
    let n = size.filter(|n| (4..=MOST_QUEENS).contains(n)).ok_or("the size must be from 4 to 10000000")?;
    let mut random = fastrand::Rng::with_seed(1);
    let mut rows: Vec<i32> = (0..n).collect();
    random.shuffle(&mut rows);

    let mut tracker = peaceful::track(&rows)?;
    let mut moves = 0_u64;
    while tracker.penalty() > 0 {
        for a in 0..rows.len() {
            for _ in 0..TRIES {
                if tracker.conflict(&rows, a) == 0 {
                    break;
                }
                // A swap keeps the rows distinct. Now and then a worse board is kept, to leave a local minimum.
                let (b, before) = (random.usize(..rows.len()), tracker.penalty());
                rows.swap(a, b);
                if tracker.update(&rows, &[a, b])? > before && random.usize(..rows.len() * TRIES) > 0 {
                    rows.swap(a, b);
                    tracker.undo();
                }
                moves += 1;
            }
        }
    }
    alldifferent::check(&rows, &mut Scratch::new())?;
    peaceful::check(&rows, &mut Scratch::new())?;

    let more = if rows.len() > MOST_SHOWN { " and so on" } else { "" };
    println!("{n} queens after {moves} moves: {:?}{more}", &rows[..rows.len().min(MOST_SHOWN)]);
    Ok(())
}
