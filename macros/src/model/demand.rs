//! A `require` or an `ensure` as it is written. Penalties and violations follow from this, where a verdict needs
//! only an equal condition.

use super::{Binder, Expr, Fold, Gather, Mapped, Node, Op, Place, Rewrite, Var};

#[derive(Clone, Debug)]
pub struct Demand {
    /// The `for` and `if` statements around it, outermost first.
    pub frames: Vec<Frame>,
    pub claim: Claim,
    pub weight: Option<Expr>,
    /// If its message shows values.
    pub message: Option<Message>,
    /// Each conjunct of a condition is a clause, and has the whole demand. This marks all but the first.
    pub is_repeated: bool,
}

#[derive(Clone, Debug)]
pub enum Frame {
    Loop(Binder),
    Case(Expr),
}

/// A condition, in the parts that have penalties of their own.
#[derive(Clone, Debug)]
pub enum Claim {
    /// Its penalty is 1.
    Plain(Expr),
    /// Its penalty follows from its form: a comparison, `distinct`, a call or an automaton.
    Graded(Expr),
    /// Its penalty is the second expression, or 1 if that is less.
    Priced(Expr, Expr),
    /// In a plan: a claim that is known to fail where it stands.
    Failed(Box<Claim>),
    All(Vec<Claim>),
    Every(Binder, Box<Claim>),
    /// Each alternative stands once for each case of its frames.
    Any(Vec<(Vec<Frame>, Claim)>),
    /// With the flag, the test keeps the positions in the branches in range.
    If(Expr, Box<[Claim; 2]>, bool),
}

#[derive(Clone, Debug)]
pub struct Message {
    /// The text before each hole, and that after the last.
    pub pieces: Vec<String>,
    pub holes: Vec<Hole>,
}

#[derive(Clone, Debug)]
pub struct Hole {
    pub value: Shown,
    pub source: String,
    /// What follows the colon, as in `{load:.1}`.
    pub style: String,
}

#[derive(Clone, Debug)]
pub enum Shown {
    /// Data of any type, which is borrowed where it is.
    Place(Place),
    /// A number, a condition, or the result of a call whatever its type.
    Computed(Expr),
    /// The test keeps the positions in the branches in range.
    Choice(Expr, Box<[Shown; 2]>),
    Undefined,
    /// In a plan: a reference to a value of any type.
    Lent(Var),
}

impl Demand {
    /// That of a clause about which nothing is known but its condition.
    pub fn of(condition: &Expr) -> Self {
        Self {
            frames: Vec::new(),
            claim: Claim::of(condition),
            weight: None,
            message: None,
            is_repeated: false,
        }
    }

    /// `computed` rewrites a number that the message shows, which need not be an integer.
    pub fn rewrite<R: Rewrite>(&self, with: &mut R, computed: fn(&mut R, &Expr) -> Expr) -> Self {
        let mut message = self.message.clone();
        for hole in message.iter_mut().flat_map(|message| &mut message.holes) {
            hole.value = hole.value.rewrite(with, computed);
        }
        Self {
            frames: self.frames.mapped(|frame| frame.rewrite(with)),
            claim: self.claim.rewrite(with),
            weight: self.weight.as_ref().map(|weight| with.expr(weight)),
            message,
            is_repeated: self.is_repeated,
        }
    }

    /// The same for a monitor, whose message shows only what does not depend on its stream.
    pub fn without_items(&self, stream: usize) -> Self {
        let is_fixed =
            |value: &Expr| value.free_vars().is_empty() && !value.has_loop() && !value.mentions_param(stream);
        let mut message = self.message.clone();
        for hole in message.iter_mut().flat_map(|message| &mut message.holes) {
            match &hole.value {
                Shown::Place(place) if is_fixed(&place.len()) => {}
                Shown::Computed(value) if is_fixed(value) => {}
                _ => hole.value = Shown::Undefined,
            }
        }
        Self { frames: Vec::new(), claim: Claim::TRUE, weight: None, message, ..*self }
    }
}

impl Shown {
    fn rewrite<R: Rewrite>(&self, with: &mut R, computed: fn(&mut R, &Expr) -> Expr) -> Self {
        match self {
            Self::Place(place) => Self::Place(place.rewrite(with)),
            Self::Computed(value) => Self::Computed(computed(with, value)),
            Self::Choice(test, both) => Self::Choice(
                with.expr(test),
                Box::new([0, 1].mapped(|nth| both[nth].rewrite(with, computed))),
            ),
            Self::Undefined | Self::Lent(_) => self.clone(),
        }
    }

