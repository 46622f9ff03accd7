//! Arc generators, and the arcs that a condition keeps.

use syn::Expr as Syntax;

use super::reader::BodyReader;
use super::value::substitution::fresh_names;
use super::value::{Ends, Family, Indexed, Layout, Network, Read, Value, Written};
use crate::model::{
    Arcs, Arith, Binder, Expr, Gather, Generator, Graph, Mapped, Node, PushAll, Reach, Relation, Side, Type,
    Var,
};

pub const GENERATORS: [&str; 12] = [
    "each",
    "loops",
    "void",
    "path",
    "path_1",
    "path_n",
    "chain",
    "circuit",
    "clique",
    "grid",
    "product",
    "symmetric_product",
];

const MOST_ARITY: i128 = 8;

impl BodyReader {
    pub fn generator(&mut self, name: &str, call: &syn::ExprCall) -> Read<Value> {
        let values = self.each(&call.args)?;
        let arguments: Vec<(&Value, &Syntax)> = values.iter().zip(&call.args).gather();
        let is_product = name.ends_with("product");
        let Some((collections, options)) = arguments.split_at_checked(1 + usize::from(is_product)) else {
            return self.fail(
                call,
                format!("`{name}` takes {}", if is_product { "two collections" } else { "a collection" }),
            );
        };
        let (relation, options) = match options.split_first() {
            Some(((value, at), rest))
                if value.ty() == Some(Type::Relation) && (is_product || name == "clique") =>
            {
                match value.scalar(Type::Relation).as_deref() {
                    Some(Node::Relation(relation)) => (Some(*relation), rest),
                    _ => return self.fail(at, "a generator's comparison is written out, such as `Lt`"),
                }
            }
            _ => (None, options),
        };
        let network = match (name, options) {
            ("product" | "symmetric_product", []) => {
                self.product(name == "product", collections, relation)?
            }
            ("grid", [sizes]) => self.grid(collections[0], *sizes)?,
            ("path" | "clique", [(arity, at)]) => {
                let arity = self.scalar(arity, Type::Int, at)?;
                if name == "clique" && arity.as_int().is_none_or(|arity| !(1..=MOST_ARITY).contains(&arity)) {
                    return self.fail(at, format!("after the collection `clique` takes a comparison such as `Lt`, an arity from 1 to {MOST_ARITY}, or both"));
                }
                on_one(name, self.side(collections[0])?, relation, &arity)
            }
            ("grid", _) => {
                return self.fail(
                    call,
                    "`grid` takes a collection and its sizes, as in `grid(cells, [width, height])`",
                );
            }
            (_, []) => on_one(name, self.side(collections[0])?, relation, &Expr::int(2)),
            (_, [.., (_, extra)]) => return self.fail(extra, format!("`{name}` takes no such argument")),
        };
        let reported = match name {
            "each" => "SELF".to_owned(),
            "loops" => "LOOP".to_owned(),
            _ => {
                name.to_uppercase()
                    + &relation.map_or(String::new(), |relation| {
                        format!("({})", relation.symbol().replace("==", "="))
                    })
            }
        };
        if !self.form.generators.contains(&reported) {
            self.form.generators.push(reported);
        }
        Ok(Value::Graph(network.into()))
    }

    fn side(&mut self, (value, at): (&Value, &Syntax)) -> Read<(Indexed, Written)> {
        Ok((self.seq(value, at)?.indexed(), self.written(at)))
    }

    fn product(
        &mut self,
        is_one_way: bool,
        operands: &[(&Value, &Syntax)],
        relation: Option<Relation>,
    ) -> Read<Network> {
        let (mut sides, mut arcs, mut generators) = (Vec::new(), Vec::new(), Vec::new());
        for (nth, &(value, at)) in operands.iter().enumerate() {
            match value.plain() {
                Value::Graph(inner) => match &inner.arcs {
                    Layout::Binary(graph) if inner.sides.len() == 1 => {
                        sides.push(inner.sides[0].clone());
                        arcs.push_all(graph.arcs.iter().map(|arcs| Arcs { from: nth, to: nth, ..arcs.clone() }));
                        generators.push_all([&graph.generators[..], &[Generator::Combined]].concat());
                    }
                    _ => return self.fail(at, "a product combines `chain`, `circuit`, `clique`, `loops`, `path` and `void`, with arcs of two ends"),
                },
                _ => sides.push(self.side((value, at))?),
            }
        }
        let across = |from, to| match relation {
            Some(Relation::Eq) => Arcs {
                from,
                to,
                ..shift(Expr::int(0), sides[0].0.len().least(&sides[1].0.len()), Expr::int(0))
            },
            _ => Arcs { from, to, ..arcs_of(Reach::Pairs(relation)) },
        };
        arcs.push_all([across(0, 1)].into_iter().chain((!is_one_way).then(|| across(1, 0))));
        generators.push(if is_one_way {
            Generator::Product(relation)
        } else {
            Generator::SymmetricProduct(relation)
        });
        Ok(binary(sides, arcs, generators))
    }

