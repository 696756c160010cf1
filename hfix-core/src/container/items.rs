//! Lets `#[derive(Container)]` use the shapes that `#[derive(Recursive)]` does: a container is a
//! node whose one sort of child is its item.

use core::convert::Infallible;

use crate::functor::signature::Editor;
use crate::index::family::{Family, K};
use crate::index::member::NoMember;
use crate::index::nat::{Nat, TryNat};
use crate::index::single::{Single, at_only};
use crate::index::sort::{Only, Sort};

/// [`Editor`], for the items of one container.
pub trait ItemEditor<T> {
    fn edit(&mut self, item: &mut T);
    fn wants(&mut self, item: &T) -> bool;
    fn position(&mut self) -> &mut usize;
}

#[derive(Debug)]
pub enum Items {}

impl Single for Items {
    type Tree = Infallible;
    type Member = NoMember;

    const NAME: &'static str = "Item";
}

/// A closure over items, or an [`ItemEditor`], where one over sorts is wanted.
#[derive(Debug)]
pub struct OnItems<T>(pub T);

impl<F: Family<Items>, G: Family<Items>, Function> Nat<Items, F, G> for OnItems<Function>
where
    Function: FnMut(F::At<Only>) -> G::At<Only>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<A: Sort<Items>>(&mut self, value: F::At<A>) -> G::At<A> {
        at_only::<Items, G, A>().to_left((self.0)(at_only::<Items, F, A>().to_right(value)))
    }
}

impl<F: Family<Items>, G: Family<Items>, E, Function> TryNat<Items, F, G> for OnItems<Function>
where
    Function: FnMut(F::At<Only>) -> Result<G::At<Only>, E>,
{
    type Error = E;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<Items>>(&mut self, value: F::At<A>) -> Result<G::At<A>, E> {
        Ok(at_only::<Items, G, A>().to_left((self.0)(at_only::<Items, F, A>().to_right(value))?))
    }
}

impl<T, E: ItemEditor<T>> Editor<Items, K<T>> for OnItems<&mut E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<A: Sort<Items>>(&mut self, item: &mut T) {
        self.0.edit(item);
    }

    fn wants<A: Sort<Items>>(&mut self, item: &T) -> bool {
        self.0.wants(item)
    }

    fn position(&mut self) -> &mut usize {
        self.0.position()
    }
}

/// The editor that wants every item, for `for_each_mut`.
#[derive(Debug)]
pub struct EveryItem<Function>(Function, usize);

impl<Function> EveryItem<Function> {
    pub fn new(f: Function) -> Self {
        EveryItem(f, 0)
    }
}

impl<T, Function: FnMut(&mut T)> ItemEditor<T> for EveryItem<Function> {
    fn edit(&mut self, item: &mut T) {
        (self.0)(item);
    }

    fn wants(&mut self, _: &T) -> bool {
        true
    }

    fn position(&mut self) -> &mut usize {
        &mut self.1
    }
}
