//! Takes the values of a parameter from one node to the whole tree.

use core::marker::PhantomData;

use super::places::{Becomes, Changes, Reads};
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::hfunctor::HFunctor;
use crate::functor::parameter::{Marks, WithParameter};
use crate::functor::signature::{
    AnyTree, AnyTreeMut, Buildable, Consumable, Signature, SubtreesMut, Tree,
};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::index::table::{Table, table_column};
use crate::member::trees::Plain;
use crate::recursion::build::{Sprout, Sprouted, build};
use crate::recursion::held::{Held, Holding};
use crate::recursion::next::Next;

#[diagnostic::on_unimplemented(
    message = "hfix cannot reach every value of the parameter `{T}` in `{Self}`",
    note = "it enters standard containers, tuples, the types of an `#[hfix::ast]` module and those that derive `Container`; not keys, sets, functions or associated types",
    note = "a recursive type that has the parameter must be a member or a guest"
)]
pub trait ReadsParam<const N: usize, T>: Signature {
    fn read<'t>(tree: AnyTree<'t, Self>, f: &mut dyn FnMut(&'t T))
    where
        Self: 't,
        T: 't;
}

#[derive(Debug)]
pub struct Readers<const N: usize, T>(PhantomData<T>);

table_column! {
    impl[const N: usize, T] Readers<N, T>, for<'t> for<'a> fn(&'a A::Tree, &mut dyn FnMut(&'a T)),
    if [U: Marks<N, A>, A::Tree: Reads<U::Marker, T>] { |tree, f| Reads::read(tree, f) }
}

#[diagnostic::do_not_recommend]
impl<U, const N: usize, T> ReadsParam<N, T> for U
where
    U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + Table<U, Readers<N, T>>,
{
    fn read<'t>(tree: AnyTree<'t, U>, f: &mut dyn FnMut(&'t T))
    where
        U: 't,
        T: 't,
    {
        at_its_sort::<U, _>(&tree, Reading::<N, T>(f));
    }
}

struct Reading<'f, 't, const N: usize, T>(&'f mut dyn FnMut(&'t T));

impl<'t, U, const N: usize, T> OnTree<'t, U> for Reading<'_, 't, N, T>
where
    U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + Table<U, Readers<N, T>> + 't,
{
    type Out = ();

    fn on<A: Sort<U>>(&mut self, tree: &'t Tree<U, A>) {
        U::look_up::<K<()>, A>()(tree, self.0);
    }
}

#[diagnostic::on_unimplemented(
    message = "hfix cannot change every value of the parameter `{T}` in `{Self}`",
    note = "it enters standard containers, tuples, the types of an `#[hfix::ast]` module and those that derive `Container`; not keys, sets, `&`, functions or associated types",
    note = "a recursive type that has the parameter must be a member or a guest"
)]
pub trait ChangesParam<const N: usize, T>: Signature {
    fn change(tree: AnyTreeMut<'_, Self>, f: &mut dyn FnMut(&mut T));
}

#[derive(Debug)]
pub struct Changers<const N: usize, T>(PhantomData<T>);

table_column! {
    impl[const N: usize, T] Changers<N, T>, for<'t> fn(&mut A::Tree, &mut dyn FnMut(&mut T)),
    if [U: Marks<N, A>, A::Tree: Changes<U::Marker, T>] { Changes::change }
}

#[diagnostic::do_not_recommend]
impl<U, const N: usize, T> ChangesParam<N, T> for U
where
    U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + Table<U, Changers<N, T>>,
{
    fn change(tree: AnyTreeMut<'_, U>, f: &mut dyn FnMut(&mut T)) {
        U::open::<SubtreesMut<'_, U>, ()>(tree, &mut Changing::<N, T>(f));
    }
}

struct Changing<'f, const N: usize, T>(&'f mut dyn FnMut(&mut T));

impl<'t, U, const N: usize, T> Nat<U, SubtreesMut<'t, U>, K<()>> for Changing<'_, N, T>
where
    U: Sorts + Signature<Sorts = U, Trees = Plain<U>> + Table<U, Changers<N, T>>,
{
    fn apply<A: Sort<U>>(&mut self, tree: &'t mut Tree<U, A>) {
        U::look_up::<K<()>, A>()(tree, self.0);
    }
}

