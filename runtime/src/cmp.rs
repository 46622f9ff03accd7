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
        let accepted = self.outcomes();
        ((accepted & 1 != 0) & (left < right))
            | ((accepted & 2 != 0) & (left == right))
            | ((accepted & 4 != 0) & (left > right))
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

    /// One bit each for less, equal and greater, so that a scan compares without a branch.
    #[inline]
    pub(crate) const fn outcomes(self) -> u8 {
        match self {
            Cmp::Lt => 0b001,
            Cmp::Eq => 0b010,
            Cmp::Le => 0b011,
            Cmp::Gt => 0b100,
            Cmp::Ne => 0b101,
            Cmp::Ge => 0b110,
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
