//! What a group with ids says of itself, and the graph that follows from it.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use crate::functor::hfoldable::HFoldable;
use crate::index::family::{Family, K, Refs};
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Is, Sort, Sorts};
use crate::index::table::Constant;
use crate::member::Member;
use crate::member::trees::Plain;
use crate::plain::by_id::Stored;
use crate::plain::group::ByMembers;
use crate::scheme::looping::{Graph, Results};
use crate::scheme::{Fold, Outcome};
use crate::step::Step;

/// The group `Self` finds its nodes in `Arenas`. The macros implement this.
///
/// `Arenas` is a reference to something that implements `Index` for every type of id, or a tuple
/// with a reference for each type of id, in the group's order.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` cannot be looked up in `{Arenas}`",
    note = "pass a reference to something with `Index<Id, Output = Node>` for each `#[hfix(id = Id)]`, or a tuple with such a reference for each, in the group's order"
)]
pub trait FindsIn<'t, Arenas>: ByMembers + 't {
    #[doc(hidden)]
    fn __finders<'a>() -> Constant<'a, Self, Finders<'t, Self, Arenas>>;
}

/// What a parent holds of a node of the group `U`: its id, or the node itself if it has none. The
/// macros implement this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an id, or a member that is held by value, in a group with ids",
    note = "name the type of the ids with `#[hfix(id = ..)]`"
)]
pub trait IdIn<U: Sorts>: Sized {
    /// The sort of the node.
    type Sort: Sort<U>;

    #[doc(hidden)]
    const IS: Is<Self, <Self::Sort as Sort<U>>::Tree>;
}

/// A member of the group `U`, which has ids. The macros implement this.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a member of `{U}`")]
pub trait NodeIn<U: Sorts>: Sized {
    /// Its sort.
    type Sort: Sort<U>;

    #[doc(hidden)]
    const IS: Is<Self, Stored<U, Self::Sort>>;
}

/// The family of pairs of a reference to an id and one to its node.
#[derive(Debug)]
pub struct Entries<'t, U>(PhantomData<&'t U>);

impl<'t, U: Sorts> Family<U> for Entries<'t, U> {
    type At<A: Sort<U>> = Entry<'t, U, A>;
}

pub type Entry<'t, U, A> = (&'t <A as Sort<U>>::Tree, &'t Stored<U, A>);

/// The family of the functions in the table behind [`FindsIn`].
#[derive(Debug)]
pub struct Finders<'t, U, Arenas>(PhantomData<(&'t U, Arenas)>);

impl<'t, U: Sorts, Arenas> Family<U> for Finders<'t, U, Arenas> {
    type At<A: Sort<U>> = fn(Arenas, &'t A::Tree) -> &'t Stored<U, A>;
}

/// Nodes whose children are found in `Arenas`.
pub(super) struct InArenas<'t, U, Arenas>(pub Arenas, pub PhantomData<&'t U>);

pub(super) type Vertex<'t, U> = <U as Sorts>::Any<Entries<'t, U>>;

impl<'t, U: FindsIn<'t, Arenas>, Arenas: Copy> InArenas<'t, U, Arenas> {
    pub(super) fn vertex<A: Sort<U>>(&self, id: &'t A::Tree) -> Vertex<'t, U> {
        let find = A::select::<Finders<'t, U, Arenas>>(U::__finders());
        A::pack::<Entries<'t, U>>((id, find(self.0, id)))
    }
}

/// Runs `work` at the sort of `vertex`.
#[inline]
pub(super) fn open<'a, 't: 'a, U: Sorts, T>(
    vertex: &'a Vertex<'t, U>,
    mut work: impl Nat<U, Refs<'a, Entries<'t, U>>, K<T>>,
) -> T {
    U::open::<Refs<'a, Entries<'t, U>>, T>(U::borrow::<Entries<'t, U>>(vertex), &mut work)
}

impl<'t, U: FindsIn<'t, Arenas>, Arenas: Copy> Graph<'t, U> for InArenas<'t, U, Arenas> {
    type Vertex = Vertex<'t, U>;
    type Key = (usize, usize);

    fn key(vertex: &Vertex<'t, U>) -> Option<(usize, usize)> {
        open::<U, _>(vertex, SortAndAddress)
    }

    #[inline]
    fn push_children(&self, vertex: &Vertex<'t, U>, stack: &mut Vec<Vertex<'t, U>>) {
        let start = stack.len();
        open::<U, ()>(vertex, PushChildren { graph: self, stack });
        stack[start..].reverse();
    }

    #[inline]
    fn reduce<S: Step<U, Fold<'t, M>, Via>, M: Outcome, Via>(
        &self,
        vertex: &Vertex<'t, U>,
        arity: usize,
        results: &mut Results<'t, U, S, M, Via>,
    ) -> Result<(), M::Error> {
        open::<U, _>(vertex, Reduce { arity, results })
    }
}

struct SortAndAddress;

impl<'a, 't, U: Sorts> Nat<U, Refs<'a, Entries<'t, U>>, K<Option<(usize, usize)>>>
    for SortAndAddress
{
    fn apply<A: Sort<U>>(&mut self, (_, node): &'a Entry<'t, U, A>) -> Option<(usize, usize)> {
        (size_of::<Stored<U, A>>() > 0).then_some((A::INDEX, core::ptr::from_ref(*node).addr()))
    }
}

struct PushChildren<'g, 't, U: Sorts, Arenas> {
    graph: &'g InArenas<'t, U, Arenas>,
    stack: &'g mut Vec<Vertex<'t, U>>,
}

impl<'a, 't, U: FindsIn<'t, Arenas>, Arenas: Copy> Nat<U, Refs<'a, Entries<'t, U>>, K<()>>
    for PushChildren<'_, 't, U, Arenas>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (_, node): &'a Entry<'t, U, A>) {
        never_failed(A::Member::unroll_stored::<K<()>, Self>(node, self));
    }
}

impl<'t, U: FindsIn<'t, Arenas>, Arenas: Copy> TryNat<U, Refs<'t, Plain<U>>, K<()>>
    for PushChildren<'_, 't, U, Arenas>
{
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, id: &'t A::Tree) -> Result<(), Infallible> {
        self.stack.push(self.graph.vertex::<A>(id));
        Ok(())
    }
}

struct Reduce<'r, R> {
    arity: usize,
    results: &'r mut R,
}

impl<'a, 't, U: ByMembers, S: Step<U, Fold<'t, M>, Via>, M: Outcome, Via>
    Nat<U, Refs<'a, Entries<'t, U>>, K<Result<(), M::Error>>>
    for Reduce<'_, Results<'t, U, S, M, Via>>
{
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (_, node): &'a Entry<'t, U, A>) -> Result<(), M::Error> {
        self.results.apply::<A>(
            self.arity,
            |children| -> <U as HFoldable>::View<'t, S::Carrier, A> {
                never_failed(A::Member::unroll_stored::<S::Carrier, _>(
                    node,
                    &mut NeverFails(children),
                ))
            },
        )
    }
}

/// Finds a member that has no id: its parent holds the node itself.
#[doc(hidden)]
pub fn held_by_value<Arenas, Node>(_: Arenas, node: &Node) -> &Node {
    node
}
