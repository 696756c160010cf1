//! The check that no payload can hold a member, where a pass would skip it.
//!
//! Each derive lists the types in its payloads as constant data, with what the compiler knows of
//! each. The group reads all the lists at compile time, so that one error names each unknown type once.

use core::marker::PhantomData;
use core::mem::needs_drop;

use super::standard::Standard;
use super::unknown::Unknowns;
use crate::container::Container;
use crate::index::sort::Only;
use crate::member::Member;
use crate::member::single::Single;

/// What a type holds beside its children, or a container beside its items.
#[derive(Clone, Copy, Debug)]
pub struct Payloads {
    /// The name of that type.
    pub owner: &'static str,
    /// The id of its group, or 0 if it has none.
    pub group: u64,
    pub types: &'static [Payload],
    /// What it holds its children in, where that is no standard owner such as `Box`.
    pub holders: &'static [Room],
    /// How many type arguments a field must spell for none to be hidden.
    pub parameters: usize,
}

impl Payloads {
    pub const NONE: Self =
        Payloads { owner: "", group: 0, types: &[], holders: &[], parameters: 1 };

    /// The keys are an argument, like the items.
    pub const OF_A_MAP: Self = Payloads { parameters: 2, ..Self::NONE };

    /// Nothing, if this member does not name the `group` that lists it. That is an error of its own.
    pub const fn if_joined(&'static self, group: u64) -> &'static Self {
        if self.group == group { self } else { &Self::NONE }
    }
}

/// One type in a field.
#[derive(Clone, Copy, Debug)]
pub struct Payload {
    /// As `payload(..)` would list it.
    pub name: &'static str,
    pub hash: u64,
    pub known: Known,
    pub arguments: &'static [Payload],
}

impl Payload {
    /// Stands for the payloads of a further type.
    pub const fn all_of(list: &'static Payloads) -> Self {
        Payload { name: "", hash: 0, known: Known::Container(list, usize::MAX), arguments: &[] }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Known {
    Standard,
    /// It has no lifetime and needs no drop, and has this size.
    Plain(usize),
    /// A container, which the field spells with this many type arguments.
    Container(&'static Payloads, usize),
    /// It is a payload of the group with this id, or with 0 of any: `payload(..)` says so, or
    /// `#[hfix::ast]` looked inside it.
    Declared(u64),
    /// An alias of a container, whose items the field does not show.
    Alias,
    /// An option names it as a container, and it has no argument for its items.
    NoItems,
    Nothing,
}

/// The size from which plain data could hold the type of this name.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub(super) name: &'static str,
    pub(super) size: usize,
}

impl Room {
    /// What owns a type that needs dropping needs it too, so no plain data has room for that.
    pub const fn of<T>(name: &'static str) -> Self {
        Room { name, size: if needs_drop::<T>() { usize::MAX } else { size_of::<T>() } }
    }
}

/// Questions about the type `T`, which a field spells with these `Arguments`. Each is an inherent
/// constant where the answer is yes. Otherwise look-up goes on to [`Otherwise`].
#[derive(Debug)]
pub struct Ask<T: ?Sized, Arguments>(PhantomData<Arguments>, PhantomData<T>);

impl<T: Standard<Arguments> + ?Sized, Arguments> Ask<T, Arguments> {
    pub const STANDARD: Known = Known::Standard;
}

impl<T, Arguments> Ask<T, Arguments> {
    pub const PLAIN: Known =
        if needs_drop::<T>() { Known::Nothing } else { Known::Plain(size_of::<T>()) };
}

impl<T: Container<Item = Item>, Item> Ask<T, (PhantomData<Item>,)> {
    pub const CONTAINER: Known = Known::Container(T::__PAYLOADS, 1);
}

impl<T: Container> Ask<T, ()> {
    pub const CONTAINER: Known = Known::Alias;
}

/// A lone type is no set if one of its containers is none, which is an error of its own.
impl<U: Single> Ask<U, Only> {
    pub const PAYLOADS: &'static Payloads = U::Member::PAYLOADS;
}

pub trait Otherwise {
    const PAYLOADS: &'static Payloads = &Payloads::NONE;
    const STANDARD: Known = Known::Nothing;
    const PLAIN: Known = Known::Nothing;
    const CONTAINER: Known = Known::Nothing;
}

impl<T: ?Sized, Arguments> Otherwise for Ask<T, Arguments> {}

impl Known {
    pub const fn or(self, other: Known) -> Known {
        if matches!(self, Known::Nothing) { other } else { self }
    }
}

/// A member of a group whose parameters have bounds cannot be named outside a generic item. So it
/// files its payloads under its group's id and its own name, and the group lets `Local` be inferred.
#[derive(Debug)]
pub enum Place<const GROUP: u64, const NAME: u64> {}

pub trait Filed<Local> {
    const PAYLOADS: &'static Payloads;
}

/// All that the check is told of a group, or of a lone type.
#[derive(Debug)]
pub struct Declaration {
    pub name: &'static str,
    pub id: u64,
    /// What to do with a type that holds members, and where `payload(..)` goes.
    pub advice: &'static str,
    /// The hashes of the names in `payload(..)`, and of those of the members. Both are sorted.
    pub declared: &'static [u64],
    pub members: &'static [u64],
    /// Of the members and their ids. One with parameters is left out: only a type that has them too
    /// could hold it, and such a type is never taken for plain data.
    pub rooms: &'static [Room],
}

impl Declaration {
    /// The types in `lists` that could hold a member.
    pub const fn unknown_in(&'static self, lists: &[&'static Payloads]) -> Unknowns {
        let mut room = least(Room { name: "", size: usize::MAX }, self.rooms);
        let mut rest = lists;
        while let [list, others @ ..] = rest {
            (room, rest) = (least(room, list.holders), others);
        }

        let (mut unknowns, mut rest) = (Unknowns::new(self, room), lists);
        while let [list, others @ ..] = rest {
            self.look_into(list.types, list.owner, &mut unknowns);
            rest = others;
        }
        unknowns
    }

    const fn look_into(
        &self,
        mut types: &'static [Payload],
        owner: &'static str,
        unknowns: &mut Unknowns,
    ) {
        while let [payload, rest @ ..] = types {
            types = rest;
            let is_known = match payload.known {
                // Its arguments do not matter then, as in an `Id<Function>`.
                Known::Plain(size) if size < unknowns.room.size => continue,
                Known::Standard => true,
                Known::Declared(group) => group == self.id || group == 0,
                Known::Container(inside, arguments) => {
                    self.look_into(inside.types, inside.owner, unknowns);
                    arguments >= inside.parameters
                }
                Known::Plain(_) | Known::Alias | Known::NoItems | Known::Nothing => false,
            };
            if !is_known && !contains(self.declared, payload.hash) {
                unknowns.add(payload, owner);
            }
            self.look_into(payload.arguments, owner, unknowns);
        }
    }
}

const fn least(mut room: Room, mut others: &[Room]) -> Room {
    while let [other, rest @ ..] = others {
        if other.size < room.size {
            room = *other;
        }
        others = rest;
    }
    room
}

/// `binary_search`, which is not `const`.
pub(super) const fn contains(sorted: &[u64], wanted: u64) -> bool {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        if sorted[middle] < wanted { low = middle + 1 } else { high = middle }
    }
    low < sorted.len() && sorted[low] == wanted
}
