//! Times one move of a local search, priced and then kept or undone, against a delta that is written by hand.
//!
//! `cargo bench --bench moves [WORD..]` runs the workloads whose names have one of the words, or else all. `cargo test`
//! only checks that both sides give the same prices. `PROJECT=FILE` takes the tasks under four resources from a file in
//! Patterson's format.

#[cfg(feature = "solverforge")]
mod peer;
mod race;
mod rostering;
mod schedules;
mod sequences;
mod values;

use race::{Race, Target};

fn races() -> Vec<Race> {
    let mut races = vec![values::queens()];
    #[cfg(feature = "solverforge")]
    races.push(peer::queens());
    races.extend(schedules::races());
    races.extend(rostering::races());
    races.extend(values::races());
    races.extend(sequences::races());
    races
}

fn main() {
    let (flags, words): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|it| it.starts_with('-'));
    let mut races = races();
    races.retain(|race| words.is_empty() || words.iter().any(|word| race.name.contains(word)));
    races.iter_mut().for_each(Race::check);
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    println!("| workload | tracker, ns | by hand, ns | ratio |\n| --- | --- | --- | --- |");
    let mut others = Vec::new();
    for race in &mut races {
        let [tracked, by_hand] = race.medians();
        let ratio = tracked / by_hand;
        let miss = if race.target == Target::Twice && ratio > 2.0 { " (target 2×)" } else { "" };
        println!("| {} | {tracked:.1} | {by_hand:.1} | {ratio:.2}×{miss} |", race.name);
        others.extend((race.target == Target::Mean).then(|| ratio.ln()));
    }
    if !others.is_empty() {
        let mean = (others.iter().sum::<f64>() / others.len() as f64).exp();
        println!(
            "\nThe {} workloads without a target of their own: {mean:.2}× in the geometric mean (target 1.5×).",
            others.len()
        );
    }
}
