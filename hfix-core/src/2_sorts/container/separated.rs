use alloc::vec::Vec;

use super::lend::{Borrower, lend};
use crate::list::List;

/// Describes the foreign list `L`, which has a separator after each item but perhaps the last.
///
/// Implement it for a type of your own, and name both in `#[hfix(separated(L = ThatType))]`. A node
/// then holds each item with its separator, so a fold that rebuilds the tree loses none. `L` must
/// also have the standard iterators over its items.
/// A pass that changes its length leaves the separators in their order, and drops or adds them at the
/// end. The list ends in one if it did before.
///
/// ```
/// use hfix::container::Separators;
/// use hfix::prelude::*;
/// use syn::punctuated::{Pair, Punctuated};
///
/// enum Pairs {}
///
/// impl<T, P> Separators<Punctuated<T, P>> for Pairs {
///     type Item = T;
///     type Separator = P;
///
///     fn pairs<'l>(list: &'l Punctuated<T, P>) -> impl ExactSizeIterator<Item = (&'l T, Option<&'l P>)>
///     where T: 'l, P: 'l {
///         list.pairs().map(Pair::into_tuple)
///     }
///
///     fn into_pairs(list: Punctuated<T, P>) -> Vec<(T, Option<P>)> {
///         list.into_pairs().map(Pair::into_tuple).collect()
///     }
///
///     fn from_pairs(pairs: Vec<(T, Option<P>)>) -> Punctuated<T, P> {
///         pairs.into_iter().map(|(item, separator)| Pair::new(item, separator)).collect()
///     }
/// }
///
/// #[derive(Recursive)]
/// #[hfix(separated(Punctuated = Pairs))]
/// struct Tuple(Punctuated<Tuple, char>);
///
/// let tuple = Tuple(Pairs::from_pairs(vec![(Tuple(Punctuated::new()), Some(';'))]));
/// let rebuilt = tuple.into_fold::<Tuple>(Tuple::from_node);
/// assert_eq!(rebuilt.0.pairs().next().unwrap().punct(), Some(&&';'));
/// ```
pub trait Separators<L> {
    /// What the list holds.
    type Item;

    /// What stands between its items.
    type Separator;

    /// Each item, with the separator after it.
    fn pairs<'l>(
        list: &'l L,
    ) -> impl ExactSizeIterator<Item = (&'l Self::Item, Option<&'l Self::Separator>)>
    where
        Self::Item: 'l,
        Self::Separator: 'l;

    /// The same by value.
    fn into_pairs(list: L) -> Vec<(Self::Item, Option<Self::Separator>)>;

    /// The list of these.
    fn from_pairs(pairs: Vec<(Self::Item, Option<Self::Separator>)>) -> L;

    /// The separator to put in when a pass makes the list longer. Without one, hfix clones the list's
    /// last separator, or else takes the default of a type that is no character or string.
    fn separator() -> Option<Self::Separator> {
        None
    }
}

#[doc(hidden)]
#[inline]
pub fn view_pairs<'t, By: Separators<L, Item: 't, Separator: 't>, L, R, E>(
    list: &'t L,
    mut f: impl FnMut(&'t By::Item) -> Result<R, E>,
) -> Result<List<(R, Option<&'t By::Separator>)>, E> {
    List::try_map(By::pairs(list), |(item, separator)| Ok((f(item)?, separator)))
}

/// The lender of a separated list. `clone` and `default` are those of a separator, if it has them.
#[doc(hidden)]
pub fn lend_separated<By: Separators<L>, L>(
    list: &mut L,
    clone: Option<fn(&By::Separator) -> By::Separator>,
    default: Option<fn() -> By::Separator>,
    f: Borrower<'_, By::Item>,
) {
    let pairs = By::into_pairs(core::mem::replace(list, By::from_pairs(Vec::new())));
    let (items, mut between): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
    let (mut trailing, mut is_whole) = (between.pop().flatten(), true);
    let put = |mut items: Vec<By::Item>| {
        while is_whole && between.len() + 1 < items.len() {
            let last = between.last().and_then(Option::as_ref).or(trailing.as_ref());
            match By::separator().or_else(|| Some(clone?(last?))).or_else(|| Some(default?())) {
                None => is_whole = false,
                new => between.push(new),
            }
        }
        items.truncate(between.len() + 1);
        between.truncate(items.len().saturating_sub(1));
        *list = By::from_pairs(
            items.into_iter().zip(between.drain(..).chain([trailing.take()])).collect(),
        );
    };
    lend(items, put, f);
    assert!(
        is_whole,
        "a pass made a list longer that has no separator to copy; implement `Separators::separator`"
    );
}
