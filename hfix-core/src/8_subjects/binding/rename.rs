//! Substitution, and the renaming of binders.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::{HashMap, HashSet};

use super::edit::edit;
use super::scopes::{Stack, Variables};
use super::walk::{self, Findings, Meaning, Purpose, Walk};
use super::{HasNames, Renames};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{Buildable, SubtreesMut, Tree};
use crate::index::nat::never_failed;
use crate::index::sort::Sort;
use crate::scheme::cata::cata;
use crate::scheme::{Fold, Total};
use crate::stack::OWN_ROOM;
use crate::step::{ByHand, Step};

/// Makes names that differ from all that were taken.
struct Supply<'t, N, F> {
    taken: HashSet<&'t N>,
    made: HashSet<N>,
    /// How many have been tried in place of each name.
    tried: HashMap<&'t N, usize>,
    candidate: F,
}

impl<'t, N: Eq + Hash + Clone, F: FnMut(&N, usize) -> N> Supply<'t, N, F> {
    fn new(taken: impl Iterator<Item = &'t N>, candidate: F) -> Self {
        Supply { taken: taken.collect(), made: HashSet::new(), tried: HashMap::new(), candidate }
    }

    fn in_place_of(&mut self, old: &'t N) -> N {
        let tried = self.tried.entry(old).or_default();
        let most = *tried + self.taken.len() + self.made.len() + 1;
        while *tried < most {
            *tried += 1;
            let new = (self.candidate)(old, *tried);
            if !self.taken.contains(&new) && self.made.insert(new.clone()) {
                return new;
            }
        }
        panic!("the supply of names gave one name for two numbers");
    }
}

pub(super) fn substitute<'v, H, N, A, X>(
    tree: &mut Tree<H, A>,
    pairs: impl Iterator<Item = (&'v N, &'v Tree<H, X>)>,
    candidate: impl FnMut(&N, usize) -> N,
) where
    H: Renames<N> + Buildable + HClone + 'v,
    N: Eq + Hash + Clone + 'v,
    A: Sort<H::Sorts>,
    X: Sort<H::Sorts>,
{
    // The names to replace get the first slots, so that a slot is also the number of a value.
    let (mut variables, mut values) = (Variables::new(), Vec::new());
    for (name, value) in pairs {
        match variables.slot(name).and_then(|slot| values.get_mut(slot)) {
            Some(earlier) => *earlier = value,
            None => values.push(value),
        }
    }
    let mut steps = Stack::new();
    let mut new_names = Vec::new();
    if values.len() != 1
        || !without_renaming::<H, N, A, X>(tree, variables.names[0], values[0], &mut steps)
    {
        new_names = with_renaming::<H, N, A, X>(tree, variables, &values, candidate, &mut steps);
    }
    edit::<H, N, A>(
        tree,
        &mut steps,
        &|binder| new_names.get(binder)?.as_ref(),
        &mut |place, value| {
            if let Ok(place) = X::unpack::<SubtreesMut<'_, H>>(place) {
                *place =
                    never_failed(cata::<H, X, _, Total, ByHand>(OWN_ROOM, values[value], Copying));
            }
        },
    );
}

/// Notes the steps, and says whether no binder is in the way. It looks in `value` only for the names of the binders that it would
/// stand under, and passes over each subtree in which all that it seeks is bound.
fn without_renaming<H: HasNames<N>, N: Eq + Hash, A: Sort<H::Sorts>, X: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    name: &N,
    value: &Tree<H, X>,
    steps: &mut Stack<walk::Step>,
) -> bool {
    let mut variables = Variables::new();
    variables.slot(name);
    Walk::<H, N>::then::<A, _>(tree, variables, Purpose::Places { sort: X::INDEX }, steps, |walk| {
        let above = walk
            .scopes
            .binders
            .iter()
            .filter(|binder| binder.captures)
            .filter_map(|binder| binder.variable);
        let above = Variables::only(above.map(|variable| walk.variables.names[variable.slot]));
        above.names.is_empty()
            || Walk::<H, N>::then::<X, _>(value, above, Purpose::Free, &mut Stack::new(), |walk| {
                walk.free.is_empty()
            })
    })
}

/// Notes the steps, and gives the new name of each binder that needs one. `variables` has the names to replace.
fn with_renaming<
    't,
    H: HasNames<N> + 't,
    N: Eq + Hash + Clone,
    A: Sort<H::Sorts>,
    X: Sort<H::Sorts>,
