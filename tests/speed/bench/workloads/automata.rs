use crate::draw::Item;
use crate::expert::automata as expert;
use crate::suite::Suite;
use arcwright_catalog::{inflexion, no_valley, peak};
use std::cmp::Ordering::{Equal, Greater, Less};

fn peaks<T: Item>(values: &[T]) -> i64 {
    let (mut rising, mut peaks) = (false, 0);
    for pair in values.windows(2) {
        match pair[0].cmp(&pair[1]) {
            Less => rising = true,
            Greater if rising => (rising, peaks) = (false, peaks + 1),
            _ => {}
        }
    }
    peaks
}

fn inflexions<T: Item>(values: &[T]) -> i64 {
    let (mut direction, mut inflexions) = (Equal, 0);
    for step in values.windows(2).map(|pair| pair[0].cmp(&pair[1])).filter(|step| step.is_ne()) {
        inflexions += i64::from(step == direction.reverse());
        direction = step;
    }
    inflexions
}

pub fn rows<T: Item>(suite: &mut Suite) {
    suite.plan = "automaton";
    suite.row(
        "peak",
        |draw| {
            let values = draw.dense::<T>();
            (peaks(&values), values)
        },
        |(n, values), asker| ask!(asker, peak(*n, values)),
        |(n, values)| peaks(values) == *n,
        |(n, values)| expert::peaks(values) == *n,
    );
    suite.row(
        "inflexion",
        |draw| {
            let values = draw.dense::<T>();
            (inflexions(&values), values)
        },
        |(n, values), asker| ask!(asker, inflexion(*n, values)),
        |(n, values)| inflexions(values) == *n,
        |(n, values)| expert::inflexions(values) == *n,
    );
    suite.row(
        "no_valley",
        |draw| {
            let mut values = draw.dense::<T>();
            let (rise, fall) = values.split_at_mut(draw.random.usize(..draw.n));
            rise.sort_unstable();
            fall.sort_unstable_by(|a, b| b.cmp(a));
            values
        },
        |values, asker| ask!(asker, no_valley(values)),
        |values| {
            let mut descent = values.windows(2).skip_while(|pair| pair[0] <= pair[1]);
            !values.is_empty() && descent.all(|pair| pair[0] >= pair[1])
        },
        |values| expert::has_no_valley(values),
    );
}
