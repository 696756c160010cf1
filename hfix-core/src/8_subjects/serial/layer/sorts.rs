//! The markers of values whose type depends on a sort.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::read::variant;
use super::{Child, In, Read, Reader, Reads, Seed, Write, Writes, Written, seed};
use crate::container::{Many, Maybe};
use crate::index::family::{Family, Functions, I, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Nth, Only, Sort, Sorts};
use crate::index::table::Constant;
use crate::index::tag::find_sort;
use crate::list::List;
use crate::member::single::Single;
use crate::serial::Problem;

/// `F` is `Serialize` at every sort.
pub trait EverySerialize<F: Family<Self>>: Sorts {
    fn writers<'a, S: Serializer>() -> Constant<'a, Self, Writers<F, S>>;
}

/// `F` is `Deserialize` at every sort.
pub trait EveryDeserialize<'de, F: Family<Self>>: Sorts {
    fn readers<'a, D: Deserializer<'de>>() -> Constant<'a, Self, Readers<F, D, D::Error>>;
}

/// The entries of a table of functions that write an `F`.
pub struct Writers<F, S>(PhantomData<(F, S)>);

impl<U: Sorts, F: Family<U>, S: Serializer> Family<U> for Writers<F, S> {
    type At<A: Sort<U>> = fn(&F::At<A>, S) -> Result<S::Ok, S::Error>;
}

/// The entries of a table of functions that read an `F` from an `Input`.
pub type Readers<F, Input, Error> = Functions<K<Input>, Result<F, Error>>;

impl<U: Single, F: Family<U, At<Only>: Serialize>> EverySerialize<F> for U {
    fn writers<'a, S: Serializer>() -> Constant<'a, U, Writers<F, S>> {
        const { &(F::At::<Only>::serialize::<S> as fn(&F::At<Only>, S) -> _) }
    }
}

impl<'de, U: Single, F: Family<U, At<Only>: Deserialize<'de>>> EveryDeserialize<'de, F> for U {
    fn readers<'a, D: Deserializer<'de>>() -> Constant<'a, U, Readers<F, D, D::Error>> {
        const { &(F::At::<Only>::deserialize::<D> as fn(D) -> _) }
    }
}

/// [`EverySerialize`], said of the family so that a bound hides none of the set's types.
pub trait HasSerialize<U: Sorts> {
    fn write<A: Sort<U>, S: Serializer>(value: &Self::At<A>, out: S) -> Result<S::Ok, S::Error>
    where
        Self: Family<U>;
}

impl<U: EverySerialize<F>, F: Family<U>> HasSerialize<U> for F {
    fn write<A: Sort<U>, S: Serializer>(value: &F::At<A>, out: S) -> Result<S::Ok, S::Error> {
        A::select::<Writers<F, S>>(U::writers::<S>())(value, out)
    }
}

pub trait HasDeserialize<'de, U: Sorts> {
    fn read<A: Sort<U>, D: Deserializer<'de>>(input: D) -> Result<Self::At<A>, D::Error>
    where
        Self: Family<U>;
}

impl<'de, U: EveryDeserialize<'de, F>, F: Family<U>> HasDeserialize<'de, U> for F {
    fn read<A: Sort<U>, D: Deserializer<'de>>(input: D) -> Result<F::At<A>, D::Error> {
        A::select::<Readers<F, D, D::Error>>(U::readers::<D>())(input)
    }
}

/// A payload of the type `F::At<A>`.
pub struct ValueAt<U, F, A>(PhantomData<(U, F, A)>);

impl<'t, U: Sorts + 't, F: HasSerialize<U> + Family<U> + 't, A: Sort<U>> Write<'t>
    for ValueAt<U, F, A>
{
    type View = &'t F::At<A>;

    fn write<S: Serializer>(value: &Self::View, out: S) -> Result<S::Ok, S::Error> {
        F::write::<A, S>(value, out)
    }
}

impl<'de, U: Sorts, F: HasDeserialize<'de, U> + Family<U>, A: Sort<U>> Read<'de>
    for ValueAt<U, F, A>
{
    type Node = F::At<A>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<F::At<A>, D::Error> {
        F::read::<A, _>(reader.for_payload::<F::At<A>, D>(input))
    }
}

/// A marker at every sort: [`Children`], [`Payloads`] or a pair of those.
pub trait WriteEach<'t, U: Sorts> {
    type Views: Family<U>;
    type At<A: Sort<U>>: Write<'t, View = <Self::Views as Family<U>>::At<A>>;
}

pub trait ReadEach<'de, U: Sorts> {
    type Nodes: Family<U>;
    type At<A: Sort<U>>: Read<'de, Node = <Self::Nodes as Family<U>>::At<A>>;
}

pub struct Children<R>(PhantomData<R>);

pub struct Payloads<P>(PhantomData<P>);

impl<'t, U: Sorts, R: Writes<U>> WriteEach<'t, U> for Children<R> {
    type Views = R;
    type At<A: Sort<U>> = Child<U, R, A>;
}

impl<'de, U: Sorts, R: Reads<'de, U>> ReadEach<'de, U> for Children<R> {
    type Nodes = R;
    type At<A: Sort<U>> = Child<U, R, A>;
}

