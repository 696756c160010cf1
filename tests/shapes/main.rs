//! ASTs as they are published: in one attribute, with aliases, wrappers, leaves and arenas.

mod arenas;
mod foreign;
mod ids;
mod in_one_attribute;
mod listed;
mod strict;
