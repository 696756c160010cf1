use core::fmt;

use derive_more::{Display, Error};

/// Why a [`Store`](super::Store) could not do what was asked. The store is as it was before.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoreError {
    /// An id was made by another store.
    #[display("the id belongs to another store")]
    ForeignId,
    /// There is no room for the new nodes.
    #[display("the store is full: it has reached its limit of {limit}")]
    Full {
        /// The number of nodes that the store may hold.
        limit: u32,
    },
    /// The term shares so much that a tree of it would take too much memory.
    #[display(
        "a tree would copy more than {limit} shared nodes, or their worth in payloads; fold the term with `fold_memo`, or raise `Limits::copies` in `try_to_tree`"
    )]
    TooManyCopies {
        /// See [`Limits::copies`](super::Limits::copies).
        limit: usize,
    },
    /// Rust's own drop of the tree could overflow the stack.
    #[display(
        "the tree has {depth} levels, and more than {limit} may be too deep to drop; give its type `#[hfix(deep(Drop))]`, or raise `Limits::depth` in `try_to_tree`"
    )]
    TooDeepToDrop {
        /// The most levels in a row that no `deep(Drop)` guards.
        depth: usize,
        /// See [`Limits::depth`](super::Limits::depth).
        limit: usize,
    },
}

/// A node that [`Store::push`](super::Store::push) gives back. `?` turns it into a [`StoreError`].
#[derive(Clone, Copy, Display, PartialEq, Eq)]
#[display("{error}")]
#[non_exhaustive]
pub struct Refused<Node> {
    /// The reason.
    pub error: StoreError,
    /// The node, as it was given.
    pub node: Node,
}

// By hand, so that `unwrap` works whatever the payloads are.
impl<Node> fmt::Debug for Refused<Node> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refused").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<Node> core::error::Error for Refused<Node> {}

impl<Node> From<Refused<Node>> for StoreError {
    fn from(refused: Refused<Node>) -> Self {
        refused.error
    }
}
