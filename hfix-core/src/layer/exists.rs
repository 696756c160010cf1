//! An existential field: children and payloads that share a sort, whichever it is.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use crate::index::class::HasClone;
use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::list::List;

/// What the field holds. `Of<R>` is the family that a node packs, and `Viewed<R>` that of a view.
pub trait Operands<U: Sorts> {
    type Of<R: Family<U>>: Family<U>;
    type Viewed<'t, R: Family<U>>: Family<U>
    where
        Self: 't,
        U: 't;

    fn map<F: Family<U>, G: Family<U>, A: Sort<U>, N: TryNat<U, F, G>>(
        operands: Packed<U, Self, F, A>,
        f: &mut N,
    ) -> Result<Packed<U, Self, G, A>, N::Error>;

    fn view<'t, F: Family<U> + 't, G: Family<U>, A: Sort<U>, N: TryNat<U, Refs<'t, F>, G>>(
        operands: &'t Packed<U, Self, F, A>,
        f: &mut N,
    ) -> Result<Viewed<'t, U, Self, G, A>, N::Error>
    where
        Self: 't,
        U: 't;

    fn split<'t, F: Family<U>, G1: Family<U>, G2: Family<U>, A: Sort<U>>(
        operands: Viewed<'t, U, Self, F, A>,
        f: &mut impl Nat<U, F, (G1, G2)>,
    ) -> (Viewed<'t, U, Self, G1, A>, Viewed<'t, U, Self, G2, A>)
    where
        Self: 't,
        U: 't;

    fn each_mut<'t, F: Family<U> + 't, A: Sort<U>>(
        operands: &'t mut Packed<U, Self, F, A>,
        f: &mut impl Nat<U, Muts<'t, F>, K<()>>,
    ) where
        U: 't;
}

/// Operands whose payloads are `Clone`.
pub trait CloneOperands<U: Sorts>: Operands<U> {
    fn to_node<'t, R: Family<U>, A: Sort<U>>(
        operands: Viewed<'t, U, Self, R, A>,
    ) -> Packed<U, Self, R, A>
    where
        Self: 't,
        U: 't;
}

type Packed<U, O, R, A> = <<O as Operands<U>>::Of<R> as Family<U>>::At<A>;
type Viewed<'t, U, O, R, A> = <<O as Operands<U>>::Viewed<'t, R> as Family<U>>::At<A>;

/// Implements both traits from the bodies of their methods.
macro_rules! operands {
    (
        impl[$($generics:tt)*] $operands:ty, clone if [$($clone:tt)*]: $of:ty, for<$t:lifetime> $viewed:ty;
        |$x:pat_param, $f:pat_param| map $map:block view $view:block split $split:block each_mut $each:block to_node $to_node:block
    ) => {
        impl<U: Sorts, $($generics)*> Operands<U> for $operands {
            type Of<R: Family<U>> = $of;
            type Viewed<$t, R: Family<U>> = $viewed where Self: $t, U: $t;

            fn map<F: Family<U>, G: Family<U>, A: Sort<U>, N: TryNat<U, F, G>>(
                $x: Packed<U, Self, F, A>, $f: &mut N,
            ) -> Result<Packed<U, Self, G, A>, N::Error> $map

            fn view<$t, F: Family<U> + $t, G: Family<U>, A: Sort<U>, N: TryNat<U, Refs<$t, F>, G>>(
                $x: &$t Packed<U, Self, F, A>, $f: &mut N,
            ) -> Result<Viewed<$t, U, Self, G, A>, N::Error> where Self: $t, U: $t $view

            fn split<$t, F: Family<U>, G1: Family<U>, G2: Family<U>, A: Sort<U>>(
                $x: Viewed<$t, U, Self, F, A>, $f: &mut impl Nat<U, F, (G1, G2)>,
            ) -> (Viewed<$t, U, Self, G1, A>, Viewed<$t, U, Self, G2, A>) where Self: $t, U: $t $split

            fn each_mut<$t, F: Family<U> + $t, A: Sort<U>>(
                $x: &$t mut Packed<U, Self, F, A>, $f: &mut impl Nat<U, Muts<$t, F>, K<()>>,
            ) where U: $t $each
        }

        impl<U: Sorts, $($generics)*> CloneOperands<U> for $operands where $($clone)* {
            fn to_node<$t, R: Family<U>, A: Sort<U>>($x: Viewed<$t, U, Self, R, A>) -> Packed<U, Self, R, A>
            where Self: $t, U: $t $to_node
        }
    };
}