#[diagnostic::on_unimplemented(
    message = "hfix cannot turn every `{T}` in `{Self}` into a `{W}`",
    note = "it enters standard containers, tuples, the types of an `#[hfix::ast]` module and those that derive `Container`; not keys, sets, `&`, functions or associated types",
    note = "`{W}` must meet the bounds of the parameter, and the trees must be ones that can be taken apart and built"
)]
pub trait MapsParam<const N: usize, T, W, E, A>: Signature {
    /// The tree of the sort `A` with `W` for the parameter.
    type Mapped;

    fn map(tree: Tree<Self, A>, f: &mut dyn FnMut(T) -> Result<W, E>) -> Result<Self::Mapped, E>
    where
        A: Sort<Self::Sorts>;
}

/// A tree that is yet to be mapped. Its sort is that of the tree to build, but generic code cannot
/// know that two sets have the same sorts.
pub struct Seed<H: Signature>(Exists<H::Sorts, Holding<H::Trees>>);

impl<H: Signature> core::fmt::Debug for Seed<H> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Seed").finish_non_exhaustive()
    }
}

struct Sow<H>(PhantomData<H>);

impl<H: Signature> Nat<H::Sorts, H::Trees, K<Seed<H>>> for Sow<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: Tree<H, A>) -> Seed<H> {
        Seed(A::pack::<Holding<H::Trees>>(Held::new(tree)))
    }
}

type SeedNode<G, H, A> = <G as HFunctor>::Node<K<Seed<H>>, A>;

/// A column of the new group, which is `G` as a signature.
#[derive(Debug)]
pub struct Mappers<G, H, const N: usize, T, W, E>(PhantomData<(G, H, T, W, E)>);

table_column! {
    impl[G: HFunctor<Sorts = U>, H: Consumable, const N: usize, T, W, E] Mappers<G, H, N, T, W, E>,
    for<'t> fn(Seed<H>, &mut dyn FnMut(T) -> Result<W, E>) -> Result<SeedNode<G, H, A>, E>,
    if [A: Sort<H::Sorts>, H: Marks<N, A>, SeedNode<H, H, A>: Becomes<H::Marker, T, W, SeedNode<G, H, A>>] {
        |Seed(any), f| {
            let tree = <A as Sort<H::Sorts>>::unpack::<Holding<H::Trees>>(any).ok();
            let node = H::open::<A>(tree.expect("both groups have a child of this sort here").release());
            Becomes::map(H::hfmap::<H::Trees, K<Seed<H>>, A>(node, &mut Sow(PhantomData)), f)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<H, G, const N: usize, T, W, E, A> MapsParam<N, T, W, E, A> for H
where
    H: Consumable + WithParameter<N, W, Other = G>,
    G: Sorts + Buildable<Sorts = G> + Table<G, Mappers<G, H, N, T, W, E>>,
    A: Sort<G>,
{
    type Mapped = Tree<G, A>;

    fn map(tree: Tree<H, A>, f: &mut dyn FnMut(T) -> Result<W, E>) -> Result<Tree<G, A>, E>
    where
        A: Sort<H::Sorts>,
    {
        build::<G, _, A>(
            Sow(PhantomData).apply::<A>(tree),
            Mapping::<H, N, T, W, E>(f, PhantomData),
        )
    }
}

struct Mapping<'f, H, const N: usize, T, W, E>(
    &'f mut dyn FnMut(T) -> Result<W, E>,
    PhantomData<H>,
);

impl<G, H: Consumable, const N: usize, T, W, E> Sprout<G> for Mapping<'_, H, N, T, W, E>
where
    G: Sorts + Buildable<Sorts = G> + Table<G, Mappers<G, H, N, T, W, E>>,
{
    type Seed = K<Seed<H>>;
    type Error = E;

    fn sprout<A: Sort<G>>(&mut self, seed: Seed<H>) -> Sprouted<G, Self, A> {
        G::look_up::<K<()>, A>()(seed, self.0).map(Next::Seed)
    }
}
