//! Where the children of a view stand: in which field, at which index or under which key.
//!
//! A derive describes only the constructors in which the number of children does not say.

use alloc::vec::Vec;
use core::hash::Hash;

use super::keys::{Keys, fingerprint};

/// What is told of a view, left to right. `item` goes on inside one item.
pub trait Layout: Sized {
    /// Whether it tells the entries of a map apart by the hashes of their keys.
    const HASHES_KEYS: bool = false;

    fn child(&mut self) {}

    /// The constructor of a container that is an enum.
    fn variant(&mut self, _: usize) {}

    /// An `Option`, an array and a wrapper are lists too.
    fn list<R>(&mut self, items: &mut [R], item: impl FnMut(&mut R, &mut Self));

    fn map<K, R>(
        &mut self,
        entries: &mut [(&K, R)],
        keys: Keys<K>,
        item: impl FnMut(&mut R, &mut Self),
    );
}

/// Sorts the entries of each map, so that equal trees have equal views.
#[derive(Debug)]
pub struct SortKeys;

impl Layout for SortKeys {
    #[inline]
    fn list<R>(&mut self, items: &mut [R], mut item: impl FnMut(&mut R, &mut Self)) {
        crate::list::each(items.iter_mut(), |it| item(it, self));
    }

    fn map<K, R>(
        &mut self,
        entries: &mut [(&K, R)],
        keys: Keys<K>,
        mut item: impl FnMut(&mut R, &mut Self),
    ) {
        keys.sort(entries);
        self.list(entries, |(_, value), this| item(value, this));
    }
}

/// Where one child stands in its parent.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Slot {
    /// Of its field, of each index and key on the way, and of the length of each list on the way.
    fingerprint: u64,
    pub is_under_a_key: bool,
}

impl Slot {
    fn and(self, step: impl Hash) -> Self {
        Slot { fingerprint: fingerprint(&(self.fingerprint, step)), ..self }
    }
}

/// Lists the slot of each child.
pub(crate) struct Slots<'s> {
    pub here: Slot,
    pub found: &'s mut Vec<Slot>,
}

impl Layout for Slots<'_> {
    const HASHES_KEYS: bool = true;

    fn child(&mut self) {
        self.found.push(self.here);
        self.here = self.here.and(NEXT_FIELD);
    }

    fn variant(&mut self, number: usize) {
        self.here = self.here.and(number);
    }

    fn list<R>(&mut self, items: &mut [R], mut item: impl FnMut(&mut R, &mut Self)) {
        let (list, len) = (self.here, items.len());
        for (index, it) in items.iter_mut().enumerate() {
            self.here = list.and((index, len));
            item(it, self);
        }
        self.here = list.and(NEXT_FIELD);
    }

    fn map<K, R>(
        &mut self,
        entries: &mut [(&K, R)],
        keys: Keys<K>,
        mut item: impl FnMut(&mut R, &mut Self),
    ) {
        let keys = keys.fingerprints(entries);
        let map = self.here;
        for (key, (_, value)) in keys.into_iter().zip(entries) {
            self.here = Slot { is_under_a_key: true, ..map.and(key) };
            item(value, self);
        }
        self.here = map.and(NEXT_FIELD);
    }
}

const NEXT_FIELD: usize = usize::MAX;
