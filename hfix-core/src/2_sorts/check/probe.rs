//! Questions that a derive cannot answer from spelling, put to the compiler.
//!
//! Each is a method of a probe that applies only if the answer is yes. Otherwise look-up goes on to
//! the method of `No`, which a probe derefs to. A yes fails a bound that explains.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::container::{Container, Inside};
use crate::member::Described;

#[derive(Debug)]
pub struct Probe<Group, T: ?Sized>(PhantomData<Group>, PhantomData<T>);

pub fn probe<Group, T: ?Sized>(group: PhantomData<Group>) -> Probe<Group, T> {
    Probe(group, PhantomData)
}

/// `Self` is or holds a member of `Group`. `Path` says where, which keeps the impls apart.
pub trait Holds<Group, Path> {}

impl<G, P, C: Container<Item: Holds<G, P>>> Holds<G, Inside<P>> for C {}

/// In the `N`th argument of a standard type.
#[derive(Debug)]
pub struct Part<const N: usize, Path>(PhantomData<Path>);

/// The derived type `Self` holds a member of `Group` in a payload.
pub trait Hides<Group, Path> {}

/// The payloads of `T`.
#[derive(Debug)]
pub struct Beside<T>(PhantomData<T>);

impl<G, P, T: Hides<G, P>> Holds<G, Inside<Beside<P>>> for Beside<T> {}

impl<G, P, C: Container + Hides<G, P>> Holds<G, Beside<P>> for C {}

/// Whether every payload of the group that `Self` marks is known. While one is not, the probes
/// keep quiet, since they would report some of the same types again at each field.
pub trait Checked {
    type AllKnown;
}

#[derive(Debug)]
pub enum Bool<const VALUE: bool> {}

#[derive(Debug)]
pub struct No;

#[derive(Debug)]
pub struct Yes<T: ?Sized>(PhantomData<T>);

pub trait HoldsMembers<T: ?Sized, Path> {
    fn holds_members(&self) -> Yes<T> {
        Yes(PhantomData)
    }
}

impl<G, P, T: Holds<G, P> + ?Sized> HoldsMembers<T, P> for Probe<G, T> where
    G: Checked<AllKnown = Bool<true>>
{
}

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

    pub fn has_drop(&self) -> No {
        No
    }

    pub fn expect_joined<const NAME: u64>(&self) {}
}

#[diagnostic::on_unimplemented(
    message = "this field's type holds members, but its spelling does not show them",
    label = "they would be skipped",
    note = "spell the type out with `#[hfix(alias(Name = Vec<Member>))]` on the group, or leave them out with `#[hfix(skip)]` on the field"
)]
pub trait IsPayload {}

impl IsPayload for No {}

pub fn expect_payload(_: impl IsPayload) {}

#[diagnostic::on_unimplemented(
    message = "this container has a member or a leaf in a field that is not its item",
    label = "that would be skipped",
    note = "make it a member of the group, or add `#[hfix(skip)]` to that field of the container"
)]
pub trait HoldsOnlyItems {}

impl HoldsOnlyItems for No {}

pub fn expect_only_items(_: impl HoldsOnlyItems) {}

#[diagnostic::on_unimplemented(
    message = "this guest has a member or a leaf of this group in one of its payloads",
    label = "that would be skipped, since a guest has only the children that its own group gives it",
    note = "move it into this group, list that leaf in its own group too, or add `#[hfix(skip)]` to that field of the guest"
)]
pub trait HoldsOnlyChildren {}

impl HoldsOnlyChildren for No {}

pub fn expect_only_children(_: impl HoldsOnlyChildren) {}

#[diagnostic::on_unimplemented(
    message = "this type implements `Drop`, so nothing can be moved out of it",
    label = "add `#[hfix(own_drop)]` to this type",
    note = "it then has every scheme that does not take it apart by value"
)]
pub trait HasNoDrop {}

impl HasNoDrop for No {}

pub fn expect_no_drop(_: impl HasNoDrop) {}

#[diagnostic::on_unimplemented(
    message = "hfix took this for `{Meant}`, but it is `{Self}`",
    label = "a macro goes by names, and cannot see what this one means",
    note = "if `alias(..)` spells it out, correct that, or give one of the two types another name",
    note = "under `#[hfix::ast]`, name a type of the module by a path that starts with `self` or `super`, and list one from elsewhere in `payload(..)`"
)]
pub trait Means<Meant: ?Sized> {}

impl<T: ?Sized> Means<T> for T {}

pub fn expect_meaning<Spelled: Means<Meant> + ?Sized, Meant: ?Sized>() {}

/// `Self` names the group whose name has the hash `NAME`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is listed in the group `{Group}`, but does not say so",
    note = "add `#[hfix(group = {Group})]` to it, or, if it belongs to another group, list it as `#[hfix(guest)]`"
)]
pub trait Joined<Group, const NAME: u64> {
    /// The probes of its fields, which are type-checked and never run.
    fn checks();
}

/// Asked only of a type that has a derive, since the lack of one is reported elsewhere.
impl<U, T: Described<U>> Probe<U, T> {
    pub fn expect_joined<const NAME: u64>(&self)
    where
        (T, T::Member): NamesGroup<U, NAME>,
    {
    }
}

/// It has the member in it, so that an error in that keeps this quiet.
pub trait NamesGroup<Group, const NAME: u64> {}

impl<T: Joined<Group, NAME>, Member, Group, const NAME: u64> NamesGroup<Group, NAME>
    for (T, Member)
{
}

/// Implemented for `()`, where the dead-code lint always takes the method to be in use. `Local` is
/// private: the user's own type here would count as exported, and draw lints of its own.
pub trait InUse<Local> {
    fn with(local: Local);
}
