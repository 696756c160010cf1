//! The level behind every rewrite.
//!
//! At a shared pointer, a rule that borrows is first run without changing anything. If it proposes
//! a replacement, the pass notes the path there, unshares along that path alone, and goes on from
//! the replacement. The rule sees each node once either way.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::proposal::Proposal;
use super::rewriter::{Halt, Lists, Rewriter};
use super::start::Start;
use super::subtree::{AtAnySort, AtSort, Subtree};
use crate::container::edit::Progress;
use crate::container::lend::{Lend, Moment};
use crate::container::memo::Memo;
use crate::functor::editor::Editor;
use crate::functor::route::{CHECKS, FAR_FROM_HUB, HUB, LEADS, TARGET, To};
use crate::functor::signature::{Mutable, Signature, Subtrees, SubtreesMut, Tree};
use crate::functor::visit::Skips;
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::{Level, Recurs, Recursion};
use crate::stack::USER_ROOM;

#[inline]
pub(super) fn pass<H: Mutable, X: Extras<H>, R: Rewriter<H>>(
    start: impl Start<H>,
    rewriter: R,
) -> R {
    let (extras, among, path) = (X::new(), Among::default(), Vec::new());
    let level = Pass::<H, X, R> { rewriter, extras, reuses: 0, among, proposed: None, path };
    let mut pass = Recursion::new(USER_ROOM, level);
    pass.with_room(|pass| start.edit(pass));
    pass.into_state().rewriter
}

/// What only some rules need. It is a type, so that the others do not compile it.
pub(super) trait Extras<H: Signature> {
    const EDITS_LISTS: bool = false;
    const KEEPS_SHARED: bool = false;

    fn new() -> Self;

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        None
    }
}

pub(super) struct NoExtras;

impl<H: Signature> Extras<H> for NoExtras {
    #[inline]
    fn new() -> Self {
        NoExtras
    }
}

pub(super) struct WholeLists;

impl<H: Signature> Extras<H> for WholeLists {
    const EDITS_LISTS: bool = true;

    #[inline]
    fn new() -> Self {
        WholeLists
    }
}

struct Pass<'p, H: Mutable, X, R> {
    rewriter: R,
    extras: X,
    /// How often a shared pointer took what a memo had for it.
    reuses: usize,
    among: Among,
    /// A replacement for a node under a shared pointer.
    proposed: Option<Box<dyn Proposal<H> + 'p>>,
    /// The position of each child on the way to that node, the next one last.
    path: Vec<usize>,
}

/// How far the pass has come among the children of one node.
#[derive(Clone, Copy, Default)]
struct Among {
    next: usize,
    /// The rule has already seen the children before this one.
    first_unseen: usize,
}

impl Among {
    /// Moves past one child, and says whether it still needs the rule.
    #[inline]
    fn advance(&mut self) -> bool {
        self.next += 1;
        self.next > self.first_unseen
    }
}

impl<'t, 'p, H: Mutable + 't + 'p, X: Extras<H>, R: Rewriter<H>>
    Level<H::Sorts, SubtreesMut<'t, H>, K<()>> for Pass<'p, H, X, R>
{
    type Error = Infallible;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        pass: &mut impl Recurs<H::Sorts, SubtreesMut<'t, H>, K<()>, Self>,
        tree: &'t mut Tree<H, A>,
    ) -> Result<(), Infallible> {
        pass.recursion().level_at(AtSort::<H, A>(tree));
        Ok(())
    }

    #[inline]
    fn checks_first<A: Sort<H::Sorts>>(&self) -> bool {
        self.rewriter.route().has(A::INDEX, CHECKS)
    }
}

impl<'p, H: Mutable + 'p, X: Extras<H>, R: Rewriter<H>> Recursion<Pass<'p, H, X, R>> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level_at(&mut self, mut tree: impl Subtree<H, Self>) {
        if self.rewriter.borrows() && self.proposed.is_some() {
            return self.follow_path(tree);
        }
        let (route, sort) = (self.rewriter.route(), tree.sort());
        let is_target = route.has(sort, TARGET);
        // The general case would do. This copy is specialised: see `is_recursive_leaf`.
        if is_target && tree.is_recursive_leaf(route) {
            if tree.enter(&mut self.rewriter) {
                // The hook may have given it children.
                self.finish(tree, 0);
            } else if !self.rewriter.has_stopped() {
                tree.leave(&mut self.rewriter);
            }
            return;
        }
        let descends = !is_target || tree.enter(&mut self.rewriter);
        if descends && route.has(sort, LEADS) {
            self.finish(tree, 0);
        } else if is_target && !self.rewriter.has_stopped() {
            tree.leave(&mut self.rewriter);
        }
    }

    /// Edits the children of `tree`, and leaves it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&mut self, tree: impl Subtree<H, Self>, first_unseen: usize) {
        let (outer, route) = (self.among, self.rewriter.route());
        if self.rewriter.borrows() {
            self.among = Among { next: 0, first_unseen };
        }
        tree.finish(
            self,
            route,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |pass, mut tree| {
                if pass.rewriter.route().has(tree.sort(), TARGET) {
                    tree.leave(&mut pass.rewriter);
                }
            },
        );
        if self.rewriter.borrows() {
            self.among = outer;
        }
    }

    #[inline(never)]
    fn follow_path(&mut self, mut tree: impl Subtree<H, Self>) {
        if let Some(position) = self.path.pop() {
            self.finish(tree, position);
        } else if let Some(proposed) = self.proposed.take() {
            proposed.put_in(tree.any());
            self.rewriter.count_change();
            if self.rewriter.is_top_down() {
                self.finish(tree, 0);
            }
        }
    }

    /// Moves past a child, and says whether it needs a level.
    #[inline]
    fn is_due(&mut self, sort: usize) -> bool {
        !self.skips(sort)
            && (!self.rewriter.borrows() || self.among.advance())
            && !self.rewriter.has_stopped()
    }

    /// See [`FAR_FROM_HUB`].
    #[inline]
    fn just_below_hub<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        self.level_at(AtSort::<H, A>(tree));
    }

    /// [`Editor::edit`], compiled once for all sorts.
    fn edit_any(&mut self, sort: usize, tree: &mut dyn Subtree<H, Self>) {
        if self.is_due(sort) {
            self.with_room(|pass| pass.level_at(AtAnySort { sort, tree }));
        }
    }

    #[inline]
    fn scan<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        TryNat::<H::Sorts, Subtrees<'_, H>, K<()>>::try_apply::<A>(self, tree)
    }

    #[inline]
    fn consult<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        let Some(new) = self.rewriter.propose(A::pack::<Subtrees<'_, H>>(tree))? else {
            return Ok(());
        };
        self.proposed = Some(new);
        Err(Halt)
    }
}

