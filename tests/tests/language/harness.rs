//! Tables of descriptions and their answers. Each row is compiled twice: planned and literal.

use arcwright::{Failure, FailureKind, Scratch};

pub use Answer::{Holds, Invalid, Undefined, Violated};

/// What a checker says of an instance.
#[derive(Debug, PartialEq)]
pub enum Answer {
    Figure(i64),
    Holds,
    Violated,
    Invalid,
    Undefined,
}

impl From<i64> for Answer {
    fn from(figure: i64) -> Self {
        Self::Figure(figure)
    }
}

impl From<()> for Answer {
    fn from((): ()) -> Self {
        Holds
    }
}

/// Runs a checker on exactly `words` words of dirty scratch.
pub fn answer<R: Into<Answer>>(
    words: usize,
    run: impl FnOnce(&mut Scratch<'_>) -> Result<R, Failure>,
) -> Answer {
    let mut dirty = vec![0xA5A5_A5A5_A5A5_A5A5; words];
    match run(&mut Scratch::fixed(&mut dirty)) {
        Ok(result) => result.into(),
        Err(failure) => match failure.kind() {
            FailureKind::Violated => Violated,
            FailureKind::Invalid => Invalid,
            FailureKind::Undefined => Undefined,
            _ => panic!("{failure}"),
        },
    }
}

/// Rows of `name(parameters) { statements } (arguments) => answer, ..;`.
macro_rules! verdicts {
    ($($name:ident $parameters:tt $body:tt $(($($argument:expr),*) => $expected:expr),+;)+) => {$(
        #[test]
        fn $name() {
            #[arcwright::constraint]
            fn planned $parameters $body
            #[arcwright::constraint(literal)]
            fn literal $parameters $body
            $(
                verdicts!(@assert planned ($($argument),*) $expected);
                verdicts!(@assert literal ($($argument),*) $expected);
            )+
        }
    )+};
    (@assert $checker:ident ($($argument:expr),*) $expected:expr) => {
        let words = $checker::scratch_len($($argument),*);
        let found = $crate::harness::answer(words, |scratch| $checker::check($($argument,)* scratch));
        assert_eq!(found, $expected, "{}", stringify!($checker($($argument),*)));
        assert_eq!($checker($($argument),*), found == $crate::harness::Holds);
    };
}

/// Rows of `name(parameters) { expression } (arguments) => figure or answer, ..;`.
macro_rules! figures {
    ($($name:ident ($($parameter:tt)*) { $figure:expr } $(($($argument:expr),*) => $expected:expr),+;)+) => {$(
        #[test]
        fn $name() {
            #[arcwright::constraint]
            fn planned(#[out] figure: i64, $($parameter)*) {
                ensure($figure == figure);
            }
            #[arcwright::constraint(literal)]
            fn literal(#[out] figure: i64, $($parameter)*) {
                ensure($figure == figure);
            }
            $(
                figures!(@assert planned ($($argument),*) $expected);
                figures!(@assert literal ($($argument),*) $expected);
            )+
        }
    )+};
    (@assert $checker:ident ($($argument:expr),*) $expected:expr) => {
        let words = $checker::scratch_len(0, $($argument),*);
        let found = $crate::harness::answer(words, |scratch| $checker::eval($($argument,)* scratch));
        assert_eq!(found, $crate::harness::Answer::from($expected), "{}", stringify!($checker($($argument),*)));
        if let $crate::harness::Answer::Figure(figure) = found {
            assert!($checker(figure, $($argument),*));
            assert!(!$checker(figure ^ 1, $($argument),*));
        }
    };
}
