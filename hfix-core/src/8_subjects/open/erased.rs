//! A value of a hidden sort.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::{Any, type_name};
use core::cmp::Ordering;
use core::fmt::{self, Debug};

use super::link::Link;
use super::value::Value;
use crate::stack::{OWN_ROOM, with_room};

/// A value of a sort that a term hides, or that is known only at run time. It prints and compares as
/// that value does, and a clone shares it.
///
/// It stands for every hidden sort. So [`TypeId`](core::any::TypeId) cannot tell those apart, and a value
/// that is moved between sorts by way of [`Any`] causes a panic where it is used.
#[derive(Clone)]
pub struct Erased(pub(super) Form);

/// Each variant has one word, so that a value passes in two registers. That halves the time of an evaluator.
#[derive(Clone)]
pub(super) enum Form {
    Int(i64),
    Bool(i64),
    Boxed(Link<Boxed>),
}

/// The commonest sorts need no second box, and no virtual call.
pub(super) enum Boxed {
    Pair((Erased, Erased)),
    List(Vec<Erased>),
    Fun(Box<dyn Fn(Erased) -> Erased + Send + Sync>),
    Other(Box<dyn Holder>),
}

/// How values of one type are ordered, if they are.
pub type Order<T> = Option<fn(&T, &T) -> Ordering>;

pub(super) trait Holder: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
    fn compare(&self, other: &dyn Any) -> Option<Ordering>;
}

struct Held<T>(T, Order<T>);

impl<T: Debug> Debug for Held<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Value> Holder for Held<T> {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }

    fn compare(&self, other: &dyn Any) -> Option<Ordering> {
        Some(self.1?(&self.0, &other.downcast_ref::<Self>()?.0))
    }
}

impl Erased {
    #[inline]
    pub(super) fn boxed(boxed: Boxed) -> Self {
        Erased(Form::Boxed(Link::new(Arc::new(boxed))))
    }
}

impl Boxed {
    fn compare(&self, other: &Self) -> Option<Ordering> {
        with_room(OWN_ROOM, || match (self, other) {
            (Boxed::Pair(x), Boxed::Pair(y)) => Some(x.cmp(y)),
            (Boxed::List(x), Boxed::List(y)) => Some(x.cmp(y)),
            (Boxed::Other(x), Boxed::Other(y)) => x.compare(&**y),
            _ => None,
        })
    }

    #[inline]
    fn view<Stored: Value>(&self) -> Option<&Stored> {
        match self {
            Boxed::Pair(pair) => (pair as &dyn Any).downcast_ref(),
            Boxed::List(list) => (list as &dyn Any).downcast_ref(),
            Boxed::Other(held) => {
                (&**held as &dyn Any).downcast_ref().map(|held: &Held<Stored>| &held.0)
            }
            Boxed::Fun(_) => None,
        }
    }
}

/// `Ok` if the two are one type. An optimised build knows which.
#[inline]
fn same<A: 'static, B: 'static>(value: A) -> Result<B, A> {
    let mut slot = Some(value);
    let other = (&mut slot as &mut dyn Any).downcast_mut::<Option<B>>().and_then(Option::take);
    other.ok_or_else(|| slot.expect("it is taken only if it has the other type"))
}

/// Erases `value`. It is held as a `Stored`, the same type with [`Erased`] for each parameter.
#[inline]
pub fn hold<T: Value, Stored: Value>(
    value: T,
    order: Order<Stored>,
    erase_parts: impl FnOnce(T) -> Stored,
) -> Erased {
    let stored = same(value).unwrap_or_else(|value| with_room(OWN_ROOM, || erase_parts(value)));
    let boxed = same(stored).map(Boxed::Pair).or_else(|stored| same(stored).map(Boxed::List));
    Erased::boxed(
        boxed.unwrap_or_else(|stored| Boxed::Other(Box::new(Held::<Stored>(stored, order)))),
    )
}

/// Undoes [`hold`].
#[inline]
pub fn release<T: Value, Stored: Value>(
    erased: Erased,
    restore_parts: impl FnOnce(Stored) -> T,
) -> T {
    let Form::Boxed(link) = erased.0 else { of_another_sort::<T>() };
    let stored = match Arc::try_unwrap(link.into_arc()) {
        Ok(Boxed::Pair(pair)) => same(pair).ok(),
        Ok(Boxed::List(list)) => same(list).ok(),
        Ok(Boxed::Other(held)) => {
            (held as Box<dyn Any>).downcast().ok().map(|held: Box<Held<Stored>>| held.0)
        }
        Ok(Boxed::Fun(_)) => None,
        Err(shared) => shared.view::<Stored>().cloned(),
    };
    let stored: Stored = stored.unwrap_or_else(|| of_another_sort::<T>());
    same(stored).unwrap_or_else(|stored| with_room(OWN_ROOM, || restore_parts(stored)))
}

/// The same value, with more or fewer of its parts erased.
#[inline]
pub fn convert<A: Value, B: Value>(value: A) -> B {
    same(value).unwrap_or_else(|value| B::__restore(value.__erase()))
}

#[cold]
pub(super) fn of_another_sort<T>() -> ! {
    panic!(
        "a value of another sort stands where a `{}` should; all hidden sorts have one `TypeId`, so `Any` \
        must not move a value between them, nor a rule keep one from one step for the next",
        type_name::<T>()
    )
}

impl Debug for Erased {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Int(value) => value.fmt(f),
            Form::Bool(value) => (*value != 0).fmt(f),
            Form::Boxed(boxed) => with_room(OWN_ROOM, || match &**boxed {
                Boxed::Pair(pair) => pair.fmt(f),
                Boxed::List(list) => list.fmt(f),
                Boxed::Fun(_) => f.pad("<fn>"),
                Boxed::Other(held) => held.fmt(f),
            }),
        }
    }
}

impl PartialEq for Erased {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Int(x), Form::Int(y)) | (Form::Bool(x), Form::Bool(y)) => x == y,
            (Form::Boxed(x), Form::Boxed(y)) => with_room(OWN_ROOM, || match (&**x, &**y) {
                (Boxed::Pair(x), Boxed::Pair(y)) => x == y,
                (Boxed::List(x), Boxed::List(y)) => x == y,
                (Boxed::Other(x), Boxed::Other(y)) => x.equals(&**y),
                _ => x.is(y),
            }),
            _ => false,
        }
    }
}

impl Eq for Erased {}

impl PartialOrd for Erased {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// For a sort that a constructor bounds by `Ord`. Other values have no order, and this panics.
impl Ord for Erased {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let order = match (&self.0, &other.0) {
            (Form::Int(x), Form::Int(y)) | (Form::Bool(x), Form::Bool(y)) => Some(x.cmp(y)),
            (Form::Boxed(x), Form::Boxed(y)) => x.compare(y),
            _ => None,
        };
        order.expect("these values have no order; they must have one sort, and a generic `Value` must be `Ord` whenever its parameters are")
    }
}
