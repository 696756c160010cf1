//! Finds the node that equals a new one. Children are interned first, so one layer is enough.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};

use hashbrown::{DefaultHashBuilder, HashTable};

use super::arrays::{Arrays, Flat, OnNode};
use crate::functor::hfoldable::{Copied, HFoldable, shell};
use crate::functor::higher_order::{HEq, HHash, Shell};
use crate::functor::summary::{in_key_order, is_unordered};
use crate::index::family::K;
use crate::index::nat::Keep;
use crate::index::sort::Sort;
use core::marker::PhantomData;

pub(super) struct Interner<H: HFoldable> {
    /// The hash and the position of every node.
    table: HashTable<(u64, u32)>,
    hasher: DefaultHashBuilder,
    children: Vec<u32>,
    // Pointers, so that only making the store needs `HEq` and `HHash`.
    hash: fn(&Arrays<H>, u32, &DefaultHashBuilder) -> u64,
    equal: fn(&Arrays<H>, u32, u32, &mut Vec<u32>) -> bool,
}

impl<H: HFoldable> Interner<H> {
    pub(super) fn new() -> Self
    where
        H: HEq + HHash,
    {
        Interner {
            table: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            children: Vec::new(),
            hash: |arrays, position, hasher| arrays.at(position, HashOf(hasher.build_hasher())),
            equal: |arrays, one, other, children| {
                arrays.at(one, EqualTo { arrays, other, children })
            },
        }
    }

    /// The earlier node that equals the one at `position`, or else the hash to remember it by.
    pub(super) fn find(&mut self, arrays: &Arrays<H>, position: u32) -> Result<u32, u64> {
        let hash = (self.hash)(arrays, position, &self.hasher);
        let found = self.table.find(hash, |&(other_hash, other)| {
            other_hash == hash && (self.equal)(arrays, position, other, &mut self.children)
        });
        found.map(|&(_, other)| other).ok_or(hash)
    }

    pub(super) fn remember(&mut self, hash: u64, position: u32) {
        self.table.insert_unique(hash, (hash, position), |&(hash, _)| hash);
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.table.retain(|&mut (_, position)| (position as usize) < len);
    }
}

struct HashOf<S>(S);

impl<'s, H: HHash + 's, S: Hasher> OnNode<'s, H> for HashOf<S> {
    type Out = u64;

    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) -> u64 {
        self.0.write_usize(A::INDEX);
        H::hhash::<A>(&sorted_shell::<H, A>(node, |child| self.0.write_u32(child)), &mut self.0);
        self.0.finish()
    }
}

struct EqualTo<'s, H: HFoldable> {
    arrays: &'s Arrays<H>,
    other: u32,
    children: &'s mut Vec<u32>,
}

impl<'s, H: HEq> OnNode<'s, H> for EqualTo<'s, H> {
    type Out = bool;

    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) -> bool {
        let Some(other) = self.arrays.node::<A>(self.other) else { return false };
        self.children.clear();
        let node = sorted_shell::<H, A>(node, |child| self.children.push(child));
        let arity = self.children.len();
        let other = sorted_shell::<H, A>(other, |child| self.children.push(child));
        self.children[..arity] == self.children[arity..] && H::heq::<A>(&node, &other)
    }
}

/// [`shell`], which is the same for equal maps.
#[inline]
fn sorted_shell<H: HFoldable, A: Sort<H::Sorts>>(
    node: &Flat<H, A>,
    each: impl FnMut(u32),
) -> Shell<'_, H, A> {
    if const { !is_unordered::<H, A>() } {
        return shell::<H, A>(node, each);
    }
    let view = H::view::<K<u32>, K<u32>, A>(node, &mut Copied(Keep, PhantomData));
    in_key_order::<H, A, u32>(view, each)
}
