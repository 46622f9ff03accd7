//! Places n queens by local search, with a catalog constraint as the cost: `cargo run --example queens 100`.
//!
//! The search loop allocates nothing. The diagonals are views of the board, and one scratch serves every call.

use std::error::Error;

use arcwright::{Failure, Scratch, view};
use arcwright_catalog::{alldifferent, soft_alldifferent_ctr};

const MOST_MOVES: u64 = 10_000_000;

/// The number of pairs of queens that share a diagonal. `rows` has the row of the queen in each column.
fn attacks(rows: &[i32], scratch: &mut Scratch<'_>) -> Result<i64, Failure> {
    let diagonals = |slope: i32| view(rows.len(), move |column| rows[column] + slope * column as i32);
    Ok(soft_alldifferent_ctr::eval(diagonals(1), scratch)?
        + soft_alldifferent_ctr::eval(diagonals(-1), scratch)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let n: u16 = match std::env::args().nth(1) {
        Some(text) => text.parse().ok().filter(|&n| n >= 4).ok_or("the size must be from 4 to 65535")?,
        None => 24,
    };
    let mut random = fastrand::Rng::with_seed(1);
    let mut rows: Vec<i32> = (0..n.into()).collect();
    random.shuffle(&mut rows);

    let mut words = vec![0; soft_alldifferent_ctr::scratch_len(0, &rows)];
    let mut scratch = Scratch::fixed(&mut words);
    let mut cost = attacks(&rows, &mut scratch)?;
    let mut moves = 0;
    while cost > 0 {
        if moves == MOST_MOVES {
            return Err(format!("{cost} attacks are left after {moves} moves").into());
        }
        moves += 1;
        // A swap keeps the rows distinct. Now and then a worse board is kept, to leave a local minimum.
        let (a, b) = (random.usize(..rows.len()), random.usize(..rows.len()));
        rows.swap(a, b);
        let tried = attacks(&rows, &mut scratch)?;
        if tried <= cost || random.usize(..rows.len().pow(2) * 4) == 0 {
            cost = tried;
        } else {
            rows.swap(a, b);
        }
    }
    alldifferent::check(&rows, &mut Scratch::new())?;

    println!("{n} queens after {moves} moves: {rows:?}");
    Ok(())
}
