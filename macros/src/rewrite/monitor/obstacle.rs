//! Why a declaration has no monitor.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoAutomaton,
    /// An automaton stands under an `if` or a `for`.
    Nested,
    /// The automata do not all read one argument's items or windows.
    NoStream,
    Arrays,
    /// A step reads the stream's length, or an item that no window holds.
    FarRead,
    /// A step reads an `#[out]` argument.
    ReadsResult,
    Scratch,
    /// Another clause asks more of the stream than running totals tell.
    WholeStream,
}
