//! A sort as a value.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::{self, Display};

use super::link::Link;
use super::value::Known;
use crate::stack::{OWN_ROOM, with_room};

/// A sort that is known at run time: a type constructor and its arguments. It prints eight levels deep.
///
/// ```
/// use hfix::open::Type;
///
/// let list = Type::of::<Vec<()>>().with_arguments([Type::of::<(i64, bool)>()]);
/// assert_eq!(list, Type::of::<Vec<(i64, bool)>>());
/// assert_eq!(list.arguments()[0].to_string(), "(i64, bool)");
/// ```
#[derive(Clone)]
pub struct Type(Link<Applied>);

struct Applied {
    head: Head,
    arguments: Vec<Type>,
    is_ordered: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Head {
    /// A tuple has no name.
    Constructor { id: TypeId, name: &'static str, keeps_order: bool },
    /// Only in the sorts that a constructor asks for.
    Wildcard(usize),
}

impl Type {
    /// The sort `A`.
    pub fn of<A: Known>() -> Self {
        A::__type()
    }

    /// The arguments of its constructor, such as the item of a `Vec`.
    pub fn arguments(&self) -> &[Type] {
        &self.0.arguments
    }

    /// The same constructor with other arguments.
    ///
    /// # Panics
    ///
    /// If there are more or fewer of them.
    #[must_use]
    pub fn with_arguments(&self, arguments: impl IntoIterator<Item = Type>) -> Self {
        let new = Type::applied(self.0.head, arguments.into_iter().collect());
        assert_eq!(
            new.arguments().len(),
            self.arguments().len(),
            "the number of arguments of `{self}`"
        );
        new
    }

    #[doc(hidden)]
    pub fn __new<Stored: 'static>(
        name: &'static str,
        keeps_order: bool,
        arguments: impl Into<Vec<Type>>,
    ) -> Self {
        Type::applied(
            Head::Constructor { id: TypeId::of::<Stored>(), name, keeps_order },
            arguments.into(),
        )
    }

    pub(super) fn wildcard(number: usize) -> Self {
        Type::applied(Head::Wildcard(number), Vec::new())
    }

    fn applied(head: Head, arguments: Vec<Type>) -> Self {
        let is_ordered = matches!(head, Head::Constructor { keeps_order: true, .. })
            && arguments.iter().all(Type::is_ordered);
        Type(Link::new(Arc::new(Applied { head, arguments, is_ordered })))
    }

    pub(super) fn is_ordered(&self) -> bool {
        self.0.is_ordered
    }

    /// Whether `other` has this shape. It notes in `found` what stands for each wildcard.
    pub(super) fn matches(&self, other: &Type, found: &mut [Option<Type>]) -> bool {
        match self.0.head {
            Head::Wildcard(number) => found[number].get_or_insert_with(|| other.clone()) == other,
            head => {
                head == other.0.head
                    && self
                        .arguments()
                        .iter()
                        .zip(other.arguments())
                        .all(|(own, other)| own.matches(other, found))
            }
        }
    }

    /// With what was `found` in the place of each wildcard.
    pub(super) fn filled(&self, found: &[Option<Type>]) -> Type {
        match self.0.head {
            Head::Wildcard(number) => found[number].as_ref().unwrap_or(self).clone(),
            _ => {
                self.with_arguments(self.arguments().iter().map(|argument| argument.filled(found)))
            }
        }
    }

    /// A few shared pairs make a sort that no one could print whole.
    fn print(&self, levels: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, [open, close]) = match self.0.head {
            _ if levels == 0 => return f.write_str(".."),
            Head::Wildcard(_) => return f.write_str("_"),
            Head::Constructor { name: "", .. } => ("", ["(", ")"]),
            Head::Constructor { name, .. } if self.arguments().is_empty() => {
                return f.write_str(name);
            }
            Head::Constructor { name, .. } => (name, ["<", ">"]),
        };
        write!(f, "{name}{open}")?;
        for (index, argument) in self.arguments().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            argument.print(levels - 1, f)?;
        }
        f.write_str(close)
    }

    /// `equal` has the pairs that were found so, since a shared sort may stand in any number of places.
    fn equals(&self, other: &Type, equal: &mut hashbrown::HashSet<[*const Applied; 2]>) -> bool {
        let mut pairs = self.arguments().iter().zip(other.arguments());
        self.0.is(&other.0)
            || self.0.head == other.0.head
                && (pairs.len() == 0
                    || !equal.insert([&raw const *self.0, &raw const *other.0])
                    || with_room(OWN_ROOM, || pairs.all(|(own, other)| own.equals(other, equal))))
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other, &mut hashbrown::HashSet::new())
    }
}

impl Eq for Type {}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(8, f)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
