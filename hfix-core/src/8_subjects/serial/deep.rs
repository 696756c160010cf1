//! Makes serde's own derives safe at any depth, and leaves their format as it is.
//!
//! Write `#[serde(with = "hfix::serial::deep")]` on each field through which a type can hold itself.
//! It needs the default feature `stacker`.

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
