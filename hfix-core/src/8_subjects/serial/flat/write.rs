//! Writes the nodes of a tree or a store as they are met. Nothing is copied first.

use core::marker::PhantomData;

use serde::ser::{self, SerializeSeq};
use serde::{Serialize, Serializer};

use super::{LAYOUT, VERSION};
use crate::functor::hfoldable::Views;
use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Nth, Sort, Sorts};
use crate::query::measure::node_count;
use crate::scheme::cata::cata;
use crate::scheme::{Fallible, Fold};
use crate::serial::layer::{AnyOf, Children, Value, Writer, Writes, Written};
use crate::serial::root::Root;
use crate::serial::{HSerialize, Problem};
use crate::stack::USER_ROOM;
use crate::step::{ByHand, ByRef, Step};

/// A position is 64 bits wide in the data, so that the form can outlive the limit of a store.
impl<U: Sorts> Writes<U> for K<u32> {
    fn write<A: Sort<U>, S: Serializer>(position: &u32, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_u64(u64::from(*position))
    }
}

pub(super) fn write_all<S: Serializer>(
    nodes: impl Serialize,
    roots: &[u64],
    out: S,
) -> Result<S::Ok, S::Error> {
    let mut out = Writer::begin(out, LAYOUT, 0)?;
    out.field::<Value<Nth<0>, _>>(&&VERSION)?;
    out.field::<Value<Nth<0>, _>>(&&nodes)?;
    out.field::<Value<Nth<0>, _>>(&&roots)?;
    out.end()
}

/// The list of nodes, while it is written.
pub(super) struct NodeList<Seq> {
    pub out: Seq,
    pub len: u32,
}

impl<Seq: SerializeSeq> NodeList<Seq> {
    /// Writes a node, and returns its position.
    pub(super) fn push<'t, H: HSerialize + 't, A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, K<u32>, A>,
    ) -> Result<u32, Seq::Error> {
        let node = A::pack::<Views<'t, H, K<u32>>>(view);
        self.out.serialize_element(&Written::<AnyOf<H::Sorts, Children<Views<'t, H, K<u32>>>>>(
            &node,
        ))?;
        let position = self.len;
        self.len = position.checked_add(1).ok_or_else(|| ser::Error::custom(Problem::TooLarge))?;
        Ok(position)
    }
}

pub(super) struct OfTree<'t, X, H, Via>(&'t X, PhantomData<(H, Via)>);

impl<'t, X, H, Via> OfTree<'t, X, H, Via> {
    pub(super) fn new(tree: &'t X) -> Self {
        OfTree(tree, PhantomData)
    }
}

impl<X, H, Via> Clone for OfTree<'_, X, H, Via> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, H, Via> Copy for OfTree<'_, X, H, Via> {}

impl<X: Root<H, Via>, H: Signature + HSerialize, Via> Serialize for OfTree<'_, X, H, Via> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let len = H::Sorts::open::<Subtrees<'_, H>, _>(
            self.0.__as_root(),
            &mut CountNodes::<H>(PhantomData),
        );
        // A few shared nodes can stand for any number.
        if u32::try_from(len).is_err() {
            return Err(ser::Error::custom(
                "the tree has too many nodes to write; keep its sharing with `Store::insert_shared`",
            ));
        }
        write_all(TreeNodes(self, len), &[len as u64 - 1], out)
    }
}

struct CountNodes<H>(PhantomData<H>);

impl<'t, H: Signature + 't> Nat<H::Sorts, Subtrees<'t, H>, K<usize>> for CountNodes<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> usize {
        node_count::<H, A>(tree)
    }
}

/// A tree, and the number of its nodes.
struct TreeNodes<'t, X, H, Via>(&'t OfTree<'t, X, H, Via>, usize);

impl<X: Root<H, Via>, H: Signature + HSerialize, Via> Serialize for TreeNodes<'_, X, H, Via> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut list = NodeList { out: out.serialize_seq(Some(self.1))?, len: 0 };
        H::Sorts::open::<Subtrees<'_, H>, _>(
            self.0.0.__as_root(),
            &mut (&mut list, PhantomData::<H>),
        )?;
        list.out.end()
    }
}

impl<'t, H: Signature + HSerialize + 't, Seq: SerializeSeq>
    Nat<H::Sorts, Subtrees<'t, H>, K<Result<u32, Seq::Error>>>
    for (&mut NodeList<Seq>, PhantomData<H>)
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<u32, Seq::Error> {
        cata::<H, A, _, Fallible<_>, ByRef<ByHand>>(USER_ROOM, tree, &mut *self.0)
    }
}

impl<'t, H: HSerialize + 't, Seq: SerializeSeq> Step<H, Fold<'t, Fallible<Seq::Error>>>
    for NodeList<Seq>
{
    type Carrier = K<u32>;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, K<u32>, A>,
    ) -> Result<u32, Seq::Error> {
        self.push::<H, A>(view)
    }
}
