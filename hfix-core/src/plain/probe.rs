//! Questions that a derive cannot answer from spelling, put to the compiler.
//!
//! Each is a method of a probe that applies only if the answer is yes. Otherwise look-up goes on to
//! the method of `No`, which a probe derefs to. A yes fails a bound that explains.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList};
use core::marker::PhantomData;
use core::ops::Deref;

use crate::container::Container;
use crate::forest::Inside;

#[derive(Debug)]
pub struct Probe<Group, T: ?Sized>(PhantomData<Group>, PhantomData<T>);

pub fn probe<Group, T: ?Sized>(group: PhantomData<Group>) -> Probe<Group, T> {
    Probe(group, PhantomData)
}

/// `Self` is or holds a member of `Group`. `Path` says where, which keeps the impls apart.
pub trait Holds<Group, Path> {}

impl<G, P, C: Container<Item: Holds<G, P>>> Holds<G, Inside<P>> for C {}

/// In the `N`th parameter of a type that is no container.
#[derive(Debug)]
pub struct Part<const N: usize, Path>(PhantomData<Path>);

macro_rules! holds {
    ($($(#[$cfg:meta])* $n:literal [$($param:tt)*] $ty:ty;)*) => {$(
        $(#[$cfg])*
        impl<G, P, T: Holds<G, P>, $($param)*> Holds<G, Part<$n, P>> for $ty {}
    )*};
}

holds! {
    0 [] [T];
    0 [] &mut T;
    0 [] core::cell::Cell<T>;
    0 [] core::cell::OnceCell<T>;
    0 [] core::cell::RefCell<T>;
    0 [] core::pin::Pin<T>;
    0 [] BTreeSet<T>;
    0 [] BinaryHeap<T>;
    0 [] LinkedList<T>;
    0 [V] BTreeMap<T, V>;
    0 [E] Result<T, E>;
    1 [X] Result<X, T>;
    #[cfg(feature = "std")] 0 [S] std::collections::HashSet<T, S>;
    #[cfg(feature = "std")] 0 [V, S] std::collections::HashMap<T, V, S>;
    #[cfg(feature = "std")] 0 [] std::sync::Mutex<T>;
    #[cfg(feature = "std")] 0 [] std::sync::RwLock<T>;
    #[cfg(feature = "std")] 0 [] std::sync::OnceLock<T>;
    0 [] (T,);
    0 [B] (T, B);
    1 [A] (A, T);
    0 [B, C] (T, B, C);
    1 [A, C] (A, T, C);
    2 [A, B] (A, B, T);
    0 [B, C, D] (T, B, C, D);
    1 [A, C, D] (A, T, C, D);
    2 [A, B, D] (A, B, T, D);
    3 [A, B, C] (A, B, C, T);
}

#[derive(Debug)]
pub struct No;

#[derive(Debug)]
pub struct Yes<T: ?Sized>(PhantomData<T>);

pub trait HoldsMembers<T: ?Sized, Path> {
    fn holds_members(&self) -> Yes<T> {
        Yes(PhantomData)
    }
}

impl<G, P, T: Holds<G, P> + ?Sized> HoldsMembers<T, P> for Probe<G, T> {}

/// The container `Self` holds a member of `Group` in a field that is not one of its items.
pub trait Hides<Group, Path> {}

pub trait HidesMembers<T: ?Sized, Path> {
    fn hides_members(&self) -> Yes<T> {
        Yes(PhantomData)
    }
}

impl<G, P, T: Hides<G, P> + ?Sized> HidesMembers<T, P> for Probe<G, T> {}

#[allow(drop_bounds)]
impl<G, T: Drop + ?Sized> Probe<G, T> {
    pub fn has_drop(&self) -> Yes<T> {
        Yes(PhantomData)
    }
}

impl<G, T: ?Sized> Deref for Probe<G, T> {
    type Target = No;

    fn deref(&self) -> &No {
        &No
    }
}

impl No {
    pub fn holds_members(&self) -> No {
        No
    }

    pub fn hides_members(&self) -> No {
        No
    }

    pub fn has_drop(&self) -> No {
        No
    }
}

#[diagnostic::on_unimplemented(
    message = "this field's type holds members, but its spelling does not show them",
    label = "its children would be skipped",
    note = "spell the type out with `#[hfix(as = Vec<Member>)]`, or leave the children out with `#[hfix(skip)]`"
)]
pub trait IsPayload {}

impl IsPayload for No {}

pub fn expect_payload(_: impl IsPayload) {}

#[diagnostic::on_unimplemented(
    message = "this container has members in a field that is not its item",
    label = "those children would be skipped",
    note = "make it a member of the group, or leave them out with `#[hfix(skip)]` on that field of the container"
)]
pub trait HoldsOnlyItems {}

impl HoldsOnlyItems for No {}

pub fn expect_only_items(_: impl HoldsOnlyItems) {}

#[diagnostic::on_unimplemented(
    message = "this type has the name of a member, but is not one",
    label = "add `#[hfix(skip)]` to this field, or list the type in the `group!`"
)]
pub trait IsMember {}

impl<T: ?Sized> IsMember for Yes<T> {}

pub fn expect_member(_: impl IsMember) {}

#[diagnostic::on_unimplemented(
    message = "this type implements `Drop`, so nothing can be moved out of it",
    label = "add `#[hfix(own_drop)]` to this type",
    note = "it then has every scheme that does not take it apart by value"
)]
pub trait HasNoDrop {}

impl HasNoDrop for No {}

pub fn expect_no_drop(_: impl HasNoDrop) {}

/// `Self` names the group whose name has the hash `NAME`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is listed in the group `{Group}`, but does not say so",
    note = "add `#[hfix(group = {Group})]` to it, or, if it belongs to another group, list it as `#[hfix(guest)]`"
)]
pub trait Joined<Group, const NAME: u64> {
    /// The probes of its fields, which are type-checked and never run.
    fn checks();
}

pub fn expect_joined<Member: Joined<Group, NAME>, Group, const NAME: u64>() {}

/// Implemented for `()`, where the dead-code lint always takes the method to be in use. `Local` is
/// private: the user's own type here would count as exported, and draw lints of its own.
pub trait InUse<Local> {
    fn with(local: Local);
}
