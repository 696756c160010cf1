use core::marker::PhantomData;

use crate::index::family::Family;
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};

/// The nodes of a language, with their children left open: a higher-order functor.
///
/// The derives implement this. An impl by hand must visit each child once, left to right, and
/// leave the rest of the node as it is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not describe the nodes of a tree",
    note = "name a group, a derived type that is in no group, or the signature of an indexed enum"
)]
pub trait HFunctor: Sized {
    /// The sorts of the language.
    type Sorts: Sorts;

    /// A node of the sort `A`. It owns its payloads, and holds an `R::At<B>` for each child of
    /// the sort `B`.
    type Node<R: Family<Self::Sorts>, A: Sort<Self::Sorts>>;

    /// Maps the children of `node`, left to right, and stops at the first error.
    ///
    #[doc = typed_example!()]
    /// let node = ExprF::<K<&str>, i64>::Add(Is::NEW, "1", "two");
    /// assert!(ExprSig::try_hfmap(node, &mut |text: &str| text.parse::<i64>()).is_err());
    /// ```
    #[doc(alias = "htraverse", alias = "hmapM")]
    fn try_hfmap<F, G, A, N>(
        node: Self::Node<F, A>,
        f: &mut N,
    ) -> Result<Self::Node<G, A>, N::Error>
    where
        F: Family<Self::Sorts>,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
        N: TryNat<Self::Sorts, F, G>;

    /// Maps the children of `node`, left to right.
    ///
    #[doc = typed_example!()]
    /// let node = ExprF::<K<&str>, i64>::Add(Is::NEW, "one", "three");
    /// let lengths = ExprSig::hfmap(node, &mut |text: &str| text.len());
    /// assert!(matches!(lengths, ExprF::Add(_, 3, 5)));
    /// ```
    #[doc(alias = "map_children")]
    #[inline]
    fn hfmap<F, G, A>(
        node: Self::Node<F, A>,
        f: &mut impl Nat<Self::Sorts, F, G>,
    ) -> Self::Node<G, A>
    where
        F: Family<Self::Sorts>,
        G: Family<Self::Sorts>,
        A: Sort<Self::Sorts>,
    {
        never_failed(Self::try_hfmap::<F, G, A, _>(node, &mut NeverFails(f)))
    }
}

/// A node of `H` that owns its payloads.
pub type Node<H, R, A> = <H as HFunctor>::Node<R, A>;

/// The family of owned nodes of `H` with children in `R`.
#[derive(Debug)]
pub struct Nodes<H, R>(PhantomData<(H, R)>);

impl<H: HFunctor, R: Family<H::Sorts>> Family<H::Sorts> for Nodes<H, R> {
    type At<A: Sort<H::Sorts>> = H::Node<R, A>;
}
