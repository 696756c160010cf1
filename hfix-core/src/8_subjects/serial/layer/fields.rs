//! The markers of payloads, children and tuples.
//!
//! Each bound that a derive emits is on its own `Nth`. Rust cannot choose between two bounds that
//! differ only in lifetimes, as those on `&'a str` and `&'b str` would.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Read, Reader, Reads, Seed, Turn, Write, Writes, Written, seed};
use crate::index::sort::{Nth, Sort, Sorts};
use crate::layer::fields::for_each_tuple;

pub trait WritesValue<T> {
    fn write<S: Serializer>(value: &T, out: S) -> Result<S::Ok, S::Error>;
}

impl<const N: usize, T: Serialize> WritesValue<T> for Nth<N> {
    fn write<S: Serializer>(value: &T, out: S) -> Result<S::Ok, S::Error> {
        value.serialize(out)
    }
}

pub trait ReadsValue<'de, T> {
    fn read<D: Deserializer<'de>>(input: D) -> Result<T, D::Error>;
}

impl<'de, const N: usize, T: Deserialize<'de>> ReadsValue<'de, T> for Nth<N> {
    fn read<D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        T::deserialize(input)
    }
}

/// A payload, under the bound `By`.
pub struct Value<By, T>(PhantomData<(By, T)>);

impl<'t, By: WritesValue<T>, T: 't> Write<'t> for Value<By, T> {
    type View = &'t T;

    fn write<S: Serializer>(value: &&'t T, out: S) -> Result<S::Ok, S::Error> {
        By::write(value, out)
    }
}

impl<'de, By: ReadsValue<'de, T>, T> Read<'de> for Value<By, T> {
    type Node = T;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<T, D::Error> {
        By::read(reader.for_payload::<T, D>(input))
    }
}

/// A child of the sort `A` in the family `R`.
pub struct Child<U, R, A>(PhantomData<(U, R, A)>);

impl<U: Sorts, R: Writes<U>, A: Sort<U>> Write<'_> for Child<U, R, A> {
    type View = R::At<A>;

    fn write<S: Serializer>(child: &R::At<A>, out: S) -> Result<S::Ok, S::Error> {
        R::write::<A, S>(child, out)
    }
}

impl<'de, U: Sorts, R: Reads<'de, U>, A: Sort<U>> Read<'de> for Child<U, R, A> {
    type Node = R::At<A>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<R::At<A>, D::Error> {
        R::read::<A, D>(reader, input)
    }
}

/// The part at `index` of a tuple or an array.
pub(super) fn part<'de, M: Read<'de>, A: SeqAccess<'de>>(
    reader: &Reader,
    items: &mut A,
    index: usize,
) -> Result<M::Node, A::Error> {
    let part = reader.inside(Turn::Item(index), || items.next_element_seed(seed::<M>(reader)))?;
    part.ok_or_else(|| de::Error::invalid_length(index, &"more items"))
}

macro_rules! tuple_marker {
    ($($part:ident $field:ident $index:tt),*) => {
        impl<'t, $($part: Write<'t>),*> Write<'t> for ($($part,)*) {
            type View = ($($part::View,)*);

            fn write<S: Serializer>(parts: &Self::View, out: S) -> Result<S::Ok, S::Error> {
                let mut out = out.serialize_tuple([$($index),*].len())?;
                $(out.serialize_element(&Written::<$part>(&parts.$index))?;)*
                out.end()
            }
        }

        impl<'de, $($part: Read<'de>),*> Read<'de> for ($($part,)*) {
            type Node = ($($part::Node,)*);

            fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self::Node, D::Error> {
                input.deserialize_tuple([$($index),*].len(), seed::<Self>(reader))
            }
        }

        impl<'de, $($part: Read<'de>),*> Visitor<'de> for Seed<'_, ($($part,)*)> {
            type Value = ($($part::Node,)*);

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a tuple of {}", [$($index),*].len())
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
                Ok(($(part::<$part, A>(self.0, &mut items, $index)?,)*))
            }
        }
    };
}

for_each_tuple!(tuple_marker);

// The operands of an existential field are a family of pairs.
