//! Integer formulas over variables of any kind. A condition is a term that is worth 0 or 1.

/// An operation on two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    /// Euclidean, so it rounds down when the divisor is positive.
    Div,
    Mod,
    Min,
    Max,
    Lt,
    Le,
    Eq,
    Ne,
    And,
    Or,
    Implies,
}

impl Operator {
    /// `None` stands for an overflow or a division by zero, here and in the operands.
    pub(crate) fn apply(self, left: Option<i128>, right: Option<i128>) -> Option<i128> {
        use Operator::*;
        let (a, b) = match (self, left, right) {
            (And, Some(0), _) | (And, _, Some(0)) => return Some(0),
            (Or, Some(1), _) | (Implies, Some(0), _) | (Or | Implies, _, Some(1)) => return Some(1),
            _ => (left?, right?),
        };
        match self {
            Add => a.checked_add(b),
            Sub => a.checked_sub(b),
            Mul => a.checked_mul(b),
            Div => a.checked_div_euclid(b),
            Mod => a.checked_rem_euclid(b),
            Min => Some(a.min(b)),
            Max => Some(a.max(b)),
            Lt => Some((a < b).into()),
            Le => Some((a <= b).into()),
            Eq => Some((a == b).into()),
            Ne => Some((a != b).into()),
            And | Or | Implies => Some(b),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term<V> {
    Number(i128),
    Variable(V),
    Binary(Operator, Box<Term<V>>, Box<Term<V>>),
}

impl<V: Copy + PartialEq> Term<V> {
    /// `self operator right`, with constants folded.
    pub(crate) fn join(self, operator: Operator, right: Self) -> Self {
        use Operator::*;
        if let Some(value) = operator.apply(self.number(), right.number()) {
            return Term::Number(value);
        }
        match (operator, self.number(), right.number()) {
            (Add | Or, Some(0), _) | (Mul | And | Implies, Some(1), _) => right,
            (Add | Sub | Or, _, Some(0)) | (Mul | Div | And, _, Some(1)) => self,
            (Mul, Some(0), _) | (Mul, _, Some(0)) => Term::Number(0),
            (Min | Max | And | Or, ..) if self == right => self,
            (Le | Eq | Implies, ..) if self == right => Term::Number(1),
            (Sub | Lt | Ne, ..) if self == right => Term::Number(0),
            _ => Term::Binary(operator, Box::new(self), Box::new(right)),
        }
    }

    pub(crate) fn negated(self) -> Self {
        Term::Number(0).join(Operator::Sub, self)
    }

    pub(crate) fn absolute(self) -> Self {
        self.clone().join(Operator::Max, self.negated())
    }

    pub(crate) fn number(&self) -> Option<i128> {
        match self {
            Term::Number(value) => Some(*value),
            _ => None,
        }
    }

    pub(crate) fn substitute<W: Copy + PartialEq>(&self, value: &mut impl FnMut(V) -> Term<W>) -> Term<W> {
        match self {
            Term::Number(number) => Term::Number(*number),
            Term::Variable(variable) => value(*variable),
            Term::Binary(operator, left, right) => {
                left.substitute(value).join(*operator, right.substitute(value))
            }
        }
    }

    pub(crate) fn mentions(&self, is_sought: &impl Fn(V) -> bool) -> bool {
        match self {
            Term::Number(_) => false,
            Term::Variable(variable) => is_sought(*variable),
            Term::Binary(_, left, right) => left.mentions(is_sought) || right.mentions(is_sought),
        }
    }

    /// The variables, each once.
    pub(crate) fn variables(&self) -> Vec<V> {
        let mut found = Vec::new();
        self.collect_variables(&mut found);
        found
    }

    fn collect_variables(&self, found: &mut Vec<V>) {
        match self {
            Term::Variable(variable) if !found.contains(variable) => found.push(*variable),
            Term::Binary(_, left, right) => {
                left.collect_variables(found);
                right.collect_variables(found);
            }
            _ => {}
        }
    }

    #[cfg(test)]
    pub(crate) fn evaluate(&self, value: &impl Fn(V) -> Option<i128>) -> Option<i128> {
        match self {
            Term::Number(number) => Some(*number),
            Term::Variable(variable) => value(*variable),
            Term::Binary(operator, left, right) => {
                operator.apply(left.evaluate(value), right.evaluate(value))
            }
        }
    }
}
