//! The way from a root to one of its subtrees.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::hash::{Hash, Hasher};

use derive_more::{Display, Error};

use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, view_of};
use crate::index::family::{Family, K};
use crate::index::nat::{Nat, NeverFails, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::index::tag::Tag;
use crate::layer::layout::{Slot, Slots};
use crate::query::roots::Roots;

/// The way from a root to one of its subtrees. It borrows nothing, so it can be kept and given to
/// [`subtree_at`](crate::Queries::subtree_at) or [`edit_at`](crate::Rewrites::edit_at) later.
///
/// `U` is the set of sorts: the group, or a type that is in no group. If that has a lifetime, see
/// [`recast`](Self::recast).
///
/// It records the field of each child, and its index or its key. It is [stale](StalePath) once an
/// ancestor has another constructor, a list on the way another length, or a map on the way lacks the
/// key. Unless it goes through a map, an ancestor must keep its number of children too. It names a
/// place, so it does not notice that a payload changed or that items changed places. The keys of a map must be `Hash`.
///
/// It displays as each ancestor and the position of the child that leads down:
///
#[doc = group_example!()]
/// use hfix::{Event, Flow};
///
/// let stmt = If(Num(1), vec![Print(Num(2))]);
/// let path = stmt.walk_with_place(|event, place| match event {
///     Event::Enter(AnyAst::Expr(Num(2))) => Flow::Stop(place.path()),
///     _ => Flow::Continue,
/// });
/// assert_eq!(path.unwrap().to_string(), "Stmt::If[1] > Stmt::Print[0]");
/// ```
pub struct Path<U> {
    /// Which of the trees that the walk started from.
    pub(crate) root: usize,
    roots: usize,
    /// The root first.
    ancestors: Vec<Ancestor<U>>,
}

impl<U: Sorts> Path<U> {
    /// The nodes on the way, the subtree's parent first and the root last.
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = Ancestor<U>> + ExactSizeIterator {
        self.ancestors.iter().rev().copied()
    }

    /// The same path, for the same group at other parameters. A path into an `Ast<'src>` can be kept
    /// as a `Path<Ast<'static>>`, and cast back for the next parse.
    ///
    /// # Panics
    ///
    /// If `V` has other sorts than `U`.
    pub fn recast<V: Sorts>(&self) -> Path<V> {
        assert_eq!(U::NAMES, V::NAMES, "a path can only be cast to its own group");
        let ancestors = self.ancestors.iter().map(|&Ancestor { outline, position, slot }| {
            let Outline { sort, constructor, children } = outline;
            Ancestor {
                outline: Outline { sort: Tag::at(sort.index), constructor, children },
                position,
                slot,
            }
        });
        Path { root: self.root, roots: self.roots, ancestors: ancestors.collect() }
    }

    /// `upwards` has each ancestor, the parent first. `root` is a position among `roots` trees.
    pub(crate) fn new(
        upwards: impl Iterator<Item = Ancestor<U>>,
        root: usize,
        roots: usize,
    ) -> Self {
        let mut ancestors: Vec<_> = upwards.collect();
        ancestors.reverse();
        Path { root, roots, ancestors }
    }

    /// The way down by these `positions`, of which the first is among the `roots`.
    pub(crate) fn along<'t, H: Signature<Sorts = U> + 't, R: Roots<'t, H, Via>, Via>(
        roots: R,
        positions: &[usize],
    ) -> Self
    where
        U: 't,
    {
        let root = positions.first().copied().unwrap_or_default();
        let mut pick = Pick::<H>::new(root);
        never_failed(R::each(roots, &mut pick));
        let (mut tree, mut ancestors) = (pick.found, Vec::new());
        for &position in positions.iter().skip(1) {
            tree = tree.and_then(|parent| {
                let (outline, slots) = Outline::of_any::<H>(&parent);
                let ancestor = Ancestor { outline, position, slot: slots.get(position).copied() };
                ancestors.push(ancestor);
                Some(at_its_sort::<H, _>(&parent, &ancestor)?.1)
            });
        }
        Path { root, roots: pick.seen, ancestors }
    }

    /// `step` hears the position of each child on the way down.
    pub(crate) fn follow<'t, H: Signature<Sorts = U> + 't, R: Roots<'t, H, Via>, Via>(
        &self,
        roots: R,
        mut step: impl FnMut(usize),
    ) -> Result<AnyTree<'t, H>, StalePath>
    where
        U: 't,
    {
        let mut pick = Pick::<H>::new(self.root);
        never_failed(R::each(roots, &mut pick));
        let root = pick.found.filter(|_| pick.seen == self.roots).ok_or(StalePath { depth: 0 })?;
        self.ancestors.iter().enumerate().try_fold(root, |tree, (depth, ancestor)| {
            let (position, child) =
                at_its_sort::<H, _>(&tree, ancestor).ok_or(StalePath { depth })?;
            step(position);
            Ok(child)
        })
    }

    /// The error for a subtree that is not of the type that was asked for.
    pub(crate) fn ends_elsewhere(&self) -> StalePath {
        StalePath { depth: self.ancestors.len() }
    }
}

