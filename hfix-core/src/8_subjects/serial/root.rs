//! What can be read or written as a whole: a tree of one sort, or a term of any.

use serde::Deserializer;

use super::HDeserialize;
use super::layer::{AnyOf, Children, Read, Reader, Reads};
use super::nested::Whole;
use crate::functor::signature::{AnyTree, Buildable, Recursive, Signature, Subtrees, as_tree};
use crate::hfix::{Fixed, Fixpoint, HFix};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::term::any_term::AnyTerm;

/// What can be read or written whole: any [`Recursive`] tree, or an [`AnyTerm`].
///
/// `Via` tells the two apart, and is inferred. Do not implement this by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a tree that hfix knows nor an `AnyTerm`",
    note = "for a `Store`, use `flat::of_store` and `flat::read_into`"
)]
pub trait Root<H: Signature, Via>: Sized {
    /// The index of its sort, if it can have only one.
    #[doc(hidden)]
    const __SORT: Option<usize>;

    #[doc(hidden)]
    fn __as_root<'t>(&'t self) -> AnyTree<'t, H>
    where
        H: 't;

    /// `None` if the sort is not [`Self::__SORT`].
    #[doc(hidden)]
    fn __from_root(root: Exists<H::Sorts, H::Trees>) -> Option<Self>;

    #[doc(hidden)]
    fn __read_nested<'de, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<Self, D::Error>
    where
        H: Buildable + HDeserialize<'de>;
}

#[derive(Debug)]
pub enum OfOneSort {}

impl<H: Signature, X: Recursive<H>> Root<H, OfOneSort> for X {
    const __SORT: Option<usize> = Some(X::Sort::INDEX);

    fn __as_root<'t>(&'t self) -> AnyTree<'t, H>
    where
        H: 't,
    {
        X::Sort::pack::<Subtrees<'t, H>>(as_tree::<H, X>(self))
    }

    fn __from_root(root: Exists<H::Sorts, H::Trees>) -> Option<X> {
        X::Sort::unpack::<H::Trees>(root).ok().map(|tree| X::IS.to_left(tree))
    }

    fn __read_nested<'de, D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<X, D::Error>
    where
        H: Buildable + HDeserialize<'de>,
    {
        Ok(X::IS.to_left(Whole::<H>::read::<X::Sort, D>(reader, input)?))
    }
}

#[derive(Debug)]
pub enum OfAnySort {}

impl<H: Fixpoint> Root<H, OfAnySort> for AnyTerm<H> {
    const __SORT: Option<usize> = None;

    fn __as_root<'t>(&'t self) -> AnyTree<'t, H>
    where
        H: 't,
    {
        self.as_any()
    }

    fn __from_root(root: Exists<H::Sorts, Fixed<H>>) -> Option<Self> {
        Some(AnyTerm(root))
    }

    fn __read_nested<'de, D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self, D::Error>
    where
        H: HDeserialize<'de>,
    {
        let any = AnyOf::<H::Sorts, Children<Whole<H>>>::read(reader, input)?;
        Ok(H::Sorts::open::<Whole<H>, Self>(any, &mut Forget))
    }
}

struct Forget;

impl<H: Fixpoint> Nat<H::Sorts, Whole<H>, K<AnyTerm<H>>> for Forget {
    fn apply<A: Sort<H::Sorts>>(&mut self, term: HFix<H, A>) -> AnyTerm<H> {
        term.into()
    }
}
