//! Every fold and unfold, each with a type that says what its [`Step`](crate::Step) is given and returns.
//!
//! `C` is the step's carrier at the node's sort. A *view* borrows the node's payloads, and a *node*
//! owns them.
//!
//! | Scheme | Run by | Given | Returns |
//! |---|---|---|---|
//! | [`Fold`] | [`hcata`](crate::hcata) | a view of results | `C` |
//! | [`Consume`] | [`hcata_owned`](crate::hcata_owned) | a node of results | `C` |
//! | [`Para`] | [`hpara`](crate::hpara) | the subtree, and a view of results | `C` |
//! | [`Lazy`] | [`hlazy`](crate::hlazy) | a view of subtrees, and an environment | `C` |
//! | [`Zygo`] | [`hzygo`](crate::hzygo) | a view of a helper's results and its own | `C` |
//! | [`Histo`] | [`hhisto`](crate::hhisto) | a view of [`History`](crate::History) | `C` |
//! | [`Inherit`] | [`hannotate_top_down`](crate::hannotate_top_down) | the subtree, a context, a position | `C` and a context |
//! | [`Unfold`] | [`hana`](crate::Unfolds::hana), [`hhylo`](crate::Unfolds::hhylo) | `C` | a node of seeds |
//! | [`Apo`] | [`hapo`](crate::Unfolds::hapo) | `C` | a node of seeds or finished trees |
//! | [`Futu`] | [`hfutu`](crate::Unfolds::hfutu) | `C` | a node of terms with seeds in their holes |
//!
//! Each has a last parameter, [`Total`] by default. With [`Fallible<E>`] there, the step returns a
//! `Result`, and the scheme stops at the first error and returns it.

/// Declares a scheme.
macro_rules! scheme {
    ($(#[$attr:meta])* $name:ident<$($t:lifetime,)? $($param:ident,)*> for $bound:ident $(where [$($extra:tt)*])?:
        $input:ty => $output:ty) => {
        $(#[$attr])*
        #[derive(Debug)]
        pub struct $name<$($t,)? $($param,)* M = $crate::scheme::Total>(
            core::marker::PhantomData<($(&$t (),)? $($param,)* M,)>,
        );

        impl<$($t,)? $($param,)* M> $crate::step::TakesInput for $name<$($t,)? $($param,)* M> {
            type Kind = $crate::step::AsScheme;
        }

        impl<$($t,)? H: $bound $(+ $t)?, $($param,)* M: $crate::scheme::Outcome> $crate::step::Scheme<H>
            for $name<$($t,)? $($param,)* M>
        $(where $($extra)*)?
        {
            type Input<C: $crate::Family<H::Sorts>, A: $crate::Sort<H::Sorts>> = $input;
            type Output<C: $crate::Family<H::Sorts>, A: $crate::Sort<H::Sorts>> = M::Of<$output>;
        }
    };
}

pub(crate) mod ana;
pub(crate) mod annotate;
pub(crate) mod apo;
#[allow(missing_docs)]
pub(crate) mod by_methods;
pub(crate) mod cata;
pub(crate) mod futu;
pub(crate) mod histo;
pub(crate) mod hylo;
pub(crate) mod lazy;
mod lazy_partial;
pub(crate) mod looping;
pub(crate) mod memo;
pub(crate) mod pair;
pub(crate) mod para;
mod partial;
pub(crate) mod zygo;

pub use crate::step::Scheme;
pub use crate::step::outcome::{Fallible, Joint, Outcome, Total};
pub use ana::Unfold;
pub use annotate::Inherit;
pub use apo::Apo;
pub use cata::{Consume, Fold, HStep};
pub use futu::Futu;
pub use histo::Histo;
pub use lazy::Lazy;
pub use lazy_partial::Annotate;
pub use para::Para;
pub use partial::{Combine, Fallback, FallbackInput, FallbackOutput, Rebuild};
pub use zygo::Zygo;
