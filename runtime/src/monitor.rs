use crate::{Failure, Scratch};

/// Checks a constraint on items as they come, in constant memory.
///
/// A declaration `f` with an automaton over the items or the fixed windows of one collection has
/// `f::monitor`, which takes the other arguments but those marked `#[out]`.
///
/// ```
/// use arcwright::{Monitor, Scratch, constraint};
///
/// #[constraint]
/// fn few_drops(limit: i64, levels: &[u8]) {
///     let mut drops = 0;
///     #[automaton(start = Watching, accept = [Watching])]
///     for (a, b) in path(levels) {
///         match (state, a > b) {
///             (Watching, true) => {
///                 drops += 1;
///                 Watching
///             }
///             (Watching, false) => Watching,
///         }
///     }
///     ensure(drops <= limit);
/// }
///
/// let mut monitor = few_drops::monitor(1);
/// assert!(monitor.push_slice(&[3, 5, 4]));
/// assert_eq!(monitor.counter("drops"), Some(1));
/// assert_eq!(monitor.finish(&mut Scratch::fixed(&mut [])), Ok(()));
/// assert!(!monitor.push(2));
/// ```
pub trait Monitor<X>: crate::engine::monitor::Sealed {
    /// The `#[out]` arguments, as `eval` gives them, or `()` if there is none.
    type Output;

    /// Takes the next item, and tells whether the stream [is viable](Self::is_viable).
    fn push(&mut self, item: X) -> bool;

    /// Takes each of `items`, and tells whether the stream [is viable](Self::is_viable) after them.
    fn push_slice(&mut self, items: &[X]) -> bool
    where
        X: Clone,
    {
        for item in items {
            self.push(item.clone());
        }
        self.is_viable()
    }

    /// Whether the constraint may yet hold. If not, it fails on the items so far and on every continuation.
    ///
    /// This turns false at the item that has no transition, leads to a state from which none accepts,
    /// breaks a clause on all items, or takes a counter that moves one way past its bound.
    fn is_viable(&self) -> bool;

    /// How many items it has taken.
    fn pushed(&self) -> u64;

    /// The name of the last state that the automaton reached. Of several automata, this is the first.
    fn state(&self) -> &'static str;

    /// The value of the counter of this name, unless there is none or it needs more than 128 bits.
    fn counter(&self, name: &str) -> Option<i128>;

    /// The verdict on the items so far. More may be pushed afterwards.
    ///
    /// Scratch serves only clauses on the other arguments, such as `values.distinct()`.
    fn finish(&self, scratch: &mut Scratch<'_>) -> Result<Self::Output, Failure>;
}
