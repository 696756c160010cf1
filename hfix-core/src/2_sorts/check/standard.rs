//! The standard types, which hold nothing but their arguments.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::{cell, cmp, mem, num, ops, pin};

use super::probe::{Holds, Part};

/// `Self` holds nothing but the types that a field spells as its `Arguments`, which are a tuple of
/// `PhantomData`. With none, as behind an alias, all that it holds is standard too.
pub trait Standard<Arguments = ()> {}

macro_rules! without_arguments {
    ($($ty:ty),* $(,)?) => { $(impl Standard for $ty {})* };
}

without_arguments! {
    (), bool, char, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, str,
    alloc::string::String, alloc::ffi::CString, core::ffi::CStr, core::any::TypeId, cmp::Ordering,
    core::convert::Infallible, core::time::Duration, core::net::IpAddr, core::net::SocketAddr,
    num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64, num::NonZeroI128,
    num::NonZeroIsize, num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64,
    num::NonZeroU128, num::NonZeroUsize,
}

#[cfg(feature = "std")]
without_arguments! {
    std::path::Path, std::path::PathBuf, std::ffi::OsStr, std::ffi::OsString, std::fs::File,
    std::time::Instant, std::time::SystemTime, std::hash::RandomState,
}

impl<T: ?Sized> Standard for PhantomData<T> {}

/// A row has a type's parameters, the type, and the parameters whose values it holds. Those with a
/// number are where [`Holds`] must look, since no `Container` impl leads there.
macro_rules! with_arguments {
    (@holds [$($params:tt)*] $ty:ty: $held:ident $part:literal) => {
        impl<$($params)*, G, P> Holds<G, Part<$part, P>> for $ty where $held: Holds<G, P> {}
    };
    (@standard [$($params:tt)*] $ty:ty: $($held:ident)*) => {
        impl<$($params)*> Standard<($(PhantomData<$held>,)*)> for $ty {}
        impl<$($params)*> Standard for $ty where $($held: Standard),* {}
    };
    ($($params:tt $ty:ty: $($held:ident $(@$part:literal)?),*;)*) => {$(
        with_arguments!(@standard $params $ty: $($held)*);
        $($(with_arguments!(@holds $params $ty: $held $part);)?)*
    )*};
}

with_arguments! {
    [T: ?Sized] &T: T;
    [T: ?Sized] &mut T: T @0;
    [T: ?Sized] *const T: T @0;
    [T: ?Sized] *mut T: T @0;
    [T] [T]: T @0;
    [T, const N: usize] [T; N]: T;
    [A] (A,): A @0;
    [A, B] (A, B): A @0, B @1;
    [A, B, C] (A, B, C): A @0, B @1, C @2;
    [A, B, C, D] (A, B, C, D): A @0, B @1, C @2, D @3;
    [T] Option<T>: T;
    [T, E] Result<T, E>: T @0, E @1;
    [T: ?Sized] Box<T>: T;
    [T: ?Sized] alloc::rc::Rc<T>: T;
    [T: ?Sized] alloc::rc::Weak<T>: T @0;
    [T: ?Sized + ToOwned] Cow<'_, T>: T @0;
    [T] Vec<T>: T;
    [T] VecDeque<T>: T;
    [T] LinkedList<T>: T @0;
    [T] BinaryHeap<T>: T @0;
    [T] BTreeSet<T>: T @0;
    [K, V] BTreeMap<K, V>: K @0, V;
    [T: ?Sized] cell::Cell<T>: T @0;
    [T: ?Sized] cell::RefCell<T>: T @0;
    [T] cell::OnceCell<T>: T @0;
    [T: ?Sized] mem::ManuallyDrop<T>: T @0;
    [T] pin::Pin<T>: T @0;
    [T] cmp::Reverse<T>: T @0;
    [T] num::Wrapping<T>: T @0;
    [T] num::Saturating<T>: T @0;
    [T] ops::Range<T>: T @0;
    [T] ops::RangeInclusive<T>: T @0;
    [T] ops::Bound<T>: T @0;
    [T: smallvec::Array] smallvec::SmallVec<T>: T @0;
}

#[cfg(target_has_atomic = "ptr")]
with_arguments! {
    [T: ?Sized] alloc::sync::Arc<T>: T;
    [T: ?Sized] alloc::sync::Weak<T>: T @0;
}

#[cfg(feature = "std")]
with_arguments! {
    [T: ?Sized] std::sync::Mutex<T>: T @0;
    [T: ?Sized] std::sync::RwLock<T>: T @0;
    [T] std::sync::OnceLock<T>: T @0;
    [T, S] std::collections::HashSet<T, S>: T @0;
    [K, V, S] std::collections::HashMap<K, V, S>: K @0, V;
}

#[cfg(feature = "indexmap")]
with_arguments! {
    [T, S] indexmap::IndexSet<T, S>: T @0;
    [K, V, S] indexmap::IndexMap<K, V, S>: K @0, V;
}
