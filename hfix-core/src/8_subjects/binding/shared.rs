//! Lets the search for free variables enter a shared node once.
//!
//! What is free in it there may be bound at another place, or the other way round. So the walk
//! remembers the variables that it used from outside, and looks only those up again.

use alloc::vec::Vec;
use core::hash::Hash;

use super::scopes::Variable;
use super::walk::Walk;
use crate::container::holding::Sharing;
use crate::functor::signature::{Signature, Tree};
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::member::visit::{Skips, Visits};
use crate::query::met::{Meeting, Met, Pointee};

pub(super) struct Shared {
    /// Of the children of the node that the walk is in.
    pub here: Sharing,
    /// Made when it is first needed.
    tables: Option<alloc::boxed::Box<Tables>>,
    /// How many shared nodes the walk is in. There nothing is passed over for being bound, since at
    /// another place it may not be.
    pub open: usize,
    /// The bound variables that those have used, each with the place of its binder among those in scope.
    uses: Vec<(Variable, usize)>,
    /// Grows with each node that a search passes over though it has binders.
    passed: usize,
}

struct Tables {
    used: Met<Vec<Variable>>,
    /// The last search that found binders in it, if any can. There is a table for each kind of search.
    searched: [Met<Option<usize>>; 3],
}

impl Shared {
    #[inline]
    pub(super) fn new() -> Self {
        Shared { here: Sharing::Never, tables: None, open: 0, uses: Vec::new(), passed: 0 }
    }

    pub(super) const fn is_possible<H: Signature>() -> bool {
        let mut members = H::__SUMMARIES;
        while let [member, rest @ ..] = members {
            let mut holdings: &[_] = if let Some(known) = member.holdings { known } else { &[] };
            while let [holding, others @ ..] = holdings {
                if holding.may_share {
                    return true;
                }
                holdings = others;
            }
            members = rest;
        }
        false
    }

    #[inline]
    pub(super) fn note_use(&mut self, variable: Variable, place: usize) {
        if self.open > 0 {
            self.uses.push((variable, place));
        }
    }

    fn tables(&mut self) -> &mut Tables {
        self.tables.get_or_insert_with(|| {
            Tables { used: Met::new(), searched: [Met::new(), Met::new(), Met::new()] }.into()
        })
    }
}

impl<T, N: Eq + Hash> Walk<'_, '_, T, N> {
    /// Runs `inside` on the node `pointee`, or repeats what that would do.
    pub(super) fn once(
        &mut self,
        pointee: Pointee,
        sharing: Sharing,
        inside: &mut dyn FnMut(&mut Self),
    ) {
        if let Some(search) = self.search {
            let kind = usize::from(search.is_for_hoisted) + usize::from(self.is_hoisted);
            return self.search_once(pointee, sharing, [kind, search.number], inside);
        }
        match self.shared.tables().used.meet(pointee, sharing) {
            Meeting::Passing => inside(self),
            Meeting::Again(used) => {
                used.clone().into_iter().for_each(|variable| self.look_up(variable))
            }
            Meeting::First => {
                let (depth, first) = (self.scopes.depth(), self.shared.uses.len());

                self.shared.open += 1;
                inside(self);
                self.shared.open -= 1;
                let mut outer = self.shared.uses.split_off(first);
                let mut seen = hashbrown::HashSet::new();
                outer.retain(|(variable, place)| *place < depth && seen.insert(*variable));
                outer.iter().for_each(|(variable, place)| self.shared.note_use(*variable, *place));
                self.shared
                    .tables()
                    .used
                    .keep(pointee, outer.into_iter().map(|(variable, _)| variable).collect());
            }
        }
    }

    /// Equal names in one search are one variable, so it learns nothing from a second visit.
    fn search_once(
        &mut self,
        pointee: Pointee,
        sharing: Sharing,
        [kind, number]: [usize; 2],
        inside: &mut dyn FnMut(&mut Self),
    ) {
        match self.shared.tables().searched[kind].meet(pointee, sharing) {
            Meeting::Passing => inside(self),
            Meeting::Again(None) => {}
            Meeting::Again(Some(last)) if *last == number => self.shared.passed += 1,
            Meeting::First | Meeting::Again(_) => {
                let before = (self.scopes.declarations.len(), self.shared.passed);
                inside(self);
                let has_binders = before != (self.scopes.declarations.len(), self.shared.passed);
                self.shared.tables().searched[kind].keep(pointee, has_binders.then_some(number));
            }
        }
    }
}

/// Whether the children of `tree` stand in other places too.
#[inline]
pub(super) fn sharing_in<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> Sharing {
    struct Pointers(Sharing);

    impl Skips for Pointers {
        #[inline]
        fn behind<T>(
            &mut self,
            sharing: Sharing,
            _: &T,
            inside: impl FnOnce(&mut Self) -> bool,
        ) -> bool {
            self.0 = self.0.max(sharing);
            inside(self)
        }
    }

    impl<'t, U: Sorts, F: Family<U> + 't> Visits<'t, U, F> for Pointers {
        #[inline]
        fn visit<A: Sort<U>>(&mut self, _: &'t F::At<A>) -> bool {
            true
        }
    }

    let mut pointers = Pointers(Sharing::Never);
    H::__visit::<A, _>(tree, &mut pointers);
    pointers.0
}
