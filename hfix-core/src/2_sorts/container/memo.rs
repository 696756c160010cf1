//! What became of each shared pointer that a pass has met, so that it is edited once.

use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;

use hashbrown::HashMap;

use super::Container;
use super::edit::{Edit, Progress};

/// No one chooses its keys, so it needs no random seed, which would cost an allocation.
pub(crate) type ByAddress<K, V> = HashMap<K, V, foldhash::fast::FixedState>;

/// The shared pointers to one type of child, by address.
#[allow(missing_debug_implementations)]
pub struct Memo<X> {
    outcomes: ByAddress<usize, Remembered<X>>,
    /// Drops a node that only the memo still holds, which may be deep.
    discard: fn(X),
}

struct Remembered<X> {
    /// Kept so that no other node takes its address.
    old: Kept<X>,
    new: Option<Kept<X>>,
    drain: fn(Kept<X>, fn(X)),
}

impl<X> Memo<X> {
    pub(crate) fn new(discard: fn(X)) -> Self {
        Memo { outcomes: ByAddress::default(), discard }
    }
}

impl<X> Drop for Memo<X> {
    fn drop(&mut self) {
        for (_, Remembered { old, new, drain }) in core::mem::take(&mut self.outcomes) {
            [Some(old), new].into_iter().flatten().for_each(|kept| drain(kept, self.discard));
        }
    }
}

/// Runs `own`, which gives `this` a copy of its own, and undoes that if the pass reports no change.
/// Returns whether the copy stays.
pub(super) fn edit_a_copy<P: Pointer, N: Progress>(
    this: &mut P,
    state: &mut N,
    edit: impl Edit<N, P::Item>,
    own: impl FnOnce(&mut P, &mut N),
) -> bool {
    let (mut spare, before) = (this.clone(), state.changes());
    own(this, state);
    let stays = before.is_none() || before != state.changes();
    if !stays {
        core::mem::swap(this, &mut spare);
    }
    spare.drain(|item| edit.discard(item));
    stays
}

/// Runs `own` on the shared pointer `this`, or repeats what that did at another place.
pub(super) fn edit_once<P: Pointer<Item: Clone>, N: Progress>(
    this: &mut P,
    state: &mut N,
    edit: impl Edit<N, P::Item>,
    is_wanted: impl FnOnce(&P, &mut N) -> bool,
    own: impl FnOnce(&mut P, &mut N),
) {
    let Some(Memo { outcomes, .. }) = edit.memo(state) else {
        edit_a_copy(this, state, edit, own);
        return;
    };
    let address = this.address();
    if let Some(outcome) = outcomes.get(&address) {
        if let Some(new) = outcome.new.as_ref().and_then(P::recall) {
            *this = new;
            state.count_reuse();
        }
        return;
    }

    let old = this.clone();
    let new = (is_wanted(this, state) && edit_a_copy(this, state, edit, own))
        .then(|| this.clone().keep());
    if let Some(Memo { outcomes, .. }) = edit.memo(state) {
        outcomes.insert(address, Remembered { old: old.keep(), new, drain: Kept::drain });
    }
}

pub(super) trait Pointer: Container + Clone {
    fn address(&self) -> usize;
    fn keep(self) -> Kept<Self::Item>;
    fn recall(kept: &Kept<Self::Item>) -> Option<Self>;
}

macro_rules! pointers {
    ($($(#[$cfg:meta])* $variant:ident($pointer:ty),)*) => {
        /// A shared pointer to an `X`, or to a list of them.
        pub(super) enum Kept<X> {
            $($(#[$cfg])* $variant($pointer),)*
        }

        impl<X: Clone> Kept<X> {
            fn drain(self, f: fn(X)) {
                match self {
                    $($(#[$cfg])* Kept::$variant(pointer) => pointer.drain(f),)*
                }
            }
        }

        $($(#[$cfg])* impl<X: Clone> Pointer for $pointer {
            fn address(&self) -> usize {
                <$pointer>::as_ptr(self).addr()
            }

            fn keep(self) -> Kept<X> {
                Kept::$variant(self)
            }

            fn recall(kept: &Kept<X>) -> Option<Self> {
                if let Kept::$variant(pointer) = kept { Some(pointer.clone()) } else { None }
            }
        })*
    };
}

pointers! {
    Rc(Rc<X>),
    RcSlice(Rc<[X]>),
    #[cfg(target_has_atomic = "ptr")]
    Arc(Arc<X>),
    #[cfg(target_has_atomic = "ptr")]
    ArcSlice(Arc<[X]>),
}
