//! Options, patterns and loops with variables. Each body is read three ways: planned, literally, and as Rust.

use std::cell::Cell;

use arcwright::{Scratch, Undecided, constraint};
use fastrand::Rng;

#[derive(Debug)]
enum Event {
    Open(String),
    Pay { account: u8, amount: i32 },
    Batch(Vec<u8>),
    Idle,
}

#[derive(Debug)]
struct Item {
    slot: Option<u8>,
    parent: Option<usize>,
    tags: Option<Vec<u8>>,
    event: Event,
    size: i32,
}

fn item(rng: &mut Rng, len: usize) -> Item {
    let tags = |rng: &mut Rng| (0..rng.usize(..4)).map(|_| rng.u8(..9)).collect();
    let event = match rng.u8(..4) {
        0 => Event::Open(rng.u8(..4).to_string()),
        1 => Event::Pay { account: rng.u8(..3), amount: rng.i32(-2..6) },
        2 => Event::Batch(tags(rng)),
        _ => Event::Idle,
    };
    Item {
        slot: rng.bool().then(|| rng.u8(..6)),
        parent: (rng.u8(..3) == 0).then(|| rng.usize(..len)),
        tags: rng.bool().then(|| tags(rng)),
        event,
        size: rng.i32(-2..6),
    }
}

thread_local!(static HOLDS: Cell<bool> = const { Cell::new(true) });

macro_rules! agree {
    ($($name:ident($items:ident) $body:block)+) => {$(
        #[test]
        fn $name() {
            #[constraint(at_most = "n log n")]
            fn planned($items: &[Item]) $body
            #[constraint(literal)]
            fn literal($items: &[Item]) $body
            fn in_rust($items: &[Item]) {
                fn ensure(condition: bool) {
                    HOLDS.set(HOLDS.get() && condition);
                }
                $body
            }
            let (mut rng, mut seen) = (Rng::with_seed(13), [false; 2]);
            for round in 0..600 {
                let len = rng.usize(..if round % 20 == 0 { 80 } else { 8 });
                let items: Vec<Item> = (0..len).map(|_| item(&mut rng, len)).collect();
                HOLDS.set(true);
                in_rust(&items);
                let (holds, words) = (HOLDS.get(), planned::scratch_len(&items));
                seen[usize::from(holds)] = true;
                assert_eq!(literal::holds(&items, &mut Scratch::new()), Ok(holds), "{items:?}");
                let checked = planned::check(&items, &mut Scratch::fixed(&mut vec![!0; words]));
                assert_eq!(checked.map_err(|failure| failure.kind()).err(), (!holds).then_some(arcwright::FailureKind::Violated), "{items:?}");
                assert_eq!(planned::penalty(&items, &mut Scratch::new()).map(|penalty| penalty == 0), Ok(holds), "{items:?}");
                let short = planned::holds(&items, &mut Scratch::fixed(&mut vec![!0; rng.usize(..=words)]));
                assert!(short == Ok(holds) || short == Err(Undecided::ScratchTooSmall), "{items:?}");
            }
            assert_eq!(seen, [true; 2]);
        }
    )+};
}

agree! {
    slots_by_pairs(items) {
        for i in 0..items.len() {
            for j in 0..i {
                if let Some(a) = items[i].slot && let Some(b) = items[j].slot {
                    ensure(a != b);
                }
            }
        }
    }
    slots_by_unwrap(items) {
        for a in items.iter().filter(|a| a.slot.is_some()) {
            ensure(items.iter().filter(|b| b.slot.is_some() && b.slot.unwrap() <= a.slot.unwrap()).count() <= 3);
        }
    }
    totals_by_payload(items) {
        for item in items {
            let Event::Pay { account, .. } = item.event else { continue };
            let own = items.iter().filter(|other| matches!(other.event, Event::Pay { account: a, .. } if a == account));
            ensure(own.map(|other| other.size).sum::<i32>() >= 0);
        }
    }
    rows_in_payloads(items) {
        for item in items {
            match (&item.tags, &item.event) {
                (Some(tags), Event::Batch(batch)) => ensure(tags.iter().max() <= Some(batch.iter().max().unwrap_or(&3))),
                (Some(tags), _) => ensure(tags.windows(2).all(|pair| pair[0] != pair[1])),
                (None, Event::Batch(batch)) => ensure(batch.first() != Some(&0)),
                (None, _) => {}
            }
        }
    }
    a_payload_of_the_first_item(items) {
        if let Some(Item { tags: Some(tags), .. }) = items.first() {
            ensure(items.iter().all(|item| item.slot.is_none_or(|slot| !tags.contains(&slot))));
        }
    }
    a_payload_as_an_index(items) {
        for item in items {
            if let Some(parent) = item.parent && let Some(slot) = items[parent].slot {
                ensure(item.slot < Some(slot));
            }
        }
    }
    balances(items) {
        let mut balances = [0; 3];
        let mut open = None;
        for item in items {
            match &item.event {
                Event::Open(name) => {
                    ensure(open != Some(name));
                    open = Some(name);
                }
                Event::Pay { account, amount } if open.is_some() => {
                    balances[*account as usize] += amount;
                    ensure(balances[*account as usize] >= 0);
                }
                Event::Batch(batch) if batch.is_empty() => break,
                _ => {}
            }
        }
    }
    the_last_two(items) {
        let (mut older, mut newer): (Option<&Item>, Option<&Item>) = (None, None);
        for item in items.iter().rev() {
            if item.size < 0 {
                continue;
            }
            if let (Some(a), Some(b)) = (older, newer) {
                ensure(a.size + b.size >= item.size || a.tags.as_ref().is_some_and(|tags| tags.len() > 1));
            }
            (older, newer) = (newer, Some(item));
        }
    }
    loops_in_loops(items) {
        let mut all = 0;
        for item in items {
            let Some(tags) = &item.tags else { continue };
            let mut own = item.size;
            for &tag in tags {
                if tag == 8 {
                    return;
                }
                own += tag as i32;
                all += own;
                ensure(own <= 12);
            }
            ensure(all <= 25);
        }
        ensure(all != 3);
    }
    one_loop_after_another(items) {
        let mut total = 0;
        for item in items {
            total += item.size;
        }
        let mut before = 0;
        for item in items {
            ensure(before <= total + 2);
            before += item.size;
        }
    }
}
