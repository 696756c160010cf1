//! Printing into one buffer, with a context such as precedence passed down.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;

use super::roots::{AnyRoot, Below, Roots};
use super::tuning::each_root;
use crate::forest::Forest;
use crate::functor::signature::{AnyTree, Signature};
use crate::stack::SharedGuard;

/// Makes children printable, inside the closure of [`display_with`](crate::Queries::display_with).
///
/// Each method gives a value for `write!`, which runs the closure with `context` when it is printed.
pub struct Show<'p, 't, H: Signature + 't, C>(&'p Printer<'p, 't, H, C>);

/// It is behind a thin pointer, since each level's frame holds one for each child.
struct Printer<'p, 't, H: Signature + 't, C> {
    guard: SharedGuard,
    closure: &'p (dyn PrintsNode<'t, H, C> + 'p),
}

impl<'t, H: Signature, C: Copy> Show<'_, 't, H, C> {
    /// One child, or those in a field such as a `Box<Expr>` or an `Option<Stmt>`.
    #[inline]
    pub fn at<F: Forest<H, Via> + ?Sized, Via>(self, trees: &'t F, context: C) -> impl Display {
        Shown { show: self, roots: trees, context, separator: (), via: PhantomData }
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
            separator: (),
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

struct Shown<'p, 't, H: Signature + 't, C, R, Via, S> {
    show: Show<'p, 't, H, C>,
    roots: R,
    context: C,
    separator: S,
    via: PhantomData<Via>,
}

/// `()` is none, and takes no room in the frame of each level.
trait Separator: Copy {
    fn write(self, f: &mut Formatter<'_>) -> fmt::Result;
}

impl Separator for () {
    #[inline]
    fn write(self, _: &mut Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl Separator for &str {
    #[inline]
    fn write(self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl<'t, H: Signature, C: Copy, R: Roots<'t, H, Via>, Via, S: Separator> Display
    for Shown<'_, 't, H, C, R, Via, S>
{
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut is_first = true;
        let failed = each_root(R::again(&self.roots), move |tree| {
            (!core::mem::take(&mut is_first) && self.separator.write(f).is_err())
                || self.show.0.closure.print(tree, self.context, self.show, f).is_err()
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
        let printer = Printer { guard: SharedGuard::new(), closure: &print };
        let show = Show(&printer);
        Shown { show, roots: R::again(&roots), context, separator: (), via: PhantomData }.fmt(f)
    })
}

/// The user's closure, with a look at the stack in the same frame.
trait PrintsNode<'t, H: Signature + 't, C> {
    fn print(
        &self,
        tree: AnyTree<'t, H>,
        context: C,
        show: Show<'_, 't, H, C>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result;
}

impl<'t, H: Signature + 't, C, F> PrintsNode<'t, H, C> for F
where
    F: Fn(AnyTree<'t, H>, C, Show<'_, 't, H, C>, &mut Formatter<'_>) -> fmt::Result,
{
    fn print(
        &self,
        tree: AnyTree<'t, H>,
        context: C,
        show: Show<'_, 't, H, C>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        if show.0.guard.is_spent() {
            return show.0.guard.with_more_stack(move || self.print(tree, context, show, f));
        }
        (*self)(tree, context, show, f)
    }
}