/// The tree is not as it was when the [`Path`] was taken, or holds another type at its end.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[display("the tree does not fit the path at depth {depth}")]
#[non_exhaustive]
pub struct StalePath {
    /// How many steps down could still be taken.
    pub depth: usize,
}

/// A node on the way to a subtree, and which of its children leads there.
pub struct Ancestor<U> {
    pub(crate) outline: Outline<U>,
    pub(crate) position: usize,
    /// Of that child, unless its position says where it is.
    pub(crate) slot: Option<Slot>,
}

impl<U> Ancestor<U> {
    /// The sort of the node.
    pub fn sort(&self) -> Tag<U> {
        self.outline.sort
    }

    /// The name of its variant, its struct or its fragment.
    pub fn constructor(&self) -> &'static str {
        self.outline.constructor
    }

    /// How many of its children come before the one that leads down, whatever their sort.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What two paths must agree on. Equal maps may yield a key at different positions.
    fn identity(&self) -> (Tag<U>, &'static str, Option<Slot>, Option<[usize; 2]>) {
        let Ancestor { outline, position, slot } = *self;
        let counts = match slot {
            Some(slot) if slot.is_under_a_key => None,
            Some(_) => Some([0, outline.children]),
            None => Some([position, outline.children]),
        };
        (outline.sort, outline.constructor, slot, counts)
    }
}

/// What a path remembers of a node.
pub(crate) struct Outline<U> {
    pub sort: Tag<U>,
    pub constructor: &'static str,
    pub children: usize,
}

impl<U: Sorts> Outline<U> {
    /// Adds the slot of each child to `slots`, or of none.
    #[inline]
    pub(crate) fn of<H: Signature<Sorts = U>, A: Sort<U>>(
        tree: &Tree<H, A>,
        slots: &mut Vec<Slot>,
    ) -> Self {
        let mut count = CountChildren(0);
        let mut shell = view_of::<H, K<()>, A>(tree, &mut count);
        H::__lay_out::<(), A, _>(&mut shell, &mut Slots { here: Slot::default(), found: slots });
        Outline {
            sort: Tag::of::<A>(),
            constructor: H::__constructor::<A>(&shell),
            children: count.0,
        }
    }

    /// Stands above the trees that a walk starts from.
    pub(crate) fn of_roots(children: usize) -> Self {
        Outline { sort: Tag::at(0), constructor: "", children }
    }

    pub(crate) fn of_any<'t, H: Signature<Sorts = U> + 't>(
        tree: &AnyTree<'t, H>,
    ) -> (Self, Vec<Slot>)
    where
        U: 't,
    {
        struct Describe;
        impl<'t, H: Signature + 't> OnTree<'t, H> for Describe {
            type Out = (Outline<H::Sorts>, Vec<Slot>);

            fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
                let mut slots = Vec::new();
                (Outline::of::<H, A>(tree, &mut slots), slots)
            }
        }
        at_its_sort::<H, _>(tree, Describe)
    }
}

