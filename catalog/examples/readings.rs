//! Watches a stream of temperature readings, one at a time and in constant memory.
//!
//! `cargo run --example readings`

use arcwright::{Monitor, Scratch, constraint};
use arcwright_catalog::peak;

/// A cold store may warm up above `limit` for two readings in a row, and `allowed` times in all.
#[constraint]
fn cold_chain(degrees: &[i16], limit: i16, allowed: u8) {
    require(degrees.all(|reading| reading >= -80), "the sensor is faulty");
    let mut excursions = 0;
    #[automaton(start = Cold, accept = [Cold, Warm, StillWarm])]
    for reading in degrees {
        match (state, reading > limit) {
            (_, false) => Cold,
            (Cold, true) => {
                excursions += 1;
                Warm
            }
            (Warm, true) => StillWarm,
        }
    }
    ensure(excursions <= allowed, "the store warms up too often");
}

fn main() {
    let sensor = [4, 5, 9, 6, 4, 3, 9, 10, 7, 5, 8, 9, 11, 12, 6, 4];
    let (mut store, mut peaks) = (cold_chain::monitor(8, 3), peak::monitor());
    for reading in sensor {
        peaks.push(reading);
        let is_viable = store.push(reading);
        let excursions = store.counter("excursions").unwrap_or_default();
        println!("{reading:3} °C  {:9}  excursions: {excursions}", store.state());
        if !is_viable {
            println!("No later reading can put this right.");
            break;
        }
    }

    // Neither verdict needs any scratch.
    let mut scratch = Scratch::fixed(&mut []);
    match store.finish(&mut scratch) {
        Ok(()) => println!("The cold chain held."),
        Err(failure) => println!("{failure}"),
    }
    if let Ok(count) = peaks.finish(&mut scratch) {
        println!("The {} readings had {count} peaks.", peaks.pushed());
    }
}
