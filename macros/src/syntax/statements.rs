//! Statements and forms.

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Block, Expr as Syntax, Stmt};

use super::claims;
use super::flow::Wanted;
use super::header::Header;
use super::names::suggestion;
use super::reader::BodyReader;
use super::source;
use super::value::{Part, Read, Value};
use crate::model::{
    Argument, Call, Callee, Clause, Cost, Demand, Description, Expr, Form, Gather, Node, Param, Place,
    PushAll, Shape, Type, Verbatim,
};

impl BodyReader {
    pub fn description(&mut self, header: &Header, body: &Block) -> Description {
        let first_form =
            body.stmts.iter().position(|statement| as_form(statement).is_some()).unwrap_or(body.stmts.len());
        let (shared, blocks) = body.stmts.split_at(first_form);
        if !self.run_all(shared, Wanted::Effect).leaves.is_false() && !blocks.is_empty() {
            self.report(&blocks[0], "no `return` comes before the forms; move it into each");
        }
        let (mut forms, mut tracked): (Vec<Form>, Vec<Form>) = (Vec::new(), Vec::new());
        for statement in blocks {
            let Some((attribute, block)) = as_form(statement) else {
                self.report(statement, "forms come last; move this before the first `#[form]`, or into one");
                continue;
            };
            let (name, role) = form_name(attribute).unzip();
            let (is_penalty, is_tracked) = (role == Some(Role::Penalty), role == Some(Role::Track));
            if is_tracked && (!tracked.is_empty() || blocks.len() == 1) {
                self.report(attribute, "`track` marks one form beside the others; remove it here");
            } else if is_tracked && !self.params.iter().any(|param| param.varies) {
                continue;
            }
            if name.as_ref().is_none_or(|name| forms.iter().any(|form| form.name == *name)) {
                self.report(attribute, "give each form a name of its own, as in `#[form(graph)]`");
            } else if is_penalty && forms.iter().any(|form| form.is_penalty) {
                self.report(
                    attribute,
                    "only one form gives the penalty; remove `penalty` here or from the other",
                );
            }
            let (before, scope, requires) = (self.form.clone(), self.scope.clone(), self.requires.len());
            self.run_all(&block.stmts, Wanted::Effect);
            if self.requires.len() > requires {
                self.errors.push(syn::Error::new(
                    self.requires[requires].span,
                    "a restriction holds for every form; move it before them",
                ));
            }
            forms.push(Form {
                name: name.unwrap_or_default(),
                is_penalty,
                source: source::form_text(body, block),
                ..std::mem::replace(&mut self.form, before)
            });
            self.scope = scope;
            if is_tracked && blocks.len() > 1 {
                tracked.push_all(forms.pop());
            }
        }
        if forms.is_empty() {
            forms.push(Form {
                name: "main".into(),
                source: source::block_text(body),
                ..std::mem::take(&mut self.form)
            });
        }
        let params = self.params.clone();
        let requires =
            [self.float_restrictions(header, &params), std::mem::take(&mut self.requires)].concat();
        if self.errors.is_empty() {
            self.determine_results(header, &mut forms);
        }
        if self.errors.is_empty() && !tracked.is_empty() {
            self.determine_results(header, &mut tracked);
        }
        let is_limited = header.at_most.is_some_and(|most| most != Cost::QUADRATIC);
        let call_costs = header.call_costs.clone();
        let (name, tracked) = (header.name_text(), tracked.pop());
        let description = Description { name, params, requires, forms, tracked, is_limited, call_costs };
        self.check_costs(&description);
        description
    }

    /// No float in the arguments is NaN.
    fn float_restrictions(&mut self, header: &Header, params: &[Param]) -> Vec<Clause> {
        let mut pending: Vec<_> = header
            .arguments
            .iter()
            .enumerate()
            .map(|(nth, argument)| (Place::Param(nth), &argument.param.shape, argument.name.span()))
            .gather();
        while let Some((place, shape, span)) = pending.pop() {
            match shape {
                Shape::Float => self.floats.push((place, span)),
                Shape::Slice(inner) => pending.push((place.item(Expr::int(0)), inner, span)),
                Shape::Tuple(parts) => pending.push_all(parts.iter().enumerate().map(|(nth, part)| {
                    (Place::Field(place.clone().into(), Verbatim::numbered(nth)), part, span)
                })),
                _ => {}
            }
        }
        let mut clauses: Vec<Clause> = Vec::new();
        for (place, span) in &self.floats {
            let (loops, float) = place.everywhere();
            let is_nan = Call {
                callee: Callee::Method(Verbatim::new(quote::quote!(is_nan))),
                arguments: vec![Argument::Computed(float.read(Type::Float), None)],
            };
            let condition = Part::new(loops, Value::Tuple(Vec::new()))
                .all(Expr::from(Node::Call(is_nan, Type::Bool)).not());
            let source = format!("!{}.is_nan()", place.path(params));
            if clauses.iter().all(|known| known.source != source) {
                clauses.push(Clause::implied(condition, source, *span));
            }
        }
        clauses
    }

