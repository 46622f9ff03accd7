//! A note that is being put together: its text has holes for figures and items, which a run fills.

use crate::model::{Expr, Node, Place, Type, Unary};
use crate::plan::{Code, Planner, Wording};

/// A failure has room for so many figures, and for so many items.
pub const SLOTS: usize = 4;

#[derive(Clone, Default)]
pub struct Draft {
    /// Each an argument, a start and an end.
    items: Vec<(Place, Expr, Expr)>,
    figures: Vec<Expr>,
    names: Vec<String>,
    compares: bool,
}

impl Draft {
    /// Its figures 0 and 1 are the measured and the required one.
    pub fn comparing(measured: &Expr, required: &Expr) -> Self {
        Self {
            figures: vec![measured.clone(), required.clone()],
            compares: !is_float(measured),
            ..Self::default()
        }
    }

    /// Its figure 0 is an index into `names`.
    pub fn naming(index: Expr, names: Vec<String>) -> Self {
        Self { figures: vec![index], names, ..Self::default() }
    }

    /// The slot for consecutive items of an argument, if there is room. An item inside a row counts as the row.
    pub fn item(&mut self, collection: &Place, start: &Expr, end: &Expr) -> Option<usize> {
        let item = match collection.steps().first() {
            Some(&(rows, row)) => (rows.clone(), row.clone(), row.offset(1)),
            None => (collection.clone(), start.clone(), end.clone()),
        };
        matches!(item.0, Place::Param(_)).then(|| slot(&mut self.items, item))?
    }

    /// Whether some items of `collection` from `start` on have a slot.
    pub fn has_item(&self, collection: &Place, start: &Expr) -> bool {
        self.items.iter().any(|item| item.0 == *collection && item.1 == *start)
    }

    /// The hole for a figure, if there is room.
    pub fn figure(&mut self, value: &Expr) -> Option<String> {
        let shown = match value.ty() {
            Type::Relation => 'd',
            _ if is_float(value) => 'f',
            _ => 'n',
        };
        slot(&mut self.figures, value.clone()).map(|slot| format!("{{{shown}{slot}}}"))
    }

    /// `vertices` are further items, which follow the text as far as there is room.
    pub fn finish(
        self,
        planner: &mut Planner<'_>,
        mut template: String,
        vertices: Vec<(Place, Code, Code)>,
    ) -> Code {
        let figures = self.figures.iter().map(|figure| match (figure.ty(), planner.value(figure)) {
            (Type::Relation, relation) => {
                Code::call("report::figure", [Code::call("report::ordinal", [relation])])
            }
            (_, number) => Code::call("report::figure", [number]),
        });
        let figures = figures.collect();
        let named =
            self.items.iter().map(|(of, start, end)| (of.clone(), planner.bound(start), planner.bound(end)));
        let items: Vec<(Place, Code, Code)> = named.chain(vertices).take(SLOTS).collect();
        if items.len() > self.items.len() {
            template += &format!(
                "{{w{}}}",
                (self.items.len()..items.len()).map(|slot| slot.to_string()).collect::<String>()
            );
        }
        let collections = items.iter().map(|(of, ..)| of.path(&planner.description.params)).collect();
        let wording = Wording { compares: self.compares, items: collections, template, names: self.names };
        Code::Note(wording, figures, items.into_iter().map(|(_, start, end)| (start, end)).collect())
    }
}

fn slot<T: PartialEq>(taken: &mut Vec<T>, wanted: T) -> Option<usize> {
    taken.iter().position(|known| *known == wanted).or_else(|| {
        (taken.len() < SLOTS).then(|| {
            taken.push(wanted);
            taken.len() - 1
        })
    })
}

pub fn is_float(figure: &Expr) -> bool {
    matches!(figure.node(), Node::Unary(Unary::FloatKey, _))
}
