//! The traits and schemes behind `hfix`. Depend on that crate, which adds the macros.
//!
//! | To read | Open |
//! |---|---|
//! | [`HFix`], the fixed point | `hfix.rs` |
//! | [`HFunctor`] and [`HFoldable`], one layer of a tree | `functor/` |
//! | [`hcata`], [`hpara`] and the other schemes | `scheme/`, a file for each |
//! | [`Sort`], [`Family`] and [`Nat`], the indices | `index/` |
//! | the recursion that every scheme runs on, and its stack guard | `recursion/`, `stack/` |
//! | how plain types become a signature | `plain/` |
//!
//! A file named `tuning.rs` changes speed or build time, and never a result.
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

pub mod arena;
pub mod binding;
pub mod container;
mod flow;
mod forest;
mod functor;
mod hfix;
mod index;
#[allow(missing_docs)]
mod layer;
mod list;
mod methods;
pub mod monoid;
#[cfg(feature = "rayon")]
mod parallel;
pub mod pass;
mod path;
mod picture;
#[allow(missing_docs)]
mod plain;
mod query;
mod recursion;
mod report;
mod rewrite;
pub mod scheme;
mod seam;
#[cfg(feature = "serde")]
pub mod serial;
mod stack;
mod step;
#[cfg(target_has_atomic = "ptr")]
pub mod store;
#[cfg(feature = "proptest")]
pub mod strategy;
pub mod sum;
pub mod tagless;
mod term;
pub mod trace;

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
    AnyTree, AnyTreeMut, AnyView, Consumable, Editable, Mutable, Recursive, Signature, SortOf,
    Subtrees, SubtreesMut, Tree, TreeOf, dismantle,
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
pub use trace::htrace;
