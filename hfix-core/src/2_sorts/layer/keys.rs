//! The keys of a map of children. Equal maps may yield them in different orders.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{BuildHasher, Hash};

use hashbrown::HashMap;

use super::layout::Layout;
use crate::container::{Container, Form, Keyed};

/// A hash that is the same in every run.
pub(crate) fn fingerprint<T: Hash>(value: &T) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

/// What can be done with the keys of one map.
#[derive(Debug)]
pub struct Keys<K> {
    order: Option<fn(&K, &K) -> Ordering>,
    hash: Option<fn(&K) -> u64>,
    is_unordered: bool,
}

impl<K> Keys<K> {
    /// For a container that is no map.
    pub const NONE: Self = Keys { order: None, hash: None, is_unordered: false };

    /// Those of a map that is laid out in `L`. Call it in a constant, so that it refuses at compile time.
    pub const fn new<L: Layout>(
        order: Option<fn(&K, &K) -> Ordering>,
        hash: Option<fn(&K) -> u64>,
        is_unordered: bool,
    ) -> Self {
        assert!(
            hash.is_some() || !L::HASHES_KEYS,
            "a path into a map goes by the hash of its key; give the keys `Hash`, in a bound on your type if they are a parameter"
        );
        assert!(
            order.is_some() || hash.is_some() || !is_unordered,
            "this pass goes through a map by its keys; give their type `Hash` or `Ord`, in a bound on your type if it is a parameter"
        );
        Keys { order, hash, is_unordered }
    }

    /// For a container that the derive knows only by its impl.
    pub const fn of<C: Container<Form: Form<Key = K>>, L: Layout>(
        order: KeyOrder<C>,
        hash: KeyHash<C>,
    ) -> Self {
        if C::Form::IS_KEYED {
            Keys::new::<L>(order.0, hash.0, C::__HOLDING.is_unordered_map)
        } else {
            Keys::NONE
        }
    }

    /// Puts the entries in an order that depends on nothing but their keys.
    pub(super) fn sort<R>(&self, entries: &mut [(&K, R)]) {
        match *self {
            Keys { is_unordered: false, .. } | Keys { order: None, hash: None, .. } => {}
            Keys { order: Some(order), .. } => entries.sort_by(|(x, _), (y, _)| order(x, y)),
            Keys { hash: Some(hash), .. } => {
                entries.sort_by_cached_key(|(key, _)| hash(key));
                assert!(
                    entries.windows(2).all(|pair| hash(pair[0].0) != hash(pair[1].0)),
                    "two keys of a map of children hash alike; hash all of a key, or implement `Ord` for it"
                );
            }
        }
    }

    /// For each entry, a number that tells its key from any other.
    pub(super) fn fingerprints<R>(&self, entries: &[(&K, R)]) -> Vec<u64> {
        let hash = self.hash.expect("`new` refuses keys without a hash");
        let mut sorted: Vec<_> = entries.iter().map(|(key, _)| *key).zip(0..).collect();
        self.sort(&mut sorted);
        // Keys that hash alike go by their order.
        let (mut alike, mut all) = (HashMap::new(), alloc::vec![0; entries.len()]);
        for (key, index) in sorted {
            let earlier: &mut usize = alike.entry(hash(key)).or_default();
            all[index] = fingerprint(&(hash(key), *earlier));
            *earlier += 1;
        }
        all
    }
}

type KeyOf<C> = <<C as Container>::Form as Form>::Key;

// A derive assumes that its field is a container, which hides the type of the keys. These name it
// by way of the container. See "Why a bound can hide a type" in the manual.

#[allow(missing_debug_implementations)]
pub struct KeyOrder<C: Container>(pub(super) Option<fn(&KeyOf<C>, &KeyOf<C>) -> Ordering>);

#[allow(missing_debug_implementations)]
pub struct KeyHash<C: Container>(pub(super) Option<fn(&KeyOf<C>) -> u64>);

/// A standard map, which a field may spell by an alias such as `FxHashMap`.
pub trait Map: Container<Form = Keyed<Self::Key>> {
    type Key;
}

impl<K, T> Map for BTreeMap<K, T> {
    type Key = K;
}

#[cfg(feature = "std")]
impl<K, T, S> Map for std::collections::HashMap<K, T, S> {
    type Key = K;
}

#[cfg(feature = "indexmap")]
impl<K, T, S> Map for indexmap::IndexMap<K, T, S> {
    type Key = K;
}
