//! ASTs as they are published: in one attribute, with aliases, wrappers, leaves and arenas.

mod arenas;
mod foreign;
mod helpers;
mod ids;
mod in_one_attribute;
mod listed;
#[cfg(feature = "std")]
mod payloads;
mod scopes;

use hfix::Tag;

fn sorts<U: hfix::Sorts>() -> String {
    Tag::<U>::all().map(Tag::name).collect::<Vec<_>>().join(" ")
}
