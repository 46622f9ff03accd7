//! Orders of cost, in the total size `n` of the arguments.

use std::fmt;

use super::Gather;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    pub degree: u8,
    pub log: bool,
    /// Whether it is multiplied by the length of a range that no collection bounds.
    pub values: bool,
    /// Whether the pairs that a geometric plan finds come on top.
    pub pairs: bool,
}

impl Cost {
    pub const CONSTANT: Self = Self { degree: 0, log: false, values: false, pairs: false };
    pub const LOG: Self = Self { log: true, ..Self::CONSTANT };
    pub const LOG_AND_PAIRS: Self = Self { pairs: true, ..Self::LOG };
    pub const LINEAR: Self = Self { degree: 1, ..Self::CONSTANT };
    pub const N_LOG_N: Self = Self { log: true, ..Self::LINEAR };
    pub const QUADRATIC: Self = Self { degree: 2, ..Self::CONSTANT };

    pub fn parse(text: &str) -> Option<Self> {
        [Self::LINEAR, Self::N_LOG_N, Self::QUADRATIC].into_iter().find(|cost| cost.to_string() == text)
    }

    pub fn exceeds(self, limit: Self) -> bool {
        self.values || (self.degree, self.log) > (limit.degree, limit.log)
    }

    /// The power of `n`, where a range counts as one more.
    pub fn order(self) -> u8 {
        self.degree + u8::from(self.values)
    }

    /// Orders costs from the cheapest.
    pub fn rank(self) -> impl Ord {
        (self.order(), self.values, self.log, self.pairs)
    }

    /// The cost of doing both.
    pub fn and(self, other: Self) -> Self {
        let (degree, log) = (self.degree, self.log).max((other.degree, other.log));
        Self { degree, log, values: self.values || other.values, pairs: self.pairs || other.pairs }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = match self.degree {
            0 => None,
            1 => Some("n".to_owned()),
            degree => Some(format!("n^{degree}")),
        };
        let sizes: Vec<String> = power.into_iter().chain(self.log.then(|| "log n".into())).gather();
        match (sizes.join(" ").as_str(), self.values) {
            ("", values) => out.write_str(if values { "values" } else { "1" })?,
            (sizes, values) => write!(out, "{sizes}{}", if values { " * values" } else { "" })?,
        }
        out.write_str(if self.pairs { " + pairs" } else { "" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_values_exceeds_every_limit() {
        let values = Cost { values: true, ..Cost::CONSTANT };
        assert!(values.exceeds(Cost::QUADRATIC) && !Cost::N_LOG_N.exceeds(Cost::QUADRATIC));
        assert_eq!(
            [values, values.and(Cost::N_LOG_N)].map(|cost| cost.to_string()),
            ["values", "n log n * values"]
        );
        assert!(Cost::LINEAR.rank() < values.rank() && values.rank() < Cost::QUADRATIC.rank());
    }

    #[test]
    fn doing_both_costs_the_greater_order_and_any_pairs() {
        let sweep = Cost { pairs: true, ..Cost::N_LOG_N };
        assert_eq!(sweep.and(Cost::QUADRATIC).to_string(), "n^2 + pairs");
        assert_eq!(Cost::LOG.and(Cost::LINEAR), Cost::LINEAR);
    }
}
