//! An instance of the benchmark. Nurses, shifts and days go by their positions.

#[derive(Default)]
pub struct Problem {
    pub days: usize,
    pub shifts: Vec<Shift>,
    pub staff: Vec<Nurse>,
    pub wanted: Vec<Request>,
    pub unwanted: Vec<Request>,
    pub cover: Vec<Cover>,
}

/// For each nurse and day, the shift if there is one.
pub type Roster = Vec<Vec<Option<usize>>>;

pub struct Shift {
    pub name: String,
    pub minutes: u32,
    /// The shifts that cannot follow it on the next day.
    pub not_before: Vec<usize>,
}

pub struct Nurse {
    pub name: String,
    pub max_shifts: Vec<Limit>,
    pub max_minutes: u32,
    pub min_minutes: u32,
    pub max_run: usize,
    pub min_run: usize,
    pub min_rest: usize,
    pub max_weekends: usize,
    pub days_off: Vec<usize>,
}

pub struct Limit {
    pub shift: usize,
    pub most: usize,
}

/// A wish to have a shift, or not to have it.
pub struct Request {
    pub nurse: usize,
    pub day: usize,
    pub shift: usize,
    pub weight: u32,
}

/// How many nurses a shift needs on a day, and the cost of each one too few or too many.
pub struct Cover {
    pub day: usize,
    pub shift: usize,
    pub nurses: usize,
    pub under: u32,
    pub over: u32,
}
