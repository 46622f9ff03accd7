//! Checks a parsed record against its constraint's signature.

use arcwright::Cmp;
use arcwright_catalog::argument::{Shape, Span};

use crate::catalog::{Catalog, Entry};
use crate::data::Data;
use crate::error::{Read, ReadError, excerpt, unknown};
use crate::large::{LargeRecord, Run};
use crate::syntax::{Kind, Node, Tree};

/// What the report calls the attribute of a collection that has only one.
const LONE_ATTRIBUTES: [&str; 11] =
    ["var", "val", "value", "vec", "p", "orth", "tuple", "pat", "cst", "fvar", "tvar"];

/// The most arguments of a constraint, and attributes of an item.
const MOST_KEYS: usize = 12;

type Slots<'a> = [Option<Node<'a>>; MOST_KEYS];

/// Whether the `#[out]` arguments are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Results {
    /// They must be there.
    Given,
    /// They are about to be computed, and 0 stands in for them.
    Ignored,
}

/// An instance before its arguments are read.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    record: Node<'a>,
    name: Node<'a>,
    arguments: Option<Node<'a>>,
    large: Option<&'a LargeRecord>,
}

/// The `id` of a record, which even a faulty one may have.
pub fn id(record: Node<'_>) -> Option<Node<'_>> {
    let is_id = |key: Node<'_>| key.position_in(["id"].into_iter()).is_some();
    record.members().find(|&(key, _)| record.kind() == Kind::Object && is_id(key)).map(|(_, id)| id)
}

/// Reads one instance from text. An item with too few attributes counts as an error here.
pub fn read<'c>(catalog: &'c Catalog, text: &str) -> Read<(&'c Entry, Data)> {
    let (mut tree, mut data) = (Tree::default(), Data::default());
    let instance = Instance::new(tree.parse(text.as_bytes())?)?;
    let entry = instance.constraint(catalog)?;
    instance.arguments(entry, Results::Given, &mut data)?.map_or(Ok((entry, data)), Err)
}

impl<'a> Instance<'a> {
    /// Finds the constraint's name and the arguments in `record`.
    pub fn new(record: Node<'a>) -> Read<Self> {
        if let (Kind::Call, Some(name)) = (record.kind(), record.children().next()) {
            return Ok(Self { record, name, arguments: None, large: None });
        }
        let [name, arguments, ..] = slots(record, ["constraint", "args", "id"].into_iter(), None)?;
        let name = name.ok_or_else(|| missing(record, "key", "constraint"))?;
        if name.kind() != Kind::Quoted {
            return Err(mismatch(name, "a name in quotes").within("constraint"));
        }
        Ok(Self { record, name, arguments, large: None })
    }

    /// Says where the runs are, if the record is the outline of a large one.
    pub fn with_runs(self, large: Option<&'a LargeRecord>) -> Self {
        Self { large, ..self }
    }

    /// The constraint that it names.
    pub fn constraint(self, catalog: &Catalog) -> Read<&Entry> {
        catalog
            .find(&self.name.text())
            .map_err(|cause| ReadError::at(self.name.offset(), cause).within("constraint"))
    }

    /// Reads the arguments into `data`. Gives the first item that breaks the report's `require_at_least`,
    /// which makes the instance invalid rather than unreadable.
    pub fn arguments(self, entry: &Entry, results: Results, data: &mut Data) -> Read<Option<Box<ReadError>>> {
        let parameters = entry.declaration.parameters();
        let (holder, given) = match self.arguments {
            _ if self.record.kind() == Kind::Call => (self.record, self.positional(entry, results)?),
            Some(object) if object.kind() == Kind::Object => {
                let names = parameters.clone().map(|parameter| parameter.name());
                (object, slots(object, names, Some("argument")).map_err(|error| error.within("args"))?)
            }
            Some(other) => return Err(mismatch(other, "an object").within("args")),
            None => return Err(missing(self.record, "key", "args")),
        };
        data.integers.clear();
        data.names.clear();
        let mut decoder = Decoder { data, incomplete: None, large: self.large };
        for ((parameter, shape), node) in parameters.zip(entry.shapes).zip(given) {
            let name = parameter.name();
            match node {
                _ if parameter.is_out() && results == Results::Ignored => decoder.data.integers.push(0),
                Some(node) => decoder.part(node, shape, |error| error.within(name).within("args"))?,
                None => {
                    let mut error = missing(holder, "argument", name).within("args");
                    error.cause += if parameter.is_out() { "; `arcwright eval` computes it" } else { "" };
                    return Err(error);
                }
            }
        }
        Ok(decoder.incomplete)
    }

