//! Tasks and the resources that they use.

items! {
    /// A task that uses some of a resource while it runs.
    Task<T> {
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
        /// How much of the resource it uses.
        height: T,
    } spans [origin + duration = end]

    /// A task with a colour.
    ColouredTask<T> {
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
        /// Its colour.
        colour: T,
    } spans [origin + duration = end]

    /// A task that uses some of one machine.
    MachineTask<T> {
        /// The id of its machine.
        machine: T,
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
        /// How much of the resource it uses.
        height: T,
    } spans [origin + duration = end]

    /// A task with a colour, on one machine.
    ColouredMachineTask<T> {
        /// The id of its machine.
        machine: T,
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
        /// Its colour.
        colour: T,
    } spans [origin + duration = end]

    /// A task that uses some of a resource, at a level of priority.
    PriorityTask<T> {
        /// The id of its level.
        priority: T,
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
        /// How much of the resource it uses.
        height: T,
    } spans [origin + duration = end]

    /// A stretch of time.
    Period<T> {
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
        /// The first instant after it: `origin + duration`.
        end: T,
    } spans [origin + duration = end]

    /// A task that is known by its start and its length.
    Job<T> {
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
    }

    /// A [`Job`] with an id.
    NumberedJob<T> {
        /// What identifies it.
        id: T,
        /// When it starts.
        origin: T,
        /// How long it lasts.
        duration: T,
    }

    /// A task that is known by its two ends.
    Activity<T> {
        /// What identifies it.
        id: T,
        /// When it starts.
        origin: T,
        /// When it ends.
        end: T,
    }

    /// An [`Activity`] that is worth some points.
    ScoredActivity<T> {
        /// What identifies it.
        id: T,
        /// When it starts.
        origin: T,
        /// When it ends.
        end: T,
        /// The points that it is worth.
        npoint: T,
    }

    /// A task that belongs to a trail.
    TrailTask<T> {
        /// Its trail, from 1.
        trail: T,
        /// When it starts.
        origin: T,
        /// The first instant after it.
        end: T,
    }

    /// A task of which only the start and the colour matter.
    ColouredEvent<T> {
        /// When it starts.
        origin: T,
        /// Its colour.
        colour: T,
    }

    /// A task of which only the start and the height matter.
    WeightedEvent<T> {
        /// When it starts.
        origin: T,
        /// How much of the resource it uses.
        height: T,
    }

    /// A machine or a level of priority, with its capacity.
    Resource<T> {
        /// What identifies it.
        id: T,
        /// The limit on its use.
        capacity: T,
    }
}