>(
    tree: &'t Tree<H, A>,
    mut variables: Variables<'t, N>,
    values: &[&'t Tree<H, X>],
    candidate: impl FnMut(&N, usize) -> N,
    steps: &mut Stack<walk::Step>,
) -> Vec<Option<N>> {
    let mut free_in = |value| {
        let free = Walk::<H, N>::over::<X>(value, Variables::new(), Purpose::Free).into_free();
        free.filter_map(|(namespace, name)| variables.variable(namespace, name)).collect()
    };
    let purpose = Purpose::Substitute {
        sort: X::INDEX,
        brings: values.iter().map(|value| free_in(*value)).collect(),
    };
    variables.is_open = false;
    let Findings { steps: found, binders, variables, .. } =
        Walk::<H, N>::over::<A>(tree, variables, purpose);
    steps.clear();
    steps.extend(found);
    if !binders.iter().any(|binder| binder.captures) {
        return Vec::new();
    }

    let in_tree = Walk::<H, N>::over::<A>(tree, Variables::new(), Purpose::Free).variables.names;
    let mut supply =
        Supply::new(in_tree.into_iter().chain(variables.names.iter().copied()), candidate);
    // The binders of one name share a new one. They shadow each other as they did.
    let mut for_slot = alloc::vec![None; variables.names.len()];
    let new_names = binders.iter().map(|binder| {
        let slot = binder.variable.filter(|_| binder.captures)?.slot;
        Some(
            for_slot[slot].get_or_insert_with(|| supply.in_place_of(variables.names[slot])).clone(),
        )
    });
    new_names.collect()
}

/// Unlike a derived `Clone`, this is safe at any depth.
struct Copying;

impl<'t, H: Buildable + HClone + 't> Step<H, Fold<'t>> for Copying {
    type Carrier = H::Trees;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, H::Trees, A>) -> Tree<H, A> {
        H::roll::<A>(H::hclone::<H::Trees, A>(view))
    }
}

pub(super) fn make_distinct<H: Renames<N>, N: Eq + Hash + Clone, A: Sort<H::Sorts>>(
    tree: &mut Tree<H, A>,
    candidate: impl FnMut(&N, usize) -> N,
) {
    let Findings { mut steps, binders, variables, occurrences, .. } =
        Walk::<H, N>::over::<A>(tree, Variables::new(), Purpose::Rename);
    let outside = occurrences
        .iter()
        .filter(|found| matches!(found.meaning, Meaning::Free | Meaning::Exports));
    let mut in_use: HashSet<_> = outside.map(|found| found.variable).collect();
    let mut supply = Supply::new(variables.names.iter().copied(), candidate);
    let mut new_names = alloc::vec![None; binders.len()];
    for found in &occurrences {
        if let Meaning::Declares(binder) = found.meaning
            && !in_use.insert(found.variable)
        {
            new_names[binder] = Some(supply.in_place_of(found.name));
        }
    }
    drop((supply, occurrences, variables));
    edit::<H, N, A>(tree, &mut steps, &|binder| new_names[binder].as_ref(), &mut |_, _| {});
}

/// Two binders that are in scope at one place were claimed by nodes above it, so their levels differ.
pub(super) fn by_level<H: Renames<N>, N: Eq + Hash + Clone, A: Sort<H::Sorts>>(
    tree: &mut Tree<H, A>,
    mut candidate: impl FnMut(usize) -> N,
) {
    let Findings { mut steps, levels, occurrences, .. } =
        Walk::<H, N>::over::<A>(tree, Variables::new(), Purpose::Rename);
    let (Some(first), Some(deepest)) = (occurrences.first(), levels.iter().max()) else { return };
    let outside = occurrences
        .iter()
        .filter(|found| matches!(found.meaning, Meaning::Free | Meaning::Exports));
    let mut supply =
        Supply::new(outside.map(|found| found.name), |_: &N, number| candidate(number - 1));
    // The supply counts for each old name, so asking with just one gives a single sequence.
    let names: Vec<_> = (0..=*deepest).map(|_| supply.in_place_of(first.name)).collect();
    drop((supply, occurrences));
    edit::<H, N, A>(tree, &mut steps, &|binder| Some(&names[levels[binder]]), &mut |_, _| {});
}
