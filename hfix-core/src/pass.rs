//! Places and paths: what the methods of [`Queries`](crate::Queries) and
//! [`Rewrites`](crate::Rewrites) take and give.
//!
//! | A pass needs | It reads with | It changes with |
//! |---|---|---|
//! | each node of one type | `descendants`, `find`, `query` | `rewrite`, `rewrite_top_down` |
//! | the nearest nodes of one type | `children_of` | `for_each_child_mut` |
//! | to enter, leave, skip and stop | `walk` | `walk_mut` |
//! | that, and the ancestors | `walk_with_place`, with a [`Place`] | `walk_mut_with_place`, with a [`PlaceMut`] |
//! | to choose the order, in a scope | `descend`, with a [`Descent`] | `descend_mut`, with a [`DescentMut`] |
//! | the subtree at a [`Path`] | `subtree_at` | `edit_at` |
//! | a shared node once | `distinct_descendants` | a rule in [`KeepShared`] |

pub use crate::forest::{Forest, ForestMut};
pub use crate::path::{Ancestor, Path, StalePath};
pub use crate::query::compare::{AnyPair, Comparable};
pub use crate::query::descent::Descent;
pub use crate::query::display::Show;
pub use crate::query::forest::ForestQueries;
pub use crate::query::place::Place;
pub use crate::rewrite::descent::DescentMut;
pub use crate::rewrite::firings::LastRules;
pub use crate::rewrite::place::{NotInList, PlaceMut};
pub use crate::rewrite::rules::{ByRules, Firing, Rules};
pub use crate::rewrite::shared::KeepShared;
