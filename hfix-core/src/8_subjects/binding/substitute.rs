//! Substitution that never captures.

use alloc::vec::Vec;
use core::hash::Hash;
use core::marker::PhantomData;

use super::descent::{Findings, walk};
use super::edit::{edit, expand};
use super::error::{CannotSubstitute, Obstacle};
use super::facts::Facts;
use super::rename::STILL_SHORT;
use super::scopes::{Stack, Variables};
use super::steps::{Step, Target, only, positions_at};
use super::supply::Supply;
use super::walk::{Purpose, Values};
use super::{HasNames, Renames};
use crate::forest::{Alone, Forest, ForestMut, Itself};
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{AnyTreeMut, Buildable, SubtreesMut, Tree, TreeOf, as_tree};
use crate::index::family::Family;
use crate::index::nat::never_failed;
use crate::index::sort::Sort;
use crate::path::Path;
use crate::query::order::Child;
use crate::scheme::cata::cata;
use crate::scheme::{Fold, Total};
use crate::stack::OWN_ROOM;
use crate::step::ByHand;

/// Values of the type `X`, each for a name.
pub(super) struct Substitution<'v, H, N, X> {
    /// The names have the first slots, so that a slot is also the number of a value.
    names: Variables<'v, N>,
    values: smallvec::SmallVec<[&'v X; 1]>,
    signature: PhantomData<H>,
}

/// What a substitution will do, beside replacing variables.
struct Plan<N> {
    steps: Vec<Step>,
    /// For each binder that would capture.
    binders: Vec<Option<N>>,
    /// The name of each value that is a variable.
    values: Vec<Option<N>>,
}

impl<N> Plan<N> {
    fn new_name(&self, target: Target) -> Option<&N> {
        match target {
            Target::Binder(binder) => self.binders.get(binder)?.as_ref(),
            Target::Value(value) => self.values[value].as_ref(),
        }
    }
}

