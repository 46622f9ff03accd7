//! Values with their counts and weights, and the items of bins.

use arcwright::Set;

items! {
    /// A value and how often it is taken.
    Occurrence<T> {
        /// The value.
        val: T,
        /// The number of occurrences.
        noccurrence: T,
    }

    /// A value and how often it may be taken.
    OccurrenceRange<T> {
        /// The value.
        val: T,
        /// The fewest occurrences.
        omin: T,
        /// The most occurrences.
        omax: T,
    }

    /// A value and how long its runs may be.
    Stretch<T> {
        /// The value.
        val: T,
        /// The shortest run.
        lmin: T,
        /// The longest run.
        lmax: T,
    }

    /// A value with a weight.
    WeightedValue<T> {
        /// The value.
        val: T,
        /// Its weight.
        weight: T,
    }

    /// A value with a coefficient.
    Coefficient<T> {
        /// The value.
        val: T,
        /// Its coefficient.
        coef: T,
    }

    /// A value and whether a set has it.
    Membership<T> {
        /// 1 if the set has it, 0 if not.
        bool: T,
        /// The value.
        val: T,
    }

    /// A value and whether a variable takes it.
    Indicator<T> {
        /// 1 if the variable takes it, 0 if not.
        var01: T,
        /// The value.
        value: T,
    }

    /// A variable with the values that it should avoid.
    Choice<'a, T> {
        /// Its value.
        var: T,
        /// The values to avoid.
        bad: Set<'a, T>,
    }

    /// An item with a weight, in a bin.
    BinItem<T> {
        /// Its bin.
        bin: T,
        /// Its weight.
        weight: T,
    }

    /// An item with a colour, in a bin.
    ColouredBinItem<T> {
        /// Its bin.
        bin: T,
        /// Its colour.
        colour: T,
    }

    /// An item with a value, in a bin.
    ValuedBinItem<T> {
        /// Its bin.
        bin: T,
        /// Its value.
        value: T,
    }

    /// A variable that takes a bounded number of values.
    BoundedVar<'a, T> {
        /// Its number, from 1.
        idvar: T,
        /// The values that it takes.
        var: Set<'a, T>,
        /// The fewest values.
        l: T,
        /// The most values.
        u: T,
    }

    /// A value that a bounded number of variables take.
    BoundedVal<'a, T> {
        /// Its number, from 1.
        idval: T,
        /// The variables that take it.
        val: Set<'a, T>,
        /// The fewest variables.
        l: T,
        /// The most variables.
        u: T,
    }

    /// A variable that takes a given number of values.
    CountedVar<'a, T> {
        /// Its number, from 1.
        idvar: T,
        /// The values that it takes.
        var: Set<'a, T>,
        /// How many they are.
        nocc: T,
    }

    /// A value that a given number of variables take.
    CountedVal<'a, T> {
        /// Its number, from 1.
        idval: T,
        /// The variables that take it.
        val: Set<'a, T>,
        /// How many they are.
        nocc: T,
    }
}
