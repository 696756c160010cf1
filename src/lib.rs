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
//! | You have | Start at |
//! |---|---|
//! | plain recursive types | [`Recursive`](macro@Recursive), and [`group!`] for several |
//! | a typed language | [`sorts!`], [`HFunctor`](macro@HFunctor) and [`HFix`] |
//! | constructors to share between languages | [`sum`] |
//! | an embedded language with lambdas | [`tagless`] |
//!
//! | You want to | See |
//! |---|---|
//! | compute something from a tree | [`Folds`], and [`hcata`] for a result type for each sort |
//! | search it | [`Queries`] |
//! | change it | [`Rewrites`] |
//! | know the scope, the parent or the list | [`pass`] |
//! | build it from a seed | [`Unfolds`] |
//! | keep a value at each node | [`Annotated`] |
//! | know what each scheme gives its step | [`scheme`] |
//! | keep it flat, or intern it | [`store`] |
//! | draw it | [`Pictures`] |
//!
//! The manual is in the package's `docs` folder. Start with `guide.md`.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod macros;
#[cfg(doctest)]
mod manual;
pub mod sum;

pub use hfix_core::container::Container;
pub use hfix_core::*;
pub use macros::{Container, HFoldable, HFunctor, Recursive, ast};

/// The derives, the traits whose methods they bring, the schemes, and the names that steps and
/// indexed enums are written with.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::pass::{ForestQueries as _, ForestRewrites as _};
    #[doc(no_inline)]
    pub use crate::scheme::{
        Apo, Combine, Consume, Fallible, Fold, Futu, Histo, Inherit, Lazy, Para, Rebuild, Unfold,
        Zygo,
    };
    #[doc(no_inline)]
    pub use crate::{
        Annotated, Exists, Family, Folds, HFix, HFoldable, HFunctor, I, Is, K, Nat, Pictures,
        Queries, Recursive, Rewrites, Sort, Step, Unfolds, hannotate, hannotate_top_down, hcata,
        hcata_owned, hhisto, hlazy, hpara, hpara_owned, hzygo,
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
        pub use hfix_derive::{Container, Recursive, group, language, member, sorts};
    }
}
