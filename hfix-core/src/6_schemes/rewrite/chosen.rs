//! Changes some children of one node, chosen by their positions, and unshares no others.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::container::edit::Progress;
use crate::forest::ForestMut;
use crate::functor::signature::{AnyTreeMut, Mutable, Subtrees, SubtreesMut, Tree, TreeOf};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::member::editor::Editor;
use crate::member::visit::Skips;
use crate::path::{Path, StalePath};
use crate::seam::share_in_debug;
use crate::stack::{USER_ROOM, with_room};

/// Calls `edit` on the child of `tree` at the position `first`, and then at each position that it
/// returns, which must be a later one.
#[inline]
pub(crate) fn edit_chosen_children<H: Mutable>(
    tree: AnyTreeMut<'_, H>,
    first: usize,
    mut edit: impl FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>,
) {
    let edit = share_in_debug!(&mut edit, dyn FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>);
    H::Sorts::open::<SubtreesMut<'_, H>, ()>(tree, &mut Chosen::<H, _>::new(first, edit));
}

/// The same for the trees of a forest.
#[inline]
pub(crate) fn edit_chosen_trees<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via>(
    trees: &mut F,
    first: usize,
    mut edit: impl FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>,
) {
    let edit = share_in_debug!(&mut edit, dyn FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>);
    F::__edit_trees(trees, &mut Chosen::<H, _>::new(first, edit));
}

struct Chosen<'f, H, F: ?Sized> {
    wanted: Option<usize>,
    /// The position of the child that will be offered next.
    next: usize,
    edit: &'f mut F,
    signature: PhantomData<H>,
}

impl<'f, H, F: ?Sized> Chosen<'f, H, F> {
    #[inline]
    fn new(first: usize, edit: &'f mut F) -> Self {
        Chosen { wanted: Some(first), next: 0, edit, signature: PhantomData }
    }

    /// Moves past one child, and gives its position if it is the one wanted.
    #[inline]
    fn advance(&mut self) -> Option<usize> {
        self.next += 1;
        self.wanted.filter(|wanted| wanted + 1 == self.next)
    }
}

impl<H: Mutable, F: ?Sized> Editor<H::Sorts, H::Trees> for Chosen<'_, H, F>
where
    F: FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>,
{
    #[inline]
    fn edit_child<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if let Some(position) = self.advance() {
            self.wanted = (self.edit)(position, A::pack::<SubtreesMut<'_, H>>(child));
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, _: &Tree<H, A>) -> bool {
        self.advance().is_some()
    }
}

impl<'t, H: Mutable, F: ?Sized> Nat<H::Sorts, SubtreesMut<'t, H>, K<()>> for Chosen<'_, H, F>
where
    F: FnMut(usize, AnyTreeMut<'_, H>) -> Option<usize>,
{
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, parent: &'t mut Tree<H, A>) {
        H::edit_children::<A, Self>(parent, self);
    }
}

impl<H, F: ?Sized> Skips for Chosen<'_, H, F> {}

impl<H, F: ?Sized> Progress for Chosen<'_, H, F> {
    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.next)
    }
}

pub(super) fn edit_at<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, X: TreeOf<H>, T>(
    trees: &mut F,
    path: &Path<H::Sorts>,
    edit: impl FnOnce(&mut X) -> T,
) -> Result<T, StalePath> {
    // First without a change, so that a stale path copies no shared node.
    let mut positions = Vec::new();
    let end = path.follow::<H, _, _>(&*trees, |position| positions.push(position))?;
    X::Sort::unpack::<Subtrees<'_, H>>(end).map_err(|_| path.ends_elsewhere())?;

    let (mut edit, mut result) = (Some(edit), None);
    let at_end = &mut |tree: AnyTreeMut<'_, H>| {
        let tree = X::Sort::unpack::<SubtreesMut<'_, H>>(tree).ok();
        result = edit.take().zip(tree).map(|(edit, tree)| edit(X::IS.in_mut().to_left(tree)));
    };
    let (root, positions) = (path.root, &mut positions.into_iter());
    edit_chosen_trees::<H, F, Via>(trees, root, |_, tree| follow::<H>(tree, positions, at_end));
    result.ok_or_else(|| path.ends_elsewhere())
}

/// Goes down by `positions`, and chooses no sibling of `tree`.
fn follow<H: Mutable>(
    tree: AnyTreeMut<'_, H>,
    positions: &mut impl Iterator<Item = usize>,
    at_end: &mut impl FnMut(AnyTreeMut<'_, H>),
) -> Option<usize> {
    with_room(USER_ROOM, || match positions.next() {
        Some(next) => {
            edit_chosen_children::<H>(tree, next, |_, child| follow::<H>(child, positions, at_end))
        }
        None => at_end(tree),
    });
    None
}
