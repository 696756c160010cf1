use alloc::sync::Arc;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::binding::Fresh;

/// A variable of the sort `A`. It differs from every other, whatever their names.
///
/// It displays as its name. `Debug` adds a number that tells it from the others.
pub struct Var<A> {
    pub(super) key: Key,
    name: Arc<str>,
    sort: PhantomData<fn(A) -> A>,
}

/// The sort of each [`Var`] in an untyped node. It is no `Value`, so no typed constructor takes such a variable.
#[derive(Debug)]
pub enum AnySort {}

/// The number of a call of [`Var::new`], and that of the variant which a renaming made of it. So a key has one sort.
pub(super) type Key = (usize, usize);

impl<A> Var<A> {
    /// A new variable.
    pub fn new(name: &str) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_update(Relaxed, Relaxed, |count| count.checked_add(1));
        Var {
            key: (number.expect("there are fewer variables than addresses"), 0),
            name: name.into(),
            sort: PhantomData,
        }
    }

    #[doc(hidden)]
    pub fn __at<B>(&self) -> Var<B> {
        Var { key: self.key, name: self.name.clone(), sort: PhantomData }
    }
}

impl<A> Fresh for Var<A> {
    fn variant(&self, number: usize) -> Self {
        Var { key: (self.key.0, number), ..self.clone() }
    }
}

impl<A> Clone for Var<A> {
    fn clone(&self) -> Self {
        self.__at()
    }
}

impl<A, B> PartialEq<Var<B>> for Var<A> {
    fn eq(&self, other: &Var<B>) -> bool {
        self.key == other.key
    }
}

impl<A> Eq for Var<A> {}

impl<A> Hash for Var<A> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        self.key.hash(state);
    }
}

impl<A> fmt::Display for Var<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.key {
            (_, 0) => f.write_str(&self.name),
            (_, variant) => write!(f, "{}{variant}", self.name),
        }
    }
}

impl<A> fmt::Debug for Var<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}#{}", self.key.0)
    }
}