/// One child.
#[derive(Debug)]
pub enum Operand {}

operands! {
    impl[] Operand, clone if []: R, for<'t> R;
    |child, f|
    map { f.try_apply::<A>(child) }
    view { f.try_apply::<A>(child) }
    split { f.apply::<A>(child) }
    each_mut { f.apply::<A>(child) }
    to_node { child }
}

/// One payload of the family `P`.
#[derive(Debug)]
pub struct Payloads<P>(PhantomData<P>);

operands! {
    impl[P: Family<U>] Payloads<P>, clone if [P: HasClone<U>]: P, for<'t> Refs<'t, P>;
    |_payload, _|
    map { Ok(_payload) }
    view { Ok(_payload) }
    split { (_payload, _payload) }
    each_mut {}
    to_node { P::clone_at::<A>(_payload) }
}

operands! {
    impl[L: Operands<U>, M: Operands<U>] (L, M), clone if [L: CloneOperands<U>, M: CloneOperands<U>]:
        (L::Of<R>, M::Of<R>), for<'t> (L::Viewed<'t, R>, M::Viewed<'t, R>);
    |(left, right), f|
    map { Ok((L::map::<F, G, A, N>(left, f)?, M::map::<F, G, A, N>(right, f)?)) }
    view { Ok((L::view::<F, G, A, N>(left, f)?, M::view::<F, G, A, N>(right, f)?)) }
    split {
        let (left, right) = (L::split::<F, G1, G2, A>(left, f), M::split::<F, G1, G2, A>(right, f));
        ((left.0, right.0), (left.1, right.1))
    }
    each_mut {
        L::each_mut::<F, A>(left, f);
        M::each_mut::<F, A>(right, f);
    }
    to_node { (L::to_node::<R, A>(left), M::to_node::<R, A>(right)) }
}

pub fn map_operands<U: Sorts, O: Operands<U>, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>(
    any: Any<U, O, F>,
    f: &mut N,
) -> Result<Any<U, O, G>, N::Error> {
    U::open::<O::Of<F>, _>(any, &mut Map(f, PhantomData::<(O, F, G)>))
}

pub fn view_operands<'t, U, O, F, G, N>(
    any: &'t Any<U, O, F>,
    f: &mut N,
) -> Result<AnyView<'t, U, O, G>, N::Error>
where
    U: Sorts + 't,
    O: Operands<U> + 't,
    F: Family<U> + 't,
    G: Family<U>,
    N: TryNat<U, Refs<'t, F>, G>,
{
    let any = U::borrow::<O::Of<F>>(any);
    U::open::<Refs<'t, O::Of<F>>, _>(any, &mut View(f, PhantomData::<(O, F, G)>))
}

pub fn split_operands<
    't,
    U: Sorts + 't,
    O: Operands<U> + 't,
    F: Family<U>,
    G1: Family<U>,
    G2: Family<U>,
>(
    any: AnyView<'t, U, O, F>,
    f: &mut impl Nat<U, F, (G1, G2)>,
) -> (AnyView<'t, U, O, G1>, AnyView<'t, U, O, G2>) {
    U::open::<O::Viewed<'t, F>, _>(any, &mut Split(f, PhantomData::<(&'t O, F, G1, G2)>))
}

pub fn clone_operands<'t, U: Sorts + 't, O: CloneOperands<U> + 't, R: Family<U>>(
    any: AnyView<'t, U, O, R>,
) -> Any<U, O, R> {
    U::open::<O::Viewed<'t, R>, _>(any, &mut ToNode(PhantomData::<(&'t O, R)>))
}

pub fn each_operand<'t, U: Sorts + 't, O: Operands<U> + 't, F: Family<U> + 't>(
    any: &'t mut Any<U, O, F>,
    f: &mut impl Nat<U, Muts<'t, F>, K<()>>,
) {
    let any = U::borrow_mut::<O::Of<F>>(any);
    U::open::<Muts<'t, O::Of<F>>, ()>(any, &mut EachMut(f, PhantomData::<(O, F)>));
}

type Any<U, O, R> = <U as Sorts>::Any<<O as Operands<U>>::Of<R>>;
type AnyView<'t, U, O, R> = <U as Sorts>::Any<<O as Operands<U>>::Viewed<'t, R>>;

