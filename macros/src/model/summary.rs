//! What each expression knows of its whole tree.

use super::{Call, Callee, Expr, Fault, Node, Query, Rewrite, Table, Unary, Var};

/// What is asked of an expression so often that each one remembers it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Summary {
    size: usize,
    depth: usize,
    free: Vec<Var>,
    params: Vec<usize>,
    has_loop: bool,
    may_fault: bool,
}

struct Summarise {
    summary: Summary,
    bound: Vec<Var>,
}

/// Adds to a sorted set. It runs for each child of each node, without optimisation, and so has no iterator.
fn unite<T: Copy + Ord>(set: &mut Vec<T>, mut more: &[T], except: &[T]) {
    while let [item, rest @ ..] = more {
        let mut later = set.as_slice();
        while let [first, others @ ..] = later
            && *first < *item
        {
            later = others;
        }
        if !matches!(later, [first, ..] if *first == *item) && (except.is_empty() || !except.contains(item)) {
            set.insert(set.len() - later.len(), *item);
        }
        more = rest;
    }
}

impl Rewrite for Summarise {
    fn expr(&mut self, child: &Expr) -> Expr {
        let known = &child.0.0;
        self.summary.size = self.summary.size.saturating_add(known.size);
        unite(&mut self.summary.free, &known.free, &self.bound);
        self.summary.depth = self.summary.depth.max(known.depth + 1);
        unite(&mut self.summary.params, &known.params, &[]);
        self.summary.has_loop |= known.has_loop;
        self.summary.may_fault |= known.may_fault;
        child.clone()
    }

    fn enter(&mut self, var: Var, _: Option<(&Expr, &Expr)>) -> Var {
        self.bound.push(var);
        self.summary.has_loop = true;
        var
    }

    fn leave(&mut self, _: Var) {
        self.bound.pop();
    }

    fn mention(&mut self, var: Var) -> Var {
        unite(&mut self.summary.free, &[var], &[]);
        var
    }

    fn keeps_labels(&self) -> bool {
        false
    }
}

impl Summary {
    pub(super) fn of(node: &Node) -> Self {
        let may_fault = match node {
            Node::Arith(op, _, divisor) => {
                op.divides() && divisor.as_int().is_none_or(|divisor| divisor == 0)
            }
            Node::Undefined(Fault::Unreached, _) => false,
            // It is cheap only in the order of the steps, so no plan may move it.
            Node::Entry(_, Query::Before(_) | Query::Whole, position) => !position.is_empty(),
            Node::Call(Call { callee: Callee::Builtin(builtin), arguments }, _) => {
                !builtin.is_total(arguments)
            }
            Node::Undefined(..) | Node::Hole(..) | Node::Unary(Unary::Narrow(_) | Unary::Raise, _) => true,
            Node::Shared(definition, _) => !definition.body().is_simple(),
            Node::Unary(Unary::FloatKey, float) => !matches!(float.node(), Node::Read(..) | Node::Float(_)),
            Node::Call(Call { callee: Callee::Open(open), .. }, _) => open.may_fault(),
            Node::Call(call, _) => {
                matches!(
                    call.callee,
                    Callee::Function(_) | Callee::Associated(_) | Callee::Method(_) | Callee::Seek(_)
                )
            }
            _ => false,
        };
        let mut params = Vec::new();
        match node {
            Node::Shared(definition, _) => params.clone_from(&definition.body().0.0.params),
            Node::Read(..) | Node::Len(_) | Node::Call(..) => {
                for place in node.places() {
                    unite(&mut params, place.param().as_slice(), &[]);
                }
            }
            _ => {}
        }
        let has_loop = matches!(
            node,
            Node::Call(Call { callee: Callee::Function(_), .. }, _)
                | Node::Measure(..)
                | Node::Entry(..)
                | Node::Shared(..)
                | Node::Hole(..)
        );
        let mut walk = Summarise {
            summary: Self { size: 1, depth: 1, params, may_fault, has_loop, free: Vec::new() },
            bound: Vec::new(),
        };
        node.visit(&mut walk);
        let mut summary = walk.summary;
        if let Node::Entry(table, _, positions) = node
            && let Table::Keys { is_settled: true, .. } = **table
        {
            summary.may_fault = !positions.iter().all(Expr::is_simple);
        }
        summary
    }
}

impl Expr {
    pub fn free_vars(&self) -> &[Var] {
        &self.0.0.free
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.free_vars().contains(&var)
    }

    pub fn mentions_any(&self, vars: &[Var]) -> bool {
        vars.iter().any(|&var| self.mentions(var))
    }

    pub fn mentions_param(&self, param: usize) -> bool {
        self.0.0.params.contains(&param)
    }

    /// The number of nodes, with shared ones counted each time.
    pub fn size(&self) -> usize {
        self.0.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.0.depth
    }

    /// Whether it has a fold, a graph, a table, a call that may be to a constraint, or a part that is not in sight.
    pub fn has_loop(&self) -> bool {
        self.0.0.has_loop
    }

    /// Whether its form alone shows that it is defined. [`Facts::is_total`](super::Facts::is_total) knows more.
    pub fn is_simple(&self) -> bool {
        !self.0.0.may_fault
    }
}
