//! Writes one constructor, field by field.

use core::mem;

use serde::ser::{
    SerializeStruct, SerializeStructVariant, SerializeTupleStruct, SerializeTupleVariant,
};
use serde::{Serialize, Serializer};

use super::{Layout, Style};

/// A marker that can write its field.
pub trait Write<'t> {
    /// The field, as a view holds it.
    type View;

    fn write<S: Serializer>(view: &Self::View, out: S) -> Result<S::Ok, S::Error>;
}

pub(crate) struct Written<'v, 't, M: Write<'t>>(pub &'v M::View);

impl<'t, M: Write<'t>> Serialize for Written<'_, 't, M> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        M::write(self.0, out)
    }
}

pub struct Writer<S: Serializer> {
    state: State<S>,
    /// The names of the fields that are still to come.
    names: &'static [&'static str],
}

enum State<S: Serializer> {
    Newtype(S, &'static Layout, usize),
    TupleVariant(S::SerializeTupleVariant),
    TupleStruct(S::SerializeTupleStruct),
    StructVariant(S::SerializeStructVariant),
    Struct(S::SerializeStruct),
    Done(S::Ok),
    Failed,
}

const MISUSED: &str = "generated code writes the fields that its layout lists";

impl<S: Serializer> Writer<S> {
    pub fn begin(out: S, layout: &'static Layout, constructor: usize) -> Result<Self, S::Error> {
        let (name, index, variant) =
            (layout.name, constructor as u32, layout.constructors[constructor]);
        let style = layout.styles[constructor];
        let state = match (style, layout.is_enum) {
            (Style::Unit, true) => State::Done(out.serialize_unit_variant(name, index, variant)?),
            (Style::Unit, false) => State::Done(out.serialize_unit_struct(name)?),
            (Style::Tuple(1), _) => State::Newtype(out, layout, constructor),
            (Style::Tuple(len), true) => {
                State::TupleVariant(out.serialize_tuple_variant(name, index, variant, len)?)
            }
            (Style::Tuple(len), false) => {
                State::TupleStruct(out.serialize_tuple_struct(name, len)?)
            }
            (Style::Named(names), true) => State::StructVariant(out.serialize_struct_variant(
                name,
                index,
                variant,
                names.len(),
            )?),
            (Style::Named(names), false) => State::Struct(out.serialize_struct(name, names.len())?),
        };
        Ok(Writer { state, names: if let Style::Named(names) = style { names } else { &[] } })
    }

    pub fn field<'t, M: Write<'t>>(&mut self, view: &M::View) -> Result<(), S::Error> {
        let (value, name) = (&Written::<M>(view), self.names.split_off_first());
        match &mut self.state {
            State::TupleVariant(out) => out.serialize_field(value),
            State::TupleStruct(out) => out.serialize_field(value),
            State::StructVariant(out) => out.serialize_field(name.expect(MISUSED), value),
            State::Struct(out) => out.serialize_field(name.expect(MISUSED), value),
            state => {
                let State::Newtype(out, layout, index) = mem::replace(state, State::Failed) else {
                    unreachable!("{MISUSED}")
                };
                *state = State::Done(if layout.is_enum {
                    let variant = layout.constructors[index];
                    out.serialize_newtype_variant(layout.name, index as u32, variant, value)?
                } else {
                    out.serialize_newtype_struct(layout.name, value)?
                });
                Ok(())
            }
        }
    }

    pub fn end(self) -> Result<S::Ok, S::Error> {
        match self.state {
            State::TupleVariant(out) => out.end(),
            State::TupleStruct(out) => out.end(),
            State::StructVariant(out) => out.end(),
            State::Struct(out) => out.end(),
            State::Done(done) => Ok(done),
            State::Newtype(..) | State::Failed => unreachable!("{MISUSED}"),
        }
    }
}
