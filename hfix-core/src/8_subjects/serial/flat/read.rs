//! Reads and checks the whole list, and only then builds a tree or touches a store.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::marker::PhantomData;
use core::mem;

use serde::{Deserialize, Deserializer};

use super::{LAYOUT, VERSION};
use crate::container::Many;
use crate::functor::hfoldable::{HFoldable, shell};
use crate::functor::hfunctor::{HFunctor, Node, Nodes};
use crate::functor::signature::{Buildable, Tree};
use crate::functor::summary::Unguarded;
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Nth, Sort, Sorts};
use crate::index::tag::tag_of;
use crate::serial::layer::{
    AnyOf, Build, Children, Fields, In, Layout, Read, Reader, Reads, Source, Value, read_node,
};
use crate::serial::root::Root;
use crate::serial::{HDeserialize, Problem, ReadError};

pub(super) type Positions<H> = Nodes<H, K<u32>>;

/// Nodes whose children are all earlier nodes of the right sort, and roots among them.
pub(super) struct Listing<H: HFunctor> {
    pub nodes: Vec<Exists<H::Sorts, Positions<H>>>,
    sorts: Vec<usize>,
    /// About how many bytes the payloads of each node take.
    #[cfg_attr(not(target_has_atomic = "ptr"), expect(dead_code, reason = "only a store asks"))]
    pub weights: Vec<usize>,
    pub roots: Vec<u32>,
}

pub(super) fn error<E>(
    problem: Problem,
    list: &str,
    index: impl Into<Option<usize>>,
) -> ReadError<E> {
    let place = index.into().map_or_else(|| list.into(), |index| format!("Flat.{list}[{index}]"));
    ReadError { problem, place, raised: None }
}

impl<H: HFoldable> Listing<H> {
    pub(super) fn read<'de, D: Deserializer<'de>>(input: D) -> Result<Self, ReadError<D::Error>>
    where
        H: HDeserialize<'de>,
    {
        let ((nodes, roots), sorts, weights) = Reader::run(|reader| {
            Ok((
                read_node::<Self, (), _, D>(reader, input)?,
                reader.sorts.take(),
                reader.weights.take(),
            ))
        })?;
        let roots = roots.into_iter().enumerate().map(|(index, root)| {
            earlier(root, sorts.len()).map_err(|problem| error(problem, "roots", index))
        });
        Ok(Listing { nodes, roots: roots.collect::<Result<_, _>>()?, sorts, weights })
    }

    pub(super) fn into_tree<X: Root<H, Via>, Via, E>(self, limit: usize) -> Result<X, ReadError<E>>
    where
        H: Buildable,
    {
        let [root] = self.roots[..] else {
            return Err(error(Problem::RootCount(self.roots.len()), "Flat.roots", None));
        };
        if let Some(expected) = X::__SORT {
            same_sort::<H::Sorts>(expected, self.sorts[root as usize])
                .map_err(|problem| error(problem, "roots", 0))?;
        }
        let mut uses = Uses::<H> {
            is_used: vec![false; self.nodes.len()],
            shared: None,
            unguarded: Vec::with_capacity(self.nodes.len()),
            signature: PhantomData,
        };
        uses.is_used[root as usize] = true;
        for (index, node) in self.nodes.iter().enumerate() {
            H::Sorts::open::<Refs<'_, Positions<H>>, ()>(
                H::Sorts::borrow::<Positions<H>>(node),
                &mut uses,
            );
            if let Some(shared) = uses.shared {
                return Err(error(Problem::Shared(shared), "nodes", index));
            }
        }

        let depth = uses.unguarded[root as usize].most;
        if depth > limit {
            return Err(error(Problem::TooDeepToDrop { depth, limit }, "roots", 0));
        }
        let mut built = Built::<H>(Vec::with_capacity(self.nodes.len()));
        for node in self.nodes {
            H::Sorts::open::<Positions<H>, ()>(node, &mut built);
        }
        Ok(built.0[root as usize].take().and_then(X::__from_root).expect(CHECKED))
    }
}

const CHECKED: &str = "every reference was checked for its sort, and is the only one to its node";

fn earlier(position: u64, len: usize) -> Result<u32, Problem> {
    let narrow = u32::try_from(position).ok().filter(|position| (*position as usize) < len);
    narrow.ok_or(Problem::BadReference(position))
}

fn same_sort<U: Sorts>(expected: usize, found: usize) -> Result<(), Problem> {
    if expected == found {
        return Ok(());
    }
    Err(Problem::WrongSort { expected: U::NAMES[expected], found: U::NAMES[found] })
}

