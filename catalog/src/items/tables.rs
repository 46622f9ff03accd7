//! The entries of tables and matrices.

use arcwright::Set;

items! {
    /// A value at an index.
    Entry<T> {
        /// The index.
        index: T,
        /// The value.
        value: T,
    }

    /// A variable with its number.
    IndexedVar<T> {
        /// Its number, from 1.
        index: T,
        /// Its value.
        var: T,
    }

    /// A weight that goes to one entry of a table.
    IndexedWeight<T> {
        /// The index of the entry.
        index: T,
        /// The weight.
        weight: T,
    }

    /// An entry of a table of sums.
    IndexedSum<T> {
        /// Its number, from 1.
        index: T,
        /// The sum of the weights that go to it.
        sum: T,
    }

    /// A set with its number.
    IndexedSet<'a, T> {
        /// Its number, from 1.
        index: T,
        /// Its members.
        set: Set<'a, T>,
    }

    /// A set under an arbitrary key.
    KeyedSet<'a, T> {
        /// Its key.
        ind: T,
        /// Its members.
        set: Set<'a, T>,
    }

    /// A value that a range of indexes share.
    Stage<T> {
        /// The first index.
        low: T,
        /// The last index.
        up: T,
        /// The value.
        value: T,
    }

    /// A value in a matrix.
    MatrixEntry<T> {
        /// Its row, from 1.
        i: T,
        /// Its column, from 1.
        j: T,
        /// The value.
        v: T,
    }

    /// A cost in a matrix.
    CostEntry<T> {
        /// Its row, from 1.
        i: T,
        /// Its column, from 1.
        j: T,
        /// The cost.
        c: T,
    }

    /// A coloured cell of a matrix.
    MatrixCell<T> {
        /// Its column, from 0.
        column: T,
        /// Its line, from 0.
        line: T,
        /// Its colour.
        var: T,
    }

    /// How often a colour occurs in a column.
    ColumnCount<T> {
        /// The column, from 0.
        column: T,
        /// The colour.
        val: T,
        /// The number of occurrences.
        noccurrence: T,
    }

    /// How often a colour occurs in a line.
    LineCount<T> {
        /// The line, from 0.
        line: T,
        /// The colour.
        val: T,
        /// The number of occurrences.
        noccurrence: T,
    }
}
