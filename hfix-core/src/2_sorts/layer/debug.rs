//! Prints a constructor as `#[derive(Debug)]` does.
//!
//! Every node type has this impl, so a derive says as little as it can: one string and one tuple.

use core::fmt::{self, Debug, Formatter};

use super::fields::for_each_tuple;

/// A reference to a field, or a tuple of these.
pub trait Fields {
    fn each(self, f: &mut dyn FnMut(&dyn Debug));
}

impl<T: Debug + ?Sized> Fields for &T {
    fn each(self, f: &mut dyn FnMut(&dyn Debug)) {
        f(&self);
    }
}

impl Fields for () {
    fn each(self, _: &mut dyn FnMut(&dyn Debug)) {}
}

macro_rules! fields {
    ($($part:ident $_field:ident $index:tt),*) => {
        impl<$($part: Fields),*> Fields for ($($part,)*) {
            fn each(self, f: &mut dyn FnMut(&dyn Debug)) {
                $(self.$index.each(f);)*
            }
        }
    };
}

for_each_tuple!(fields);

/// `names` is the constructor and then any names of its fields, with a space before each.
pub fn debug_fields(
    f: &mut Formatter<'_>,
    names: &'static str,
    fields: impl Fields,
) -> fmt::Result {
    let Some((constructor, names)) = names.split_once(' ') else {
        let mut tuple = f.debug_tuple(names);
        fields.each(&mut |field| _ = tuple.field(field));
        return tuple.finish();
    };
    let (mut record, mut names) = (f.debug_struct(constructor), names.split(' '));
    fields.each(&mut |field| _ = record.field(names.next().unwrap_or_default(), field));
    record.finish()
}

/// The operands of an existential field. Several print as a tuple.
pub struct SideBySide<'t>(pub &'t [&'t dyn Debug]);

impl Debug for SideBySide<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            [only] => only.fmt(f),
            several => {
                several.iter().fold(&mut f.debug_tuple(""), |all, one| all.field(one)).finish()
            }
        }
    }
}
