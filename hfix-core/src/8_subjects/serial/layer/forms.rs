//! The markers of containers. None of them reserves memory on the word of a length prefix.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use arrayvec::ArrayVec;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Read, Reader, Seed, Value, Write, Written, part, seed};
use crate::container::{Array, Form, Keyed, Many, Maybe, One};
use crate::index::sort::Nth;
use crate::serial::Problem;

/// It is no subtrait of [`Form`], since a bound on it would then hide what `View` is.
pub trait WriteForm {
    fn write<'t, M: Write<'t>, S: Serializer>(
        view: &Self::View<'t, M::View>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        Self: Form + 't;
}

pub trait ReadForm<'de> {
    fn read<M: Read<'de>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<Self::Node<M::Node>, D::Error>
    where
        Self: Form;
}

/// [`WriteForm`], said of a number as [`WritesValue`](super::WritesValue) is.
pub trait WritesForm<F: Form> {
    fn write<'t, M: Write<'t>, S: Serializer>(
        view: &F::View<'t, M::View>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        F: 't;
}

impl<const N: usize, F: Form + WriteForm> WritesForm<F> for Nth<N> {
    fn write<'t, M: Write<'t>, S: Serializer>(
        view: &F::View<'t, M::View>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        F: 't,
    {
        F::write::<M, S>(view, out)
    }
}

pub trait ReadsForm<'de, F: Form> {
    fn read<M: Read<'de>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<F::Node<M::Node>, D::Error>;
}

impl<'de, const N: usize, F: Form + ReadForm<'de>> ReadsForm<'de, F> for Nth<N> {
    fn read<M: Read<'de>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<F::Node<M::Node>, D::Error> {
        F::read::<M, D>(reader, input)
    }
}

/// Items with the marker `M` in a container of the form `F`, under the bound `By`.
pub struct In<By, F, M>(PhantomData<(By, F, M)>);

impl<'t, By: WritesForm<F>, F: Form + 't, M: Write<'t>> Write<'t> for In<By, F, M> {
    type View = F::View<'t, M::View>;

    fn write<S: Serializer>(view: &Self::View, out: S) -> Result<S::Ok, S::Error> {
        By::write::<M, S>(view, out)
    }
}

impl<'de, By: ReadsForm<'de, F>, F: Form, M: Read<'de>> Read<'de> for In<By, F, M> {
    type Node = F::Node<M::Node>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self::Node, D::Error> {
        By::read::<M, D>(reader, input)
    }
}

/// Implements [`WriteForm`] and [`ReadForm`] from the bodies of their methods.
macro_rules! form {
    (
        impl[$($write_params:tt)*][$($read_params:tt)*] $form:ty;
        |$x:ident, $out:ident| $write:block |$reader:ident, $input:ident| $read:block
    ) => {
        impl<$($write_params)*> WriteForm for $form {
            fn write<'t, M: Write<'t>, S: Serializer>($x: &<Self as Form>::View<'t, M::View>, $out: S) -> Result<S::Ok, S::Error>
            where Self: 't $write
        }

        impl<'de, $($read_params)*> ReadForm<'de> for $form {
            fn read<M: Read<'de>, D: Deserializer<'de>>($reader: &Reader, $input: D) -> Result<<Self as Form>::Node<M::Node>, D::Error> $read
        }
    };
}

form! {
    impl[][] One;
    |item, out| { M::write(item, out) }
    |reader, input| { M::read(reader, input) }
}

form! {
    impl[][] Maybe;
    |item, out| { item.as_ref().map(Written::<M>).serialize(out) }
    |reader, input| {
        reader.advance();
        input.deserialize_option(seed::<In<(), Maybe, M>>(reader))
    }
}

impl<'de, M: Read<'de>> Visitor<'de> for Seed<'_, In<(), Maybe, M>> {
    type Value = Option<M::Node>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an option")
    }

    fn visit_none<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        M::read(self.0, input).map(Some)
    }
}

/// The visitor of something with a length, which knows whether the format is binary.
struct Counted<'r, M>(Seed<'r, M>, bool);

impl<'r, M> Counted<'r, M> {
    fn of<'de>(reader: &'r Reader, input: &impl Deserializer<'de>) -> Self {
        reader.advance();
        Counted(seed(reader), !input.is_human_readable())
    }

    fn collect<T, E: de::Error>(
        self,
        mut next: impl FnMut(&'r Reader) -> Result<Option<T>, E>,
    ) -> Result<Vec<T>, E> {
        let (reader, mut items) = (self.0.0, Vec::new());
        while let Some(item) = reader.item(items.len(), self.1, || next(reader))? {
            items.push(item);
        }
        Ok(items)
    }
}

form! {
    impl[][] Many;
    |items, out| { out.collect_seq(items.iter().map(Written::<M>)) }
    |reader, input| {
        let visitor = Counted::<(Many, M)>::of(reader, &input);
        input.deserialize_seq(visitor)
    }
}

impl<'de, M: Read<'de>> Visitor<'de> for Counted<'_, (Many, M)> {
    type Value = Vec<M::Node>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        self.collect(|reader| items.next_element_seed(seed::<M>(reader)))
    }
}

form! {
    impl[const N: usize][const N: usize] Array<N>;
    |items, out| {
        let mut out = out.serialize_tuple(N)?;
        items.iter().try_for_each(|item| out.serialize_element(&Written::<M>(item)))?;
        out.end()
    }
    |reader, input| { input.deserialize_tuple(N, seed::<[M; N]>(reader)) }
}

impl<'de, M: Read<'de>, const N: usize> Visitor<'de> for Seed<'_, [M; N]> {
    type Value = [M::Node; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let parts = (0..N).map(|index| part::<M, A>(self.0, &mut items, index));
        let parts = parts.collect::<Result<ArrayVec<_, N>, _>>()?;
        parts.into_inner().map_err(|parts| de::Error::invalid_length(parts.len(), &self))
    }
}

form! {
    impl[K: Serialize][K: Deserialize<'de> + Ord] Keyed<K>;
    |entries, out| { out.collect_map(entries.iter().map(|(key, item)| (key, Written::<M>(item)))) }
    |reader, input| {
        let visitor = Counted::<(Self, M)>::of(reader, &input);
        input.deserialize_map(visitor)
    }
}

impl<'de, K: Deserialize<'de> + Ord, M: Read<'de>> Visitor<'de> for Counted<'_, (Keyed<K>, M)> {
    type Value = Vec<(K, M::Node)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut input: A) -> Result<Self::Value, A::Error> {
        let reader = self.0.0;
        let entries = self.collect(|reader| {
            input.next_entry_seed(seed::<Value<Nth<0>, K>>(reader), seed::<M>(reader))
        })?;
        // The map would drop the earlier subtree, with the compiler's unguarded recursion.
        let mut keys: Vec<_> = entries.iter().map(|(key, _)| key).collect();
        keys.sort_unstable();
        if keys.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(reader.fail(Problem::DuplicateKey));
        }
        Ok(entries)
    }
}
