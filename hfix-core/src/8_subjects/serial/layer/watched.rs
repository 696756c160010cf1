//! Notes whether a payload's `Deserialize` asks the format for anything.
//!
//! Its size does not tell: a struct whose fields are all skipped has one, and reads no bytes.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::Deserializer;
use serde::de::{DeserializeSeed, EnumAccess, Error, MapAccess, SeqAccess, Visitor};

use super::Reader;

/// A deserializer, visitor, seed or sequence that works as `inner` does.
pub(super) struct Watched<'r, T> {
    pub reader: &'r Reader,
    pub inner: T,
}

impl<'r, T> Watched<'r, T> {
    fn around<Other>(&self, inner: Other) -> Watched<'r, Other> {
        Watched { reader: self.reader, inner }
    }

    /// Once something was read, there is no more to watch for.
    fn has_read(self) -> T {
        self.reader.advance();
        self.inner
    }
}

/// Requests that take bytes in every format.
macro_rules! reads {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            self.has_read().$method($($name,)* visitor)
        }
    )*};
}

/// Requests that take bytes only if their parts do.
macro_rules! may_read {
    ($($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            let visitor = self.around(visitor);
            self.inner.$method($($name,)* visitor)
        }
    )*};
}

type Name = &'static str;

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Watched<'_, D> {
    type Error = D::Error;

    reads! {
        deserialize_any() deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
        deserialize_option() deserialize_seq() deserialize_map() deserialize_identifier()
        deserialize_ignored_any() deserialize_enum(name: Name, variants: &'static [Name])
    }

    may_read! {
        deserialize_unit() deserialize_unit_struct(name: Name) deserialize_newtype_struct(name: Name)
        deserialize_tuple(len: usize) deserialize_tuple_struct(name: Name, len: usize)
        deserialize_struct(name: Name, fields: &'static [Name])
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

/// Answers that only a format that describes itself can give to those requests.
macro_rules! was_read {
    ($($method:ident($($name:ident: $ty:ty)?))*) => {$(
        fn $method<E: Error>(self $(, $name: $ty)?) -> Result<V::Value, E> {
            self.has_read().$method($($name)?)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Watched<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    fn visit_unit<E: Error>(self) -> Result<V::Value, E> {
        self.inner.visit_unit()
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        let input = self.around(input);
        self.inner.visit_newtype_struct(input)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, parts: A) -> Result<V::Value, A::Error> {
        let parts = self.around(parts);
        self.inner.visit_seq(parts)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        self.has_read().visit_some(input)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        self.has_read().visit_map(entries)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<V::Value, A::Error> {
        self.has_read().visit_enum(variant)
    }

    was_read! {
        visit_none() visit_bool(x: bool) visit_char(x: char) visit_f32(x: f32) visit_f64(x: f64)
        visit_i8(x: i8) visit_i16(x: i16) visit_i32(x: i32) visit_i64(x: i64) visit_i128(x: i128)
        visit_u8(x: u8) visit_u16(x: u16) visit_u32(x: u32) visit_u64(x: u64) visit_u128(x: u128)
        visit_str(x: &str) visit_borrowed_str(x: &'de str) visit_string(x: String)
        visit_bytes(x: &[u8]) visit_borrowed_bytes(x: &'de [u8]) visit_byte_buf(x: Vec<u8>)
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Watched<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let seed = self.around(seed);
        self.inner.next_element_seed(seed)
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Watched<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<S::Value, D::Error> {
        let input = self.around(input);
        self.inner.deserialize(input)
    }
}
