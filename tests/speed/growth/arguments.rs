//! Writes Rust values in the flat layout of [`arcwright_cli::Data`].

use arcwright::Cmp;

/// The integers of each argument.
pub type Arguments = Vec<Vec<i64>>;

/// Stands in for an `#[out]` argument until `eval` has computed it.
pub const OUT: i64 = 0;

/// A tuple is an item, and a slice is a collection or a set.
pub trait Flat {
    fn write(&self, out: &mut Vec<i64>);

    fn flat(&self) -> Vec<i64> {
        let mut out = Vec::new();
        self.write(&mut out);
        out
    }
}

macro_rules! arguments {
    ($($argument:expr),*) => { vec![$($crate::arguments::Flat::flat(&$argument)),*] };
}
pub(crate) use arguments;

impl Flat for i64 {
    fn write(&self, out: &mut Vec<i64>) {
        out.push(*self);
    }
}

impl Flat for Cmp {
    fn write(&self, out: &mut Vec<i64>) {
        out.extend((0..).zip(Cmp::ALL).filter(|(_, cmp)| cmp == self).map(|(position, _)| position));
    }
}

impl<X: Flat> Flat for [X] {
    fn write(&self, out: &mut Vec<i64>) {
        out.push(self.len() as i64);
        self.iter().for_each(|item| item.write(out));
    }
}

impl<X: Flat, const N: usize> Flat for [X; N] {
    fn write(&self, out: &mut Vec<i64>) {
        self[..].write(out);
    }
}

impl<X: Flat> Flat for Vec<X> {
    fn write(&self, out: &mut Vec<i64>) {
        self[..].write(out);
    }
}

impl<X: Flat + ?Sized> Flat for &X {
    fn write(&self, out: &mut Vec<i64>) {
        X::write(self, out);
    }
}

macro_rules! flat_tuples {
    ($(($($field:tt $type:ident),*))*) => {$(
        impl<$($type: Flat),*> Flat for ($($type,)*) {
            fn write(&self, out: &mut Vec<i64>) {
                $(self.$field.write(out);)*
            }
        }
    )*};
}

flat_tuples! {
    (0 A, 1 B)
    (0 A, 1 B, 2 C)
    (0 A, 1 B, 2 C, 3 D)
    (0 A, 1 B, 2 C, 3 D, 4 E)
    (0 A, 1 B, 2 C, 3 D, 4 E, 5 F)
}
