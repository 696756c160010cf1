//! An existential field: children that share a sort, whichever it is.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use crate::index::family::{Family, K, Muts, Refs};
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::list::List;

/// How many children there are. `Of<R>` is the family that the field packs.
pub trait Operands<U: Sorts> {
    type Of<R: Family<U>>: Family<U>;

    fn map<F: Family<U>, G: Family<U>, A: Sort<U>, E>(
        operands: Packed<U, Self, F, A>,
        f: impl FnMut(F::At<A>) -> Result<G::At<A>, E>,
    ) -> Result<Packed<U, Self, G, A>, E>;

    fn unzip<F: Family<U>, G: Family<U>, A: Sort<U>>(
        operands: Packed<U, Self, (F, G), A>,
    ) -> (Packed<U, Self, F, A>, Packed<U, Self, G, A>);

    fn each_ref<'t, F: Family<U> + 't, A: Sort<U>>(
        operands: &'t Packed<U, Self, F, A>,
    ) -> Packed<U, Self, Refs<'t, F>, A>
    where
        U: 't;

    fn each_mut<'t, F: Family<U> + 't, A: Sort<U>>(
        operands: &'t mut Packed<U, Self, F, A>,
        f: impl FnMut(&'t mut F::At<A>),
    ) where
        U: 't;
}

type Packed<U, O, R, A> = <<O as Operands<U>>::Of<R> as Family<U>>::At<A>;

/// One child.
#[derive(Debug)]
pub enum Operand {}

impl<U: Sorts> Operands<U> for Operand {
    type Of<R: Family<U>> = R;

    fn map<F: Family<U>, G: Family<U>, A: Sort<U>, E>(
        child: F::At<A>,
        mut f: impl FnMut(F::At<A>) -> Result<G::At<A>, E>,
    ) -> Result<G::At<A>, E> {
        f(child)
    }

    fn unzip<F: Family<U>, G: Family<U>, A: Sort<U>>(
        pair: (F::At<A>, G::At<A>),
    ) -> (F::At<A>, G::At<A>) {
        pair
    }