impl<'v, H: Renames<N> + Buildable + HClone + 'v, N: Eq + Hash + Clone, X: TreeOf<H>>
    Substitution<'v, H, N, X>
{
    #[inline]
    pub(super) fn new(pairs: impl IntoIterator<Item = (&'v N, &'v X)>) -> Self {
        let (mut names, mut values) = (Variables::new(), smallvec::SmallVec::new());
        for (name, value) in pairs {
            match names.slot(name).and_then(|slot| values.get_mut(slot)) {
                Some(earlier) => *earlier = value,
                None => values.push(value),
            }
        }
        Substitution { names, values, signature: PhantomData }
    }

    #[inline]
    fn of_values() -> Values {
        let namespace = const { Facts::of::<H>().namespace_of(X::Sort::INDEX) };
        Values { sort: X::Sort::INDEX, namespace: namespace.map(|id| id()) }
    }

    pub(super) fn apply<F: ForestMut<H, Via> + ?Sized, Via>(
        &self,
        roots: &mut F,
        mut candidate: impl FnMut(&N, usize) -> N,
    ) -> Result<(), CannotSubstitute<H::Sorts>> {
        let replace = &mut |place: AnyTreeMut<'_, H>, value: usize| {
            if let Ok(place) = X::Sort::unpack::<SubtreesMut<'_, H>>(place) {
                let value = as_tree::<H, X>(self.values[value]);
                *place =
                    never_failed(cata::<H, X::Sort, _, Total, ByHand>(OWN_ROOM, value, Copying));
            }
        };
        let mut steps = Stack::new();
        if self.only_replaces(&*roots, &mut steps) {
            edit::<H, N, F, Via>(roots, &steps, &|_| None, replace);
            return Ok(());
        }
        for _ in 0..2 {
            let plan = self.plan(&*roots, &mut candidate)?;
            let changes = |target| match (target, plan.new_name(target)) {
                (Target::Binder(_), new) => new.is_some(),
                (Target::Value(value), new) => new != Some(self.names.names[value]),
            };
            if !expand::<H, N, F, Via>(roots, &plan.steps, changes) {
                let steps = only(&plan.steps, |step| match step {
                    Step::Name { to, .. } => changes(to),
                    other => matches!(other, Step::Replace(_)),
                });
                edit::<H, N, F, Via>(roots, &steps, &|target| plan.new_name(target), replace);
                return Ok(());
            }
        }
        panic!("{STILL_SHORT}");
    }

    /// The usual case, which is quicker to tell: one value, and nothing to rename. It looks in the value
    /// only for the names of the binders that it would stand under, and passes over each subtree in
    /// which all that it seeks is bound.
    fn only_replaces<F: Forest<H, Via> + ?Sized, Via>(
        &self,
        roots: &F,
        steps: &mut Stack<Step>,
    ) -> bool {
        let ([name], [value]) = (&self.names.names[..], &self.values[..]) else { return false };
        let mut variables = Variables::new();
        variables.slot(*name);
        walk::<H, N, F, Via, _>(
            roots,
            variables,
            Purpose::Places(Self::of_values()),
            None,
            steps,
            |found, _| {
                let above = found
                    .scopes
                    .binders
                    .iter()
                    .filter(|binder| binder.captures)
                    .filter_map(|binder| binder.variable);
                let above =
                    Variables::only(above.map(|variable| found.variables.names[variable.slot]));
                let may_declare = const { Facts::of::<H>().exports(X::Sort::INDEX) };
                !found.has_other_uses
                    && (above.names.is_empty() && !may_declare
                        || walk::<H, N, X, Itself, _>(
                            value,
                            above,
                            Purpose::Free,
                            None,
                            &mut Stack::new(),
                            |inside, exported| inside.free.is_empty() && exported == 0,
                        ))
            },
        )
    }

    fn plan<F: Forest<H, Via> + ?Sized, Via>(
        &self,
        roots: &F,
        candidate: impl FnMut(&N, usize) -> N,
    ) -> Result<Plan<N>, CannotSubstitute<H::Sorts>> {
        let mut variables = Variables::new();
        self.names.names.iter().for_each(|name| _ = variables.slot(*name));
        let (mut brings, mut values, mut declares) = (Vec::new(), Vec::new(), Vec::new());
        for value in &self.values {
            let inside = Findings::<H, N>::of::<X, Itself>(value, Variables::new(), Purpose::Free);
            declares.push(inside.exported > 0);
            let free: Vec<_> = inside.into_free().collect();
            values.push(if let [(_, name)] = free[..] {
                Self::is_variable(value, name).then(|| name.clone())
            } else {
                None
            });
            brings.push(
                free.into_iter()
                    .filter_map(|(space, name)| variables.variable(space, name))
                    .collect(),
            );
        }
        variables.is_open = false;
        let purpose = Purpose::Substitute { values: Self::of_values(), brings };
        let Findings { steps, binders, variables, exported, shorthands, .. } =
            Findings::<H, N>::of(roots, variables, purpose);

        let mut shorthands = shorthands.iter();
        let obstacle = steps.iter().enumerate().find_map(|(index, step)| {
            let needs_a_name = |value: usize, short: &Child<'_, H>| {
                at_its_sort::<H, _>(
                    &short.tree,
                    NeedsAName(self.names.names[value], Self::of_values()),
                )
            };
            let short = matches!(step, Step::Expand(_)).then(|| shorthands.next()).flatten();
            let obstacle = match step.target()? {
                Target::Binder(binder) => {
                    (binder < exported && binders[binder].captures).then_some(Obstacle::Captures)
                }
                Target::Value(value) if declares[value] => Some(Obstacle::Declares),
                Target::Value(value) if values[value].is_some() => None,
                Target::Value(value) if short.is_some_and(|short| needs_a_name(value, short)) => {
                    Some(Obstacle::NeedsAName)
                }
                Target::Value(_) => {
                    // A shorthand comes right after its name, and answers for that.
                    let is_short = matches!(steps.get(index + 1), Some(Step::Expand(_)));
                    (matches!(step, Step::Name { .. }) && !is_short).then_some(Obstacle::NeedsAName)
                }
            };
            Some((index, obstacle?))
        });
        if let Some((index, obstacle)) = obstacle {
            let path = Path::along::<H, _, _>(roots, &positions_at(&steps, index));
            return Err(CannotSubstitute { path, obstacle });
        }
        if !binders.iter().any(|binder| binder.captures) {
            return Ok(Plan { steps, binders: Vec::new(), values });
        }
        let in_tree = Findings::<H, N>::of(roots, Variables::new(), Purpose::Free).variables.names;
        let mut supply =
            Supply::new(in_tree.into_iter().chain(variables.names.iter().copied()), candidate);
        // The binders of one name share a new one. They shadow each other as they did.
        let mut for_slot = alloc::vec![None; variables.names.len()];
        let new_names = binders.iter().map(|binder| {
            let slot = binder.variable.filter(|_| binder.captures)?.slot;
            Some(
                for_slot[slot]
                    .get_or_insert_with(|| supply.in_place_of(variables.names[slot]))
                    .clone(),
            )
        });
        Ok(Plan { binders: new_names.collect(), steps, values })
    }

    /// Whether a substitution for `name` would replace all of `value`.
    fn is_variable(value: &X, name: &N) -> bool {
        let purpose = Purpose::Places(Self::of_values());
        let found =
            Findings::<H, N>::of::<X, Itself>(value, Variables::only([name].into_iter()), purpose);
        matches!(found.steps[..], [Step::Down { .. }, Step::Replace(_)])
    }
}

/// Whether the long form of a shorthand would still have this name where no value can stand.
struct NeedsAName<'n, N>(&'n N, Values);

impl<'t, H: HasNames<N> + 't, N: Eq + Hash> OnTree<'t, H> for NeedsAName<'_, N> {
    type Out = bool;

    fn on<A: Sort<H::Sorts>>(&mut self, short: &'t Tree<H, A>) -> bool {
        let Some(long) = H::__expand::<A>(short) else { return false };
        let (long, purpose) = (Alone::<H, A>(long), Purpose::Places(self.1));
        let found =
            Findings::<H, N>::of(&long, Variables::only([self.0].into_iter()), purpose).steps;
        H::Trees::discard::<A>(long.0);
        let names = found.iter().filter(|step| matches!(step, Step::Name { .. })).count();
        // A shorthand inside it has its own turn.
        names > found.iter().filter(|step| matches!(step, Step::Expand(_))).count()
    }
}

/// Unlike a derived `Clone`, this is safe at any depth.
struct Copying;

impl<'t, H: Buildable + HClone + 't> crate::step::Step<H, Fold<'t>> for Copying {
    type Carrier = H::Trees;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, H::Trees, A>) -> Tree<H, A> {
        H::roll::<A>(H::hclone::<H::Trees, A>(view))
    }
}
