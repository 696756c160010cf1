//! What the functions that `lower!` writes have in common.

use alloc::vec::Vec;

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use crate::container::form::{CloneForm, map_form};
use crate::container::wrapper::{AllSpans, OnlySpans};

use crate::container::{Container, Form, FromForm, IntoForm, ItemsOf};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// The stack guard of one lowering.
#[allow(missing_debug_implementations)]
pub struct Depth(Guard);

impl Depth {
    #[inline]
    pub fn here() -> Self {
        Depth(Guard::new(USER_ROOM))
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.0.is_spent()
    }

    #[inline]
    pub fn with_more_stack<T>(&self, level: impl FnOnce() -> T) -> T {
        (&self.0).with_more_stack(level, |_, level| level())
    }
}

/// A value with trees in it. After an error or a panic it is discarded without recursion.
#[allow(missing_debug_implementations)]
pub struct Kept<T, Discard: FnOnce(T)>(Option<(T, Discard)>);

const TAKEN: &str = "a value is kept until it is taken";

impl<T, Discard: FnOnce(T)> Kept<T, Discard> {
    #[inline]
    pub fn new(value: T, discard: Discard) -> Self {
        Kept(Some((value, discard)))
    }

    #[inline]
    pub fn take(mut this: Self) -> T {
        let taken = this.0.take();
        core::mem::forget(this);
        taken.expect(TAKEN).0
    }
}

impl<T, Discard: FnOnce(T)> Deref for Kept<T, Discard> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.as_ref().expect(TAKEN).0
    }
}

impl<T, Discard: FnOnce(T)> DerefMut for Kept<T, Discard> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.as_mut().expect(TAKEN).0
    }
}

impl<T, Discard: FnOnce(T)> Drop for Kept<T, Discard> {
    #[inline]
    fn drop(&mut self) {
        if let Some((value, discard)) = self.0.take() {
            discard(value);
        }
    }
}

#[inline]
pub fn pointer<P: Deref<Target = T> + From<T>, T>(item: T) -> P {
    P::from(item)
}

#[inline]
pub fn attempt<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[inline]
pub fn make_room<T>(out: &mut Vec<T>, items: &impl Iterator) {
    let len = items.size_hint().0;
    if out.capacity() == 0 { out.reserve_exact(len) } else { out.reserve(len) }
}

#[diagnostic::on_unimplemented(
    message = "the lowering cannot turn a `{Self}` into a `{Target}`",
    label = "for the field `{Place}`",
    note = "write a case for that constructor, or a conversion for all such fields, as in `|name: String| -> Symbol {{ .. }}`"
)]
pub trait IsAlready<Target, Place> {
    fn itself(this: Self) -> Target;
}

#[diagnostic::do_not_recommend]
impl<T, Place> IsAlready<T, Place> for T {
    #[inline]
    fn itself(this: T) -> T {
        this
    }
}

/// With one impl the compiler would infer `Target`, and report a bare mismatch.
#[diagnostic::do_not_recommend]
impl<T, Place> IsAlready<Unnamed<T>, Place> for T {
    fn itself(this: T) -> Unnamed<T> {
        Unnamed(this)
    }
}

#[allow(missing_debug_implementations)]
pub struct Unnamed<T>(pub T);

#[inline]
pub fn unchanged<Place, T: IsAlready<Target, Place>, Target>(value: T) -> Target {
    T::itself(value)
}

#[diagnostic::on_unimplemented(
    message = "this case gives a `{Self}`, and must give a `{Whole}` or a `{Bare}`"
)]
pub trait WholeOrBare<Whole, Bare, Which> {
    /// The wrappers that are left out in this case.
    type LeftOut<Dropped, Copied>;

    fn which(this: Self) -> Result<Whole, Bare>;
}

#[diagnostic::do_not_recommend]
impl<Whole, Bare> WholeOrBare<Whole, Bare, ()> for Whole {
    type LeftOut<Dropped, Copied> = Dropped;

