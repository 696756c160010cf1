//! Rewrites that meet a shared node once.

use core::marker::PhantomData;

use super::firings::Firings;
use super::pass::Extras;
use super::rewriter::AnyList;
use super::rule::Rule;
use crate::container::memo::{ByAddress, Memo};
use crate::forest::ForestMut;
use crate::functor::route::Route;
use crate::functor::signature::{AnyTreeMut, Mutable, Signature, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

/// A rule that meets a node shared through `Rc` or `Arc` once, and leaves the result shared between
/// all the places where it stood. Other owners of the node never see a change.
///
/// ```
/// use hfix::pass::KeepShared;
/// use hfix::prelude::*;
/// use std::rc::Rc;
///
/// #[derive(Recursive, Clone)]
/// enum Expr { Num(i64), Add(Rc<Expr>, Rc<Expr>) }
///
/// let mut tower = (0..64).fold(Expr::Num(1), |e, _| {
///     let e = Rc::new(e);
///     Expr::Add(e.clone(), e)
/// });
/// tower.rewrite(KeepShared(|e: &Expr| matches!(e, Expr::Num(1)).then_some(Expr::Num(2))));
/// assert_eq!(tower.distinct_descendants::<Expr>().count(), 65);
/// ```
///
/// As ever, the rule works on a clone of each shared node, which is dropped if it reports no change.
/// So the rule cannot trust the address of its node, or the reference counts of that node's children.
/// Count the uses of each address before the pass.
///
/// It keeps the sharing that it finds, and does not merge equal nodes that the rule builds. So to push a
/// filter into each use of a shared child is exponential, unless you keep the new nodes in a table.
///
/// A rule on `&mut Vec<X>` is given clones of the items of a `Vec<Rc<X>>`. If it changes that list, or
/// returns `()`, each item gets a pointer of its own. To move pointers about, wrap them in a member.
///
/// The pointer must hold a member, or a slice of members. What another pointer holds, such as an
/// `Rc<Vec<Expr>>`, is copied and met at each place.
///
/// Around one rule of a tuple, it holds for them all. To start from a bare `Rc`, call the method on
/// `std::slice::from_mut(&mut root)`.
///
/// A rule is given nodes, and not the pointers to them. To see a pointer, or to put one that you have in
/// the place of a node, wrap it in a member:
///
/// ```
/// use hfix::{pass::KeepShared, prelude::*};
/// use std::sync::Arc;
///
/// #[hfix::ast(pub Ast)]
/// mod plan {
///     #[derive(Clone)]
///     pub struct Input(pub std::sync::Arc<Plan>);
///     #[derive(Clone)]
///     pub enum Plan { Scan, Filter(bool, Input), Union(Input, Input) }
/// }
/// use plan::{Plan::*, *};
///
/// let input = |plan| Input(Arc::new(plan));
/// let scan = input(Scan);
/// let mut root = input(Union(input(Filter(true, scan.clone())), scan));
/// root.rewrite(KeepShared(|Input(plan): &Input| match &**plan {
///     Filter(true, below) => Some(below.clone()),
///     _ => None,
/// }));
/// assert!(matches!(&*root.0, Union(left, right) if Arc::ptr_eq(&left.0, &right.0)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct KeepShared<R>(pub R);

#[derive(Debug)]
pub struct Keeping<Via>(PhantomData<Via>);

#[diagnostic::do_not_recommend]
impl<H: Signature, R: Rule<H, Via>, Via> Rule<H, Keeping<Via>> for KeepShared<R> {
    type Report = R::Report;

    const KEEPS_SHARED: bool = true;
    const __ROUTE: &'static Route = R::__ROUTE;
    const __HAS_PATTERNS: bool = R::__HAS_PATTERNS;

    #[inline]
    fn __tell(&mut self, firings: &mut Firings) {
        self.0.__tell(firings);
    }

    #[inline]
    fn __expect_lists<Trees: ForestMut<H, Path> + ?Sized, Path>()
    where
        H: Mutable,
    {
        R::__expect_lists::<Trees, Path>();
    }

    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &mut Tree<H, A>) -> R::Report {
        self.0.apply::<A>(tree)
    }

    #[inline]
    fn __apply_to_any(&mut self, tree: &mut AnyTreeMut<'_, H>) -> R::Report {
        self.0.__apply_to_any(tree)
    }

    #[inline]
    fn __apply_to_list(&mut self, list: &mut AnyList<'_, H>) -> R::Report {
        self.0.__apply_to_list(list)
    }
}

/// A memo for each sort.
pub(super) struct Memos<H: Signature>(<H::Sorts as Sorts>::Each<MemoOf<H>>);

struct MemoOf<H>(PhantomData<H>);

impl<H: Signature> Family<H::Sorts> for MemoOf<H> {
    type At<A: Sort<H::Sorts>> = Memo<Tree<H, A>>;
}

impl<H: Signature> Nat<H::Sorts, K<()>, Self> for MemoOf<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, (): ()) -> Memo<Tree<H, A>> {
        Memo::new(H::Trees::discard::<A>)
    }
}

impl<H: Signature> Extras<H> for Memos<H> {
    const EDITS_LISTS: bool = true;
    const KEEPS_SHARED: bool = true;

    fn new() -> Self {
        Memos(H::Sorts::tabulate(&mut MemoOf(PhantomData)))
    }

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        Some(A::select_mut::<MemoOf<H>>(&mut self.0))
    }
}

/// For `rules!`, which can tell whether they match without a copy of their own.
pub(super) struct Matches<H: Signature> {
    memos: Memos<H>,
    /// For each sort and address, whether a rule matches there or below. The memos keep those nodes alive.
    known: ByAddress<(usize, usize), bool>,
}

impl<H: Signature> Extras<H> for Matches<H> {
    const KEEPS_SHARED: bool = true;

    fn new() -> Self {
        Matches { memos: Memos::new(), known: ByAddress::default() }
    }

    fn memo<A: Sort<H::Sorts>>(&mut self) -> Option<&mut Memo<Tree<H, A>>> {
        self.memos.memo::<A>()
    }

    fn matches(&mut self) -> Option<&mut ByAddress<(usize, usize), bool>> {
        Some(&mut self.known)
    }
}
