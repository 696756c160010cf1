use core::fmt;

use derive_more::Display;

use crate::index::sort::Sorts;
use crate::path::Path;

/// A substitution that would change what the program means. The tree is as it was.
///
/// `U` is the group, or a type that is in no group.
#[non_exhaustive]
pub struct CannotSubstitute<U> {
    /// The first node that is in the way, for [`subtree_at`](crate::Queries::subtree_at).
    pub path: Path<U>,
    /// What is wrong there.
    pub obstacle: Obstacle,
}

/// Why a [substitution failed](CannotSubstitute).
#[derive(Clone, Copy, Debug, Display, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The use is one such as `Call(name, arguments)` or `Assign(name, value)`.
    #[display("only a name can stand there, and the value is no variable")]
    NeedsAName,
    /// The name is declared for what is around the tree too, so it cannot be renamed.
    #[display(
        "the name there would capture a variable of the value, and is declared outside the tree too"
    )]
    Captures,
    /// The value has a `binder` that nothing in it claims.
    #[display("the value would declare a name there")]
    Declares,
}

impl<U: Sorts> fmt::Display for CannotSubstitute<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot substitute at {}: {}", self.path, self.obstacle)
    }
}

// By hand, since a derive would ask the same of `U`.
impl<U: Sorts> fmt::Debug for CannotSubstitute<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CannotSubstitute")
            .field("path", &self.path)
            .field("obstacle", &self.obstacle)
            .finish()
    }
}

impl<U> Clone for CannotSubstitute<U> {
    fn clone(&self) -> Self {
        CannotSubstitute { path: self.path.clone(), obstacle: self.obstacle }
    }
}

impl<U> PartialEq for CannotSubstitute<U> {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && self.obstacle == other.obstacle
    }
}

impl<U> Eq for CannotSubstitute<U> {}

impl<U: Sorts> core::error::Error for CannotSubstitute<U> {}