    #[inline]
    fn which(this: Self) -> Result<Whole, Bare> {
        Ok(this)
    }
}

#[diagnostic::do_not_recommend]
impl<Whole, Bare> WholeOrBare<Whole, Bare, bool> for Bare {
    type LeftOut<Dropped, Copied> = Copied;

    #[inline]
    fn which(this: Self) -> Result<Whole, Bare> {
        Err(this)
    }
}

#[inline]
pub fn whole_or_bare<Whole, Bare, Dropped, Copied, Which>(
    value: impl WholeOrBare<Whole, Bare, Which, LeftOut<Dropped, Copied>: AllSpans>,
) -> Result<Whole, Bare> {
    WholeOrBare::which(value)
}

#[inline]
pub fn expect_only_spans(_: PhantomData<impl OnlySpans>) {}

/// If `Self` is `Target`, two impls apply, and the compiler quotes this name.
pub trait UseARewriteToChangeValuesWithinOneType<Target, Way> {}

impl<T: ?Sized, Target> UseARewriteToChangeValuesWithinOneType<Target, ()> for T {}

impl<T> UseARewriteToChangeValuesWithinOneType<T, bool> for T {}

/// Between two types the compiler finds a value that is converted twice, or never. Within one it could not.
#[inline]
pub fn expect_two_types<
    T: UseARewriteToChangeValuesWithinOneType<Target, Way> + ?Sized,
    Target,
    Way,
>() {
}

/// # Panics
///
/// If two of the keys are equal, since an entry would be lost.
pub fn map_of<M: FromIterator<(K, T)> + Container, K, T>(entries: Vec<(K, T)>) -> M {
    let (len, map, mut kept) = (entries.len(), M::from_iter(entries), 0);
    map.__all(|_| {
        kept += 1;
        true
    });
    assert!(kept == len, "a lowering turned two keys of a map into one");
    map
}

/// The parts of a list that a slice pattern has matched.
pub fn split<T, const HEAD: usize, const TAIL: usize>(
    list: impl IntoIterator<Item = T>,
) -> ([T; HEAD], Vec<T>, [T; TAIL]) {
    let mut items = Vec::from_iter(list).into_iter();
    let head = core::array::from_fn(|_| items.next().expect("the pattern has matched"));
    let rest = items.len() - TAIL;
    let middle = items.by_ref().take(rest).collect();
    (head, middle, core::array::from_fn(|_| items.next().expect("the pattern has matched")))
}

/// The same container with other items.
#[inline]
pub fn carry_items<C, D, E>(
    items: C,
    (discard, discard_new): (fn(C::Item), fn(D::Item)),
    mut f: impl FnMut(C::Item) -> Result<D::Item, E>,
) -> Result<D, E>
where
    C: Container + IntoForm<ItemsOf<C, ()>>,
    D: Container<Form = C::Form> + FromForm<<C::Form as Form>::Node<D::Item>>,
{
    let old = map_form::<C::Form, _, _>(items.into_form(), |item| Kept::new(item, discard));
    let new = C::Form::map(old, |item| Ok(Kept::new(f(Kept::take(item))?, discard_new)))?;
    Ok(D::from_form(map_form::<C::Form, _, _>(new, Kept::take)))
}

/// The same from a reference.
#[inline]
pub fn copy_items<'t, C, D, E>(
    items: &'t C,
    discard_new: fn(D::Item),
    mut f: impl FnMut(&'t C::Item) -> Result<D::Item, E>,
) -> Result<D, E>
where
    C: Container<Form: CloneForm>,
    D: Container<Form = C::Form> + FromForm<<C::Form as Form>::Node<D::Item>>,
{
    let new = items.try_view(|item| Ok(Kept::new(f(item)?, discard_new)))?;
    Ok(D::from_form(C::Form::to_node(new, Kept::take)))
}
