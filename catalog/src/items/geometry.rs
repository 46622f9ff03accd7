//! Points, segments and boxes.

items! {
    /// The projection of a box on one axis. A box, or orthotope, is a slice of these.
    Extent<T> {
        /// Where it starts.
        ori: T,
        /// Its size.
        siz: T,
        /// The first coordinate after it: `ori + siz`.
        end: T,
    } spans [ori + siz = end]

    /// A rectangle of cells with a height.
    Rectangle<T> {
        /// Its first cell along the first axis.
        start1: T,
        /// Its size along the first axis.
        size1: T,
        /// Its last cell along the first axis: `start1 + size1 - 1`.
        last1: T,
        /// Its first cell along the second axis.
        start2: T,
        /// Its size along the second axis.
        size2: T,
        /// Its last cell along the second axis: `start2 + size2 - 1`.
        last2: T,
        /// How much of the resource it uses.
        height: T,
    } spans [start1 + size1 - 1 = last1, start2 + size2 - 1 = last2]

    /// Two integers.
    Pair<T> {
        /// The first.
        x: T,
        /// The second.
        y: T,
    }

    /// A numbered point of the plane.
    Point<T> {
        /// Its number, from 1.
        index: T,
        /// Its first coordinate.
        x: T,
        /// Its second coordinate.
        y: T,
    }

    /// A line segment.
    Segment<T> {
        /// The first coordinate of its origin.
        ox: T,
        /// The second coordinate of its origin.
        oy: T,
        /// The first coordinate of its end.
        ex: T,
        /// The second coordinate of its end.
        ey: T,
    }

    /// A square of a polyomino.
    Cell<T> {
        /// Its number, from 1.
        index: T,
        /// The index of the cell to its right, or 0.
        right: T,
        /// The index of the cell to its left, or 0.
        left: T,
        /// The index of the cell above it, or 0.
        up: T,
        /// The index of the cell below it, or 0.
        down: T,
    }

    /// A vertex on one layer of a drawing.
    LayerVertex<T> {
        /// What identifies it.
        id: T,
        /// Its position on the layer.
        pos: T,
    }

    /// An edge between the two layers of a drawing.
    LayerEdge<T> {
        /// What identifies it.
        id: T,
        /// The id of its end on the first layer.
        vertex1: T,
        /// The id of its end on the second layer.
        vertex2: T,
    }
}
