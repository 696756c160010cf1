//! The markers of values whose type depends on a sort.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::read::variant;
use super::{Child, Read, Reader, Reads, Seed, Write, Writes, Written, seed};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Only, Sort, Sorts};
use crate::plain::single::{Single, at_only};
use crate::serial::Problem;

/// `F` is `Serialize` at every sort.
pub trait EverySerialize<F: Family<Self>>: Sorts {
    fn write<A: Sort<Self>, S: Serializer>(value: &F::At<A>, out: S) -> Result<S::Ok, S::Error>;
}

/// `F` is `Deserialize` at every sort.
pub trait EveryDeserialize<'de, F: Family<Self>>: Sorts {
    fn read<A: Sort<Self>, D: Deserializer<'de>>(input: D) -> Result<F::At<A>, D::Error>;
}

/// The entries of a table of functions that write an `F`.
pub struct Writers<F, S>(PhantomData<(F, S)>);

impl<U: Sorts, F: Family<U>, S: Serializer> Family<U> for Writers<F, S> {
    type At<A: Sort<U>> = fn(&F::At<A>, S) -> Result<S::Ok, S::Error>;
}

impl<U: Single, F: Family<U, At<Only>: Serialize>> EverySerialize<F> for U {
    fn write<A: Sort<U>, S: Serializer>(value: &F::At<A>, out: S) -> Result<S::Ok, S::Error> {
        at_only::<U, F, A>().in_ref().to_right(value).serialize(out)
    }
}

impl<'de, U: Single, F: Family<U, At<Only>: Deserialize<'de>>> EveryDeserialize<'de, F> for U {
    fn read<A: Sort<U>, D: Deserializer<'de>>(input: D) -> Result<F::At<A>, D::Error> {
        Ok(at_only::<U, F, A>().to_left(F::At::<Only>::deserialize(input)?))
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
        U::write::<A, S>(value, out)
    }
}

pub trait HasDeserialize<'de, U: Sorts> {
    fn read<A: Sort<U>, D: Deserializer<'de>>(input: D) -> Result<Self::At<A>, D::Error>
    where
        Self: Family<U>;
}

impl<'de, U: EveryDeserialize<'de, F>, F: Family<U>> HasDeserialize<'de, U> for F {
    fn read<A: Sort<U>, D: Deserializer<'de>>(input: D) -> Result<F::At<A>, D::Error> {
        U::read::<A, D>(input)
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

/// Something of any sort, as an enum with a variant for each.
pub struct AnyOf<U, R>(PhantomData<(U, R)>);

const ENUM_NAME: &str = "Sort";

/// Writes `value` in the variant of the sort `A`.
fn write_tagged<U: Sorts, A: Sort<U>, S: Serializer>(
    value: &impl Serialize,
    out: S,
) -> Result<S::Ok, S::Error> {
    out.serialize_newtype_variant(ENUM_NAME, A::INDEX as u32, U::NAMES[A::INDEX], value)
}

impl<U: Sorts, R: Writes<U>> Write<'_> for AnyOf<U, R> {
    type View = U::Any<R>;

    fn write<S: Serializer>(any: &U::Any<R>, out: S) -> Result<S::Ok, S::Error> {
        U::open::<Refs<'_, R>, _>(U::borrow::<R>(any), &mut Once(Some(out)))
    }
}

/// What a [`Nat`] that is applied once gives away.
struct Once<T>(Option<T>);

impl<T> Once<T> {
    fn take(&mut self) -> T {
        self.0.take().expect("a value has one sort")
    }
}

impl<'v, U: Sorts + 'v, R: Writes<U>, S: Serializer> Nat<U, Refs<'v, R>, K<Result<S::Ok, S::Error>>>
    for Once<S>
{
    fn apply<A: Sort<U>>(&mut self, value: &'v R::At<A>) -> Result<S::Ok, S::Error> {
        write_tagged::<U, A, S>(&Written::<Child<U, R, A>>(value), self.take())
    }
}

impl<'de, U: Sorts, R: Reads<'de, U>> Read<'de> for AnyOf<U, R> {
    type Node = U::Any<R>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<U::Any<R>, D::Error> {
        input.deserialize_enum(ENUM_NAME, U::NAMES, seed::<Self>(reader))
    }
}

impl<'de, U: Sorts, R: Reads<'de, U>> Visitor<'de> for Seed<'_, AnyOf<U, R>> {
    type Value = U::Any<R>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of the sorts {:?}", U::NAMES)
    }

    fn visit_enum<E: EnumAccess<'de>>(self, input: E) -> Result<U::Any<R>, E::Error> {
        let (index, content) = variant(self.0, input, U::NAMES, Problem::UnknownSort)?;
        let mut find = Find::<U>(index, None);
        U::tabulate::<K<()>>(&mut find);
        let sort = find.1.expect("each name is that of a sort");
        U::open::<K<()>, _>(sort, &mut Content::<R, _>(seed(self.0), Once(Some(content))))
    }
}

/// Looks for the sort that has this index.
struct Find<U: Sorts>(usize, Option<U::Any<K<()>>>);

impl<U: Sorts> Nat<U, K<()>, K<()>> for Find<U> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, (): ()) {
        if A::INDEX == self.0 {
            self.1 = Some(A::pack::<K<()>>(()));
        }
    }
}

struct Content<'r, R, V>(Seed<'r, R>, Once<V>);

impl<'de, U: Sorts, R: Reads<'de, U>, V: VariantAccess<'de>>
    Nat<U, K<()>, K<Result<U::Any<R>, V::Error>>> for Content<'_, R, V>
{
    fn apply<A: Sort<U>>(&mut self, (): ()) -> Result<U::Any<R>, V::Error> {
        self.1.take().newtype_variant_seed(seed::<Child<U, R, A>>(self.0.0)).map(A::pack::<R>)
    }
}
