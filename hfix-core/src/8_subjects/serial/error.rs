use alloc::string::String;
use core::fmt;

use derive_more::Display;

#[cfg(target_has_atomic = "ptr")]
use crate::store::StoreError;

/// What is wrong with data that could not be read.
#[derive(Clone, Debug, Display, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// The format or a payload refused the data, as when it is cut short.
    /// [`ReadError::format_error`] has the reason.
    #[display("the data is malformed")]
    Malformed,
    /// A term stands where one of another sort belongs.
    #[display("expected the sort `{expected}`, found `{found}`")]
    WrongSort {
        /// The sort that belongs there.
        expected: &'static str,
        /// The sort of the term.
        found: &'static str,
    },
    /// No constructor has this name, or in a binary format this number.
    #[display("unknown constructor {_0:?}")]
    UnknownConstructor(String),
    /// No sort has this name, or in a binary format this number.
    #[display("unknown sort {_0:?}")]
    UnknownSort(String),
    /// A map of children has one key twice, so a subtree would be lost.
    #[display("a map has the same key twice")]
    DuplicateKey,
    /// The nested form goes deeper than [`MAX_DEPTH`](super::nested::MAX_DEPTH).
    #[display("a nested term is at most {} deep; use the flat form", super::nested::MAX_DEPTH)]
    TooDeep,
    /// Rust's own drop of this plain tree could overflow the stack.
    #[display(
        "the tree has {depth} levels, and more than {limit} may be too deep to drop; give its type `#[hfix(deep(Drop))]`, or use `flat::read_up_to`"
    )]
    TooDeepToDrop {
        /// The most levels in a row that no `deep(Drop)` guards.
        depth: usize,
        /// How many were allowed.
        limit: usize,
    },
    /// There are more than `u32::MAX` nodes, or binary data claims too many empty list items.
    ///
    /// An item such as `()` takes no bytes, so a few bytes could claim billions. Reading has a budget of 64 MiB
    /// for them. Each costs its size and 64 bytes more, and each value that does take bytes adds 1 KiB to the budget.
    #[display("the data claims more nodes than can be read")]
    TooLarge,
    /// The flat form has a version that this release does not know.
    #[display("unknown version {_0} of the flat form; this release reads {}", super::flat::VERSION)]
    UnknownVersion(u32),
    /// A reference is to this position, which no earlier node has.
    #[display(
        "the reference to node {_0} is dangling or cyclic: no earlier node has that position"
    )]
    BadReference(u64),
    /// A tree was asked for, and the node at this position is used twice.
    #[display("node {_0} is shared, and a tree would have to copy it; read this into a `Store`")]
    Shared(u32),
    /// A tree was asked for, and the data has this many roots.
    #[display("expected one root, found {_0}; read this into a `Store`")]
    RootCount(usize),
    /// The store would not take the nodes.
    #[cfg(target_has_atomic = "ptr")]
    Store(StoreError),
}

/// Why data could not be read, and where. `E` is the format's error.
///
/// Some formats, postcard among them, drop the message of an error. This keeps it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError<E> {
    pub(super) problem: Problem,
    pub(super) place: String,
    /// What the format returned, if it was still reading.
    pub(super) raised: Option<E>,
}

impl<E> ReadError<E> {
    /// What is wrong.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The way to it, such as `If.test > Sum.0[2]` or `nodes[7] > Add.1`. The middle of a long
    /// way is left out.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// The format's own error, if the problem is [`Malformed`](Problem::Malformed).
    pub fn format_error(&self) -> Option<&E> {
        self.raised.as_ref().filter(|_| self.problem == Problem::Malformed)
    }

    /// The error to return from `Deserialize`.
    pub(super) fn into_format(mut self) -> E
    where
        E: serde::de::Error,
    {
        self.raised.take().unwrap_or_else(|| E::custom(self))
    }
}

impl<E: fmt::Display> fmt::Display for ReadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.format_error() {
            Some(error) => write!(f, "in {}: {error}", self.place),
            None => write!(f, "in {}: {}", self.place, self.problem),
        }
    }
}

impl<E: fmt::Display + fmt::Debug> core::error::Error for ReadError<E> {}
