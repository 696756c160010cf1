//! Recursion schemes for higher-order functors.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod macros;
#[cfg(doctest)]
mod manual;
pub mod sum;

pub use hfix_core::container::Container;
pub use hfix_core::*;
pub use macros::{Container, HFoldable, HFunctor, Recursive};

/// The derives, the traits whose methods they bring, the schemes, and the names that steps and
/// indexed enums are written with.
pub mod prelude {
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
pub mod __private {
    pub use hfix_core::__private::*;
    pub use hfix_derive::{group, language, member, sorts};
}