impl<'p, H: Mutable + 'p, X: Extras<H>, R: Rewriter<H>> Editor<H::Sorts, H::Trees>
    for Recursion<Pass<'p, H, X, R>>
{
    #[inline]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if const { cfg!(debug_assertions) } {
            self.edit_any(A::INDEX, &mut AtSort::<H, A>(child));
        } else if self.is_due(A::INDEX) {
            if const { To::<H>::ALL.has(A::INDEX, HUB | FAR_FROM_HUB) } {
                let Ok(()) =
                    TryNat::<H::Sorts, SubtreesMut<'_, H>, K<()>>::try_apply::<A>(self, child);
            } else {
                self.just_below_hub::<A>(child);
            }
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, child: &Tree<H, A>) -> bool {
        if self.skips(A::INDEX) {
            return false;
        }
        if self.rewriter.has_stopped() || !self.rewriter.borrows() {
            return !self.rewriter.has_stopped();
        }
        if !self.among.advance() {
            return false;
        }
        if self.proposed.is_none() && self.scan::<A>(child).is_ok() {
            self.among.first_unseen = self.among.next;
        }
        self.proposed.is_some()
    }

    #[inline]
    fn offer_list<A: Sort<H::Sorts>>(
        &mut self,
        moment: Moment,
        list: &mut dyn Lend<Tree<H, A>>,
    ) -> bool {
        self.rewriter.offer_list(moment, A::pack::<Lists<'_, H>>(list))
    }

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        self.extras.memo::<A>()
    }
}

impl<H: Mutable, X: Extras<H>, R: Rewriter<H>> Skips for Recursion<Pass<'_, H, X, R>> {
    #[inline]
    fn skips(&self, sort: usize) -> bool {
        self.rewriter.route().skips(sort)
    }
}

impl<H: Mutable, X: Extras<H>, R: Rewriter<H>> Progress for Recursion<Pass<'_, H, X, R>> {
    const EDITS_LISTS: bool = X::EDITS_LISTS;
    const KEEPS_SHARED: bool = X::KEEPS_SHARED;

    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.among.next)
    }

    fn has_stopped(&self) -> bool {
        self.rewriter.has_stopped()
    }

    fn changes(&self) -> Option<usize> {
        Some(self.rewriter.changes()? + self.reuses)
    }

    fn count_reuse(&mut self) {
        self.reuses += 1;
    }
}

/// Runs the rule over a shared subtree until it proposes something or fails.
impl<'t, 'p, H: Mutable + 't + 'p, X: Extras<H>, R: Rewriter<H>>
    Level<H::Sorts, Subtrees<'t, H>, K<()>> for Pass<'p, H, X, R>
{
    type Error = Halt;
    type Home = Self;

    #[inline]
    fn level<A: Sort<H::Sorts>>(
        pass: &mut impl Recurs<H::Sorts, Subtrees<'t, H>, K<()>, Self>,
        tree: &'t Tree<H, A>,
    ) -> Result<(), Halt> {
        let pass = pass.recursion();
        if pass.rewriter.is_top_down() {
            pass.consult::<A>(tree)?;
        }
        H::unroll::<K<()>, A, _>(tree, &mut NotesPath { pass, position: 0 })?;
        if pass.rewriter.is_top_down() { Ok(()) } else { pass.consult::<A>(tree) }
    }
}

struct NotesPath<'r, P> {
    pass: &'r mut Recursion<P>,
    position: usize,
}

impl<'t, 'p, H: Mutable + 't + 'p, X: Extras<H>, R: Rewriter<H>>
    TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for NotesPath<'_, Pass<'p, H, X, R>>
{
    type Error = Halt;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> Result<(), Halt> {
        if self.pass.skips(A::INDEX) {
            return Ok(());
        }
        let scanned = self.pass.scan::<A>(child);
        match scanned {
            Ok(()) => self.position += 1,
            Err(Halt) => self.pass.path.push(self.position),
        }
        scanned
    }
}
