//! What a derive says of the names in one node.

use core::hash::Hash;
use core::marker::PhantomData;

use super::walk::Walk;
use crate::functor::signature::Signature;
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::index::table::table_column;
use crate::member::Member;
use crate::member::names::{Naming, NoNames};

#[diagnostic::on_unimplemented(
    message = "the names in `{Tree}` are not of the type `{N}`",
    note = "all names of a group have one type; if hfix took the wrong part of a field for it, add `#[hfix(name_type = Type)]`"
)]
pub trait DescribesNames<H: Signature, Tree, N>: Naming {
    /// Takes `walk` through the node, and returns true, if its constructor has attributes.
    fn describe<'t>(tree: &'t Tree, walk: &mut Walk<'t, '_, H, N>) -> bool;
}

#[diagnostic::on_unimplemented(
    message = "this attribute needs a name, and `{Self}` is not an identifier",
    note = "move the attribute to the names inside `{Self}`; or if it is a name with a span, mark its text `#[hfix(name)]`"
)]
pub trait Identifier {}

#[inline]
pub fn identifier<X: Identifier>(child: &X) -> &X {
    child
}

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

impl<H: Signature, Tree, N, const WRAPS: bool> DescribesNames<H, Tree, N> for NoNames<WRAPS> {
    #[inline]
    fn describe<'t>(_: &'t Tree, _: &mut Walk<'t, '_, H, N>) -> bool {
        false
    }
}

impl<Tree, N, const WRAPS: bool> ChangesNames<Tree, N> for NoNames<WRAPS> {
    fn each_name(_: &mut Tree, _: &mut dyn FnMut(&mut N)) {}
}

pub(super) type NamesOf<U, A> = <<A as Sort<U>>::Member as Member<U>>::Names;

#[derive(Debug)]
pub struct Describers<H, N>(PhantomData<(H, N)>);

table_column! {
    impl[H: Signature, N] Describers<H, N>, for<'t> for<'a> fn(&'a A::Tree, &mut Walk<'a, '_, H, N>) -> bool,
    if [NamesOf<U, A>: DescribesNames<H, A::Tree, N>] { <NamesOf<U, A> as DescribesNames<H, A::Tree, N>>::describe }
}

#[derive(Debug)]
pub struct Renamers<N>(PhantomData<N>);

table_column! {
    impl[N] Renamers<N>, for<'t> fn(&mut A::Tree, &mut dyn FnMut(&mut N)),
    if [NamesOf<U, A>: ChangesNames<A::Tree, N>] { <NamesOf<U, A> as ChangesNames<A::Tree, N>>::each_name }
}
