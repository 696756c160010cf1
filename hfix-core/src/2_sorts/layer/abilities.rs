//! What a payload can do, for a derive to use if it can. See `check/probe.rs`.

use alloc::string::String;
use core::cmp::Ordering;
use core::hash::Hash;
use core::marker::PhantomData;

use super::keys::{KeyHash, KeyOrder, Map, fingerprint};
use crate::container::Container;

/// Each constant is an inherent one where `T` has the trait. Otherwise look-up goes on to [`Lacks`].
#[derive(Debug)]
pub struct Can<T>(PhantomData<T>);

impl<T: Clone> Can<T> {
    pub const CLONE: Option<fn(&T) -> T> = Some(T::clone);
}

impl<T: Default> Can<T> {
    pub const DEFAULT: Option<fn() -> T> = Some(T::default);
}

impl<T: Ord> Can<T> {
    pub const ORDER: Option<fn(&T, &T) -> Ordering> = Some(T::cmp);
}

impl<T: Hash> Can<T> {
    pub const HASH: Option<fn(&T) -> u64> = Some(fingerprint);
}

impl<T: Map<Key: Ord>> Can<T> {
    pub const KEY_ORDER: KeyOrder<T> = KeyOrder(Some(Ord::cmp));
}

impl<T: Map<Key: Hash>> Can<T> {
    pub const KEY_HASH: KeyHash<T> = KeyHash(Some(fingerprint));
}

/// A type whose default is no character or no text at all.
pub trait Text {}
impl Text for char {}
impl Text for u8 {}
impl Text for &str {}
impl Text for String {}

impl<T: Text> Can<T> {
    pub const IS_TEXT: bool = true;
}

pub trait Lacks<T> {
    const CLONE: Option<fn(&T) -> T> = None;
    const DEFAULT: Option<fn() -> T> = None;
    const ORDER: Option<fn(&T, &T) -> Ordering> = None;
    const HASH: Option<fn(&T) -> u64> = None;
    const IS_TEXT: bool = false;
}

impl<T> Lacks<T> for Can<T> {}

pub trait LacksKeys<T: Container> {
    const KEY_ORDER: KeyOrder<T> = KeyOrder(None);
    const KEY_HASH: KeyHash<T> = KeyHash(None);
}

impl<T: Container> LacksKeys<T> for Can<T> {}
