//! The one recursion behind every rewrite.
//!
//! At a shared pointer, a rule that borrows is first run without changing anything. If it proposes
//! a replacement, the pass notes the path there, unshares along that path alone, and goes on from
//! the replacement. The rule sees each node once either way.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem;

use super::rule::{Report, Rule, replace};
use crate::functor::signature::{Editable, Editor, Subtrees, Tree, TreeOf};
use crate::index::family::K;
use crate::index::held::{Held, Holding};
use crate::index::nat::TryNat;
use crate::index::sort::{Exists, Sort};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// Runs `rule` over `tree`, and counts its changes. It stops at the first change past `limit`.
#[inline]
pub(super) fn pass<H, X, R, Via, const TOP_DOWN: bool>(
    tree: &mut X,
    rule: &mut R,
    limit: Option<usize>,
) -> Result<usize, <R::Report as Report>::Error>
where
    H: Editable,
    X: TreeOf<H>,
    R: Rule<H, Via>,
{
    let mut pass = Pass::<H, R, Via, TOP_DOWN> {
        guard: Guard::new(USER_ROOM),
        rule,
        changes: 0,
        limit: limit.unwrap_or(usize::MAX),
        error: None,
        progress: Progress::default(),
        proposed: None,
        path: Vec::new(),
        via: PhantomData,
    };
    pass.start(|pass| pass.subtree::<X::Sort>(X::IS.in_mut().to_right(tree)));
    pass.error.map_or(Ok(pass.changes), Err)
}

struct Pass<'r, H: Editable, R: Rule<H, Via>, Via, const TOP_DOWN: bool> {
    guard: Guard,
    rule: &'r mut R,
    changes: usize,
    limit: usize,
    error: Option<<R::Report as Report>::Error>,
    progress: Progress,
    /// A replacement for a node under a shared pointer.
    proposed: Option<Exists<H::Sorts, Holding<H::Trees>>>,
    /// The position of each child on the way to that node, the next one last.
    path: Vec<usize>,
    via: PhantomData<Via>,
}

/// How far the pass has come among the children of one node.
#[derive(Clone, Copy, Default)]
struct Progress {
    next: usize,
    /// The rule has already seen the children before this one.
    first_unseen: usize,
}

impl Progress {
    /// Moves past one child, and says whether it still needs the rule.
    fn advance(&mut self) -> bool {
        self.next += 1;
        self.next > self.first_unseen
    }
}

impl<H: Editable, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Guarded
    for Pass<'_, H, R, Via, TOP_DOWN>
{
    fn guard(&mut self) -> &mut Guard {
        &mut self.guard
    }
}

impl<H: Editable, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Pass<'_, H, R, Via, TOP_DOWN> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_stopped(&self) -> bool {
        (R::Report::FALLIBLE && self.error.is_some())
            || (R::Report::TRACKED && self.changes > self.limit)
    }

    fn subtree<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if self.guard.is_spent() {
            return self.renew(|pass| pass.subtree::<A>(tree));
        }
        if R::BORROWS && self.proposed.is_some() {
            return self.follow_path::<A>(tree);
        }
        if TOP_DOWN {
            self.apply_rule::<A>(tree);
        }
        self.children::<A>(tree, 0);
        if !TOP_DOWN {
            self.apply_rule::<A>(tree);
        }
    }

    #[inline(never)]
    fn follow_path<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if let Some(position) = self.path.pop() {
            self.children::<A>(tree, position);
            if !TOP_DOWN {
                self.apply_rule::<A>(tree);
            }
            return;
        }
        let proposed =
            self.proposed.take().and_then(|any| A::unpack::<Holding<H::Trees>>(any).ok());
        replace::<H, A>(
            tree,
            proposed.expect("a container and its clone list their items in one order").release(),
        );
        self.changes += 1;
        if TOP_DOWN {
            self.children::<A>(tree, 0);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply_rule<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) {
        if !self.has_stopped() {
            match self.rule.apply::<A>(tree).into_change() {
                Ok(changed) => self.changes += usize::from(changed),
                Err(error) => self.error = Some(error),
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>, first_unseen: usize) {
        if R::BORROWS {
            let outer = mem::replace(&mut self.progress, Progress { next: 0, first_unseen });
            H::edit::<A, Self>(tree, self);
            self.progress = outer;
        } else {
            H::edit::<A, Self>(tree, self);
        }
    }

    /// Runs the rule over a shared subtree until it proposes something or fails.
    fn scan<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        if self.guard.is_spent() {
            return self.renew(|pass| pass.scan::<A>(tree));
        }
        if TOP_DOWN {
            self.consult::<A>(tree)?;
        }
        H::unroll::<K<()>, A, _>(tree, &mut Scan { pass: self, position: 0 })?;
        if TOP_DOWN { Ok(()) } else { self.consult::<A>(tree) }
    }

    fn consult<A: Sort<H::Sorts>>(&mut self, tree: &Tree<H, A>) -> Result<(), Halt> {
        match self.rule.propose::<A>(tree) {
            Ok(None) => return Ok(()),
            Ok(Some(new)) => self.proposed = Some(A::pack::<Holding<H::Trees>>(Held::new(new))),
            Err(error) => self.error = Some(error),
        }
        Err(Halt)
    }
}

impl<H: Editable, R: Rule<H, Via>, Via, const TOP_DOWN: bool> Editor<H::Sorts, H::Trees>
    for Pass<'_, H, R, Via, TOP_DOWN>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if (!R::BORROWS || self.progress.advance()) && !self.has_stopped() {
            self.subtree::<A>(child);
        }
    }

    fn wants<A: Sort<H::Sorts>>(&mut self, child: &Tree<H, A>) -> bool {
        if self.has_stopped() || !R::BORROWS {
            return !self.has_stopped();
        }
        if !self.progress.advance() {
            return false;
        }
        if self.proposed.is_none() && self.scan::<A>(child).is_ok() {
            self.progress.first_unseen = self.progress.next;
        }
        self.proposed.is_some()
    }

    fn position(&mut self) -> &mut usize {
        &mut self.progress.next
    }
}

struct Halt;

struct Scan<'p, P> {
    pass: &'p mut P,
    position: usize,
}

impl<'t, H: Editable + 't, R: Rule<H, Via>, Via, const TOP_DOWN: bool>
    TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for Scan<'_, Pass<'_, H, R, Via, TOP_DOWN>>
{
    type Error = Halt;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) -> Result<(), Halt> {
        self.pass.scan::<A>(child).inspect_err(|_| self.pass.path.push(self.position))?;
        self.position += 1;
        Ok(())
    }
}
