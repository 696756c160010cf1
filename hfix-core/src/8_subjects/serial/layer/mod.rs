//! One node in serde's data model, as `#[derive(Serialize, Deserialize)]` would put it.
//!
//! Generated code names all of this. It says each field as a *marker* type, which knows how to
//! [`Write`] and [`Read`] it, and leaves the children to their family: nested or flat.

mod fields;
mod forms;
mod read;
mod reader;
mod sorts;
mod sources;
mod watched;
mod write;

pub use fields::*;
pub use forms::*;
pub use read::*;
pub use reader::*;
pub use serde::{Deserialize, Deserializer, Serialize, Serializer};
pub use sorts::*;
pub use sources::*;
pub use write::*;

pub use super::{HDeserialize, HSerialize};
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::member::{MemberNode, MemberView};

/// The names of a type as serde wants them. A struct has one constructor.
pub struct Layout {
    pub name: &'static str,
    pub is_enum: bool,
    pub constructors: &'static [&'static str],
    pub styles: &'static [Style],
}

/// The fields of a constructor, without its proof.
#[derive(Clone, Copy)]
pub enum Style {
    Unit,
    Tuple(usize),
    Named(&'static [&'static str]),
}

/// A family of children that can be written.
pub trait Writes<U: Sorts>: Family<U> {
    fn write<A: Sort<U>, S: Serializer>(child: &Self::At<A>, out: S) -> Result<S::Ok, S::Error>;
}

/// A family of children that can be read.
pub trait Reads<'de, U: Sorts>: Family<U> {
    fn read<A: Sort<U>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<Self::At<A>, D::Error>;
}

pub trait MemberWrite<U: Sorts, A: Sort<U>> {
    fn write<'t, R: Writes<U>, S: Serializer>(
        view: &MemberView<'t, U, A, R>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        Self: 't,
        U: 't;
}

pub trait MemberRead<'de, U: Sorts, A: Sort<U>> {
    fn read<R: Reads<'de, U>, D: Deserializer<'de>>(
        input: (&Reader, D),
    ) -> Result<MemberNode<U, A, R>, D::Error>;
}
