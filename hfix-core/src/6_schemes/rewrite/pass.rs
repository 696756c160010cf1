//! The pass behind every rewrite.
//!
//! At a shared pointer, a rule that borrows is first run without changing anything. If it proposes
//! a replacement, the pass notes the path there, unshares along that path alone, and goes on from
//! the replacement. The rule sees each node once either way.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::proposal::Proposal;
use super::rewriter::{Halt, Lists, Rewriter};
use crate::container::edit::Progress;
use crate::container::lend::{Lend, Moment};
use crate::container::memo::{ByAddress, Memo};
use crate::forest::ForestMut;
use crate::functor::route::{is_hub, leads_on};
use crate::functor::signature::{AnyTreeMut, Mutable, Signature, Subtrees, SubtreesMut, Tree};
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::member::editor::Editor;
use crate::member::visit::Skips;
use crate::seam::share_in_debug;
use crate::stack::{Guard, Guarded, USER_ROOM};

/// Runs `rewriter` over `trees`, and gives it back.
#[inline]
pub(super) fn pass<H: Mutable, X: Extras<H>, F: ForestMut<H, Via> + ?Sized, Via, R: Rewriter<H>>(
    trees: &mut F,
    mut rewriter: R,
) -> R {
    Pass::<H, X, _> {
        hooks: share_in_debug!(&mut rewriter, dyn Rewriter<H>),
        guard: Guard::new(USER_ROOM),
        extras: X::new(),
        reuses: 0,
        among: Among::default(),
        proposed: None,
        path: Vec::new(),
    }
    .with_room(|pass| F::__edit_trees(trees, pass));
    rewriter
}

/// What only some rules need. It is a type, so that the others do not compile it.
pub(super) trait Extras<H: Signature> {
    const EDITS_LISTS: bool = false;
    const KEEPS_SHARED: bool = false;

    fn new() -> Self;

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        None
    }

    fn matches(&mut self) -> Option<&mut ByAddress<(usize, usize), bool>> {
        None
    }
}

/// The extras of a pass that is offered whole lists, or of one that is not.
pub(super) struct WholeLists<const ARE_OFFERED: bool>;

impl<H: Signature, const ARE_OFFERED: bool> Extras<H> for WholeLists<ARE_OFFERED> {
    const EDITS_LISTS: bool = ARE_OFFERED;

    #[inline]
    fn new() -> Self {
        WholeLists
    }
}

struct Pass<'p, H: Signature, X, R: ?Sized> {
    hooks: &'p mut R,
    guard: Guard,
    extras: X,
    /// How often a shared pointer took what a memo had for it.
    reuses: usize,
    among: Among,
    /// A replacement for a node under a shared pointer.
    proposed: Option<Box<dyn Proposal<H> + 'p>>,
    /// The position of each child on the way to that node, the next one last.
    path: Vec<usize>,
}

/// How far a rule that borrows has come among the children of one node.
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

