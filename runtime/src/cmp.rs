use core::fmt;
use core::str::FromStr;

/// A comparison operator, for constraints that take one as an argument.
///
/// ```
/// use arcwright::Cmp;
///
/// assert!(Cmp::Le.holds(3, 4));
/// assert_eq!("!=".parse(), Ok(Cmp::Ne));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cmp {
    /// `=`
    Eq,
    /// `!=`
    Ne,
    /// `<`
    Lt,
    /// `>=`
    Ge,
    /// `>`
    Gt,
    /// `<=`
    Le,
}

impl Cmp {
    /// The six operators.
    pub const ALL: [Cmp; 6] = [Cmp::Eq, Cmp::Ne, Cmp::Lt, Cmp::Ge, Cmp::Gt, Cmp::Le];

    /// Whether `left` stands in this relation to `right`.
    #[inline]
    pub fn holds<T: Ord>(self, left: T, right: T) -> bool {
        match self {
            Cmp::Eq => left == right,
            Cmp::Ne => left != right,
            Cmp::Lt => left < right,
            Cmp::Ge => left >= right,
            Cmp::Gt => left > right,
            Cmp::Le => left <= right,
        }
    }

    /// The operator as instance files write it.
    pub const fn symbol(self) -> &'static str {
        match self {
            Cmp::Eq => "=",
            Cmp::Ne => "!=",
            Cmp::Lt => "<",
            Cmp::Ge => ">=",
            Cmp::Gt => ">",
            Cmp::Le => "<=",
        }
    }
}

impl fmt::Display for Cmp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.symbol())
    }
}

/// The text was none of `=`, `!=`, `<`, `>=`, `>` and `<=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseCmpError;

impl fmt::Display for ParseCmpError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("expected one of = != < >= > <=")
    }
}

impl core::error::Error for ParseCmpError {}

impl FromStr for Cmp {
    type Err = ParseCmpError;

    fn from_str(text: &str) -> Result<Self, ParseCmpError> {
        Cmp::ALL.into_iter().find(|cmp| cmp.symbol() == text).ok_or(ParseCmpError)
    }
}
