//! Reads one constructor: finds out which it is, and hands its fields to generated code.

use alloc::string::{String, ToString};
use core::fmt;
use core::marker::PhantomData;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};

use super::sources::{ByName, Fields, InOrder, Lone, Source};
use super::{Layout, Reader, Style};
use crate::serial::Problem;

/// A marker that can read its field.
pub trait Read<'de> {
    /// The field, as an owned node holds it.
    type Node;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self::Node, D::Error>;
}

/// A marker as a seed. The markers of lists and tuples use it as their visitor too.
pub(crate) struct Seed<'r, M>(pub &'r Reader, PhantomData<M>);

pub(crate) fn seed<M>(reader: &Reader) -> Seed<'_, M> {
    Seed(reader, PhantomData)
}

impl<'de, M: Read<'de>> DeserializeSeed<'de> for Seed<'_, M> {
    type Value = M::Node;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<M::Node, D::Error> {
        M::read(self.0, input)
    }
}

/// Makes a `Node` of its fields. `Params` holds the impl's parameters, which `Node` may only project.
pub trait Build<'de, Params, Node> {
    const LAYOUT: &'static Layout;

    fn build<S: Source<'de>>(fields: Fields<'_, S>) -> Result<Node, S::Error>;
}

pub fn read_node<'de, B: Build<'de, Params, Node> + ?Sized, Params, Node, D: Deserializer<'de>>(
    reader: &Reader,
    input: D,
) -> Result<Node, D::Error> {
    let Layout { name, is_enum, constructors, styles } = *B::LAYOUT;
    let visitor = Constructor::<B, Params, Node> { reader, index: 0, types: PhantomData };
    if is_enum {
        return input.deserialize_enum(name, constructors, Variant(visitor));
    }
    match styles[0] {
        Style::Unit => input.deserialize_unit_struct(name, visitor),
        Style::Tuple(1) => input.deserialize_newtype_struct(name, visitor),
        Style::Tuple(len) => input.deserialize_tuple_struct(name, len, visitor),
        Style::Named(names) => input.deserialize_struct(name, names, visitor),
    }
}

struct Constructor<'r, B: ?Sized, Params, Node> {
    reader: &'r Reader,
    index: usize,
    types: PhantomData<(Params, Node, B)>,
}

impl<'de, B: Build<'de, Params, Node> + ?Sized, Params, Node> Constructor<'_, B, Params, Node> {
    fn build<S: Source<'de>>(self, source: S) -> Result<Node, S::Error> {
        B::build(Fields::new(self.reader, B::LAYOUT, self.index, source))
    }
}

impl<'de, B: Build<'de, Params, Node> + ?Sized, Params, Node> Visitor<'de>
    for Constructor<'_, B, Params, Node>
{
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the fields of `{}`", B::LAYOUT.constructors[self.index])
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        match B::LAYOUT.styles[self.index] {
            Style::Unit => self.build(Lone::<de::value::UnitDeserializer<E>>(None)),
            _ => Err(E::invalid_type(de::Unexpected::Unit, &self)),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<Node, D::Error> {
        match B::LAYOUT.styles[self.index] {
            Style::Tuple(1) => self.build(Lone(Some(input))),
            _ => Err(de::Error::invalid_type(de::Unexpected::NewtypeStruct, &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Node, A::Error> {
        let len = match B::LAYOUT.styles[self.index] {
            Style::Unit => 0,
            Style::Tuple(len) => len,
            Style::Named(names) => names.len(),
        };
        self.build(InOrder(items, 0..len))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Node, A::Error> {
        match B::LAYOUT.styles[self.index] {
            Style::Named(names) => self.build(ByName(entries, names)),
            _ => Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
        }
    }
}

impl<'de, B: Build<'de, Params, Node> + ?Sized, Params, Node> DeserializeSeed<'de>
    for Constructor<'_, B, Params, Node>
{
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Node, D::Error> {
        self.visit_newtype_struct(input)
    }
}

struct Variant<C>(C);

impl<'de, B: Build<'de, Params, Node> + ?Sized, Params, Node> Visitor<'de>
    for Variant<Constructor<'_, B, Params, Node>>
{
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a constructor of `{}`", B::LAYOUT.name)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, input: A) -> Result<Node, A::Error> {
        let (index, fields) =
            variant(self.0.reader, input, B::LAYOUT.constructors, Problem::UnknownConstructor)?;
        let constructor = Constructor { index, ..self.0 };
        match B::LAYOUT.styles[index] {
            Style::Unit => fields.unit_variant().and_then(|()| constructor.visit_unit()),
            Style::Tuple(1) => fields.newtype_variant_seed(constructor),
            Style::Tuple(len) => fields.tuple_variant(len, constructor),
            Style::Named(names) => fields.struct_variant(names, constructor),
        }
    }
}

/// Which of `names` the variant has, and its content.
pub(super) fn variant<'de, A: EnumAccess<'de>>(
    reader: &Reader,
    input: A,
    names: &'static [&'static str],
    unknown: fn(String) -> Problem,
) -> Result<(usize, A::Variant), A::Error> {
    reader.advance();
    let (index, content) = input.variant_seed(OneOf(names))?;
    Ok((index.map_err(|name| reader.fail::<A::Error>(unknown(name)))?, content))
}

/// Reads a name or a number as a position among these, or else as text.
pub(super) struct OneOf(pub &'static [&'static str]);

impl<'de> DeserializeSeed<'de> for OneOf {
    type Value = Result<usize, String>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl Visitor<'_> for OneOf {
    type Value = Result<usize, String>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of {:?}", self.0)
    }

    fn visit_u64<E>(self, number: u64) -> Result<Self::Value, E> {
        let index = usize::try_from(number).ok().filter(|index| *index < self.0.len());
        Ok(index.ok_or_else(|| number.to_string()))
    }

    fn visit_str<E>(self, name: &str) -> Result<Self::Value, E> {
        Ok(self.0.iter().position(|known| *known == name).ok_or_else(|| name.to_string()))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}
