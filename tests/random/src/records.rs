//! The items that a checker is given, with each attribute in the types of `types.rs`.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::time::{Duration, SystemTime};

use arcwright::Int;

use crate::instance::{is_booked, weight};

pub trait KeyOf: Clone {
    type Map: FromIterator<(Self, u32)>;
    type Set: FromIterator<Self>;
    fn of(number: u32) -> Self;
}

pub trait SpanOf: Copy {
    type Time: Copy;
    fn of(number: u32) -> Self;
    fn time(number: u32) -> Self::Time;
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ordered(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Hashed {
    Even(u32),
    Odd { half: u32 },
}

#[derive(Clone, PartialEq)]
pub struct Compared(u32);

macro_rules! keys {
    ($($key:ty, $map:ty, $set:ty, |$number:pat_param| $image:expr;)*) => {$(
        impl KeyOf for $key {
            type Map = $map;
            type Set = $set;
            fn of($number: u32) -> Self {
                $image
            }
        }
    )*};
}

keys! {
    (), Vec<(Self, u32)>, Vec<Self>, |_| ();
    u32, BTreeMap<Self, u32>, BTreeSet<Self>, |n| n;
    String, HashMap<Self, u32>, HashSet<Self>, |n| format!("key {n:010}");
    Ordered, BTreeMap<Self, u32>, BTreeSet<Self>, |n| Self(n);
    Hashed, HashMap<Self, u32>, HashSet<Self>, |n| if n.is_multiple_of(2) { Self::Even(n) } else { Self::Odd { half: n / 2 } };
    Compared, Vec<(Self, u32)>, Vec<Self>, |n| Self(n);
    Option<u32>, HashMap<Self, u32>, HashSet<Self>, |n| n.checked_sub(1);
    (u32, String), BTreeMap<Self, u32>, BTreeSet<Self>, |n| (n / 3, "x".repeat(n as usize % 3));
    Vec<u32>, HashMap<Self, u32>, HashSet<Self>, |n| vec![n / 3; 1 + n as usize % 3];
}

macro_rules! spans {
    ($($span:ty, $time:ty, |$number:pat_param| $image:expr, $moment:expr;)*) => {$(
        impl SpanOf for $span {
            type Time = $time;
            fn of($number: u32) -> Self {
                $image
            }
            fn time($number: u32) -> $time {
                $moment
            }
        }
    )*};
}

// Quarters add without rounding, and carry into the seconds.
spans! {
    (), (), |_| (), ();
    i64, i64, |n| n.into(), i64::from(n) - 3;
    Duration, SystemTime, |n| Duration::from_millis(250) * n, SystemTime::UNIX_EPOCH + Self::of(n);
    f64, f64, |n| f64::from(n) / 4.0, Self::of(n) - 0.75;
    f32, f32, |n| n as f32 / 4.0, Self::of(n) - 0.75;
}

#[derive(Clone, Copy)]
pub enum Phase<T> {
    Idle,
    Busy(T),
    Done { at: T },
}

pub fn narrow<T: Int>(value: i128) -> T {
    T::try_from(value).ok().expect("the instance is drawn for this type")
}

macro_rules! record {
    ($($nth:literal: $number:ident $key:ident $time:ident $span:ident,
       $booked_number:ident $booked_key:ident $booked_time:ident $booked_span:ident;)*) => {
        #[derive(Clone)]
        pub struct Record<T, K, S: SpanOf> {
            $(pub $number: T, pub $key: K, pub $time: S::Time, pub $span: S,)*
            pub slot: Option<T>,
            pub phase: Phase<T>,
            pub weight: f64,
        }

        impl<T: Int, K: KeyOf, S: SpanOf> Record<T, K, S> {
            pub fn new(values: [i128; 3]) -> Self {
                let [a, b, c] = values;
                Self {
                    $(
                        $number: narrow(values[$nth]),
                        $key: K::of(values[$nth] as u32),
                        $time: S::time(values[$nth] as u32),
                        $span: S::of(values[$nth] as u32),
                    )*
                    slot: is_booked(c).then(|| narrow(a)),
                    phase: [Phase::Idle, Phase::Busy(narrow(a)), Phase::Done { at: narrow(b) }][c.rem_euclid(3) as usize],
                    weight: weight(b),
                }
            }

            pub fn is_booked(&self) -> bool {
                self.slot.is_some()
            }

            fn booked(&self) -> &Self {
                assert!(self.is_booked(), "a method is called past its guard");
                self
            }

            $(
                pub fn $number(&self) -> T { self.$number }
                pub fn $key(&self) -> &K { &self.$key }
                pub fn $time(&self) -> S::Time { self.$time }
                pub fn $span(&self) -> S { self.$span }
                pub fn $booked_number(&self) -> T { self.booked().$number }
                pub fn $booked_key(&self) -> &K { &self.booked().$key }
                pub fn $booked_time(&self) -> S::Time { self.booked().$time }
                pub fn $booked_span(&self) -> S { self.booked().$span }
            )*
        }
    };
}

record! {
    0: a key_a time_a span_a, booked_a booked_key_a booked_time_a booked_span_a;
    1: b key_b time_b span_b, booked_b booked_key_b booked_time_b booked_span_b;
    2: c key_c time_c span_c, booked_c booked_key_c booked_time_c booked_span_c;
}
