//! The traits and schemes behind `hfix`. Depend on that crate, which adds the macros.
//!
//! Each numbered folder is a layer, and imports only those before it.
//!
//! | To read | Open |
//! |---|---|
//! | [`hcata`], [`hpara`] and the other schemes | `6_schemes/scheme/`, a file for each |
//! | [`HFix`], the fixed point | `4_fixpoint/hfix.rs` |
//! | how plain types become a signature | `4_fixpoint/plain/` |
//! | [`HFunctor`] and [`HFoldable`], one layer of a tree | `3_functor/` |
//! | [`Sort`], [`Family`] and [`Nat`], the indices | `2_sorts/index/` |
//! | the stack guard | `1_base/stack/` |
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
// Families and schemes are type-level functions, and an alias for each use would hide them.
#![allow(clippy::type_complexity)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod doc_examples;

#[path = "1_base/list/mod.rs"]
mod list;
#[path = "1_base/monoid.rs"]
pub mod monoid;
#[path = "1_base/seam.rs"]
mod seam;
#[path = "1_base/stack/mod.rs"]
mod stack;

#[allow(missing_docs)]
#[path = "2_sorts/check/mod.rs"]
mod check;
#[path = "2_sorts/container/mod.rs"]
pub mod container;
#[path = "2_sorts/index/mod.rs"]
mod index;
#[allow(missing_docs)]
#[path = "2_sorts/layer/mod.rs"]
mod layer;
#[allow(missing_docs)]
#[path = "2_sorts/member/mod.rs"]
mod member;

#[path = "3_functor/functor/mod.rs"]
mod functor;

#[path = "4_fixpoint/hfix.rs"]
mod hfix;
#[allow(missing_docs)]
#[path = "4_fixpoint/plain/mod.rs"]
mod plain;
#[path = "4_fixpoint/recursion/mod.rs"]
mod recursion;
#[path = "4_fixpoint/step/mod.rs"]
mod step;
#[path = "4_fixpoint/term/mod.rs"]
mod term;

#[path = "5_queries/flow.rs"]
mod flow;
#[path = "5_queries/forest.rs"]
mod forest;
#[path = "5_queries/path.rs"]
mod path;
#[path = "5_queries/query/mod.rs"]
mod query;
#[path = "5_queries/report.rs"]
mod report;

#[path = "6_schemes/rewrite/mod.rs"]
mod rewrite;
#[path = "6_schemes/scheme/mod.rs"]
pub mod scheme;

#[path = "7_methods/deep/mod.rs"]
mod deep;
#[path = "7_methods/methods/mod.rs"]
mod methods;
#[path = "7_methods/picture/mod.rs"]
mod picture;
#[path = "7_methods/tracing.rs"]
mod tracing;

#[path = "8_subjects/arena/mod.rs"]
pub mod arena;
#[path = "8_subjects/binding/mod.rs"]
pub mod binding;
#[allow(missing_docs)]
#[path = "8_subjects/lowering.rs"]
mod lowering;
#[cfg(target_has_atomic = "ptr")]
#[path = "8_subjects/open/mod.rs"]
pub mod open;
#[cfg(feature = "rayon")]
#[path = "8_subjects/parallel/mod.rs"]
mod parallel;
#[path = "8_subjects/params/mod.rs"]
mod params;
#[cfg(feature = "serde")]
#[path = "8_subjects/serial/mod.rs"]
pub mod serial;
#[cfg(target_has_atomic = "ptr")]
#[path = "8_subjects/store/mod.rs"]
pub mod store;
#[cfg(feature = "proptest")]
#[path = "8_subjects/strategy/mod.rs"]
pub mod strategy;
#[path = "8_subjects/sum/mod.rs"]
pub mod sum;
#[path = "8_subjects/tagless/mod.rs"]
pub mod tagless;

pub mod pass;

/// A fold that keeps its result at every subtree, to show how it got there.
pub mod trace {
    pub use crate::tracing::{Row, Trace};
}

// rustc names an item by a hidden module that holds it directly. One level down, messages give the
// item's own path.
#[doc(hidden)]
#[path = "."]
pub mod __macro {
    pub mod support;
}

pub use crate::flow::{Event, Flow};
pub use crate::report::{Report, Tracked};
pub use functor::hfoldable::{HFoldable, View, Views};
pub use functor::hfunctor::{HFunctor, Node, Nodes};
pub use functor::higher_order::{HClone, HDebug, HEq, HHash, HOrd, HPartialEq, Shell};
pub use functor::signature::{
    AnyTree, AnyTreeMut, AnyView, Buildable, Consumable, Mutable, Recursive, RootOf, Signature,
    SortOf, Subtrees, SubtreesMut, Tree, TreeOf, dismantle,
};
pub use hfix::{Fixed, Fixpoint, HFix};
pub use index::class::CloneFamily;
pub use index::family::{Family, I, K, Muts, Refs};
pub use index::fan_out::FanOut;
pub use index::nat::{Nat, TryNat};
pub use index::of_sort::{OfSort, of_sort};
pub use index::same::SameFamily;
pub use index::sort::{Exists, Is, OneSort, Only, Proofs, Sort, Sorts, cast, same_sort};
pub use index::tag::Tag;
pub use index::with::With;
pub use list::{List, ListIntoIter};
pub use methods::folds::Folds;
pub use methods::unfolds::Unfolds;
#[cfg(feature = "rayon")]
pub use parallel::{ParallelFolds, par_hcata};
pub use params::Params;
pub use picture::{Picture, Pictures};
pub use query::Queries;
pub use recursion::next::Next;
pub use rewrite::rule::Rule;
pub use rewrite::{RewriteError, Rewrites};
pub use scheme::annotate::{hannotate, hannotate_top_down};
pub use scheme::cata::{hcata, hcata_owned};
pub use scheme::histo::{Histories, History, hhisto};
pub use scheme::lazy::hlazy;
pub use scheme::memo::hcata_memo;
pub use scheme::para::{hpara, hpara_owned};
pub use scheme::zygo::hzygo;
pub use step::Step;
pub use term::annotated::{Annotated, Annotations};
pub use term::any_term::AnyTerm;
pub use term::holes::{Holed, Holes, Slot};
pub use tracing::htrace;
