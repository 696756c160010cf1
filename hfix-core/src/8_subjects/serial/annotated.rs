//! An annotated node is a struct of its annotation and the node.

use core::marker::PhantomData;

use serde::{Deserializer, Serializer};

use super::layer::{
    Build, Child, Fields, HasDeserialize, HasSerialize, Layout, Read, Reader, Reads, Source, Style,
    ValueAt, Writer, Writes, read_node,
};
use super::{HDeserialize, HSerialize};
use crate::functor::hfoldable::Views;
use crate::functor::hfunctor::Nodes;
use crate::index::family::Family;
use crate::index::sort::Sort;
use crate::term::annotated::Annotations;

const LAYOUT: &Layout = &Layout {
    name: "Annotated",
    is_enum: false,
    constructors: &["Annotated"],
    styles: &[Style::Named(&["annotation", "node"])],
};

impl<H: HSerialize, F: HasSerialize<H::Sorts> + Family<H::Sorts>> HSerialize for Annotations<H, F> {
    fn hserialize<'t, R: Writes<H::Sorts>, A: Sort<H::Sorts>, S: Serializer>(
        (annotation, view): &Self::View<'t, R, A>,
        out: S,
    ) -> Result<S::Ok, S::Error>
    where
        Self: 't,
    {
        let mut out = Writer::begin(out, LAYOUT, 0)?;
        out.field::<ValueAt<H::Sorts, F, A>>(annotation)?;
        out.field::<Child<H::Sorts, Views<'t, H, R>, A>>(view)?;
        out.end()
    }
}

impl<'de, H: HDeserialize<'de>, F: HasDeserialize<'de, H::Sorts> + Family<H::Sorts>>
    HDeserialize<'de> for Annotations<H, F>
{
    fn hdeserialize<R: Reads<'de, H::Sorts>, A: Sort<H::Sorts>, D: Deserializer<'de>>(
        (reader, input): (&Reader, D),
    ) -> Result<Self::Node<R, A>, D::Error> {
        read_node::<Pair<ValueAt<H::Sorts, F, A>, Child<H::Sorts, Nodes<H, R>, A>>, _, _, D>(
            reader, input,
        )
    }
}

struct Pair<Annotation, Node>(PhantomData<(Annotation, Node)>);

impl<'de, Annotation: Read<'de>, Node: Read<'de>> Build<'de, (), (Annotation::Node, Node::Node)>
    for Pair<Annotation, Node>
{
    const LAYOUT: &'static Layout = LAYOUT;

    fn build<S: Source<'de>>(
        mut fields: Fields<'_, S>,
    ) -> Result<(Annotation::Node, Node::Node), S::Error> {
        let (mut annotation, mut node) = (None, None);
        while let Some(field) = fields.next()? {
            match field {
                0 => fields.read::<Annotation>(0, &mut annotation)?,
                _ => fields.read::<Node>(1, &mut node)?,
            }
        }
        Ok((fields.finish::<Annotation>(0, annotation)?, fields.finish::<Node>(1, node)?))
    }
}