    pub fn local(&mut self, local: &syn::Local) {
        let value = match &local.init {
            Some(init) if init.diverge.is_none() => {
                self.expr(&super::collecting::with_target(&local.pat, &init.expr))
            }
            _ => self.fail(local, "write `let name = value;`"),
        };
        self.declare(local, value);
    }

    pub fn declare(&mut self, local: &syn::Local, value: Read<Value>) {
        let sample = self.declared_sample(local, &value);
        let pattern = if let syn::Pat::Type(typed) = &local.pat { &typed.pat } else { &local.pat };
        self.name_graph(local, &value);
        self.name_condition(local, &value);
        let is_iterator = local.init.as_ref().is_some_and(|init| self.is_iterator(&init.expr));
        self.bind(pattern, value);
        if let (syn::Pat::Ident(_), Some(binding)) = (pattern, self.scope.last_mut()) {
            binding.sample = sample;
            binding.is_iterator = is_iterator;
        }
    }

    /// One that is no plain loop, branch, jump or assignment.
    pub fn statement(&mut self, statement: &Syntax) {
        let called =
            if let Syntax::Call(call) = statement { source::text(&call.func) } else { String::new() };
        match statement {
            Syntax::Call(call) if called == "require" || called == "ensure" => {
                self.clause(call, called == "require")
            }
            Syntax::ForLoop(each) => drop(self.automaton(each)),
            Syntax::Block(block) => self.report(
                &block.attrs[0],
                "the only attribute of a block is `#[form(name)]`, at the end of the declaration",
            ),
            Syntax::While(_) | Syntax::Loop(_) => {
                self.report(statement, "the only loop of a description is `for`")
            }
            _ => {
                let hint = suggestion(&called, ["require", "ensure"]);
                self.report(
                    statement,
                    format!(
                        "this says nothing by itself{}",
                        if hint.is_empty() { "; put a condition in `ensure(..)`" } else { &hint }
                    ),
                );
            }
        }
    }

    /// Makes the instance undefined wherever the statements come this far.
    pub fn no_arm_applies(&mut self, table: &syn::ExprMatch) {
        let condition = Node::Undefined(crate::model::Fault::NoArm, Type::Bool).into();
        let source = format!("match {}", source::text(&table.expr));
        let clause = Clause { condition, source, message: None, span: table.expr.span(), demand: None };
        self.add_clause(clause, self.form.ensures.is_empty());
    }

    fn clause(&mut self, call: &syn::ExprCall, is_restriction: bool) {
        if is_restriction && !self.form.ensures.is_empty() {
            return self.report(
                &call.func,
                "restrictions come first; move this before the first `ensure` or automaton",
            );
        }
        self.demand(call, is_restriction).unwrap_or_default();
    }

    /// Adds a clause for all cases of the statements around it.
    pub fn add_clause(&mut self, clause: Clause, is_restriction: bool) {
        let condition =
            self.frames.iter().rev().fold(clause.condition.clone(), |inner, cases| cases.all(inner));
        let condition = super::presence::with_safe_unwraps(&condition);
        let own = clause.demand.as_deref().cloned().unwrap_or_else(|| Demand::of(&clause.condition));
        let frames = self.frames.iter().flat_map(claims::frames).gather();
        let demand = Demand { frames, claim: own.claim.item_by_item(), ..own };
        if !super::entries::are_in_turn(&condition) {
            self.errors.push(syn::Error::new(clause.span, super::entries::NO_POSITIONS));
        }
        let clauses = if is_restriction { &mut self.requires } else { &mut self.form.ensures };
        clauses.push_all(condition.conjuncts().into_iter().enumerate().map(|(nth, condition)| {
            let demand = Some(Demand { is_repeated: nth > 0, ..demand.clone() }.into());
            Clause { condition, demand, ..clause.clone() }
        }));
    }
}

/// Which service follows a form, beside the verdict.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    None,
    Penalty,
    /// The tracker does, and no verdict.
    Track,
}

/// Reads `#[form(name)]`, `#[form(name, penalty)]` or `#[form(name, track)]`.
fn form_name(attribute: &syn::Attribute) -> Option<(String, Role)> {
    let names = attribute.parse_args_with(Punctuated::<syn::Ident, syn::Token![,]>::parse_terminated).ok()?;
    match names.iter().gather().as_slice() {
        [name] => Some((name.to_string(), if *name == "penalty" { Role::Penalty } else { Role::None })),
        [name, mark] if *mark == "penalty" => Some((name.to_string(), Role::Penalty)),
        [name, mark] if *mark == "track" => Some((name.to_string(), Role::Track)),
        _ => None,
    }
}

fn as_form(statement: &Stmt) -> Option<(&syn::Attribute, &Block)> {
    let Stmt::Expr(Syntax::Block(block), _) = statement else { return None };
    Some((block.attrs.iter().find(|attribute| attribute.path().is_ident("form"))?, &block.block))
}
