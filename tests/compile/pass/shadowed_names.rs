#[allow(dead_code, unused_macros)]
mod hostile {
    #![no_implicit_prelude]

    struct Result;
    struct Option;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Scratch;
    struct Failure;
    trait Copy {}
    mod core {}
    mod std {}
    fn min() {}
    fn max() {}
    macro_rules! matches {
        () => {};
    }

    #[::arcwright::constraint]
    pub fn rises(#[out] result: i64, scratch: &[i32], state: i32, cx: i32) {
        let mem = min(state, cx);
        ensure(scratch.distinct());
        ensure(path(scratch).arcs(|a, b| max(a, mem) < b).narc() == result);
    }

    #[::arcwright::constraint]
    pub fn tracked(#[out] results: i64, #[varies] memory: &[&[i32]], pass: i32) {
        ensure(memory.all(|row| row.distinct()));
        ensure(memory.sum(|row| row.max_or(pass)) == results);
    }

    #[::arcwright::constraint]
    pub fn starts_low<C: ::arcwright::Int>(items: &[C], limit: C) {
        #[automaton(start = None, accept = [Some])]
        for item in items {
            match (state, item < limit) {
                (None, true) | (Some, _) => Some,
            }
        }
    }
}

fn main() {
    assert_eq!(hostile::tracked::track(&[[1, 4]], 0).unwrap().outputs(), 4);
    assert_eq!(hostile::rises::eval(&[1, 2, 5], 3, 9, &mut arcwright::Scratch::new()), Ok(1));
    assert!(hostile::starts_low(&[1, 9], 2));
    assert!(!hostile::starts_low(&[9, 1], 2));
}
