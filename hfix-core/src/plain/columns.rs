//! What a group can do only if each of its members can, as columns of its table.

use core::marker::PhantomData;

use super::member::{
    MemberBuild, MemberClone, MemberInspect, MemberMove, MemberMut, MemberNode, MemberView,
};
use super::trees::Plain;
use crate::functor::editor::Editor;
use crate::index::class::{Class, Dictionary};
use crate::index::family::{Family, K};
use crate::index::sort::{Sort, Sorts};
use crate::index::table::{Constant, Rows, column};

#[derive(Debug)]
pub enum Rolls {}

column! {
    impl[] Rolls, for<'t> fn(MemberNode<U, A, Plain<U>>) -> A::Tree,
    if [A::Member: MemberBuild<U>] { A::Member::roll }
}

#[derive(Debug)]
pub struct Edits<E>(PhantomData<E>);

column! {
    impl[E: Editor<U, Plain<U>>] Edits<E>, for<'t> fn(&mut A::Tree, &mut E),
    if [A: EditableSort<U>] { A::Editable::edit::<E> }
}

/// [`MemberMut`], said of the sort. A bound on a member that does not exist is an error of its own.
pub trait EditableSort<U: Sorts> {
    type Editable: MemberMut<U, Tree = Self::Tree>
    where
        Self: Sort<U>;
}

impl<U: Sorts, A: Sort<U, Member: MemberMut<U>>> EditableSort<U> for A {
    type Editable = A::Member;
}

/// The set `U` has [`Edits`] for every editor, which only a list of its sorts can say.
pub trait EditsMembers<U: Sorts> {
    fn edits<'a, 't, E: Editor<U, Plain<U>>>() -> Constant<'a, U, Rows<'t, Edits<E>, Plain<U>>>
    where
        U: 't;
}

#[derive(Debug)]
pub enum Opens {}

column! {
    impl[] Opens, for<'t> fn(A::Tree) -> MemberNode<U, A, Plain<U>>,
    if [A::Member: MemberMove<U>] { A::Member::open }
}

#[derive(Debug)]
pub enum ClonesPayloads {}

column! {
    impl[] ClonesPayloads, for<'t> fn(MemberView<'t, U, A, R>) -> MemberNode<U, A, R>,
    if [A::Member: MemberClone<U>] { A::Member::to_node::<R> }
}

/// The standard trait `C` of the views.
#[derive(Debug)]
pub struct Inspects<C>(PhantomData<C>);

column! {
    impl[C: Class] Inspects<C>, for<'t> Dictionary<C, MemberView<'t, U, A, K<C::Child<'t>>>>,
    if [A::Member: MemberInspect<U, C>] { A::Member::inspect() }
}
