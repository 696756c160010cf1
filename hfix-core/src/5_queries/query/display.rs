//! Printing into one buffer, with a context such as precedence passed down.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;

use super::roots::{AnyRoot, Below, Roots, each_root};
use crate::forest::Forest;
use crate::functor::signature::{AnyTree, Signature};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// Makes children printable, inside the closure of [`display_with`](crate::Queries::display_with).
///
/// Each method gives a value for `write!`, which runs the closure with `context` when it is printed.
pub struct Show<'p, 't, H: Signature + 't, C>(&'p Printer<'p, 't, H, C>);

/// It is behind a thin pointer, since each level's frame holds one for each child.
struct Printer<'p, 't, H: Signature + 't, C> {
    guard: Guard,
    closure: &'p dyn Fn(AnyTree<'t, H>, C, Show<'_, 't, H, C>, &mut Formatter<'_>) -> fmt::Result,
}

impl<'t, H: Signature, C: Copy> Show<'_, 't, H, C> {
    /// One child, or those in a field such as a `Box<Expr>` or an `Option<Stmt>`.
    #[inline]
    pub fn at<F: Forest<H, Via> + ?Sized, Via>(self, trees: &'t F, context: C) -> impl Display {
        Shown { show: self, roots: trees, context, separator: "", via: PhantomData }
    }

    /// The children in a field, with `separator` between them.
    #[inline]
    pub fn list<F: Forest<H, Via> + ?Sized, Via>(
        self,
        trees: &'t F,
        context: C,
        separator: &str,
    ) -> impl Display {
        Shown { show: self, roots: trees, context, separator, via: PhantomData }
    }

    /// Every child of `tree`. This is the default, for wrappers that print nothing of their own.
    #[inline]
    pub fn children(self, tree: AnyTree<'t, H>, context: C) -> impl Display {
        Shown {
            show: self,
            roots: Below(AnyRoot::<H>(tree)),
            context,
            separator: "",
            via: PhantomData,
        }
    }
}

impl<H: Signature, C> Clone for Show<'_, '_, H, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Signature, C> Copy for Show<'_, '_, H, C> {}

impl<H: Signature, C> fmt::Debug for Show<'_, '_, H, C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Show").finish_non_exhaustive()
    }
}

struct Shown<'p, 's, 't, H: Signature + 't, C, R, Via> {
    show: Show<'p, 't, H, C>,
    roots: R,
    context: C,
    separator: &'s str,
    via: PhantomData<Via>,
}

impl<'t, H: Signature, C: Copy, R: Roots<'t, H, Via>, Via> Display
    for Shown<'_, '_, 't, H, C, R, Via>
{
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (Printer { guard, closure }, mut separator) = (self.show.0, "");
        let failed = each_root(R::again(&self.roots), |tree| {
            let before = core::mem::replace(&mut separator, self.separator);
            (!before.is_empty() && f.write_str(before).is_err()) || { guard }
                .with_room(|_| closure(tree, self.context, self.show, f))
                .is_err()
        });
        if failed { Err(fmt::Error) } else { Ok(()) }
    }
}

pub(super) fn display<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via, C: Copy, F>(
    roots: R,
    context: C,
    print: F,
) -> impl Display
where
    F: Fn(AnyTree<'t, H>, C, Show<'_, 't, H, C>, &mut Formatter<'_>) -> fmt::Result,
{
    struct FromFn<F>(F);
    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for FromFn<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }
    FromFn(move |f: &mut Formatter<'_>| {
        let printer = Printer { guard: Guard::new(USER_ROOM), closure: &print };
        let show = Show(&printer);
        Shown { show, roots: R::again(&roots), context, separator: "", via: PhantomData }.fmt(f)
    })
}
