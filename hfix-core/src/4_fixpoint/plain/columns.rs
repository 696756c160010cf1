//! What a group can do only if each of its members can, as columns of its table.

use core::marker::PhantomData;

use crate::index::class::{Class, Dictionary};
use crate::index::family::{Family, K};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::{Constant, table_column};
use crate::member::editor::Editor;
use crate::member::trees::Plain;
use crate::member::{
    LayerOf, MemberClone, MemberInspect, MemberMut, MemberNode, MemberView, Open, Roll,
};

#[derive(Debug)]
pub enum Rolls {}

table_column! {
    impl[] Rolls, for<'t> fn(MemberNode<U, A, Plain<U>>) -> A::Tree,
    if [LayerOf<U, A>: Roll<MemberNode<U, A, Plain<U>>, A::Tree>] { LayerOf::<U, A>::roll }
}

/// The family of the functions by which `E` edits the children of a member.
#[derive(Debug)]
pub struct Edits<E>(PhantomData<E>);

impl<U: Sorts, E> Family<U> for Edits<E> {
    type At<A: Sort<U>> = fn(&mut A::Tree, &mut E);
}

/// [`MemberMut`], said of another type. A bound on a member that does not exist is an error of its
/// own, and a bound with no parameter in it is proved at once, in every crate that has a group.
pub trait ShowsMutable<U: Sorts, A: Sort<U>> {
    type Member: MemberMut<U, Tree = A::Tree>;
}

impl<U: Sorts, A: Sort<U, Member: MemberMut<U>>> ShowsMutable<U, A> for () {
    type Member = A::Member;
}

/// The set `U` has [`Edits`] for every editor, which only a list of its sorts can say.
///
/// They are no column of its table. Each row would prove that `E` is an editor, and so that every
/// member can be changed, and in a group with parameters rustc does not remember that proof.
pub trait EditsMembers<U: Sorts, P = ()> {
    fn edits<'a, E: Editor<U, Plain<U>>>() -> Constant<'a, U, Edits<E>>;
}

#[derive(Debug)]
pub enum Opens {}

table_column! {
    impl[] Opens, for<'t> fn(A::Tree) -> MemberNode<U, A, Plain<U>>,
    if [LayerOf<U, A>: Open<A::Tree, MemberNode<U, A, Plain<U>>>] { LayerOf::<U, A>::open }
}

#[derive(Debug)]
pub enum ClonesPayloads {}

table_column! {
    impl[] ClonesPayloads, for<'t> fn(MemberView<'t, U, A, R>) -> MemberNode<U, A, R>,
    if [A::Member: MemberClone<U>] { A::Member::to_node::<R> }
}

/// The standard trait `C` of the views.
#[derive(Debug)]
pub struct Inspects<C>(PhantomData<C>);

table_column! {
    impl[C: Class] Inspects<C>, for<'t> Dictionary<C, MemberView<'t, U, A, K<C::Child<'t>>>>,
    if [A::Member: MemberInspect<U, C>] { A::Member::inspect() }
}