struct Map<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<U: Sorts, O: Operands<U>, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>
    Nat<U, O::Of<F>, K<Result<Any<U, O, G>, N::Error>>> for Map<'_, N, (O, F, G)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: Packed<U, O, F, A>,
    ) -> Result<Any<U, O, G>, N::Error> {
        O::map::<F, G, A, N>(operands, self.0).map(A::pack::<O::Of<G>>)
    }
}

struct View<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<
    't,
    U: Sorts + 't,
    O: Operands<U> + 't,
    F: Family<U> + 't,
    G: Family<U>,
    N: TryNat<U, Refs<'t, F>, G>,
> Nat<U, Refs<'t, O::Of<F>>, K<Result<AnyView<'t, U, O, G>, N::Error>>> for View<'_, N, (O, F, G)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: &'t Packed<U, O, F, A>,
    ) -> Result<AnyView<'t, U, O, G>, N::Error> {
        O::view::<F, G, A, N>(operands, self.0).map(A::pack::<O::Viewed<'t, G>>)
    }
}

struct Split<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<
    't,
    U: Sorts + 't,
    O: Operands<U>,
    F: Family<U>,
    G1: Family<U>,
    G2: Family<U>,
    N: Nat<U, F, (G1, G2)>,
> Nat<U, O::Viewed<'t, F>, K<(AnyView<'t, U, O, G1>, AnyView<'t, U, O, G2>)>>
    for Split<'_, N, (&'t O, F, G1, G2)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: Viewed<'t, U, O, F, A>,
    ) -> (AnyView<'t, U, O, G1>, AnyView<'t, U, O, G2>) {
        let (first, second) = O::split::<F, G1, G2, A>(operands, self.0);
        (A::pack::<O::Viewed<'t, G1>>(first), A::pack::<O::Viewed<'t, G2>>(second))
    }
}

struct ToNode<Types>(PhantomData<Types>);

impl<'t, U: Sorts + 't, O: CloneOperands<U>, R: Family<U>> Nat<U, O::Viewed<'t, R>, K<Any<U, O, R>>>
    for ToNode<(&'t O, R)>
{
    fn apply<A: Sort<U>>(&mut self, operands: Viewed<'t, U, O, R, A>) -> Any<U, O, R> {
        A::pack::<O::Of<R>>(O::to_node::<R, A>(operands))
    }
}

struct EachMut<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<'t, U: Sorts + 't, O: Operands<U> + 't, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>>
    Nat<U, Muts<'t, O::Of<F>>, K<()>> for EachMut<'_, N, (O, F)>
{
    fn apply<A: Sort<U>>(&mut self, operands: &'t mut Packed<U, O, F, A>) {
        O::each_mut::<F, A>(operands, self.0);
    }
}

/// The operands of an existential field that has only children, to print as a tuple.
pub fn debug_operands<'t, U: Sorts, O: Operands<U>>(
    any: &Any<U, O, K<&'t dyn Debug>>,
) -> impl Debug {
    let mut operands = List::default();
    let mut collect = Collect(&mut operands, PhantomData::<O>);
    U::open::<Refs<'_, O::Of<K<&'t dyn Debug>>>, ()>(
        U::borrow::<O::Of<K<&'t dyn Debug>>>(any),
        &mut collect,
    );
    Together(operands)
}

struct Collect<'l, 't, O>(&'l mut List<&'t dyn Debug>, PhantomData<O>);

impl<'a, 't: 'a, U: Sorts + 'a, O: Operands<U> + 'a>
    Nat<U, Refs<'a, O::Of<K<&'t dyn Debug>>>, K<()>> for Collect<'_, 't, O>
{
    fn apply<A: Sort<U>>(&mut self, operands: &'a Packed<U, O, K<&'t dyn Debug>, A>) {
        never_failed(O::view::<K<&'t dyn Debug>, K<()>, A, _>(operands, &mut Push(self.0)));
    }
}

struct Push<'l, 't>(&'l mut List<&'t dyn Debug>);

impl<'a, 't: 'a, U: Sorts + 'a> TryNat<U, Refs<'a, K<&'t dyn Debug>>, K<()>> for Push<'_, 't> {
    type Error = core::convert::Infallible;

    fn try_apply<A: Sort<U>>(&mut self, operand: &'a &'t dyn Debug) -> Result<(), Self::Error> {
        self.0.extend([*operand]);
        Ok(())
    }
}

struct Together<'t>(List<&'t dyn Debug>);

impl Debug for Together<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0[..] {
            [only] => only.fmt(f),
            several => several
                .iter()
                .fold(&mut f.debug_tuple(""), |tuple, operand| tuple.field(operand))
                .finish(),
        }
    }
}
