//! The vertices of graphs.

use arcwright::Set;

items! {
    /// A vertex with one successor.
    Node<T> {
        /// Its number, from 1.
        index: T,
        /// The index of its successor.
        succ: T,
    }

    /// A vertex with a set of successors.
    SetNode<'a, T> {
        /// Its number, from 1.
        index: T,
        /// The indexes of its successors.
        succ: Set<'a, T>,
    }

    /// A vertex with a set of successors, which is kept or removed.
    CutsetNode<'a, T> {
        /// Its number, from 1.
        index: T,
        /// The indexes of its successors.
        succ: Set<'a, T>,
        /// 1 if it is kept, 0 if it is removed.
        bool: T,
    }

    /// A vertex with a successor and a predecessor.
    InverseNode<T> {
        /// Its number, from 1.
        index: T,
        /// The index of its successor.
        succ: T,
        /// The index of its predecessor.
        pred: T,
    }

    /// A vertex that belongs to a cluster.
    ClusterNode<T> {
        /// Its number, from 1.
        index: T,
        /// Its cluster.
        cluster: T,
        /// The index of its successor.
        succ: T,
    }

    /// A vertex with a colour.
    ColouredNode<T> {
        /// Its number, from 1.
        index: T,
        /// The index of its successor.
        succ: T,
        /// Its colour.
        colour: T,
    }

    /// A vertex that takes time to visit.
    TimedNode<T> {
        /// Its number, from 1.
        index: T,
        /// The index of its successor.
        succ: T,
        /// When the visit starts.
        start: T,
        /// When the visit ends.
        end: T,
    }

    /// A numbered vertex at a point of the plane.
    LocatedNode<T> {
        /// Its number, from 1.
        index: T,
        /// The index of its successor.
        succ: T,
        /// Its first coordinate.
        x: T,
        /// Its second coordinate.
        y: T,
    }

    /// A vertex at a point of the plane, numbered by its position in the collection.
    PlaneNode<T> {
        /// The position of its successor, from 1.
        succ: T,
        /// Its first coordinate.
        x: T,
        /// Its second coordinate.
        y: T,
    }

    /// A vertex of a tree that merges two others.
    MergeNode<'a, T> {
        /// Its label.
        id: &'a str,
        /// Its number, from 1.
        index: T,
        /// 2, 3 or 6: it comes from the first tree, the second or both.
        r#type: T,
        /// The index of its father.
        father: T,
        /// Its depth in the first tree.
        depth1: T,
        /// Its depth in the second tree.
        depth2: T,
    }

    /// A letter of a sequence that folds.
    Letter<T> {
        /// Its number, from 1.
        index: T,
        /// The index of the letter that it is paired with, or its own.
        next: T,
    }

    /// A resource at the head of a cycle of tasks.
    CycleResource<T> {
        /// What identifies it.
        id: T,
        /// The id of its first task, or its own if it has none.
        first_task: T,
        /// How many tasks it has.
        nb_task: T,
    }

    /// A task on the cycle of a resource.
    CycleTask<T> {
        /// What identifies it.
        id: T,
        /// The id of the next task, or of the resource after the last.
        next_task: T,
        /// The id of the resource that it is assigned to.
        resource: T,
    }

    /// A resource at the root of a tree of tasks.
    TreeResource<T> {
        /// What identifies it.
        id: T,
        /// How many tasks it has.
        nb_task: T,
    }

    /// A task in the tree of a resource.
    TreeTask<T> {
        /// What identifies it.
        id: T,
        /// The id of its father, a task or a resource.
        father: T,
        /// The id of the resource that it is assigned to.
        resource: T,
    }
}
