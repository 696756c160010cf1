//! One constructor, apart from any language.
//!
//! A fragment has six slots for the sorts of its children, and fills the spare ones with its own
//! sort. A fixed number lets `L: Has<F>` imply that `L` has each of them. It also lets the type of
//! a node be worked out with no bound on the fragment, which would hide that type in generic code.
//!
//! Its maps are not those of a `Member`. Generic code would need a bound that the two have the same
//! nodes, and rustc cannot check a bound that names the type in a slot.

use core::marker::PhantomData;

use crate::functor::editor::OnChildren;
use crate::hfix::HFix;
use crate::index::family::{Family, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};

/// A constructor that languages can share.
///
/// `#[derive(Fragment)]` implements this. Do not implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a fragment",
    note = "add `#[derive(Fragment)]` to it, and name it without the parameters for its children"
)]
pub trait Fragment: Sized + 'static {
    /// The sort of the terms that it makes.
    type Sort: 'static;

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

    #[doc(hidden)]
    type Node<C0, C1, C2, C3, C4, C5>;

    #[doc(hidden)]
    type View<'t, C0, C1, C2, C3, C4, C5>;

    #[doc(hidden)]
    fn map<U: Within<Self>, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
        node: NodeOf<Self, U, F>,
        f: &mut N,
    ) -> Result<NodeOf<Self, U, G>, N::Error>;

    #[doc(hidden)]
    fn view<'t, U, F, G, N>(
        node: &'t NodeOf<Self, U, F>,
        f: &mut N,
    ) -> Result<ViewOf<'t, Self, U, G>, N::Error>
    where
        U: Admits<Self> + 't,
        F: Family<U> + 't,
        G: Family<U>,
        N: TryNat<U, Refs<'t, F>, G>;

    #[doc(hidden)]
    fn split<'t, U, F, G1, G2, N>(
        view: ViewOf<'t, Self, U, F>,
        f: &mut N,
    ) -> (ViewOf<'t, Self, U, G1>, ViewOf<'t, Self, U, G2>)
    where
        U: Admits<Self>,
        F: Family<U>,
        G1: Family<U>,
        G2: Family<U>,
        N: Nat<U, F, (G1, G2)>;

    #[doc(hidden)]
    fn each_mut<'t, U, F, N>(node: &'t mut NodeOf<Self, U, F>, f: &mut N)
    where
        U: Admits<Self> + 't,
        F: Family<U> + 't,
        N: OnChildren<'t, U, F>;
}

/// A fragment whose payloads are `Clone`.
#[diagnostic::on_unimplemented(message = "a payload of the fragment `{Self}` is not `Clone`")]
pub trait CloneFragment {
    /// A node with clones of the payloads that `view` borrows.
    fn to_node<'t, U: Admits<Self>, R: Family<U>>(
        view: ViewOf<'t, Self, U, R>,
    ) -> NodeOf<Self, U, R>
    where
        Self: Fragment;
}

/// Declares an alias for a fragment's `Node` or `View`, with `$child<.., Sort>` in each slot.
macro_rules! filled {
    ($(#[$attr:meta])* $name:ident<$($t:lifetime,)? F, $($param:ident),*> = $form:ident of $child:ident) => {
        $(#[$attr])*
        pub type $name<$($t,)? F, $($param),*> = <F as Fragment>::$form<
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