impl<'p, H: Mutable + 'p, X: Extras<H>, R: Rewriter<H> + ?Sized> Editor<H::Sorts, H::Trees>
    for Pass<'p, H, X, R>
{
    #[inline]
    fn edit_child<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        let (route, borrows) = (self.hooks.route(), self.hooks.borrows());
        if route.skips(A::INDEX)
            || self.hooks.has_stopped()
            || const { X::KEEPS_SHARED } && !self.hooks.is_within_reach()
        {
            return;
        }
        if const { !is_hub::<H, A>() } && route.checks_stack(A::INDEX) && self.guard.is_spent() {
            return self.with_more_stack(tree, Self::edit_child::<A>);
        }
        if borrows && !self.among.advance() {
            return;
        }
        let (is_target, mut first_unseen) = (route.is_target(A::INDEX), 0);
        let descends = if borrows && self.proposed.is_some() {
            let tree = A::pack::<SubtreesMut<'_, H>>(tree);
            if is_target {
                self.hooks.pass_through(&tree);
            }
            let next = self.towards_proposal(tree);
            let Some(position) = next else { return };
            first_unseen = position;
            true
        } else {
            !is_target || self.hooks.enter(A::pack::<SubtreesMut<'_, H>>(tree))
        };
        if descends && route.goes_below(A::INDEX) {
            let outer = self.among;
            if borrows {
                self.among = Among { next: 0, first_unseen };
            }
            if const { !is_hub::<H, A>() } {
                H::edit_children::<A, Self>(tree, self);
            } else if leads_on::<H, A>(tree, self) {
                self.below_hub::<A>(tree);
            }
            if borrows {
                self.among = outer;
            }
        }
        if is_target && !self.hooks.has_stopped() {
            self.hooks.leave(A::pack::<SubtreesMut<'_, H>>(tree));
            if const { X::KEEPS_SHARED } && self.hooks.has_new_nodes() {
                self.settle::<A>(tree);
            }
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, child: &Tree<H, A>) -> bool {
        if self.skips(A::INDEX) {
            return false;
        }
        if const { X::KEEPS_SHARED } {
            return self.hooks.is_within_reach() && self.matches::<A>(child);
        }
        if self.hooks.has_stopped() || !self.hooks.borrows() {
            return !self.hooks.has_stopped();
        }
        if !self.among.advance() {
            return false;
        }
        if self.proposed.is_none() && self.look_ahead::<A>(child).is_ok() {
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
        self.hooks.offer_list(moment, A::pack::<Lists<'_, H>>(list))
    }

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        self.extras.memo::<A>()
    }
}

impl<'p, H: Mutable + 'p, X: Extras<H>, R: Rewriter<H> + ?Sized> Pass<'p, H, X, R> {
    /// See [`is_hub`].
    #[inline(never)]
    fn below_hub<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::below_hub::<A>);
        }
        H::edit_children::<A, Self>(tree, self);
    }

    /// Goes back to the nodes that a step has just made at the root of `tree`, until no step makes any.
    #[inline(never)]
    fn settle<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        while self.hooks.has_new_nodes() && !self.hooks.has_stopped() {
            let outer = self.hooks.reach_new_nodes();
            if self.hooks.is_within_reach() {
                self.below_hub::<A>(tree);
            }
            self.hooks.restore_reach(outer);
            if !self.hooks.has_stopped() {
                self.hooks.leave(A::pack::<SubtreesMut<'_, H>>(tree));
            }
        }
    }

    /// Whether the rule may change anything in a shared subtree.
    fn matches<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> bool {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::matches::<A>);
        }
        let key = (A::INDEX, core::ptr::from_ref(tree).addr());
        let Some(known) = self.extras.matches() else { return true };
        if let Some(&found) = known.get(&key) {
            return found;
        }
        let found = self.hooks.route().is_target(A::INDEX)
            && self.hooks.may_match(A::pack::<Subtrees<'_, H>>(tree))
            || H::unroll::<K<()>, A, _>(tree, &mut StopsAtAMatch(self)).is_err();
        self.extras.matches().map(|known| known.insert(key, found));
        found
    }

    /// Takes one step on the path to the proposal, and puts that in place at the end. Returns the
    /// first child of `tree` that the rule has yet to see, unless it is done with `tree`.
    #[inline(never)]
    fn towards_proposal(&mut self, tree: AnyTreeMut<'_, H>) -> Option<usize> {
        self.path.pop().or_else(|| {
            self.proposed.take()?.put_in(tree);
            self.hooks.count_change();
            self.hooks.is_top_down().then_some(0)
        })
    }

    /// Runs the rule over a shared subtree until it proposes something or fails.
    fn look_ahead<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::look_ahead::<A>);
        }
        if self.hooks.is_top_down() {
            self.consult::<A>(tree)?;
        }
        H::unroll::<K<()>, A, _>(tree, &mut NotesPath { pass: self, position: 0 })?;
        if self.hooks.is_top_down() { Ok(()) } else { self.consult::<A>(tree) }
    }

    #[inline]
    fn consult<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        self.proposed = self.hooks.propose(A::pack::<Subtrees<'_, H>>(tree))?;
        if self.proposed.is_some() { Err(Halt) } else { Ok(()) }
    }
}

struct StopsAtAMatch<'r, P>(&'r mut P);

impl<'t, 'p, H: Mutable + 't + 'p, X: Extras<H>, R: Rewriter<H> + ?Sized>
    TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for StopsAtAMatch<'_, Pass<'p, H, X, R>>
{
    type Error = Halt;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> Result<(), Halt> {
        if !self.0.skips(A::INDEX) && self.0.matches::<A>(child) { Err(Halt) } else { Ok(()) }
    }
}

struct NotesPath<'r, P> {
    pass: &'r mut P,
    position: usize,
}

impl<'t, 'p, H: Mutable + 't + 'p, X: Extras<H>, R: Rewriter<H> + ?Sized>
    TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for NotesPath<'_, Pass<'p, H, X, R>>
{
    type Error = Halt;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> Result<(), Halt> {
        if self.pass.skips(A::INDEX) {
            return Ok(());
        }
        let outcome = self.pass.look_ahead::<A>(child);
        match outcome {
            Ok(()) => self.position += 1,
            Err(Halt) => self.pass.path.push(self.position),
        }
        outcome
    }
}

impl<H: Signature, X, R: Rewriter<H> + ?Sized> Skips for Pass<'_, H, X, R> {
    #[inline]
    fn skips(&self, sort: usize) -> bool {
        self.hooks.route().skips(sort)
    }
}

impl<H: Signature, X: Extras<H>, R: Rewriter<H> + ?Sized> Progress for Pass<'_, H, X, R> {
    const EDITS_LISTS: bool = X::EDITS_LISTS;
    const KEEPS_SHARED: bool = X::KEEPS_SHARED;

    fn position(&mut self) -> Option<&mut usize> {
        Some(&mut self.among.next)
    }

    fn has_stopped(&self) -> bool {
        self.hooks.has_stopped()
    }

    fn changes(&self) -> Option<usize> {
        Some(self.hooks.changes()? + self.reuses)
    }

    fn count_reuse(&mut self) {
        self.reuses += 1;
    }
}

impl<H: Signature, X, R: ?Sized> Guarded for Pass<'_, H, X, R> {
    #[inline]
    fn guard(&self) -> &Guard {
        &self.guard
    }
}
