//! One constructor, apart from any language.
//!
//! A fragment has six slots for the sorts of its children, and fills the spare ones with its own
//! sort. A fixed number lets `L: Has<F>` imply that `L` has each of them. It also lets the type of
//! a node be worked out with no bound on the fragment, which would hide that type in generic code.

use core::marker::PhantomData;

use crate::container::holding::Holding;
use crate::hfix::HFix;
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::plain::arity::arity6::{Lift, Maps};

/// A constructor that languages can share.
///
/// `#[derive(Fragment)]` implements this. Do not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a fragment",
    note = "add `#[derive(Fragment)]` to it, and name it without the parameters for its children"
)]
pub trait Fragment: Maps + Sized + 'static {
    /// The sort of the terms that it makes.
    type Sort: 'static;

    /// What compares its views without their ignored payloads.
    #[doc(hidden)]
    type Marker;

    /// For each slot.
    #[doc(hidden)]
    const HOLDINGS: [Holding; 6];

    #[doc(hidden)]
    type S0: 'static;
    #[doc(hidden)]
    type S1: 'static;
    #[doc(hidden)]
    type S2: 'static;
    #[doc(hidden)]
    type S3: 'static;
    #[doc(hidden)]
    type S4: 'static;
    #[doc(hidden)]
    type S5: 'static;
}

/// The fragment's ordinary maps, as higher-order ones.
pub type Lifted<F> = Lift<
    F,
    <F as Fragment>::S0,
    <F as Fragment>::S1,
    <F as Fragment>::S2,
    <F as Fragment>::S3,
    <F as Fragment>::S4,
    <F as Fragment>::S5,
>;

/// Declares an alias for a fragment's `Node` or `View`, with `$child<.., Sort>` in each slot.
macro_rules! filled {
    ($(#[$attr:meta])* $name:ident<$($t:lifetime,)? F, $($param:ident),*> = $form:ident of $child:ident) => {
        $(#[$attr])*
        pub type $name<$($t,)? F, $($param),*> = <F as $crate::plain::arity::arity6::Maps>::$form<
            $($t,)?
            $child<$($param,)* <F as Fragment>::S0>,
            $child<$($param,)* <F as Fragment>::S1>,
            $child<$($param,)* <F as Fragment>::S2>,
            $child<$($param,)* <F as Fragment>::S3>,
            $child<$($param,)* <F as Fragment>::S4>,
            $child<$($param,)* <F as Fragment>::S5>,
        >;
    };
}
pub(super) use filled;

type At<U, R, A> = <R as Family<U>>::At<A>;

filled! {
    /// The fragment `F` with its children in the family `R` over the sorts `U`.
    /// `NodeOf<Add, Calc, K<i64>>` is `Add<i64>`.
    NodeOf<F, U, R> = Node of At
}

filled! {
    /// The fragment `F` with terms of `H` for children.
    /// `WithTerms<Add, Calc>` is `Add<HFix<Calc, Expr>>`.
    WithTerms<F, H> = Node of HFix
}

filled! {
    /// The view of [`NodeOf`].
    ViewOf<'t, F, U, R> = View of At
}

/// That view with nothing for its children, which needs no sorts.
pub type ShellOf<'t, F> = <F as Maps>::View<'t, (), (), (), (), (), ()>;

/// Names a slot of `F` as a type of `Self`, since only bounds on those are implied.
pub trait Slot<F, const N: usize> {
    /// The sort in the slot.
    type Sort;
}

/// The set `Self` has the sort `A`, which `F` needs.
#[diagnostic::on_unimplemented(
    message = "the fragment `{F}` needs the sort `{A}`, which the language `{Self}` does not have",
    note = "list `{A}` and its fragments in the `language!`"
)]
pub trait Provides<A, F> {}

macro_rules! within {
    ($($n:literal $slot:ident),*) => {
        /// A set with every sort that `F` mentions. A bound on it implies that they are sorts.
        pub trait Within<F: Fragment>: Sorts $(+ Slot<F, $n, Sort = F::$slot> + Slot<F, $n, Sort: Sort<Self>>)* {}

        $(impl<U, F: Fragment> Slot<F, $n> for U {
            type Sort = F::$slot;
        })*

        impl<U: Sorts, F: Fragment> Within<F> for U where $(F::$slot: Sort<U>),* {}

        /// A type only if `F` makes terms of the sort `A`, and `L` has every sort that it needs.
        #[derive(Debug)]
        pub struct Fits<F: Fragment<Sort: IsSortOf<F, A, L>>, A, L: $(Provides<F::$slot, F> +)*>(
            PhantomData<(F, A, L)>,
        );
    };
}

within!(0 S0, 1 S1, 2 S2, 3 S3, 4 S4, 5 S5, 6 Sort);

/// `language!` implements this for each fragment that it lists. Where a bound asks for this and not
/// for `Within`, a missing sort is reported at that one impl and not again at each use.
pub trait Admits<F: Fragment>: Within<F> {}

/// The indices of the sorts in the slots of `F`. An unused slot has the fragment's own.
pub const fn slots_of<U: Admits<F>, F: Fragment>() -> [usize; 6] {
    [F::S0::INDEX, F::S1::INDEX, F::S2::INDEX, F::S3::INDEX, F::S4::INDEX, F::S5::INDEX]
}

/// `Self`, the sort of `F`, is `A`.
#[diagnostic::on_unimplemented(
    message = "the fragment `{F}` has the sort `{Self}`, but the language `{L}` lists it under `{A}`"
)]
pub trait IsSortOf<F, A, L> {}

#[diagnostic::do_not_recommend]
impl<F, A, L> IsSortOf<F, A, L> for A {}

#[diagnostic::do_not_recommend]
impl<U: Sorts, A: Sort<U>, F> Provides<A, F> for U {}
