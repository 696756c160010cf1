//! The renaming of binders.

use alloc::vec::Vec;
use core::hash::Hash;

use hashbrown::HashSet;

use super::Renames;
use super::descent::Findings;
use super::edit::{edit, expand};
use super::scopes::Variables;
use super::steps::{Step, Target, only};
use super::supply::Supply;
use super::walk::{Meaning, Purpose};
use crate::forest::ForestMut;

pub(super) const STILL_SHORT: &str =
    "the long form of a `shorthand` must not be a shorthand itself";

/// `choose` gives the new name of each binder that is to have one.
pub(super) fn rename<H: Renames<N>, N: Eq + Hash + Clone, F: ForestMut<H, Via> + ?Sized, Via>(
    roots: &mut F,
    mut choose: impl FnMut(&Findings<'_, H, N>) -> Vec<Option<N>>,
) {
    for _ in 0..2 {
        let found = Findings::<H, N>::of(&*roots, Variables::new(), Purpose::Rename);
        let new_names = choose(&found);
        let steps = core::mem::take(&mut { found }.steps);
        let new_name = |target| {
            if let Target::Binder(binder) = target { new_names[binder].as_ref() } else { None }
        };
        if !expand::<H, N, F, Via>(roots, &steps, |target| new_name(target).is_some()) {
            let steps = only(
                &steps,
                |step| matches!(step, Step::Name { to, .. } if new_name(to).is_some()),
            );
            return edit::<H, N, F, Via>(roots, &steps, &new_name, &mut |_, _| {});
        }
    }
    panic!("{STILL_SHORT}");
}

pub(super) fn distinct<H: Renames<N>, N: Eq + Hash + Clone>(
    found: &Findings<'_, H, N>,
    candidate: impl FnMut(&N, usize) -> N,
) -> Vec<Option<N>> {
    let (outside, inside): (Vec<_>, Vec<_>) =
        found.occurrences.iter().partition(|it| found.is_outside(it.meaning));
    let mut in_use: HashSet<_> = outside.iter().map(|it| it.variable).collect();
    let mut supply = Supply::new(found.variables.names.iter().copied(), candidate);
    let (mut new_names, mut is_met) =
        (alloc::vec![None; found.binders.len()], alloc::vec![false; found.binders.len()]);
    for occurrence in inside {
        if let Meaning::Declares(binder) = occurrence.meaning
            && !core::mem::replace(&mut is_met[binder], true)
            && !in_use.insert(occurrence.variable)
        {
            new_names[binder] = Some(supply.in_place_of(occurrence.name));
        }
    }
    new_names
}

/// Two binders that are in scope at one place were claimed by nodes above it, so their levels differ.
pub(super) fn by_level<H: Renames<N>, N: Eq + Hash + Clone>(
    found: &Findings<'_, H, N>,
    mut candidate: impl FnMut(usize) -> N,
) -> Vec<Option<N>> {
    let Findings { occurrences, levels, binders, variables, exported, .. } = found;
    let outside = occurrences.iter().filter(|it| found.is_outside(it.meaning));
    let mut supply = Supply::new(outside.map(|it| it.name), |_: &N, number| candidate(number - 1));
    let mut names = Vec::new();
    let new_names = binders.iter().zip(levels).enumerate().map(|(number, (binder, level))| {
        let (old, level) = (
            variables.names[binder.variable?.slot],
            level.checked_sub(*exported).filter(|_| number >= *exported)?,
        );
        // The supply counts for each old name, so asking with just one gives a single sequence.
        names.resize_with(names.len().max(level + 1), || supply.in_place_of(variables.names[0]));
        (names[level] != *old).then(|| names[level].clone())
    });
    new_names.collect()
}