    fn positional(self, entry: &Entry, results: Results) -> Read<Slots<'a>> {
        let parameters = entry.declaration.parameters();
        let mut nodes = self.record.children().skip(1);
        let count = nodes.clone().count();
        let without_results =
            results == Results::Ignored && count + entry.results().count() == parameters.len();
        if count != parameters.len() && !without_results {
            let names: Vec<_> = parameters.map(|parameter| parameter.name()).collect();
            let plural = if names.len() == 1 { "" } else { "s" };
            let cause =
                format!("expected {} argument{plural} ({}), found {count}", names.len(), names.join(", "));
            return Err(ReadError::at(self.record.offset(), cause).within("args"));
        }
        let mut slots = Slots::default();
        for (slot, parameter) in slots.iter_mut().zip(parameters) {
            *slot = if without_results && parameter.is_out() { None } else { nodes.next() };
        }
        Ok(slots)
    }
}

/// The value of each of `names` in `object`. Another key is an unknown `what`, or without one is ignored.
fn slots<'a, 'n>(
    object: Node<'a>,
    names: impl Iterator<Item = &'n str> + Clone,
    what: Option<&str>,
) -> Read<Slots<'a>> {
    let mut slots = Slots::default();
    for (key, value) in object.members() {
        match (key.position_in(names.clone()), what) {
            (Some(position), _) if slots[position].is_none() => slots[position] = Some(value),
            (Some(_), _) => {
                let name = excerpt(&key.text());
                return Err(
                    ReadError::at(key.offset(), format!("the key `{name}` is repeated")).within(&name)
                );
            }
            (None, Some(what)) => {
                let name = key.text();
                return Err(ReadError::at(key.offset(), unknown(what, &name, names)).within(&excerpt(&name)));
            }
            (None, None) => {}
        }
    }
    Ok(slots)
}

#[cold]
fn missing(object: Node<'_>, what: &str, name: &str) -> Box<ReadError> {
    let mut cause = format!("the {what} `{name}` is missing");
    let mut keys = object.members().map(|(key, _)| excerpt(&key.text()));
    if let Some(near) = keys.find(|key| what == "key" && strsim::jaro_winkler(key, name) > 0.8) {
        cause += &format!("; is `{near}` meant for it?");
    }
    ReadError::at(object.offset(), cause)
}

#[cold]
fn mismatch(node: Node<'_>, expected: &str) -> Box<ReadError> {
    ReadError::at(node.offset(), format!("expected {expected}, found {}", node.description()))
}

/// The 5 of `{"var": 5}`. Any other node stands for itself.
#[inline]
fn unwrapped(node: Node<'_>) -> Read<Node<'_>> {
    if node.kind() != Kind::Object {
        return Ok(node);
    }
    let mut given = slots(node, LONE_ATTRIBUTES.into_iter(), None)?.into_iter().flatten();
    Ok(given.next().filter(|_| node.members().count() == 1).unwrap_or(node))
}

#[inline]
fn integer(node: Node<'_>) -> Read<i64> {
    let node = unwrapped(node)?;
    node.integer().ok_or_else(|| match node.kind() {
        Kind::Huge => ReadError::at(node.offset(), format!("{} {OUT_OF_RANGE}", node.description())),
        Kind::Quoted if node.text().trim().parse::<i64>().is_ok() => {
            mismatch(node, "an integer without quotes")
        }
        _ => mismatch(node, "an integer"),
    })
}

const OUT_OF_RANGE: &str = "does not fit a signed integer of 64 bits";

fn comparison(node: Node<'_>) -> Read<i64> {
    let text = node.text();
    let symbol = match text.trim().trim_start_matches('#') {
        "==" | "=:=" => "=",
        "=\\=" | "\\=" | "/=" | "<>" | "≠" => "!=",
        "=<" | "≤" => "<=",
        "≥" => ">=",
        symbol => symbol,
    };
    let position = Cmp::ALL.iter().position(|cmp| cmp.symbol() == symbol);
    position.map(|position| position as i64).ok_or_else(|| mismatch(node, "one of = != < >= > <="))
}

struct Decoder<'d> {
    data: &'d mut Data,
    incomplete: Option<Box<ReadError>>,
    large: Option<&'d LargeRecord>,
}