    fn each_ref<'t, F: Family<U> + 't, A: Sort<U>>(child: &'t F::At<A>) -> &'t F::At<A>
    where
        U: 't,
    {
        child
    }

    fn each_mut<'t, F: Family<U> + 't, A: Sort<U>>(
        child: &'t mut F::At<A>,
        mut f: impl FnMut(&'t mut F::At<A>),
    ) where
        U: 't,
    {
        f(child);
    }
}

impl<U: Sorts, L: Operands<U>, M: Operands<U>> Operands<U> for (L, M) {
    type Of<R: Family<U>> = (L::Of<R>, M::Of<R>);

    fn map<F: Family<U>, G: Family<U>, A: Sort<U>, E>(
        (left, right): Packed<U, Self, F, A>,
        mut f: impl FnMut(F::At<A>) -> Result<G::At<A>, E>,
    ) -> Result<Packed<U, Self, G, A>, E> {
        Ok((L::map::<F, G, A, E>(left, &mut f)?, M::map::<F, G, A, E>(right, f)?))
    }

    fn unzip<F: Family<U>, G: Family<U>, A: Sort<U>>(
        (left, right): Packed<U, Self, (F, G), A>,
    ) -> (Packed<U, Self, F, A>, Packed<U, Self, G, A>) {
        let (left, right) = (L::unzip::<F, G, A>(left), M::unzip::<F, G, A>(right));
        ((left.0, right.0), (left.1, right.1))
    }

    fn each_ref<'t, F: Family<U> + 't, A: Sort<U>>(
        (left, right): &'t Packed<U, Self, F, A>,
    ) -> Packed<U, Self, Refs<'t, F>, A>
    where
        U: 't,
    {
        (L::each_ref::<F, A>(left), M::each_ref::<F, A>(right))
    }

    fn each_mut<'t, F: Family<U> + 't, A: Sort<U>>(
        (left, right): &'t mut Packed<U, Self, F, A>,
        mut f: impl FnMut(&'t mut F::At<A>),
    ) where
        U: 't,
    {
        L::each_mut::<F, A>(left, &mut f);
        M::each_mut::<F, A>(right, f);
    }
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
) -> Result<Any<U, O, G>, N::Error>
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

pub fn split_operands<U: Sorts, O: Operands<U>, F: Family<U>, G1: Family<U>, G2: Family<U>>(
    any: Any<U, O, F>,
    f: &mut impl Nat<U, F, (G1, G2)>,
) -> (Any<U, O, G1>, Any<U, O, G2>) {
    U::open::<O::Of<F>, _>(any, &mut Split(f, PhantomData::<(O, F, G1, G2)>))
}

pub fn each_operand<'t, U: Sorts + 't, O: Operands<U> + 't, F: Family<U> + 't>(
    any: &'t mut Any<U, O, F>,
    f: &mut impl Nat<U, Muts<'t, F>, K<()>>,
) {
    let any = U::borrow_mut::<O::Of<F>>(any);
    U::open::<Muts<'t, O::Of<F>>, ()>(any, &mut EachMut(f, PhantomData::<(O, F)>));
}

type Any<U, O, R> = <U as Sorts>::Any<<O as Operands<U>>::Of<R>>;

struct Map<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<U: Sorts, O: Operands<U>, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>>
    Nat<U, O::Of<F>, K<Result<Any<U, O, G>, N::Error>>> for Map<'_, N, (O, F, G)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: Packed<U, O, F, A>,
    ) -> Result<Any<U, O, G>, N::Error> {
        O::map::<F, G, A, _>(operands, |child| self.0.try_apply::<A>(child))
            .map(A::pack::<O::Of<G>>)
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
> Nat<U, Refs<'t, O::Of<F>>, K<Result<Any<U, O, G>, N::Error>>> for View<'_, N, (O, F, G)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: &'t Packed<U, O, F, A>,
    ) -> Result<Any<U, O, G>, N::Error> {
        Map(self.0, PhantomData::<(O, Refs<'t, F>, G)>).apply::<A>(O::each_ref::<F, A>(operands))
    }
}

struct Split<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<U: Sorts, O: Operands<U>, F: Family<U>, G1: Family<U>, G2: Family<U>, N: Nat<U, F, (G1, G2)>>
    Nat<U, O::Of<F>, K<(Any<U, O, G1>, Any<U, O, G2>)>> for Split<'_, N, (O, F, G1, G2)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        operands: Packed<U, O, F, A>,
    ) -> (Any<U, O, G1>, Any<U, O, G2>) {
        let pairs = O::map::<F, (G1, G2), A, _>(operands, |child| Ok(self.0.apply::<A>(child)));
        let (first, second) = O::unzip::<G1, G2, A>(never_failed(pairs));
        (A::pack::<O::Of<G1>>(first), A::pack::<O::Of<G2>>(second))
    }
}

struct EachMut<'n, N, Types>(&'n mut N, PhantomData<Types>);

impl<'t, U: Sorts + 't, O: Operands<U> + 't, F: Family<U> + 't, N: Nat<U, Muts<'t, F>, K<()>>>
    Nat<U, Muts<'t, O::Of<F>>, K<()>> for EachMut<'_, N, (O, F)>
{
    fn apply<A: Sort<U>>(&mut self, operands: &'t mut Packed<U, O, F, A>) {
        O::each_mut::<F, A>(operands, |child| self.0.apply::<A>(child));
    }
}

/// The operands of an existential field, to print as a tuple.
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
        let each = O::each_ref::<K<&'t dyn Debug>, A>(operands);
        let push = |operand: &&'t dyn Debug| {
            self.0.extend([*operand]);
            Ok(())
        };
        never_failed(O::map::<Refs<'a, K<&'t dyn Debug>>, K<()>, A, _>(each, push));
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
