//! Calls out of a description, which the planner cannot see into.

use super::planner::Kind;
use super::{Code, Cost, Name, Planner};
use crate::model::{Argument, Binder, Call, Callee, Expr, Place, Type};

impl Planner<'_> {
    pub(super) fn call(&mut self, call: &Call, ty: Type) -> Code {
        if let (Callee::Cell(array), [Argument::Computed(index, _)]) =
            (&call.callee, call.arguments.as_slice())
        {
            return Code::Name(Name::Var(*array)).method("get", [self.value(index)]);
        }

        let arguments = call.arguments.iter().map(|argument| match argument {
            Argument::Part(..) => Code::call("access::Lent", [self.argument(argument)]).prefixed("&"),
            _ => self.argument(argument),
        });
        let arguments = arguments.collect();
        if let Callee::Function(path) = &call.callee {
            let mut most = Code::Name(Name::Most);
            for over in
                call.arguments.iter().filter_map(|argument| self.items_of(argument)).collect::<Vec<_>>()
            {
                most = Code::call("memory::larger", [most, self.most_rows(std::slice::from_ref(&over))]);
                self.charge(&[over], Cost::CONSTANT, &format!("call to {}", path.text.replace(' ', "")));
            }
            self.reserve(Code::Words(path.clone(), Box::new(most)));
        }
        let result = Code::Invoke(call.callee.clone(), arguments);
        match ty {
            Type::Int => Code::call("exact::int", [result]),
            Type::Float => Code::call("float::read", [result]),
            Type::Bool | Type::Relation => result,
        }
    }

    /// The positions of an argument that is a collection. A call is taken to read each once.
    fn items_of(&self, argument: &Argument) -> Option<Binder> {
        match argument {
            Argument::Part(_, start, end) => Some(Binder::new(start.clone(), end.clone())),
            Argument::View(len, ..) => Some(Binder::new(Expr::int(0), len.clone())),
            Argument::Value(place @ Place::Param(nth)) => {
                self.description.params[*nth].shape.is_collection().then(|| Binder::all_of(place))
            }
            _ => None,
        }
    }

    fn argument(&mut self, argument: &Argument) -> Code {
        match argument {
            Argument::Computed(value, ty) if value.ty() == Type::Int => {
                Code::Narrow(Box::new(self.value(value)), ty.clone())
            }
            Argument::Computed(value, _) => self.value(value),
            Argument::Value(place) => self.place(place),
            Argument::Borrowed(place) => self.place(place).prefixed("&"),
            Argument::Part(place, start, end) => Code::call(
                "access::part",
                [self.place(place).prefixed("&"), self.bound(start), self.bound(end)],
            ),
            Argument::View(len, var, item) => {
                let over = Binder { var: *var, ..Binder::new(Expr::int(0), len.clone()) };
                let (len, lends) = (self.bound(len), lends(item));
                let item =
                    self.lambda(
                        &[over],
                        |planner| if lends { planner.lent(item) } else { planner.argument(item) },
                    );
                Code::call(if lends { "view_ref" } else { "view" }, [len, item])
            }
            Argument::Tuple(parts) => Code::Tuple(parts.iter().map(|part| self.argument(part)).collect()),
            Argument::Record(path, fields) => Code::Record(
                path.clone(),
                fields.iter().map(|(name, value)| (name.clone(), self.argument(value))).collect(),
            ),
            Argument::Lent(inner) => self.argument(inner).prefixed("&"),
            Argument::Guard(test, then, otherwise) => self.either(test, [then, otherwise], Self::argument),
        }
    }

    /// An item as its collection lends it, which may outlive the expression that found it.
    fn lent(&mut self, item: &Argument) -> Code {
        match item {
            Argument::Borrowed(Place::Item(parent, position)) => {
                Code::call("access::item", [self.place(parent).prefixed("&"), self.position(position)])
            }
            Argument::Guard(test, then, otherwise) => self.either(test, [then, otherwise], Self::lent),
            other => self.argument(other),
        }
    }

    fn either(
        &mut self,
        test: &Expr,
        branches: [&Argument; 2],
        plan: fn(&mut Self, &Argument) -> Code,
    ) -> Code {
        let test = self.value(test);
        let [then, otherwise] =
            branches.map(|branch| self.scope(Kind::Guarded, &[], &[], |planner| plan(planner, branch)));
        test.choose(then, otherwise)
    }
}

fn lends(item: &Argument) -> bool {
    match item {
        Argument::Guard(_, then, _) => lends(then),
        other => matches!(other, Argument::Borrowed(_)),
    }
}
