//! What a changing walk remembers of each ancestor, on its own stack.

use core::cell::Cell;
use core::iter;
use core::marker::PhantomData;

use super::splice::Item;
use crate::index::sort::Sorts;
use crate::index::tag::Tag;
use crate::path::{Ancestor, Outline};

/// A node, and the child of it that the walk is in. Each child gets a frame of its own, so that of
/// a leaf is never written once the hook is inlined. The topmost stands for no node, and has the
/// roots for its children.
pub(super) struct Frame<'p, U> {
    pub above: Option<&'p Frame<'p, U>>,
    constructor: &'static str,
    packed: Cell<Packed>,
    sorts: PhantomData<Tag<U>>,
}

/// Most of the numbers are constants, and as bytes they take one store in place of five.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Packed {
    Small { sort: u8, children: u8, position: u8 },
    SmallInList { sort: u8, children: u8, position: u8, list: u8 },
    Whole(Details),
}

#[derive(Clone, Copy)]
struct Details {
    sort: usize,
    children: usize,
    position: usize,
    /// The position of the first item, if that child is in a list.
    list: Option<usize>,
    /// The last answer of `nearest`, or hoisting from each level of a deep tree would be quadratic.
    found: Option<(usize, Option<Item>)>,
}

impl<'p, U: Sorts> Frame<'p, U> {
    /// Calls `f` with a new frame. If that were returned, both variants' fields would be written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with<T>(
        above: Option<&'p Self>,
        at: Ancestor<U>,
        list: Option<usize>,
        f: impl FnOnce(&Self) -> T,
    ) -> T {
        let Ancestor { outline: Outline { sort, constructor, children }, position } = at;
        let sort = sort.index;
        let small =
            Packed::Small { sort: sort as u8, children: children as u8, position: position as u8 };
        let frame = Frame { above, constructor, packed: Cell::new(small), sorts: PhantomData };
        // The positions are less than the number of children.
        if sort | children > u8::MAX.into() {
            frame.packed.set(Packed::Whole(Details {
                sort,
                children,
                position,
                list,
                found: None,
            }));
        } else if let Some(list) = list {
            let [sort, children, position, list] =
                [sort, children, position, list].map(|n| n as u8);
            frame.packed.set(Packed::SmallInList { sort, children, position, list });
        }
        f(&frame)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn details(&self) -> Details {
        let (sort, children, position, list) = match self.packed.get() {
            Packed::Small { sort, children, position } => (sort, children, position, None),
            Packed::SmallInList { sort, children, position, list } => {
                (sort, children, position, Some(list.into()))
            }
            Packed::Whole(details) => return details,
        };
        Details {
            sort: sort.into(),
            children: children.into(),
            position: position.into(),
            list,
            found: None,
        }
    }

    #[cfg(not(debug_assertions))]
    #[inline(always)]
    pub(super) fn with_copy<T>(&self, f: impl FnOnce(&Self) -> T) -> T {
        Frame::with(self.above, self.ancestor(), self.details().list, f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ancestor(&self) -> Ancestor<U> {
        let Details { sort, children, position, .. } = self.details();
        Ancestor {
            outline: Outline { sort: Tag::at(sort), constructor: self.constructor, children },
            position,
        }
    }

    /// A node has one list open at a time, so the frame `above` it tells that list from all others.
    #[inline]
    pub(super) fn list_id(above: Option<&Self>) -> usize {
        above.map_or(0, |above| core::ptr::from_ref(above).addr())
    }

    #[inline]
    pub(super) fn upwards(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |frame| frame.above)
    }

    pub(super) fn current_item(&self) -> Option<Item> {
        let Details { position, list, .. } = self.details();
        Some(Item { list: Self::list_id(self.above), index: position - list? })
    }

    /// The nearest node of this sort, from this one up, if it is an item of a list.
    pub(super) fn nearest(&self, wanted: Tag<U>) -> Option<Item> {
        let wanted = wanted.index;
        let answer = |frame: &Self| match (frame.details(), frame.above) {
            (Details { found: Some((asked, item)), .. }, _) if asked == wanted => Some(item),
            (Details { sort, .. }, Some(above)) if sort == wanted => Some(above.current_item()),
            _ => None,
        };
        let item = self.upwards().find_map(answer).flatten();
        for frame in self.upwards().take_while(|frame| answer(frame).is_none()) {
            let found = Some((wanted, item));
            frame.packed.set(Packed::Whole(Details { found, ..frame.details() }));
        }
        item
    }
}
