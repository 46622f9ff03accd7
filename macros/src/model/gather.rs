//! Every user compiles this crate, and each `collect` into a `Vec` instantiates some twenty functions.

pub trait Gather: Iterator + Sized {
    /// The same as `collect`, by a plain loop.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}
