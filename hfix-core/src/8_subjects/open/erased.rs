//! A value of a hidden sort.

use alloc::sync::Arc;
use core::any::{Any, type_name};
use core::cmp::Ordering;
use core::fmt::{self, Debug};

use super::fun::Function;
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

#[derive(Clone)]
pub(super) enum Form {
    Int(i64),
    Bool(bool),
    Fun(Function),
    Held(Link<dyn Holder>),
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
    Erased(Form::Held(Link::new(Arc::new(Held(stored, order)))))
}

/// Undoes [`hold`].
#[inline]
pub fn release<T: Value, Stored: Value>(
    erased: Erased,
    restore_parts: impl FnOnce(Stored) -> T,
) -> T {
    let Form::Held(link) = erased.0 else { of_another_sort::<T>() };
    let held: Arc<dyn Any + Send + Sync> = link.into_arc();
    let Ok(held) = held.downcast::<Held<Stored>>() else { of_another_sort::<T>() };
    let stored = Arc::try_unwrap(held).map_or_else(|shared| shared.0.clone(), |own| own.0);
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
            Form::Bool(value) => value.fmt(f),
            Form::Fun(function) => function.fmt(f),
            Form::Held(held) => with_room(OWN_ROOM, || held.fmt(f)),
        }
    }
}

impl PartialEq for Erased {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Int(x), Form::Int(y)) => x == y,
            (Form::Bool(x), Form::Bool(y)) => x == y,
            (Form::Fun(f), Form::Fun(g)) => f == g,
            (Form::Held(x), Form::Held(y)) => with_room(OWN_ROOM, || x.equals(&**y)),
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
            (Form::Int(x), Form::Int(y)) => Some(x.cmp(y)),
            (Form::Bool(x), Form::Bool(y)) => Some(x.cmp(y)),
            (Form::Held(x), Form::Held(y)) => with_room(OWN_ROOM, || x.compare(&**y)),
            _ => None,
        };
        order.expect("these values have no order; a generic `Value` must be `Ord` whenever its parameters are")
    }
}