impl<'t, U: Sorts + 't, P: HasSerialize<U> + Family<U> + 't> WriteEach<'t, U> for Payloads<P> {
    type Views = Refs<'t, P>;
    type At<A: Sort<U>> = ValueAt<U, P, A>;
}

impl<'de, U: Sorts, P: HasDeserialize<'de, U> + Family<U>> ReadEach<'de, U> for Payloads<P> {
    type Nodes = P;
    type At<A: Sort<U>> = ValueAt<U, P, A>;
}

impl<'t, U: Sorts, L: WriteEach<'t, U>, M: WriteEach<'t, U>> WriteEach<'t, U> for (L, M) {
    type Views = (L::Views, M::Views);
    type At<A: Sort<U>> = (L::At<A>, M::At<A>);
}

impl<'de, U: Sorts, L: ReadEach<'de, U>, M: ReadEach<'de, U>> ReadEach<'de, U> for (L, M) {
    type Nodes = (L::Nodes, M::Nodes);
    type At<A: Sort<U>> = (L::At<A>, M::At<A>);
}

macro_rules! several {
    ($($node:ident, $view:ident: $form:ty;)*) => {$(
        impl<'t, U: Sorts, E: WriteEach<'t, U>> WriteEach<'t, U> for $node<E> {
            type Views = $view<E::Views>;
            type At<A: Sort<U>> = In<Nth<0>, $form, E::At<A>>;
        }

        impl<'de, U: Sorts, E: ReadEach<'de, U>> ReadEach<'de, U> for $node<E> {
            type Nodes = $node<E::Nodes>;
            type At<A: Sort<U>> = In<Nth<0>, $form, E::At<A>>;
        }
    )*};
}

several! {
    Vec, List: Many;
    Option, Option: Maybe;
}

/// What `Each` marks, at any sort, as an enum with a variant for each.
pub struct AnyOf<U, Each>(PhantomData<(U, Each)>);

const ENUM_NAME: &str = "Sort";

/// Writes `value` in the variant of the sort `A`.
fn write_tagged<U: Sorts, A: Sort<U>, S: Serializer>(
    value: &impl Serialize,
    out: S,
) -> Result<S::Ok, S::Error> {
    out.serialize_newtype_variant(ENUM_NAME, A::STORED_AT as u32, U::NAMES[A::INDEX], value)
}

impl<'t, U: Sorts, E: WriteEach<'t, U>> Write<'t> for AnyOf<U, E> {
    type View = U::Any<E::Views>;

    fn write<S: Serializer>(any: &Self::View, out: S) -> Result<S::Ok, S::Error> {
        let mut tagged = Tagged(Once(Some(out)), PhantomData::<(&'t (), E)>);
        U::open::<Refs<'_, E::Views>, _>(U::borrow::<E::Views>(any), &mut tagged)
    }
}

/// What a [`Nat`] that is applied once gives away.
struct Once<T>(Option<T>);

impl<T> Once<T> {
    fn take(&mut self) -> T {
        self.0.take().expect("a value has one sort")
    }
}

struct Tagged<S, Types>(Once<S>, PhantomData<Types>);

impl<'v, 't, U: Sorts + 'v, E: WriteEach<'t, U>, S: Serializer>
    Nat<U, Refs<'v, E::Views>, K<Result<S::Ok, S::Error>>> for Tagged<S, (&'t (), E)>
{
    fn apply<A: Sort<U>>(
        &mut self,
        value: &'v <E::Views as Family<U>>::At<A>,
    ) -> Result<S::Ok, S::Error> {
        write_tagged::<U, A, S>(&Written::<E::At<A>>(value), self.0.take())
    }
}

impl<'de, U: Sorts, R: ReadEach<'de, U>> Read<'de> for AnyOf<U, R> {
    type Node = U::Any<R::Nodes>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<U::Any<R::Nodes>, D::Error> {
        input.deserialize_enum(ENUM_NAME, U::STORED, seed::<Self>(reader))
    }
}

impl<'de, U: Sorts, R: ReadEach<'de, U>> Visitor<'de> for Seed<'_, AnyOf<U, R>> {
    type Value = U::Any<R::Nodes>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of the sorts {:?}", U::NAMES)
    }

    fn visit_enum<E: EnumAccess<'de>>(self, input: E) -> Result<U::Any<R::Nodes>, E::Error> {
        let (index, content) = variant(self.0, input, U::STORED, Problem::UnknownSort)?;

        let unknown = || self.0.fail::<E::Error>(Problem::UnknownSort(U::STORED[index].into()));
        let sort = find_sort::<U>(|_, stored_at| stored_at == index).ok_or_else(unknown)?;
        U::open::<PhantomData<I>, _>(sort, &mut Content::<R, _>(seed(self.0), Once(Some(content))))
    }
}

struct Content<'r, R, V>(Seed<'r, R>, Once<V>);

impl<'de, U: Sorts, R: ReadEach<'de, U>, V: VariantAccess<'de>>
    Nat<U, PhantomData<I>, K<Result<U::Any<R::Nodes>, V::Error>>> for Content<'_, R, V>
{
    fn apply<A: Sort<U>>(&mut self, _: PhantomData<A>) -> Result<U::Any<R::Nodes>, V::Error> {
        self.1.take().newtype_variant_seed(seed::<R::At<A>>(self.0.0)).map(A::pack::<R::Nodes>)
    }
}
