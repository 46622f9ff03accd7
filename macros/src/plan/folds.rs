//! Folds and lists: the special plans in order, then the literal reading.

use super::planner::Kind;
use super::{Code, Cost, Name, Planner, aggregates, graphs, scans};
use crate::model::{Binder, Expr, Fold, Op, Var};

/// A plan for a fold, or `None` to decline. Its code gives a `bool`, a `Num`, or for `Min`, `Max` and `First`
/// an `Option` of a `Num`.
type Recogniser = fn(&mut Planner<'_>, &Fold) -> Option<Code>;

const RECOGNISERS: [Recogniser; 3] = [graphs::fold, aggregates::fold, scans::fold];

impl Planner<'_> {
    pub(super) fn fold(&mut self, fold: &Fold) -> Code {
        let special = !self.literal && !matches!(fold.op, Op::All | Op::FloatSum | Op::FloatProduct);
        let mut recognisers = RECOGNISERS.iter().filter(|_| special);
        recognisers
            .find_map(|recognise| self.attempt(|planner| recognise(planner, fold)))
            .unwrap_or_else(|| self.plain_fold(fold))
    }

    /// One item at a time. What is inside the loop still gets its own plan.
    pub fn plain_fold(&mut self, Fold { op, over, values }: &Fold) -> Code {
        let loops = std::slice::from_ref(over);
        let kernel = match op {
            Op::All => return self.value(&Expr::any(over.such_that(values[0].not()))).prefixed("!"),
            Op::Any => "fold::any",
            Op::Count => "fold::count",
            Op::Sum => "fold::sum",
            Op::Product => "fold::product",
            Op::Min => "fold::min",
            Op::Max => "fold::max",
            Op::First => "fold::first",
            Op::FloatSum => "float::sum",
            Op::FloatProduct => "float::product",
            Op::Distinct | Op::CountDistinct => {
                return self.branch(|planner| {
                    let list = planner.plain_list(loops, values);

                    list.method(if *op == Op::Distinct { "is_distinct" } else { "distinct" }, [])
                });
            }
        };
        let (start, end) = (self.bound(&over.start), self.bound(&over.end));
        self.charge(loops, Cost::CONSTANT, "loop");
        let each = self.lambda(loops, |planner| match values.first() {
            Some(value) => planner.filtered(&over.filter, |planner| planner.value(value)),
            None => planner.value(&over.filter),
        });
        Code::call(
            kernel,
            [start, end, each].into_iter().chain(matches!(op, Op::Sum | Op::Product).then_some(Code::CX)),
        )
    }

    /// Its code gives something with the methods `rows()` and `position(row, nth)`.
    pub(super) fn list(&mut self, loops: &[Binder], keys: &[Expr]) -> Code {
        let special = self.special(|planner| aggregates::list(planner, loops, keys));
        special.unwrap_or_else(|| self.plain_list(loops, keys))
    }

    pub(super) fn ordered(&mut self, over: &Binder, other: Var, before: &Expr) -> Code {
        let loops = std::slice::from_ref(over);
        let list = self.plain_list(loops, &[]);
        let outer = std::mem::replace(&mut self.cost, Cost::CONSTANT);
        self.charge(loops, Cost::CONSTANT, "comparison sort");
        let test = self.scope(Kind::Loop, loops, &[other], |planner| planner.value(before));
        self.cost = outer.and(Cost { log: true, ..self.cost });
        let test = Code::Lambda(vec![Name::Var(over.var), Name::Var(other)], Box::new(test));
        self.state(None, list.clone().method("sort_by", [test]));
        list
    }

    /// Counts the rows, writes them out, and sorts them.
    fn plain_list(&mut self, loops: &[Binder], keys: &[Expr]) -> Code {
        let shape = [Code::usize(keys.len()), Code::usize(loops.len())];
        let most = self.most_rows(loops);
        self.reserve(Code::call("list::list_words", [most].into_iter().chain(shape.clone())));
        let rows = match loops {
            [only] => only.span(),
            _ => Expr::count_nested(loops),
        };
        let rows = Code::call("access::position", [Code::CX.method("size", [self.value(&rows)])]);
        let rows = self.bind(rows);
        let list = self.local();
        self.state(
            Some(list),
            Code::call("list::List::new", [rows].into_iter().chain(shape).chain([Code::kept_mem()])),
        );
        let fill = self.fill(list, loops, 0, keys);
        self.state(None, fill);
        if keys.is_empty() {
            self.charge(loops, Cost::CONSTANT, "list of positions");
        } else {
            self.charge(loops, Cost::LOG, "sort");
            self.state(None, Code::Name(list).method("sort", []));
        }
        Code::Name(list)
    }

    fn fill(&mut self, list: Name, loops: &[Binder], depth: usize, keys: &[Expr]) -> Code {
        let Some(over) = loops.get(depth) else {
            let keys = keys.iter().map(|key| Code::call("exact::widen", [self.value(key)])).collect();
            let positions = loops.iter().map(|over| Code::Name(Name::Var(over.var))).collect();
            return Code::Name(list)
                .method("push", [keys, positions].map(|row| Code::Array(row).prefixed("&")));
        };
        let (start, end) = (self.bound(&over.start), self.bound(&over.end));
        let each = self.lambda(&loops[depth..=depth], |planner| {
            let kept = planner.value(&over.filter);
            Code::Infix(
                "&&",
                vec![kept, planner.branch(|planner| planner.fill(list, loops, depth + 1, keys))],
            )
        });
        Code::call("fold::any", [start, end, each])
    }
}
