//! Goes down a path to change the subtree at its end, and unshares nothing else.

use alloc::vec::Vec;

use crate::container::edit::Progress;
use crate::forest::ForestMut;
use crate::functor::editor::Editor;
use crate::functor::signature::{AnyTreeMut, Mutable, Subtrees, SubtreesMut, Tree, TreeOf};
use crate::functor::visit::Skips;
use crate::index::sort::Sort;
use crate::path::{Path, StalePath};
use crate::stack::{USER_ROOM, with_room};

pub(super) fn edit_at<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, X: TreeOf<H>, T>(
    trees: &mut F,
    path: &Path<H::Sorts>,
    edit: impl FnOnce(&mut X) -> T,
) -> Result<T, StalePath> {
    // First without a change, so that a stale path copies no shared node.
    let end = path.follow::<H, _, _>(&*trees)?;
    X::Sort::unpack::<Subtrees<'_, H>>(end).map_err(|_| path.ends_elsewhere())?;

    let (mut edit, mut result) = (Some(edit), None);
    let at_end = &mut |tree: AnyTreeMut<'_, H>| {
        let tree = X::Sort::unpack::<SubtreesMut<'_, H>>(tree).ok();
        result = edit.take().zip(tree).map(|(edit, tree)| edit(X::IS.in_mut().to_left(tree)));
    };
    F::__edit(trees, &mut Follow::<H> { left: path.positions().rev().collect(), next: 0, at_end });
    result.ok_or_else(|| path.ends_elsewhere())
}

struct Follow<'f, H: Mutable + 'f> {
    /// The positions still to take, the next one last.
    left: Vec<usize>,
    /// The position of the child that will be offered next.
    next: usize,
    at_end: &'f mut dyn FnMut(AnyTreeMut<'_, H>),
}

impl<H: Mutable> Follow<'_, H> {
    /// Moves past one child, and says whether it is on the path.
    fn advance(&mut self) -> bool {
        self.next += 1;
        self.left.last() == Some(&(self.next - 1))
    }
}

impl<H: Mutable> Editor<H::Sorts, H::Trees> for Follow<'_, H> {
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if self.advance() {
            self.left.pop();
            self.next = 0;
            with_room(USER_ROOM, || match self.left.is_empty() {
                true => (self.at_end)(A::pack::<SubtreesMut<'_, H>>(child)),
                false => H::edit::<A, Self>(child, self),
            });
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, _: &Tree<H, A>) -> bool {
        self.advance()
    }
}

impl<H: Mutable> Skips for Follow<'_, H> {}

impl<H: Mutable> Progress for Follow<'_, H> {
    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.next)
    }
}