impl Decoder<'_> {
    /// Reads a value, and lets `locate` add to the path of any fault in it.
    #[inline]
    fn part(
        &mut self,
        node: Node<'_>,
        shape: &Shape,
        locate: impl Fn(Box<ReadError>) -> Box<ReadError>,
    ) -> Read<()> {
        self.located(|decoder| decoder.value(node, shape), locate)
    }

    #[inline]
    fn located(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<()>,
        locate: impl Fn(Box<ReadError>) -> Box<ReadError>,
    ) -> Read<()> {
        let complete = self.incomplete.is_none();
        read(self).map_err(&locate)?;
        if complete && self.incomplete.is_some() {
            self.incomplete = self.incomplete.take().map(locate);
        }
        Ok(())
    }

    fn value(&mut self, node: Node<'_>, shape: &Shape) -> Read<()> {
        let scalar = match *shape {
            Shape::Integer => integer(node)?,
            Shape::Comparison => comparison(node)?,
            Shape::Name if matches!(node.kind(), Kind::List | Kind::Object) || node.is_null() => {
                return Err(mismatch(node, "a name"));
            }
            Shape::Name => {
                self.data.names.push(node.text().into_owned());
                self.data.names.len() as i64 - 1
            }
            Shape::Set => return self.set(node),
            Shape::List(item) => return self.list(node, item),
            Shape::Item { attributes, spans } => return self.item(node, attributes, spans),
            Shape::Arguments(_) => return Err(ReadError::at(node.offset(), "a tuple has no written form")),
        };
        self.data.integers.push(scalar);
        Ok(())
    }

    fn list(&mut self, node: Node<'_>, item: &Shape) -> Read<()> {
        let node = unwrapped(node)?;
        if node.kind() != Kind::List {
            return Err(mismatch(node, "a list"));
        }
        let start = self.data.integers.len();
        self.data.integers.push(0);
        self.items(node, item, start)
    }

    /// Adds the children of `node` to the list whose length is at `start`.
    #[inline]
    fn items(&mut self, node: Node<'_>, item: &Shape, start: usize) -> Read<()> {
        for child in node.children() {
            if let (Shape::Integer, Some(integer)) = (item, child.integer()) {
                self.data.integers.push(integer);
            } else if let Some(large) = self.large.filter(|_| child.is_run()) {
                self.run(large, large.run_at(child.offset()).expect("the parser found it"), item, start)?;
                continue;
            } else {
                let position = self.data.integers[start];
                self.part(child, item, |error| error.within(&format!("[{position}]")))?;
            }
            self.data.integers[start] += 1;
        }
        Ok(())
    }

    #[cold]
    fn run(&mut self, large: &LargeRecord, run: &Run, item: &Shape, start: usize) -> Read<()> {
        let (text, mut tree) = (large.items(run), Tree::default());
        self.located(
            |decoder| decoder.items(tree.parse_run(&text, large)?, item, start),
            |error| large.within(run, error),
        )
    }

    /// Sorts the members here already, so that the positions in a failure apply to the data.
    fn set(&mut self, node: Node<'_>) -> Read<()> {
        let start = self.data.integers.len();
        self.list(node, &Shape::Integer)?;
        let len = arcwright::Set::from_unsorted(&mut self.data.integers[start + 1..]).as_slice().len();
        self.data.integers.truncate(start + 1 + len);
        self.data.integers[start] = len as i64;
        Ok(())
    }

    fn item(&mut self, node: Node<'_>, attributes: &[(&str, Shape)], spans: &[Span]) -> Read<()> {
        let names = attributes.iter().map(|&(name, _)| name);
        if node.kind() != Kind::Object {
            return Err(mismatch(node, &format!("an item with {}", names.collect::<Vec<_>>().join(", "))));
        }
        let given = slots(node, names.clone(), Some("attribute"))?;
        let in_span = |name| spans.iter().any(|span| span.attributes.contains(&name));
        let mut places = [0; MOST_KEYS];
        let mut left_out = [false; MOST_KEYS];
        for (position, &(name, ref shape)) in attributes.iter().enumerate() {
            places[position] = self.data.integers.len();
            match given[position] {
                value if value.is_none_or(Node::is_null) && in_span(name) => {
                    left_out[position] = true;
                    self.data.integers.push(0);
                }
                Some(value) => self.part(value, shape, |error| error.within(name))?,
                None => return Err(missing(node, "attribute", name)),
            }
        }
        for span in spans.iter().filter(|_| left_out.contains(&true)) {
            let positions =
                span.attributes.map(|name| names.clone().take_while(|&other| other != name).count());
            self.derive(node, span, positions.map(|at| places[at]), positions.map(|at| left_out[at]))?;
        }
        Ok(())
    }

    fn derive(&mut self, item: Node<'_>, span: &Span, places: [usize; 3], left_out: [bool; 3]) -> Read<()> {
        let [start, size, end] = places.map(|place| i128::from(self.data.integers[place]));
        let less = i128::from(span.less);
        let (which, value) = match left_out {
            [false, false, false] => return Ok(()),
            [true, false, false] => (0, end - size + less),
            [false, true, false] => (1, end - start + less),
            [false, false, true] => (2, start + size - less),
            _ => {
                let [start, size, end] = span.attributes;
                let cause = || format!("at least two of {start}, {size} and {end} must be given");
                self.incomplete.get_or_insert_with(|| ReadError::at(item.offset(), cause()));
                return Ok(());
            }
        };
        self.data.integers[places[which]] = value.try_into().map_err(|_| {
            let cause = format!("the other attributes give {value}, which {OUT_OF_RANGE}");
            ReadError::at(item.offset(), cause).within(span.attributes[which])
        })?;
        Ok(())
    }
}
