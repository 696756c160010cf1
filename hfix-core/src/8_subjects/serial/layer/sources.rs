//! The fields of one constructor, in whichever way the format offers them.

use core::marker::PhantomData;
use core::ops::Range;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, Error as _, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::read::{OneOf, seed};
use super::{Layout, Read, Reader, Style, Turn};
use crate::index::sort::{Is, Sort, Sorts, same_sort};
use crate::serial::Problem;

pub trait Source<'de> {
    type Error: de::Error;

    /// The position of the field that comes next.
    fn next(&mut self) -> Result<Option<usize>, Self::Error>;

    /// Its value, unless the data ends first.
    fn value<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Self::Error>;
}

pub(super) struct Lone<D>(pub Option<D>);

impl<'de, D: Deserializer<'de>> Source<'de> for Lone<D> {
    type Error = D::Error;

    fn next(&mut self) -> Result<Option<usize>, D::Error> {
        Ok(self.0.as_ref().map(|_| 0))
    }

    fn value<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, D::Error> {
        self.0.take().map(|input| seed.deserialize(input)).transpose()
    }
}

pub(super) struct InOrder<A>(pub A, pub Range<usize>);

impl<'de, A: SeqAccess<'de>> Source<'de> for InOrder<A> {
    type Error = A::Error;

    fn next(&mut self) -> Result<Option<usize>, A::Error> {
        Ok(self.1.next())
    }

    fn value<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, A::Error> {
        self.0.next_element_seed(seed)
    }
}

/// Passes over the names that it does not know, as serde's derive does.
pub(super) struct ByName<A>(pub A, pub &'static [&'static str]);

impl<'de, A: MapAccess<'de>> Source<'de> for ByName<A> {
    type Error = A::Error;

    fn next(&mut self) -> Result<Option<usize>, A::Error> {
        while let Some(name) = self.0.next_key_seed(OneOf(self.1))? {
            match name {
                Ok(position) => return Ok(Some(position)),
                Err(_) => self.0.next_value::<IgnoredAny>()?,
            };
        }
        Ok(None)
    }

    fn value<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, A::Error> {
        self.0.next_value_seed(seed).map(Some)
    }
}

/// What generated code takes the fields of a constructor from: it calls [`Self::read`] for each
/// position that [`Self::next`] gives, and then [`Self::finish`] for every field.
pub struct Fields<'r, S> {
    reader: &'r Reader,
    layout: &'static Layout,
    pub constructor: usize,
    source: S,
}

impl<'r, 'de, S: Source<'de>> Fields<'r, S> {
    pub(super) fn new(
        reader: &'r Reader,
        layout: &'static Layout,
        constructor: usize,
        source: S,
    ) -> Self {
        Fields { reader, layout, constructor, source }
    }

    /// That the sort `A`, which is wanted here, is the sort `B` that the constructor makes.
    pub fn proof<U: Sorts, A: Sort<U>, B: Sort<U>>(&self) -> Result<Is<A, B>, S::Error> {
        same_sort::<U, A, B>().ok_or_else(|| {
            let (expected, found) = (U::NAMES[A::INDEX], U::NAMES[B::INDEX]);
            self.reader.fail(Problem::WrongSort { expected, found })
        })
    }

    #[allow(clippy::should_implement_trait)]
    pub fn next(&mut self) -> Result<Option<usize>, S::Error> {
        self.source.next()
    }

    pub fn read<M: Read<'de>>(
        &mut self,
        field: usize,
        slot: &mut Option<M::Node>,
    ) -> Result<(), S::Error> {
        if slot.is_some() {
            return Err(S::Error::duplicate_field(self.name(field)));
        }
        let (reader, turn) = (self.reader, Turn::Field(self.layout, self.constructor, field));
        *slot = Some(reader.inside(turn, || {
            let value = self.source.value(seed::<M>(reader))?;
            value.ok_or_else(|| S::Error::invalid_length(field, &"more fields"))
        })?);
        Ok(())
    }

    pub fn finish<M: Read<'de>>(
        &self,
        field: usize,
        slot: Option<M::Node>,
    ) -> Result<M::Node, S::Error> {
        slot.map_or_else(|| M::read(self.reader, Missing(self.name(field), PhantomData)), Ok)
    }

    /// For the arm that Rust requires after the last constructor or field.
    pub fn out_of_range(&self) -> S::Error {
        S::Error::custom("a position that the layout does not have")
    }

    fn name(&self, field: usize) -> &'static str {
        match self.layout.styles[self.constructor] {
            Style::Named(names) => names[field],
            Style::Unit | Style::Tuple(_) => self.layout.constructors[self.constructor],
        }
    }
}

/// A field that was left out: `None` if it is optional, and otherwise an error.
struct Missing<E>(&'static str, PhantomData<E>);

impl<'de, E: de::Error> Deserializer<'de> for Missing<E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, E> {
        Err(E::missing_field(self.0))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
