//! The table of all that generated code calls in the runtime. No other file spells a path there.
//!
//! A row says how a kernel is called, what scratch it takes and which function bounds that, and what it costs
//! for each item. Lowering adds the scratch and the context as last arguments.

use crate::analysis::shapes::Transitions;
use crate::model::Characteristic;
use crate::model::Cost;

/// The few kinds of operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Scan,
    Group,
    Index,
    Window,
    Pairs,
    Components,
    Run,
    Call,
}

/// What generated code has at hand beside the arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    Context,
    Scratch,
    Notes,
    Registers,
    Sketch,
    Walk,
    Pass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// A function in the runtime's hidden module.
    Function(&'static str),
    /// A constant or a type there.
    Item(&'static str),
    /// A method of the first operand.
    Method(&'static str),
    On(Receiver, &'static str),
    Prefix(&'static str),
    Infix(&'static str),
    /// The first operand, called with the others.
    Invoke,
    /// The part of the first operand that the second numbers.
    Part,
    /// The first operand is a call. It goes to the callee's function of the first name, with what the one of the
    /// second name makes of the second operand.
    Entry(&'static str, &'static str),
    /// `format_args!` of the operands.
    Format,
    /// The one operand, a closure, marked to be inlined.
    Inlined,
    /// The one operand as it is.
    Same,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    /// It gives all its scratch back.
    Borrows,
    /// Its result keeps some until the scope ends.
    Keeps,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub spelling: Spelling,
    pub scratch: Option<Hold>,
    /// The function of the operator's sizes that bounds its scratch. Without one, that of an operand has room.
    pub words: Option<&'static str>,
    pub takes_context: bool,
    /// Whether it takes the pass of a tracker, ahead of the scratch.
    pub takes_pass: bool,
    /// Whether it must know if an explanation is wanted.
    pub takes_reporter: bool,
    /// For an operator: its family, and its algorithm as `PLAN` names it.
    pub work: Option<(Family, &'static str)>,
    /// For each item of the operator's sizes, or for the call if it has none.
    pub each: Cost,
}

const fn spelt(spelling: Spelling) -> Row {
    Row {
        spelling,
        scratch: None,
        words: None,
        takes_context: false,
        takes_pass: false,
        takes_reporter: false,
        work: None,
        each: Cost::CONSTANT,
    }
}

const fn function(path: &'static str) -> Row {
    spelt(Spelling::Function(path))
}

const fn item(path: &'static str) -> Row {
    spelt(Spelling::Item(path))
}

const fn method(name: &'static str) -> Row {
    spelt(Spelling::Method(name))
}

const fn on(receiver: Receiver, name: &'static str) -> Row {
    spelt(Spelling::On(receiver, name))
}

const fn context(name: &'static str) -> Row {
    on(Receiver::Context, name)
}

impl Row {
    const fn is(self, family: Family, algorithm: &'static str) -> Self {
        Self { work: Some((family, algorithm)), ..self }
    }

    const fn costs(self, each: Cost) -> Self {
        Self { each, ..self }
    }

    /// It sorts or searches at worst.
    const fn log(self) -> Self {
        self.costs(Cost::LOG)
    }

    const fn takes(self, hold: Hold) -> Self {
        Self { scratch: Some(hold), ..self }
    }

    const fn borrows(self, words: &'static str) -> Self {
        Self { words: Some(words), ..self.takes(Hold::Borrows) }
    }

    const fn keeps(self, words: &'static str) -> Self {
        Self { words: Some(words), ..self.takes(Hold::Keeps) }
    }

    const fn with_reporter(self) -> Self {
        Self { takes_reporter: true, ..self }
    }

    const fn with_pass(self) -> Self {
        Self { takes_pass: true, ..self }
    }

    const fn with_context(self) -> Self {
        Self { takes_context: true, ..self }
    }
}

macro_rules! kernels {
    ($($name:ident: $row:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Kernel { $($name,)* }

        static ROWS: &[Row] = {
            use {Family::*, Hold::*, Receiver::*};
            &[$($row,)*]
        };
    };
}

impl Kernel {
    pub fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }
}

/// The function that reads a characteristic from the figures of a graph, and from a class of equal keys.
pub fn graph_figure(characteristic: &Characteristic) -> String {
    format!("graph::Figures::{}", characteristic.name())
}

pub fn class_figure(characteristic: &Characteristic) -> String {
    format!("keys::Class::{}", characteristic.name())
}

/// The constructor of a table of transitions. The faster kind holds up to nine states.
pub fn transition_table(table: &Transitions) -> String {
    match table.states {
        ..=9 => format!("automaton::Packed::<{}, {}>::new", table.letters, table.gains.len()),
        states => format!("automaton::Rows::<{states}, {}>::new", table.gains.len()),
    }
}

kernels! {
    // One item at a time.
    LoopAny: function("fold::any").is(Scan, "loop"),
    LoopFind: function("fold::find").is(Scan, "loop"),
    ForEach: function("fold::any").is(Scan, "list of positions"),
    LoopCount: function("fold::count").is(Scan, "loop"),
    LoopSum: function("fold::sum").is(Scan, "loop").with_context(),
    LoopProduct: function("fold::product").is(Scan, "loop").with_context(),
    LoopMin: function("fold::min").is(Scan, "loop"),
    LoopMax: function("fold::max").is(Scan, "loop"),
    LoopFirst: function("fold::first").is(Scan, "loop"),
    LoopFloatSum: function("float::sum").is(Scan, "loop"),
    LoopFloatProduct: function("float::product").is(Scan, "loop"),

    // A block at a time.
    ScanAny: function("scan::any").is(Scan, "vector scan"),
    ScanAnyStruct: function("scan::any_of_structs").is(Scan, "vector scan"),
    ScanFind: function("scan::find").is(Scan, "vector scan"),
    ScanWitness: function("scan::witness").is(Scan, "vector scan").with_reporter(),
    ScanWitnessStruct: function("scan::witness_of_structs").is(Scan, "vector scan").with_reporter(),
    ScanCount: function("scan::count").is(Scan, "vector scan"),
    ScanSum: function("scan::sum").is(Scan, "vector scan").with_context(),
    ScanMin: function("scan::min").is(Scan, "vector scan"),
    ScanMax: function("scan::max").is(Scan, "vector scan"),
    CountsUp: function("keys::count_up").is(Scan, "vector scan"),
    Skew: function("scan::skew"),
    BlockOf: function("scan::part"),
    InBlocks: function("scan::shifted"),
    Against: context("against"),

    // Lists and orders.
    List: function("list::List::of").is(Group, "list of positions").keeps("list::list_words"),
    SortedList: function("list::List::of").is(Group, "sort").log().keeps("list::list_words"),
    OrderedList: function("list::List::ordered").is(Group, "comparison sort").log().keeps("list::ordered_words"),
    KeptPositions: function("keys::Positions::kept").is(Group, "list of positions").keeps("memory::words::<u32>"),
    SortedPositions: function("keys::Positions::sorted").is(Group, "radix sort").log().keeps("keys::sorting_words"),
    SortedAgain: method("but_first").is(Group, "radix sort").log().takes(Borrows),
    Push: method("push"),
    Rows: method("rows"),
    PositionInRow: method("position"),
    DistinctRows: method("distinct"),
    IsDistinct: method("is_distinct"),

    // Equal keys.
    Classes: function("keys::Classes::new").is(Group, "table by key").log().keeps("keys::classes_words"),
    ClassesOfTwo: function("keys::Classes::of_two").is(Group, "table by key").log().keeps("keys::classes_words"),
    Refine: method("refine").is(Group, "table by key").log().keeps("keys::refined_words"),
    PairWith: method("pair_with").is(Group, "table by key").log().keeps("keys::classes_words"),
    FirstDuplicate: function("keys::first_duplicate").is(Group, "table by key").log().borrows("keys::distinct_words"),
    CountDistinct: function("keys::count_distinct").is(Group, "table by key").log().borrows("keys::distinct_words"),
    DuplicateInClasses: method("first_duplicate").is(Group, "table by key").takes(Borrows),
    CountClasses: method("count_distinct").is(Group, "table by key").takes(Borrows),
    Numbered: function("keys::Numbered::new").is(Group, "table by number").keeps("memory::words::<u32>"),
    Marks: function("keys::Marks::new").is(Group, "marks").log().keeps("keys::marks_words"),
    MarksOfBlock: method("part"),
    Groups: function("keys::Groups::new").is(Group, "groups by key").keeps("keys::groups_words"),
    GroupOfClass: method("of_class"),
    Interned: function("keys::Interned::new").is(Group, "table of rows").log().keeps("keys::interned_words"),
    NumberOfRow: method("number"),
    NumberOfEqual: method("find").is(Group, "table of rows"),
    // The search compares no more cells than the table has, so a long row does not multiply its logarithm.
    FoundRow: function("size").log(),
    ClassOf: method("class"),
    Find: method("find").log(),
    FindNumber: method("find"),
    FindWithin: method("find_within").log(),
    SearchSet: function("keys::contains").is(Index, "binary search").log(),
    SearchAttribute: function("keys::contains").is(Index, "binary search in a set").log(),
    SearchOwn: function("keys::contains").is(Scan, "search"),

    // Graphs of equal keys.
    ProductCensus: function("keys::Census::product").is(Group, "classes of equal keys").keeps("keys::census_words"),
    MixedCensus: function("keys::Census::mixed").is(Group, "classes of equal keys").keeps("keys::census_words"),
    CliqueCensus: function("keys::Clique::new").is(Group, "classes of equal keys").keeps("keys::census_words"),
    LooplessCensus: function("keys::CliqueWithoutLoops::new").is(Group, "classes of equal keys").keeps("keys::census_words"),
    OrderCensus: function("keys::Order::new").is(Group, "classes of equal keys").keeps("keys::census_words"),
    LoopedOrderCensus: function("keys::OrderWithLoops::new").is(Group, "classes of equal keys").keeps("keys::census_words"),
    SumOfClasses: method("sum").is(Scan, "classes of equal keys"),
    LeastOfClasses: method("min").is(Scan, "classes of equal keys"),
    GreatestOfClasses: method("max").is(Scan, "classes of equal keys"),
    AnyClass: method("any").is(Scan, "classes of equal keys"),
    ClassesInOrder: method("components").is(Components, "classes of equal keys").takes(Keeps),
    ClassOfComponent: method("id"),
    MembersOfClass: method("members"),
    Excess: method("saturating_sub"),
    Outsider: method("outsider"),
    Attaining: method("attaining"),

    // Indexes: a locator, and a store on it.
    Sequence: function("indexes::Sequence"),
    Axis: function("indexes::Axis::new").is(Index, "sorted index").log().keeps("indexes::axis_words"),
    AxisWithin: function("indexes::Axis::within").is(Index, "sorted index").log().keeps("indexes::axis_words"),
    Cover: function("indexes::Cover::new").is(Index, "difference array").log().keeps("indexes::cover_words"),
    CoverWithin: function("indexes::Cover::within").is(Index, "difference array").log().keeps("indexes::cover_words"),
    CoverOnce: function("indexes::Cover::once_per").is(Index, "difference array").log().keeps("indexes::cover_words"),
    Firsts: function("indexes::Firsts::new").is(Index, "table by key").takes(Keeps),
    Repeats: function("indexes::Repeats::new").is(Index, "last occurrences").keeps("indexes::repeats_words"),
    Counts: function("indexes::Sums::new").is(Index, "totals").keeps("indexes::counts_words"),
    Sums: function("indexes::Sums::new").is(Index, "totals").keeps("indexes::sums_words"),
    Extremes: function("indexes::Folds::new").is(Index, "totals").keeps("indexes::folds_words"),
    SegmentTree: function("indexes::Folds::new").is(Index, "segment tree").log().keeps("indexes::folds_words"),
    ValuesOfRows: function("indexes::Values::new").is(Index, "value for each row").keeps("indexes::values_words"),
    Plane: function("indexes::Plane::new").is(Index, "wavelet matrix").log().keeps("indexes::plane_words"),
    CountInPlane: method("count").log(),
    Least: item("indexes::Least"),
    Greatest: item("indexes::Greatest"),
    Multiplied: item("indexes::Product"),
    Between: method("between"),
    BetweenKeys: method("between").log(),
    AtPoint: method("at").log(),
    At: method("at"),
    Over: method("over"),
    OverTree: method("over").log(),
    DistinctOver: method("distinct"),
    Reaches: function("indexes::reaches"),
    StaysUnder: function("indexes::stays_under"),
    Within: function("indexes::within"),

    // Sums over windows.
    Windows: function("indexes::Windows::new"),
    FindWindow: method("find").is(Window, "running sum").with_context(),
    FindWindowInBlocks: method("find_in_blocks").is(Window, "running sum").with_context(),
    CountWindows: method("count").is(Window, "running sum").with_context(),
    Variety: function("keys::Variety::new").is(Window, "sliding counts").keeps("keys::variety_words"),
    PathTotals: method("totals").is(Window, "sliding totals").keeps("graph::path_totals_words"),

    // Pairs.
    PairSums: function("keys::PairSums::new").is(Pairs, "merge of sorted sums").keeps("keys::pair_sums_words"),
    RepeatedSum: method("repeat").is(Pairs, "merge of sorted sums").log().takes(Borrows),
    DistinctSums: method("count_distinct").is(Pairs, "merge of sorted sums").log().takes(Borrows),
    PairOrders: function("graph::pair_orders").is(Pairs, "inversion count").log().borrows("graph::pair_orders_words"),
    PairsWhere: function("graph::pairs_where"),
    CountOverlaps: function("graph::count_overlaps").is(Pairs, "count of overlaps").log().borrows("graph::count_overlaps_words"),
    Boxes: function("graph::boxes"),
    OverlapOfIntervals: method("tail").is(Pairs, "sort and sweep").log().borrows("graph::boxes_words"),
    OverlapOfBoxes: method("tail").is(Pairs, "box sweep").log().borrows("graph::boxes_words"),
    ArcOfIntervals: method("tail").is(Pairs, "sort and sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    ArcOfBoxes: method("tail").is(Pairs, "box sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    ArcsOfBoxes: method("count").is(Pairs, "box sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    Select: function("graph::select").is(Group, "selection").log().borrows("graph::select_words"),

    // The figures of a graph, and its sets of vertices.
    Measure: function("graph::measure").is(Components, "graph algorithms").borrows("graph::measure_words"),
    MemberRuns: function("graph::member_runs").is(Components, "run lengths"),
    LinkRuns: function("graph::link_runs").is(Components, "run lengths"),
    IntervalFigures: function("graph::interval_figures").is(Components, "sort and sweep").log().borrows("graph::intervals_words"),
    SweptFigures: method("figures").is(Components, "sort and sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    BoxFigures: method("figures").is(Components, "box sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    Functional: function("graph::Functional::new").is(Components, "functional graph").keeps("graph::functional_words"),
    Pointing: function("graph::Functional::pointing").is(Components, "functional graph").keeps("graph::functional_words"),
    FunctionalFigures: method("figures").is(Components, "functional graph").borrows("graph::measure_words"),
    IsPermutation: method("is_permutation").is(Components, "functional graph").borrows("graph::circuits_words"),
    IsOneCircuit: method("is_one_circuit").is(Components, "functional graph").borrows("graph::circuits_words"),
    Ranked: function("graph::ranked").is(Components, "graph algorithms").keeps("graph::ranked_words"),
    PathFromTo: function("graph::path_from_to").is(Components, "graph algorithms").borrows("graph::measure_words"),
    ComponentsOf: function("graph::Components::of").is(Components, "graph algorithms").keeps("graph::components_words"),
    RunList: function("graph::run_list").is(Components, "run lengths").keeps("graph::run_list_words"),
    IntervalComponents: function("graph::interval_components").is(Components, "sort and sweep").log().keeps("graph::intervals_words"),
    SweptComponents: method("components").is(Components, "sort and sweep").costs(Cost::LOG_AND_PAIRS).keeps("graph::boxes_words"),
    BoxComponents: method("components").is(Components, "box sweep").costs(Cost::LOG_AND_PAIRS).keeps("graph::boxes_words"),
    ComponentFigures: method("figures").is(Components, "graph algorithms").keeps("graph::component_figures_words"),
    Paths: function("graph::Paths::of").is(Components, "graph algorithms").keeps("graph::paths_words"),
    Successors: function("graph::Successors::of").is(Pairs, "lists of successors").log().keeps("graph::successors_words"),
    Lookup: function("graph::Lookup::new").is(Index, "look-up").log().keeps("graph::lookup_words"),
    ByPosition: item("graph::Lookup::POSITIONS"),
    Digraph: function("graph::routes"),
    FewArcs: function("graph::route").is(Pairs, "linear graph algorithms"),
    AllPairs: function("graph::route").is(Pairs, "graph algorithms over all pairs"),
    NextArc: function("graph::next_arc"),
    ArcTo: function("graph::arc_to"),
    AsVertex: function("graph::position"),
    Nowhere: item("graph::NOWHERE"),
    FirstVertex: function("graph::first_vertex"),
    AnyVertex: function("graph::any_vertex"),
    Culprit: method("culprit"),
    RunOfFigure: method("run"),
    SetCount: method("count"),
    SetSize: method("size"),
    SetMember: method("member"),
    SetSizeInSide: method("count_in").log(),
    SetMemberInSide: method("member_in").log(),
    WantsCounts: item("graph::wanted::COUNTS"),
    WantsInDegrees: item("graph::wanted::IN_DEGREES"),
    WantsOutDegrees: item("graph::wanted::OUT_DEGREES"),
    WantsNcc: item("graph::wanted::NCC"),
    WantsComponentSizes: item("graph::wanted::CC_SIZES"),
    WantsNscc: item("graph::wanted::NSCC"),
    WantsStrongSizes: item("graph::wanted::SCC_SIZES"),
    WantsMatches: item("graph::wanted::NSINK_NSOURCE"),
    WantsNtree: item("graph::wanted::NTREE"),
    WantsDistances: item("graph::wanted::DRG"),

    // Automata.
    RunAutomaton: function("run::run").is(Run, "automaton"),
    RunAhead: function("automaton::run_ahead").is(Run, "transition table"),
    Counters: function("counters::Counters::new").is(Run, "automaton with arrays of counters").log().keeps("counters::counters_words"),
    OpenKept: method("__kept"),
    Keep: function("open::keep"),
    Cloned: method("clone"),
    BorrowToChange: spelt(Spelling::Prefix("&mut")),
    Cursor: function("run::Cursor::new"),
    Advance: method("advance").is(Run, "running state"),
    Letter: function("automaton::letter"),
    ReadCounter: function("run::counter"),
    ReadArray: function("run::array"),
    Update: function("run::update"),
    Write: function("run::write"),
    Reached: method("position"),
    Gain: method("gain"),
    Accepted: method("accepted"),
    State: method("state"),
    Stop: method("stop"),
    Counter: method("counter"),
    Array: method("array"),
    Cell: method("get").log(),
    Written: method("written"),
    IndexAt: method("index_at"),
    ValueAt: method("value_at"),

    // Values of any type.
    Ranks: function("open::Ranks::new").is(Group, "hashing").log().keeps("open::ranks_words"),
    OrderedRanks: function("open::Ranks::new").is(Group, "comparison sort").log().keeps("open::ranks_words"),
    ValuesOfItems: function("indexes::Values::new").is(Index, "value for each item").keeps("indexes::values_words"),
    OpenTotals: function("open::Totals::new").is(Index, "totals").keeps("open::totals_words"),
    LoopOpenSum: function("open::sum").is(Scan, "loop").with_context(),
    LoopBest: function("open::best").is(Scan, "loop"),
    TotalOfClass: method("at").with_context(),
    ValueOrAny: method("at_or_any"),
    KeyOrRank: function("open::key_or"),
    Way: function("open::way"),
    Either: function("open::either").takes(Borrows),
    HoldsFor: function("open::holds_for"),
    OrHarmless: function("open::or_harmless"),
    Copied: function("open::copied"),
    Passed: function("open::Passed"),
    OneOperand: function("open::one"),
    TwoOperands: function("open::two"),
    OpenMethods: item("open::methods"),
    NotIntegers: item("Fault::NotIntegers"),
    Lend: method("__lend"),
    Plainer: method("__plain"),
    IsInteger: method("__is_integer"),
    AssumedInteger: method("__assumed_integer"),
    TakenInteger: method("__integer"),
    TakenFloat: method("__float"),
    TakenCondition: method("__condition"),
    TakenCollection: method("__collection"),
    ConditionOfCall: method("__condition"),
    Passable: item("open::Passable"),
    IsCopy: method("__is_copy"),
    PassCopy: method("pass"),
    NoInteger: item("open::NoInteger"),
    OpenCastable: method("__castable").with_context(),
    AsArgument: method("__argument").with_context(),
    AsReceiver: method("__receiver").with_context(),
    OpenEquals: method("__equals").with_context(),
    OpenHolds: method("__holds").with_context(),
    OpenBefore: method("__before").with_context(),
    OpenKey: method("__key").with_context(),
    OpenHash: method("__hash"),
    OpenWay: method("__way"),
    OpenFastWay: method("__fast_way"),
    OpenShown: method("__shown"),
    OpenIfInteger: method("__if_integer"),
    OpenIsFloat: method("__is_float"),
    OpenIsNan: method("__is_nan"),
    OpenTerm: method("__term"),
    OpenStoredTerm: method("__stored_term"),
    OpenWidened: method("__widened"),
    OpenAdd: method("__add").with_context(),
    OpenSub: method("__sub").with_context(),
    OpenMul: method("__mul").with_context(),
    OpenDiv: method("__div").with_context(),
    OpenMin: method("__min").with_context(),
    OpenMax: method("__max").with_context(),
    OpenNeg: method("__neg").with_context(),
    OpenAbs: method("__abs").with_context(),
    OpenAbsDiff: method("__abs_diff").with_context(),

    // Calls. A constraint that is called says itself what scratch it needs.
    Opaque: spelt(Spelling::Same).is(Call, "call"),
    // Those whose cost is declared, which here is for the whole call.
    ConstantCall: spelt(Spelling::Same).is(Call, "call"),
    LogCall: spelt(Spelling::Same).is(Call, "call").log(),
    LinearCall: spelt(Spelling::Same).is(Call, "call").costs(Cost::LINEAR),
    NLogNCall: spelt(Spelling::Same).is(Call, "call").costs(Cost::N_LOG_N),
    QuadraticCall: spelt(Spelling::Same).is(Call, "call").costs(Cost::QUADRATIC),
    Bundle: function("access::call"),
    Plain: item("access::Plain"),
    Callee: item("access::Callee"),
    CostRank: function("access::cost_rank"),
    Lent: function("access::Lent"),
    PartOf: function("access::part"),
    View: function("view"),
    ViewRef: function("view_ref"),

    // Numbers and items.
    Lit: item("Lit"),
    IntAt: function("at"),
    Item: function("item"),
    Len: function("len"),
    CheckedLen: context("len"),
    Length: function("length"),
    Size: function("size"),
    Position: function("position"),
    AsPosition: item("position"),
    Bound: function("bound"),
    Big: function("exact::big"),
    Widen: function("exact::widen"),
    Exact: function("exact::Num::get"),
    Merge: function("merge"),
    Then: function("Then"),
    Else: function("Else"),
    Add: context("add"),
    Sub: context("sub"),
    Mul: context("mul"),
    Div: context("div"),
    Rem: context("rem"),
    DivEuclid: context("div_euclid"),
    RemEuclid: context("rem_euclid"),
    Min: context("min"),
    Max: context("max"),
    Cross: context("cross"),
    Abs: context("abs"),
    Sign: context("sign"),
    RangeSize: context("size"),
    Narrow: context("narrow"),
    Eq: context("eq"),
    Ne: context("ne"),
    Lt: context("lt"),
    Ge: context("ge"),
    Gt: context("gt"),
    Le: context("le"),
    Holds: context("holds"),
    Relation: item("Cmp"),
    Undefined: context("undefined"),
    KeyOutOfRange: item("Fault::KeyOutOfRange"),
    NoItem: item("Fault::NoItem"),
    WrappingAdd: function("plus"),
    WrappingSub: function("minus"),
    WrappingMul: function("usize::wrapping_mul"),
    SaturatingAdd: function("beyond"),
    SaturatingSub: function("behind"),
    SaturatingMul: function("usize::saturating_mul"),
    Lesser: function("usize::min"),
    Larger: function("memory::larger"),
    Total: function("memory::total"),
    FloatOfBits: function("f64::from_bits"),
    BitsOfFloat: function("f64::to_bits"),
    StoredFloat: function("float::stored"),
    FloatRead: function("float::read"),
    FloatOfInt: function("float::from_int"),
    FloatOfKey: function("float::from_key"),
    FloatKey: context("float_key"),
    FloatAdd: function("float::add"),
    FloatSub: function("float::sub"),
    FloatMul: function("float::mul"),
    FloatDiv: function("float::div"),
    FloatRem: function("float::rem"),
    Bool: item("bool"),
    Usize: item("usize"),
    Wide: item("i128"),

    // Payloads, bits and powers.
    RuledOut: function("payload::ruled_out"),
    Wrapped: function("payload::wrapped"),
    Unwrapped: function("payload::unwrapped"),
    PlaceOfUnwrapped: method("place"),
    IsFilled: method("__is_filled"),
    Peeled: method("__peeled"),
    Absent: item("Fault::Absent"),
    NoArm: item("Fault::NoArm"),
    TypeMin: function("bits::type_min"),
    TypeMax: function("bits::type_max"),
    BitAnd: context("bit_and"),
    BitOr: context("bit_or"),
    BitXor: context("bit_xor"),
    ShiftLeft: context("shift_left"),
    ShiftRight: context("shift_right"),
    Pow: context("pow"),
    Isqrt: context("isqrt"),
    Ilog: context("ilog"),
    Truncate: context("truncate"),
    CountOnes: context("count_ones"),

    // Look-ups in what may be a map, a set, or of a type of the user's.
    Missing: item("Fault::Missing"),
    NoSize: item("Fault::NoSize"),
    MissIndex: context("miss"),
    Sought: function("lookup::within"),
    WitnessOfCollection: method("witness"),
    IntegersIfAny: method("integers"),
    CopyOrLoan: function("lookup::given"),
    Returned: function("lookup::Returned"),
    Referent: method("__referent"),
    Characters: function("lookup::characters"),
    IsNoCollection: method("is_no_collection"),
    Seek: method("seek"),
    KeyOf: function("lookup::key"),
    PlainKey: method("plain"),
    NumberKey: function("lookup::Number"),
    BuiltKey: function("lookup::Built"),
    NoKey: item("lookup::NoKey"),
    PassedKey: function("lookup::passed"),
    PassOn: method("on"),
    Unsuffixed: function("lookup::unsuffixed").with_context(),
    Fits: function("lookup::fits").with_context(),
    IfSound: function("lookup::if_sound").with_context(),
    Slot: method("slot"),
    HasKey: method("has"),
    GetKey: method("get"),
    Got: function("lookup::got"),
    GotItems: method("as_slice"),
    ContainsKey: method("contains"),
    ContainsUnplanned: method("contains_unplanned"),
    MissKey: method("miss").with_context(),
    Like: function("lookup::like"),
    TypeOf: function("lookup::type_of"),
    MembersIfAny: method("members"),
    Indices: method("indices"),
    Measured: function("lookup::measured"),
    PairsOfMap: method("__pairs"),
    SinglesOfSet: method("__singles"),
    AnyEntries: method("any_entries"),
    Holding: function("lookup::holding"),

    // Glue.
    Borrow: spelt(Spelling::Prefix("&")),
    Deref: spelt(Spelling::Prefix("*")),
    Not: spelt(Spelling::Prefix("!")),
    And: spelt(Spelling::Infix("&&")),
    Or: spelt(Spelling::Infix("||")),
    EagerAnd: spelt(Spelling::Infix("&")),
    EagerOr: spelt(Spelling::Infix("|")),
    Xor: spelt(Spelling::Infix("^")),
    Same: spelt(Spelling::Infix("==")),
    Halved: spelt(Spelling::Infix("/")),
    Invoke: spelt(Spelling::Invoke),
    Part: spelt(Spelling::Part),
    Some: function("Some"),
    None: item("None"),
    ThenSome: function("bool::then_some"),
    IsSome: method("is_some"),
    IsNone: method("is_none"),
    Map: method("map"),
    AndThen: method("and_then"),
    UnwrapOrElse: method("unwrap_or_else"),
    OrElse: function("or_else"),
    Get: method("get"),
    Lazy: function("fold::lazy"),
    Force: function("fold::force"),
    LazyWithScratch: function("fold::Deferred::new"),
    ForceWithScratch: method("get").takes(Borrows),
    IsSound: context("is_sound"),
    Harmless: function("harmless"),
    FreeScratch: on(Scratch, "rest"),
    ContextOfScratch: on(Scratch, "cx"),
    NewContext: function("Cx::new"),

    // Verdicts and explanations.
    Fails: context("fails"),
    FailsExplained: context("fails_explained"),
    FailsAt: context("fails_at"),
    FailsComparing: context("fails_comparing"),
    IsTooLong: context("is_too_long"),
    Determine: context("determine"),
    TestOf: function("report::test_of"),
    Explains: function("report::explains"),
    Evaluates: function("evaluates"),
    Output: function("output"),
    AtWitness: function("at_witness"),
    AtPair: function("report::at_pair"),
    AtPairs: function("report::at_pairs"),
    Note: on(Notes, "write"),

    Say: on(Notes, "say"),
    NoteCall: on(Notes, "call"),
    Site: function("site::site"),
    NoViews: item("site::no_views"),
    Told: spelt(Spelling::Entry("run", "told")),
    Probe: function("shown::probe"),
    Show: method("show"),
    Styled: method("styled"),
    Format: spelt(Spelling::Format),

    // Walks over all violations.
    IsInvalid: on(Walk, "is_invalid"),
    Skips: on(Walk, "skips").with_context(),
    Lists: on(Walk, "lists"),
    AddPenalty: on(Walk, "add").with_context(),
    Breach: on(Walk, "breach").with_context(),
    BreachComparing: on(Walk, "compare").with_context(),
    Price: on(Walk, "price"),
    WalkCall: on(Walk, "call").with_context(),
    Listed: spelt(Spelling::Entry("list", "walked")),
    Distance: function("walk::excess").with_context(),
    DistanceOfAny: function("walk::excess_of_any").with_context(),
    Weigh: function("walk::weigh").with_context(),
    Attempt: function("walk::attempt").with_context(),
    Remembered: function("walk::remembered"),
    Recall: function("walk::force").with_context(),
    RememberedWithScratch: function("walk::Remembered::new"),
    EachWhere: function("walk::each_where").is(Index, "halving").log().takes(Borrows),
    EachRepeat: method("each_repeat").is(Group, "table by key").takes(Borrows),
    EachRepeatedSum: method("each_repeat").is(Pairs, "merge of sorted sums").log().takes(Borrows),
    EachOverlap: method("each").is(Pairs, "box sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    EachDegree: method("each_degree").is(Pairs, "box sweep").costs(Cost::LOG_AND_PAIRS).borrows("graph::boxes_words"),
    EachArc: function("graph::each_arc").is(Pairs, "linear graph algorithms").borrows("graph::each_arc_words"),
    EachFigure: function("graph::each_figure").is(Components, "graph algorithms").borrows("graph::measure_words"),
    AdvanceOrRaise: method("advance_or_raise").is(Run, "running state").with_context(),
    RunAfresh: function("run::afresh").is(Run, "automaton"),
    IsSomeAnd: method("is_some_and"),
    WalkType: item("walk::Walk"),
    Flow: item("listing::Flow"),
    U64: item("u64"),
    DrivePenalty: function("listing::penalty"),
    DriveForEach: function("listing::for_each"),
    DriveCollect: function("listing::collect"),
    DriveWalk: function("listing::bound"),
    VisitType: item("listing::Visit"),

    // Monitors.
    Monitor: function("monitor::new"),
    MonitorType: item("monitor::Watch"),
    MonitorStep: item("monitor::Stepping"),
    MonitorFinish: item("monitor::Finishing"),
    MonitorNames: function("monitor::Names"),
    Register: on(Registers, "get"),
    KeepRun: on(Registers, "keep").with_context(),
    KeepTotal: on(Registers, "set").with_context(),
    Raise: context("raise"),
    NeedsAutomaton: item("monitor::NeedsAutomaton"),
    NeedsTopLevel: item("monitor::NeedsTopLevel"),
    NeedsOneStream: item("monitor::NeedsOneStream"),
    NeedsPlainCounters: item("monitor::NeedsPlainCounters"),
    NeedsShortReach: item("monitor::NeedsShortReach"),
    NeedsNoResult: item("monitor::NeedsNoResult"),
    NeedsNoScratch: item("monitor::NeedsNoScratch"),
    NeedsRunningTotals: item("monitor::NeedsRunningTotals"),

    // Drawings.
    SketchType: item("sketch::Sketch"),
    Diagram: item("sketch::Diagram"),
    DrawGraphs: function("sketch::graphs"),
    DrawAutomata: function("sketch::automata"),
    IsFull: on(Sketch, "is_full"),
    DrawGraph: on(Sketch, "graph"),
    DrawCase: on(Sketch, "case"),
    DrawSide: on(Sketch, "side"),
    DrawVertex: on(Sketch, "vertex"),
    DrawOrigin: on(Sketch, "origin"),
    DrawAttribute: on(Sketch, "attribute"),
    DrawNumber: on(Sketch, "number"),
    DrawText: on(Sketch, "text"),
    DrawArc: on(Sketch, "arc"),

    // Trackers: the instances of a node.
    TrackBegin: on(Pass, "begin"),
    GiveUp: on(Pass, "give_up"),
    Inlined: spelt(Spelling::Inlined),
    TrackNode: function("track::run").with_pass().takes(Borrows),
    KeptLength: function("track::space::measured").with_pass(),
    LineSpace: function("track::space::line"),
    GridSpace: function("track::space::grid").with_pass(),
    SlotSpace: function("track::table::slots"),
    InstanceId: function("track::space::id").with_pass(),
    InstanceCount: function("track::space::count"),

    // Their aggregates.
    DirectTable: function("track::table::direct").with_pass(),
    KeyedTable: function("track::table::keyed").with_pass(),
    KeyPart: function("track::table::part").with_pass(),
    FindSlot: function("track::table::find").with_pass(),
    SumInSlot: function("track::table::sum").with_pass(),
    BestInSlot: method("best").with_pass(),
    SomeMember: method("any").with_pass(),
    RowOfMembers: method("row").with_pass(),
    GatherMembers: method("gather").with_pass().is(Group, "sort").log().keeps("track::links::gathered_words"),
    GatheredCount: method("count"),
    ExtremeOfRun: method("extreme").with_pass(),
    StartsRun: method("has").with_pass(),
    LengthOfRun: method("length").with_pass(),
    FindClass: method("find").with_pass(),
    OwnClass: method("of").with_pass(),
    HashOfClass: function("track::classes::hash"),
    NumberOrClass: function("track::classes::key"),
    HasClasses: function("track::classes::has_classes"),

    // What becomes of a node's values.
    Amount: function("track::sinks::amount"),
    Fitting: function("track::sinks::fitting").with_pass(),
    CheckSink: item("track::sinks::Check"),
    OutputSink: function("track::sinks::Output"),
    PenaltySink: function("track::sinks::penalty").with_pass(),
    RepeatsSink: function("track::sinks::repeats").with_pass(),
    SumSink: function("track::sinks::sum").with_pass(),
    CountSink: function("track::sinks::count").with_pass(),
    RepeatedSink: function("track::sinks::repeated").with_pass(),
    SpreadSink: function("track::sinks::spread").with_pass(),
    ProfileSink: function("track::profile::profile").with_pass(),
    LimitsSink: method("limits"),
    PairsSink: function("track::pairs::pairs").with_pass(),
    ListingOfPairs: method("listing").with_pass(),
    SideOfPairs: method("side"),
    RememberedNumber: function("track::pairs::number").with_pass(),
    NumberOfEnd: method("get"),
    BothPenalties: function("track::sinks::both"),
    TournamentSink: function("track::tournament::tournament").with_pass(),
    HeapSink: function("track::heap::heap").with_pass(),
    MembersSink: function("track::links::members").with_pass(),
    TreeSink: function("track::automata::run").with_pass(),
    CallsSink: function("track::calls::calls").with_pass(),
    StartsSink: function("track::runs::starts").with_pass(),
    ClassesSink: function("track::classes::classes").with_pass(),
    LeavingSink: method("leaving"),

    // Which instances an update reaches.
    NewWatch: function("track::links::watch").with_pass(),
    Follow: method("follow").with_pass(),
    FollowKey: method("follow_key").with_pass(),
    ListedSink: function("track::listed::listed").with_pass(),
    ListedThing: method("thing").with_pass(),
    HoldKey: method("hold").with_pass(),
    OnAnywhere: item("track::triggers::Anywhere"),
    OnAcross: function("track::triggers::Across"),
    OnNear: function("track::triggers::near"),
    OnWatched: function("track::triggers::Watched"),
    OnTotal: function("track::triggers::Total"),
    OnRow: function("track::triggers::OfRow"),
    OnInstance: function("track::triggers::OfInstance"),
    OnKey: function("track::triggers::OfKey"),
    OnRuns: function("track::triggers::OfRuns"),

    // The trackers of callees.
    RunCalls: method("run").with_pass().takes(Borrows),
    HasItems: method("has_items"),
    EnterTracker: spelt(Spelling::Entry("pass", "told")),
    TrialOfCall: method("trial"),
    Stated: item("track::stated::Stated"),
    StatedText: item("track::stated::Text"),

    // What stands around a tracker.
    TrackerType: item("track::Tracker"),
    Trackable: item("track::Trackable"),
    Tracks: item("track::Tracks"),
    PassType: item("track::Pass"),
    Phantom: item("track::PhantomData"),
    TrackerWords: function("track::driver::words"),
    Allocate: item("track::driver::allocate"),
    MuteWalk: function("walk::Walk::mute"),

    // What stands around a checker.
    Mem: item("Mem"),
    Reporter: item("Reporter"),
    Job: item("Job"),
    Whole: function("whole"),
    Satisfied: function("satisfied"),
    SatisfiedWithScratch: function("buffered"),
    DriveHolds: function("holds"),
    DriveCheck: function("check"),
    DriveEval: function("eval"),
    DriveWithin: function("driver::eval_within"),
    Module: item("access::Module"),
    DriveJob: function("driver::apply"),
    UnlessShort: function("driver::unless_short"),
    NoWords: item("no_words"),
    AnyWords: item("driver::any_words"),
    Declaration: function("declaration"),
    RawDeclaration: function("RawDeclaration"),
    OnlyOutput: item("only_output"),
    Admission: item("admission"),
    Clash: item("clash"),
}
