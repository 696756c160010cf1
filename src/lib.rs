//! Recursion schemes: you write what happens at one node of a tree, and hfix supplies the
//! recursion, typed and safe at any depth.
//!
//! ```
//! use hfix::prelude::*;
//!
//! #[derive(Recursive)]
//! enum Expr { Num(i64), Neg(Box<Expr>) }
//!
//! let value = Expr::Neg(Box::new(Expr::Num(2))).fold::<i64>(|node| match node {
//!     ExprF::Num(n) => *n,
//!     ExprF::Neg(x) => -x,
//! });
//! assert_eq!(value, -2);
//! ```
//!
//! **Start with the [guide](manual::guide), or look up a [recipe](manual::recipes).**
//!
//! | You have | Start at |
//! |---|---|
//! | plain recursive types | [`Recursive`](macro@Recursive) for one; [`ast`] or [`group!`] for several |
//! | a typed language | [`sorts!`], [`HFunctor`](macro@HFunctor) and [`HFix`] |
//! | one with pairs, lists or lambdas at any type | [`open`] |
//! | constructors to share between languages | [`sum`] |
//! | an embedded language that is only run or printed | [`tagless`] |
//!
//! | You want to | See |
//! |---|---|
//! | search a tree, or print it | [`Queries`] |
//! | change it | [`Rewrites`], [`rules!`] |
//! | know the scope, the parent or the list | [`pass`] |
//! | rename or substitute variables | [`binding`] |
//! | turn it into a similar tree | [`lower!`], and [`Params`] if only a type parameter differs |
//! | compute a value from it | [`Folds`], and [`hcata`] for a result type for each sort |
//! | build it from a seed | [`Unfolds`] |
//! | keep a value at each node | [`Annotated`] |
//! | keep it flat, or intern it | [`store`] |
//! | see it, or see a fold at work | [`Pictures`], [`trace`] |
//!
//! # Reading a signature
//!
//! rustdoc spells out this crate's aliases. Two long forms come up often:
//!
//! | Shown as | Alias | For a lone `Expr` | For a group `Ast` |
//! |---|---|---|---|
//! | `<.. as Sorts>::Any<Refs<..>>` | [`AnyTree`] | `&Expr` | `AnyAst::Expr(&Expr)`, and so on for each member |
//! | `<.. as Sorts>::Any<Views<..>>` | [`AnyView`] | `ExprF` | `AnyAst::Expr(ExprF)`, and so on |
//!
//! Code that is generic over the tree takes an `X: Recursive<H>`, where `H` is its [`Signature`].
//! A parameter named `Via` is always inferred.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod macros;
// The package `hfix-tests` runs its examples.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(target_has_atomic = "ptr")]
pub mod open;
pub mod sum;

#[doc(inline)]
pub use hfix_core::*;
pub use macros::{Container, HFoldable, HFunctor, Recursive, ast};

/// The derives, the traits whose methods they bring, the common schemes, and the names that steps and
/// indexed enums are written with.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::pass::ForestQueries as _;
    #[doc(no_inline)]
    pub use crate::scheme::{
        Apo, Combine, Consume, Fallible, Fold, Futu, HStep as _, Histo, Inherit, Lazy, Para,
        Rebuild, Unfold, Zygo,
    };
    #[doc(no_inline)]
    pub use crate::{
        Annotated, Exists, Family, Folds, HFix, HFoldable, HFunctor, I, Is, K, Nat, Params,
        Pictures, Queries, Recursive, Rewrites, Sort, Step, Unfolds, hannotate, hannotate_top_down,
        hcata, hcata_owned, hhisto, hlazy, hpara, hpara_owned, hzygo,
    };
    #[cfg(feature = "rayon")]
    #[doc(no_inline)]
    pub use crate::{ParallelFolds, par_hcata};
    #[doc(no_inline)]
    pub use hfix_derive::Container;
}

#[doc(hidden)]
pub mod __macro {
    pub mod support {
        pub use hfix_core::__macro::support::*;
        pub use hfix_derive::{
            Compared, Container, Outlined, Recursive, Seen, Unchanged, ast, group, language, lower,
            member, rules, sorts,
        };
    }
}