impl<'de, U: Sorts> Reads<'de, U> for K<u32> {
    fn read<A: Sort<U>, D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<u32, D::Error> {
        let (position, sorts) = (Value::<Nth<0>, u64>::read(reader, input)?, reader.sorts.borrow());
        earlier(position, sorts.len())
            .and_then(|position| {
                same_sort::<U>(A::INDEX, sorts[position as usize]).map(|()| position)
            })
            .map_err(|problem| reader.fail(problem))
    }
}

enum Version {}

impl<'de> Read<'de> for Version {
    type Node = ();

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<(), D::Error> {
        match u32::deserialize(input)? {
            VERSION => Ok(()),
            other => Err(reader.fail(Problem::UnknownVersion(other))),
        }
    }
}

/// One node of the list.
struct Entry<H>(PhantomData<H>);

impl<'de, H: HDeserialize<'de>> Read<'de> for Entry<H> {
    type Node = Exists<H::Sorts, Positions<H>>;

    fn read<D: Deserializer<'de>>(reader: &Reader, input: D) -> Result<Self::Node, D::Error> {
        if reader.sorts.borrow().len() >= u32::MAX as usize {
            return Err(reader.fail(Problem::TooLarge));
        }
        let node = AnyOf::<H::Sorts, Children<Positions<H>>>::read(reader, input)?;
        reader.sorts.borrow_mut().push(tag_of::<H::Sorts, Positions<H>>(&node).index);
        reader.weights.borrow_mut().push(reader.weight.take());
        Ok(node)
    }
}

type ListOf<M> = In<Nth<0>, Many, M>;
type Lists<H> = (Vec<Exists<<H as HFunctor>::Sorts, Positions<H>>>, Vec<u64>);

impl<'de, H: HDeserialize<'de>> Build<'de, (), Lists<H>> for Listing<H> {
    const LAYOUT: &'static Layout = LAYOUT;

    fn build<S: Source<'de>>(mut fields: Fields<'_, S>) -> Result<Lists<H>, S::Error> {
        type Roots = ListOf<Value<Nth<0>, u64>>;
        let (mut version, mut nodes, mut roots) = (None, None, None);
        while let Some(field) = fields.next()? {
            match field {
                0 => fields.read::<Version>(0, &mut version)?,
                1 => fields.read::<ListOf<Entry<H>>>(1, &mut nodes)?,
                _ => fields.read::<Roots>(2, &mut roots)?,
            }
        }
        fields.finish::<Version>(0, version)?;
        Ok((fields.finish::<ListOf<Entry<H>>>(1, nodes)?, fields.finish::<Roots>(2, roots)?))
    }
}

/// Finds a node that is used twice, and measures each.
struct Uses<H> {
    is_used: Vec<bool>,
    shared: Option<u32>,
    unguarded: Vec<Unguarded>,
    signature: PhantomData<H>,
}

impl<'n, H: Buildable + 'n> Nat<H::Sorts, Refs<'n, Positions<H>>, K<()>> for Uses<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, node: &'n Node<H, K<u32>, A>) {
        let mut below = Unguarded::default();
        shell::<H, A>(node, |child| {
            below = below.beside(self.unguarded[child as usize]);
            if mem::replace(&mut self.is_used[child as usize], true) {
                self.shared.get_or_insert(child);
            }
        });
        self.unguarded.push(below.under::<H, A>());
    }
}

/// The tree at each position, until its parent takes it.
struct Built<H: Buildable>(Vec<Option<Exists<H::Sorts, H::Trees>>>);

impl<H: Buildable> Nat<H::Sorts, Positions<H>, K<()>> for Built<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, node: Node<H, K<u32>, A>) {
        let tree = H::roll::<A>(H::hfmap::<K<u32>, H::Trees, A>(node, &mut Take(self)));
        self.0.push(Some(A::pack::<H::Trees>(tree)));
    }
}

struct Take<'b, H: Buildable>(&'b mut Built<H>);

impl<H: Buildable> Nat<H::Sorts, K<u32>, H::Trees> for Take<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, position: u32) -> Tree<H, A> {
        let child = self.0.0[position as usize].take();
        child.and_then(|child| A::unpack::<H::Trees>(child).ok()).expect(CHECKED)
    }
}

/// What the root does not reach may be deep too.
impl<H: Buildable> Drop for Built<H> {
    fn drop(&mut self) {
        for tree in self.0.drain(..).flatten() {
            H::Sorts::open::<H::Trees, ()>(tree, &mut Discard);
        }
    }
}

struct Discard;

impl<U: Sorts, F: Family<U>> Nat<U, F, K<()>> for Discard {
    fn apply<A: Sort<U>>(&mut self, tree: F::At<A>) {
        F::discard::<A>(tree);
    }
}
