//! What a derive says of the names in one node.

use core::hash::Hash;
use core::marker::PhantomData;

use super::walk::Walk;
use crate::index::family::{Family, K};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::table_column;
use crate::member::names::{Naming, NoNames};
use crate::member::{Member, MemberMaps, MemberView};

#[diagnostic::on_unimplemented(
    message = "the names in `{Tree}` are not of the type `{N}`",
    note = "all names of a group have one type; if hfix took the wrong part of a field for it, add `#[hfix(name_type = Type)]`"
)]
pub trait DescribesNames<U: Sorts, M: MemberMaps<U>, Tree, N>: Naming {
    /// Takes `walk` through the names and children of a view of the member `M`.
    fn describe<'t, 'w, T>(
        view: &mut M::View<'t, K<T>>,
        walk: &mut Walk<'w, '_, T, N>,
        _: Outlives<'t, 'w>,
    ) where
        M: 't,
        U: 't;
}

#[diagnostic::on_unimplemented(
    message = "this attribute needs a name, and `{Self}` is not an identifier",
    note = "move the attribute to the names inside `{Self}`; or if it is a name with a span, mark its text `#[hfix(name)]`"
)]
pub trait Identifier {}

#[inline]
pub fn expect_identifier<X: Identifier>() {}

/// With supertraits, rustc would report those and not this.
#[diagnostic::on_unimplemented(
    message = "hfix takes `{Self}` for the type of the names, which must be `Eq` and `Hash`",
    note = "if it is a name with a span, make it a member and mark its text `#[hfix(name)]`",
    note = "if it holds binders, as a pattern does, make it a member or a `guest`"
)]
pub trait Name {}

#[diagnostic::do_not_recommend]
impl<N: Eq + Hash> Name for N {}

pub trait ChangesNames<Tree, N> {
    fn each_name(tree: &mut Tree, f: &mut dyn FnMut(&mut N));
}

impl<U: Sorts, M: MemberMaps<U>, Tree, N, const WRAPS: bool> DescribesNames<U, M, Tree, N>
    for NoNames<WRAPS>
{
    fn describe<'t, 'w, T>(
        _: &mut M::View<'t, K<T>>,
        _: &mut Walk<'w, '_, T, N>,
        _: Outlives<'t, 'w>,
    ) where
        M: 't,
        U: 't,
    {
    }
}

impl<Tree, N, const WRAPS: bool> ChangesNames<Tree, N> for NoNames<WRAPS> {
    fn each_name(_: &mut Tree, _: &mut dyn FnMut(&mut N)) {}
}

/// Says that `'t: 'w`. A table cannot ask that the names outlive `'t`, so its functions take any shorter walk.
pub type Outlives<'t, 'w> = PhantomData<&'w &'t ()>;

pub(super) type NamesOf<U, A> = <<A as Sort<U>>::Member as Member<U>>::Names;

/// The family in an entry is a constant one, of what stands for a child.
#[derive(Debug)]
pub struct Describers<N>(PhantomData<N>);

table_column! {
    impl[N] Describers<N>, for<'t> for<'w, 's> fn(&mut MemberView<'t, U, A, K<R::At<A>>>, &mut Walk<'w, 's, R::At<A>, N>, Outlives<'t, 'w>),
    if [NamesOf<U, A>: DescribesNames<U, A::Member, A::Tree, N>] {
        <NamesOf<U, A> as DescribesNames<U, A::Member, A::Tree, N>>::describe::<R::At<A>>
    }
}

#[derive(Debug)]
pub struct Renamers<N>(PhantomData<N>);

table_column! {
    impl[N] Renamers<N>, for<'t> fn(&mut A::Tree, &mut dyn FnMut(&mut N)),
    if [NamesOf<U, A>: ChangesNames<A::Tree, N>] { <NamesOf<U, A> as ChangesNames<A::Tree, N>>::each_name }
}
