//! Guards the recursion in serde's own derives, and leaves their format as it is.
//!
//! Write `#[serde(with = "hfix::serial::deep")]` on each field through which a type can hold itself.
//! It needs the default feature `stacker`. Two things come from serde, and `#[derive(Recursive)]`
//! refuses a type that gets either wrong:
//!
//! - On an `Option`, write `#[serde(default, with = ..)]`. Under any `with`, serde requires the field.
//! - `tag`, `untagged` and `flatten` make serde copy the input into a tree of its own, which it builds
//!   and drops where no guard can reach. Such a type can be written at any depth, through
//!   `serialize_with = "hfix::serial::deep::serialize"`, but only the [flat form](super::flat) reads it.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::stack::{USER_ROOM, with_room};

/// Writes `value` as its `Serialize` does, on a new stack segment if this one is low.
pub fn serialize<T: Serialize, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    with_room(USER_ROOM, || value.serialize(serializer))
}

/// Reads a `T` as its `Deserialize` does, on a new stack segment if this one is low.
pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    with_room(USER_ROOM, || T::deserialize(deserializer))
}
