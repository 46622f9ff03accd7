//! A form with automata, as its monitor reads it.
//!
//! Each run and each fold over the stream gets *registers*, which a step updates. The clauses then read the
//! registers, as further arguments, in place of the stream.

mod doom;
mod obstacle;
mod registers;
mod streamed;
mod window;

pub use obstacle::Obstacle;
pub use registers::{Past, Registers, Run};
pub use streamed::Streamed;