    /// Its place, if it has just one.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Place(place) => Some(place),
            Self::Choice(_, branches) => match &**branches {
                [only, Self::Undefined] | [Self::Undefined, only] => only.place(),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Claim {
    pub const TRUE: Self = Self::All(Vec::new());

    /// The parts that the form of an expression shows.
    pub fn of(condition: &Expr) -> Self {
        match condition.node() {
            Node::And(parts) => Self::All(parts.mapped(Self::of)),
            Node::Or(parts) => Self::either(parts.mapped(Self::of)),
            Node::If(test, a, b) | Node::Guard(test, a, b) => {
                let guards = matches!(condition.node(), Node::Guard(..));
                Self::If(test.clone(), Box::new([a, b].mapped(Self::of)), guards)
            }
            Node::Fold(Fold { op: Op::All, over, values }) => Self::of(&values[0]).every(over.clone()),
            Node::Not(inner) => match inner.as_fold() {
                Some(Fold { op: Op::Any, over, .. }) => {
                    Self::Plain(over.filter.not()).every(over.unfiltered())
                }
                _ => Self::Plain(condition.clone()),
            },
            _ => Self::Graded(condition.clone()),
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::All(parts) if parts.is_empty())
    }

    pub fn every(self, over: Binder) -> Self {
        Self::Every(over, Box::new(self))
    }

    pub fn either(parts: Vec<Self>) -> Self {
        Self::Any(parts.into_iter().map(|part| (Vec::new(), part)).gather())
    }

    pub fn choice(test: &Expr, then: Self, otherwise: Self) -> Self {
        match test.node() {
            Node::Bool(true) => then,
            Node::Bool(false) => otherwise,
            _ => Self::If(test.clone(), Box::new([then, otherwise]), false),
        }
    }

    /// The same for all cases of `frames`.
    pub fn within(self, frames: &[Frame]) -> Self {
        frames.iter().rev().fold(self, |inner, frame| match frame {
            Frame::Loop(over) => inner.every(over.clone()),
            Frame::Case(test) => Self::choice(test, inner, Self::TRUE),
        })
    }

    /// Its negation, which goes inward as far as the comparisons.
    pub fn not(&self) -> Self {
        match self {
            Self::Graded(test) if matches!(test.node(), Node::Compare(..)) => Self::Graded(test.not()),
            Self::Plain(test) | Self::Graded(test) | Self::Priced(test, _) => Self::Plain(test.not()),
            Self::Failed(_) => Self::TRUE,
            Self::All(parts) => Self::Any(parts.mapped(Self::counterexample)),
            Self::Every(..) => Self::Any(vec![self.counterexample()]),
            Self::Any(parts) => Self::All(parts.mapped(|(frames, part)| part.not().within(frames))),
            Self::If(test, branches, guards) => {
                Self::If(test.clone(), Box::new([branches[0].not(), branches[1].not()]), *guards)
            }
        }
    }

    fn counterexample(&self) -> (Vec<Frame>, Self) {
        let Self::Every(over, inner) = self else { return (Vec::new(), self.not()) };
        let (mut frames, claim) = inner.counterexample();
        frames.insert(0, Frame::Loop(over.clone()));
        (frames, claim)
    }

    /// The same with each expression rewritten by itself.
    pub fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Plain(test) => Self::Plain(with.expr(test)),
            Self::Graded(test) => Self::Graded(with.expr(test)),
            Self::Priced(test, penalty) => Self::Priced(with.expr(test), with.expr(penalty)),
            Self::Failed(inner) => Self::Failed(Box::new(inner.rewrite(with))),
            Self::All(parts) => Self::All(parts.mapped(|part| part.rewrite(with))),
            Self::Every(over, inner) => inner.rewrite(with).every(rewritten(over, with)),
            Self::Any(parts) => {
                let alternative = |(frames, part): &(Vec<Frame>, Self)| {
                    (frames.mapped(|frame| frame.rewrite(with)), part.rewrite(with))
                };
                Self::Any(parts.mapped(alternative))
            }
            Self::If(test, both, guards) => {
                Self::If(with.expr(test), Box::new([0, 1].mapped(|nth| both[nth].rewrite(with))), *guards)
            }
        }
    }

    pub fn holds(&self) -> Expr {
        match self {
            Self::Plain(test) | Self::Graded(test) | Self::Priced(test, _) => test.clone(),
            Self::Failed(_) => Expr::bool(false),
            Self::All(parts) => Expr::and(parts.iter().map(Self::holds)),
            Self::Every(over, inner) => Expr::all(over.clone(), inner.holds()),
            Self::Any(parts) => {
                Expr::or(parts.iter().map(|(frames, part)| Frame::some(frames, part.holds())))
            }
            Self::If(test, branches, true) => test.guard(&branches[0].holds(), &branches[1].holds()),
            Self::If(test, branches, false) => test.select(&branches[0].holds(), &branches[1].holds()),
        }
    }
}

fn rewritten(over: &Binder, with: &mut dyn Rewrite) -> Binder {
    let [start, end, filter] = [&over.start, &over.end, &over.filter].mapped(|part| with.expr(part));
    Binder { var: over.var, start, end, filter, of: over.of.as_ref().map(|of| of.rewrite(with)) }
}

impl Frame {
    pub fn rewrite(&self, with: &mut dyn Rewrite) -> Self {
        match self {
            Self::Loop(over) => Self::Loop(rewritten(over, with)),
            Self::Case(test) => Self::Case(with.expr(test)),
        }
    }

    /// Whether `condition` holds in some case of `frames`.
    pub fn some(frames: &[Self], condition: Expr) -> Expr {
        frames.iter().rev().fold(condition, |inner, frame| match frame {
            Self::Loop(over) => Expr::any(over.such_that(inner)),
            Self::Case(test) => Expr::and([test.clone(), inner]),
        })
    }
}
