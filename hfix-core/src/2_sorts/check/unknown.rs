//! The one error that names the types which could hold a member, written at compile time.

use super::payloads::{Declaration, Known, Payload, Room, contains};

/// Any more are named by the next build.
const MOST_TYPES: usize = 128;
const LONGEST_MESSAGE: usize = 1 << 15;

#[derive(Debug)]
pub struct Unknowns {
    group: &'static Declaration,
    /// The smallest thing that plain data could hold a member in.
    pub(super) room: Room,
    /// Each with the first type that has it in a field.
    found: [Option<(&'static Payload, &'static str)>; MOST_TYPES],
}

impl Unknowns {
    pub(super) const fn new(group: &'static Declaration, room: Room) -> Self {
        Unknowns { group, room, found: [None; MOST_TYPES] }
    }

    pub(super) const fn add(&mut self, payload: &'static Payload, owner: &'static str) {
        let mut rest: &mut [_] = &mut self.found;
        while let [slot, others @ ..] = rest {
            match slot {
                Some((earlier, _)) if earlier.hash == payload.hash => return,
                Some(_) => rest = others,
                None => return *slot = Some((payload, owner)),
            }
        }
    }

    pub const fn is_empty(&self) -> bool {
        self.found[0].is_none()
    }

    pub const fn message(&self) -> Message {
        let (mut text, mut to_paste) = (Message::EMPTY, Message::EMPTY);
        text.push(&["hfix cannot tell whether a pass over `", self.group.name]);
        text.push(&["` would skip children in these types:"]);
        let mut rest = self.found.as_slice();
        while let [Some((Payload { name, hash, known, .. }, owner)), others @ ..] = rest {
            text.push(&["\n    `", name, "`, in `", owner, "`"]);
            match known {
                _ if contains(self.group.members, *hash) && !is_indirect(name) => {
                    text.push(&[MISPLACED])
                }
                Known::Alias | Known::Container(..) => text.push(&[ALIAS]),
                Known::NoItems => text.push(&[NO_ITEMS]),
                _ => {
                    if let Known::Plain(_) = known {
                        text.push(&[", is large enough to hold `", self.room.name, "`"]);
                    }
                    to_paste.push(&[if to_paste.length == 0 { "" } else { ", " }, name]);
                }
            }
            rest = others;
        }
        if to_paste.length > 0 {
            text.push(&[
                "\nIf one is an alias, spell it out with `#[hfix(alias(Name = Type))]`.\n",
            ]);
            text.push(&[self.group.advice]);
            text.push(&["\n    #[hfix(payload(", to_paste.as_str(), "))]"]);
        }
        text
    }
}

/// Whether it is spelled as `T::Value` or `dyn Error` is, and so is no struct or enum.
const fn is_indirect(name: &str) -> bool {
    let mut bytes = name.as_bytes();
    while let [first, rest @ ..] = bytes {
        if matches!(first, b':' | b' ') {
            return true;
        }
        bytes = rest;
    }
    false
}

const MISPLACED: &str = ", has the name of a member, where no pass looks for one; make what holds \
    it a member, add `#[hfix(skip)]` to the field, or, if it is another type, list it in `payload(..)`";
const ALIAS: &str = ", stands for a container whose contents the field does not show; spell it \
    out with `#[hfix(alias(Name = Type))]`, or with `#[hfix(as = Type)]` on the field";
const NO_ITEMS: &str = ", is named as a container, but has no type argument for its items; name \
    them on the field, as in `#[hfix(list(Expr))]`";

/// Text that is put together in a constant.
#[derive(Debug)]
pub struct Message {
    bytes: [u8; LONGEST_MESSAGE],
    length: usize,
}

impl Message {
    pub(crate) const EMPTY: Self = Message { bytes: [0; LONGEST_MESSAGE], length: 0 };

    pub(crate) const fn push(&mut self, mut parts: &[&str]) {
        while let [part, rest @ ..] = parts {
            let (_, free) = self.bytes.split_at_mut(self.length);
            if let Some((place, _)) = free.split_at_mut_checked(part.len()) {
                place.copy_from_slice(part.as_bytes());
                self.length += part.len();
            }
            parts = rest;
        }
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => panic!("only whole strings are pushed"),
        }
    }
}