    fn grid(&mut self, cells: (&Value, &Syntax), (sizes, at): (&Value, &Syntax)) -> Read<Network> {
        let side = self.side(cells)?;
        let Some(count) = self.seq(sizes, at)?.len().as_int().filter(|count| *count <= MOST_ARITY) else {
            return self.fail(at, "write the sizes out, as in `[width, height]`");
        };
        let (len, one) = (side.0.len(), Expr::int(1));
        let (mut arcs, mut stride) = (Vec::new(), one.clone());
        for size in self.unpack(sizes, count as usize, at)? {
            let size = self.scalar(&size, Type::Int, at)?.greatest(&one);
            let has_next = |position: Var| {
                position
                    .expr()
                    .arith(Arith::Div, &stride)
                    .arith(Arith::Rem, &size)
                    .compare(Relation::Lt, &size.offset(-1))
            };
            let (forward, backward) = (
                shift(Expr::int(0), len.minus(&stride), stride.clone()),
                shift(stride.clone(), len.clone(), Expr::int(0).minus(&stride)),
            );
            arcs.push_all([
                Arcs { condition: has_next(forward.a), ..forward },
                Arcs { condition: has_next(backward.b), ..backward },
            ]);
            stride = stride.times(&size).greatest(&one);
        }
        Ok(binary(vec![side], arcs, vec![Generator::Grid]))
    }

    /// `first + second`.
    pub fn united(&mut self, first: &Network, second: &Network, at: &Syntax) -> Read<Value> {
        let same_vertices = first.sides.len() == second.sides.len()
            && first.sides.iter().zip(&second.sides).all(|(a, b)| a.1.is_same(&b.1));
        match (&first.arcs, &second.arcs) {
            (Layout::Binary(a), Layout::Binary(b)) if same_vertices => {
                let graph = Graph {
                    sides: a.sides.clone(),
                    arcs: [&a.arcs[..], &b.arcs].concat(),
                    generators: [&a.generators[..], &b.generators].concat(),
                };
                Ok(Value::Graph(
                    Network {
                        sides: first.sides.clone(),
                        arcs: Layout::Binary(graph),
                        is_final: first.is_final || second.is_final,
                    }
                    .into(),
                ))
            }
            _ => self.fail(at, "generators that are added have arcs of two ends, over the same collections"),
        }
    }

    /// Applies a closure that takes the ends of an arc, or a window.
    pub fn on_arc(&mut self, network: &Network, ends: &Ends, function: &Syntax) -> Read<Value> {
        let (callee, arc) = (self.callee(function)?, network.arc(ends));
        let inputs: Option<Vec<&syn::Pat>> =
            if let Value::Closure(closure) = &callee { Some(closure.0.inputs.iter().gather()) } else { None };
        let arity = match ends {
            Ends::Items(ends) => Some(ends.len()),
            Ends::Window(start, end) => end.minus(start).as_int().map(|len| len as usize),
        };
        let arguments = match (inputs.as_deref(), ends) {
            (Some([_]) | None, Ends::Window(..)) | (Some([syn::Pat::Tuple(_)]), _) => vec![arc],
            (Some([_]) | None, _) if arity == Some(1) => vec![arc],
            (Some(inputs), _) if Some(inputs.len()) != arity => {
                let wanted = match (arity, ends) {
                    (Some(1), Ends::Items(_)) => "one item, as in `|item| ..`".to_owned(),
                    (Some(2), Ends::Items(_)) => "two items, as in `|a, b| ..`".to_owned(),
                    (Some(count), Ends::Items(_)) => format!("{count} items"),
                    (Some(count), _) => format!("{count} items, or one window"),
                    (None, _) => "one window, as in `|window| ..`".to_owned(),
                };
                return self.fail(
                    function,
                    format!(
                        "the arcs of this generator take a closure of {wanted}; this one has {}",
                        inputs.len()
                    ),
                );
            }
            _ => self.unpack(&arc, arity.unwrap_or(1), function)?,
        };
        self.apply_value(&callee, arguments, function)
    }

    pub fn final_graph(&mut self, network: &Network, test: &Syntax) -> Read<Network> {
        let mut keep = |known: &Expr, ends: &Ends| {
            let result = self.on_arc(network, ends, test)?;
            Ok(Expr::and([known.clone(), self.scalar(&result, Type::Bool, test)?]))
        };
        let mut kept = Network { is_final: true, ..network.clone() };
        match &mut kept.arcs {
            Layout::Hyper(family) => {
                *family = family.substitute(&fresh_names(&family.loops));
                family.condition = keep(&family.condition, &family.ends)?;
            }
            Layout::Binary(graph) => {
                for arcs in &mut graph.arcs {
                    let (a, b) = (Var::fresh(), Var::fresh());
                    let ends = Ends::Items(vec![(arcs.from, a.expr()), (arcs.to, b.expr())]);
                    *arcs = Arcs {
                        a,
                        b,
                        condition: keep(&arcs.between(&a.expr(), &b.expr()), &ends)?,
                        ..arcs.clone()
                    };
                }
            }
        }
        Ok(kept)
    }
}