pub(crate) fn count_roots<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via>(roots: R) -> usize {
    let mut count = CountChildren(0);
    never_failed(R::each(roots, &mut NeverFails(&mut count)));
    count.0
}

struct CountChildren(usize);

impl<U: Sorts, F: Family<U>> Nat<U, F, K<()>> for CountChildren {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, _: F::At<A>) {
        self.0 += 1;
    }
}

/// One step down, if the node is still what it was.
impl<'t, H: Signature + 't> OnTree<'t, H> for &Ancestor<H::Sorts> {
    type Out = Option<(usize, AnyTree<'t, H>)>;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        let mut slots = Vec::new();
        let outline = Outline::of::<H, A>(tree, &mut slots);
        let position = match self.slot {
            Some(slot) => slots.iter().position(|other| *other == slot)?,
            None => self.position,
        };
        let mut pick = Pick::<H>::new(position);
        never_failed(H::unroll::<K<()>, A, _>(tree, &mut pick));
        (Ancestor { outline, position, slot: self.slot } == **self)
            .then_some((position, pick.found?))
    }
}

struct Pick<'t, H: Signature + 't> {
    position: usize,
    seen: usize,
    found: Option<AnyTree<'t, H>>,
}

impl<H: Signature> Pick<'_, H> {
    fn new(position: usize) -> Self {
        Pick { position, seen: 0, found: None }
    }
}

impl<'t, H: Signature> TryNat<H::Sorts, Subtrees<'t, H>, K<()>> for Pick<'t, H> {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), Infallible> {
        if self.seen == self.position {
            self.found = Some(A::pack::<Subtrees<'t, H>>(tree));
        }
        self.seen += 1;
        Ok(())
    }
}

/// Equality and hashing by a key. A derive would ask them of `U` too.
macro_rules! by_key {
    ($name:ident, $key:expr) => {
        impl<U> PartialEq for $name<U> {
            fn eq(&self, other: &Self) -> bool {
                $key(self) == $key(other)
            }
        }

        impl<U> Eq for $name<U> {}

        impl<U> Hash for $name<U> {
            fn hash<S: Hasher>(&self, state: &mut S) {
                $key(self).hash(state);
            }
        }
    };
}

impl<U> Path<U> {
    fn identity(&self) -> (usize, usize, &[Ancestor<U>]) {
        (self.root, self.roots, &self.ancestors)
    }
}

by_key!(Path, Path::identity);
by_key!(Ancestor, Ancestor::identity);

impl<U> Clone for Path<U> {
    fn clone(&self) -> Self {
        Path { ancestors: self.ancestors.clone(), ..*self }
    }
}

impl<U> Clone for Ancestor<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Clone for Outline<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Ancestor<U> {}

impl<U> Copy for Outline<U> {}

impl<U: Sorts> fmt::Display for Ancestor<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sort, constructor) = (self.sort().name(), self.constructor());
        if constructor == sort || constructor.is_empty() {
            write!(f, "{sort}[{}]", self.position)
        } else {
            write!(f, "{sort}::{constructor}[{}]", self.position)
        }
    }
}

impl<U: Sorts> fmt::Debug for Ancestor<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<U: Sorts> fmt::Display for Path<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ancestors = self.ancestors.iter();
        if self.roots > 1 {
            write!(f, "[{}]", self.root)?;
        } else if let Some(root) = ancestors.next() {
            write!(f, "{root}")?;
        } else {
            f.write_str("the root")?;
        }
        ancestors.try_for_each(|ancestor| write!(f, " > {ancestor}"))
    }
}

impl<U: Sorts> fmt::Debug for Path<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
