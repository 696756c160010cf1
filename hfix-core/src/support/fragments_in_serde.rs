//! Fragments in serde's data model. A language writes each sort as an enum of them.

use core::marker::PhantomData;

use serde::{Deserializer, Serializer};

use crate::serial::layer::{Read, Reader, Reads, Write, Writes};
use crate::sum::fragment::{Fragment, NodeOf, ViewOf, Within};

#[diagnostic::on_unimplemented(message = "a payload of the fragment `{Self}` is not `Serialize`")]
pub trait WriteFragment {
    fn write<'t, U: Within<Self>, R: Writes<U>, S: Serializer>(
        view: &ViewOf<'t, Self, U, R>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        Self: Fragment;
}

#[diagnostic::on_unimplemented(message = "a payload of the fragment `{Self}` is not `Deserialize`")]
pub trait ReadFragment<'de> {
    fn read<U: Within<Self>, R: Reads<'de, U>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<NodeOf<Self, U, R>, D::Error>
    where
        Self: Fragment;
}

/// The marker of a field that is the fragment `F`, with its children in `R`.
#[derive(Debug)]
pub struct Whole<F, U, R>(PhantomData<(F, U, R)>);

impl<'t, F: Fragment + WriteFragment, U: Within<F>, R: Writes<U>> Write<'t> for Whole<F, U, R> {
    type View = ViewOf<'t, F, U, R>;

    fn write<S: Serializer>(view: &Self::View, out: S) -> Result<S::Ok, S::Error> {
        F::write::<U, R, S>(view, out)
    }
}

impl<'de, F, U, R> Read<'de> for Whole<F, U, R>
where
    F: Fragment + ReadFragment<'de>,
    U: Within<F>,
    R: Reads<'de, U>,
{
    type Node = NodeOf<F, U, R>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self::Node, D::Error> {
        F::read::<U, R, D>(reader, input)
    }
}