/// `path(items) + loops(items)`, with every loop and the arcs between positions that `is_linked` keeps.
pub fn path_and_loops(
    side: (Indexed, Written),
    is_linked: &mut dyn FnMut(&Expr, &Expr) -> Read<Expr>,
) -> Read<(Network, Graph)> {
    let (len, zero) = (side.0.len(), Expr::int(0));
    let forward = shift(zero.clone(), len.offset(-1), Expr::int(1));
    let forward = Arcs { condition: is_linked(&forward.a.expr(), &forward.b.expr())?, ..forward };
    let graph = Graph {
        sides: vec![Side { len: len.clone(), of: side.0.label() }],
        arcs: vec![forward, shift(zero.clone(), len, zero)],
        generators: vec![Generator::Path, Generator::Loop],
    };
    Ok((Network { sides: vec![side], arcs: Layout::Binary(graph.clone()), is_final: true }, graph))
}

fn arcs_of(reach: Reach) -> Arcs {
    Arcs { from: 0, to: 0, reach, a: Var::fresh(), b: Var::fresh(), condition: Expr::bool(true) }
}

fn shift(start: Expr, end: Expr, by: Expr) -> Arcs {
    arcs_of(Reach::Shift { start, end, by })
}

fn binary(sides: Vec<(Indexed, Written)>, arcs: Vec<Arcs>, generators: Vec<Generator>) -> Network {
    let graph = Graph {
        sides: sides.mapped(|(items, _)| Side { len: items.len(), of: items.label() }),
        arcs,
        generators,
    };
    Network { sides, arcs: Layout::Binary(graph), is_final: false }
}

/// The generators over one collection.
fn on_one(name: &str, side: (Indexed, Written), relation: Option<Relation>, arity: &Expr) -> Network {
    let (len, zero, one) = (side.0.len(), Expr::int(0), Expr::int(1));
    let positions = || Binder { of: side.0.label(), ..Binder::new(zero.clone(), len.clone()) };
    let forward = || shift(zero.clone(), len.offset(-1), one.clone());
    let (arcs, generator) = match (name, arity.as_int(), relation) {
        ("void", ..) => (Vec::new(), Generator::Void),
        ("loops", ..) | ("clique", Some(2), Some(Relation::Eq)) => {
            (vec![shift(zero.clone(), len.clone(), zero.clone())], Generator::Loop)
        }
        ("path", Some(2), _) => (vec![forward()], Generator::Path),
        ("chain", ..) => (vec![forward(), shift(one.clone(), len.clone(), Expr::int(-1))], Generator::Chain),
        ("circuit", ..) => (
            vec![forward(), shift(len.offset(-1).at_least_zero(), len.clone(), one.minus(&len))],
            Generator::Circuit,
        ),
        ("clique", Some(2), _) => (vec![arcs_of(Reach::Pairs(relation))], Generator::Clique(relation)),
        _ => {
            let mut loops = vec![positions()];
            let first = loops[0].var.expr();
            let ends = match name {
                "path" => {
                    loops[0].end =
                        arity.compare(Relation::Ge, &one).guard(&len.minus(arity).offset(1), &zero);
                    // A window that exists is no longer than the collection, and scratch is sized by that.
                    Ends::Window(
                        first.clone(),
                        first.plus(&if arity.as_int().is_some() { arity.clone() } else { arity.least(&len) }),
                    )
                }
                "path_1" => Ends::Window(zero.clone(), first.offset(1)),
                "path_n" => {
                    loops.push(positions().related_to(&first, Some(Relation::Le)));
                    Ends::Window(first, loops[1].var.expr().offset(1))
                }
                _ => {
                    for _ in 1..if name == "each" { 1 } else { arity.as_int().unwrap_or(1) } {
                        // Only `!=` is not transitive.
                        let earlier =
                            &loops[if relation == Some(Relation::Ne) { 0 } else { loops.len() - 1 }..];
                        loops.push(
                            earlier.iter().fold(positions(), |next, before| {
                                next.related_to(&before.var.expr(), relation)
                            }),
                        );
                    }
                    Ends::Items(loops.mapped(|over| (0, over.var.expr())))
                }
            };
            return Network {
                sides: vec![side],
                arcs: Layout::Hyper(Family { loops, ends, condition: Expr::bool(true) }),
                is_final: false,
            };
        }
    };
    binary(vec![side], arcs, vec![generator])
}
