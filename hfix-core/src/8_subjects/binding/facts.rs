//! What follows, at compile time, from the attributes of all the members of a group.

use core::any::TypeId;
use core::marker::PhantomData;

use super::scoping::{Binds, FieldScope};
use crate::functor::graph::{MOST_SORTS, SortGraph};
use crate::functor::hfoldable::HFoldable;
use crate::member::names::{ChildFacts, NameFacts, VariableForm};
use crate::member::summary::Summary;

/// `Self` is the marker of the group `U`.
pub trait MarkerOf<U> {}

/// The facts of the group that this is the marker of.
pub const fn facts_of<Marker: MarkerOf<U>, U: HFoldable>(_: PhantomData<Marker>) -> &'static Facts {
    Facts::of::<U>()
}

#[derive(Debug)]
pub struct Facts {
    graph: SortGraph,
    members: &'static [Summary],
    sorts: [SortFacts; MOST_SORTS],
    pub(super) has_hoisted: bool,
    pub has_hoists: bool,
    pub(super) has_namespaces: bool,
    pub(super) has_shorthands: bool,
}

#[derive(Clone, Copy, Debug)]
struct SortFacts {
    /// Whether a `binds` field holds it directly.
    is_item: bool,
    /// Whether its binders can reach a `binds` field.
    is_claimed: bool,
    /// Whether binders can come out of it.
    exports: bool,
    /// Whether they can without passing through an [expression](Facts::is_expression).
    is_pattern: bool,
}

/// How many things in a field could declare a name.
#[derive(Debug)]
pub struct Sources {
    pub names: usize,
    pub patterns: usize,
}

struct Of<H>(PhantomData<H>);

impl<H: HFoldable> Of<H> {
    const FACTS: &'static Facts = &Facts::new(H::__GRAPH, H::__SUMMARIES);
}

impl Facts {
    pub const fn of<H: HFoldable>() -> &'static Facts {
        Of::<H>::FACTS
    }

    const fn new(graph: SortGraph, members: &'static [Summary]) -> Facts {
        assert!(members.len() <= MOST_SORTS, "a group with names may have 1,024 members");
        let none =
            SortFacts { is_item: false, is_claimed: false, exports: false, is_pattern: false };
        let mut facts = Facts {
            graph,
            members,
            sorts: [none; MOST_SORTS],
            has_hoisted: false,
            has_hoists: false,
            has_namespaces: false,
            has_shorthands: false,
        };
        let mut sort = 0;
        while sort < members.len() {
            let (names, mut number) = (&members[sort].names, 0);
            facts.has_hoisted |= names.has_hoisted;
            facts.has_hoists |= names.has_hoists;
            facts.has_namespaces |= names.has_namespaces;
            facts.has_shorthands |= names.has_shorthands;
            while number < graph[sort].len() {
                if facts.child(sort, number).is_in_binds {
                    let item = graph[sort][number];
                    (facts.sorts[item].is_claimed, facts.sorts[facts.unwrapped(item)].is_item) =
                        (true, true);
                }
                number += 1;
            }
            sort += 1;
        }
        while facts.spread() {}
        facts
    }

    /// Carries what is known one level further, and says whether that taught anything.
    const fn spread(&mut self) -> bool {
        let (mut sort, mut grew) = (0, false);
        while sort < self.members.len() {
            let (old, mut number) = (self.sorts[sort], 0);
            let mut exports = self.names(sort).declares;
            let mut is_pattern = exports;
            while number < self.graph[sort].len() {
                let (child, held) = (self.graph[sort][number], self.child(sort, number));
                if held.is_unmarked || held.is_binder {
                    let is_declared = held.is_binder && self.is_identifier(child);
                    exports |= is_declared || self.sorts[child].exports;
                    is_pattern |= is_declared || self.sorts[child].is_pattern;
                    grew |= old.is_claimed && !self.sorts[child].is_claimed;
                    self.sorts[child].is_claimed |= old.is_claimed;
                }
                number += 1;
            }
            is_pattern &= !self.is_expression(sort);
            grew |= exports != old.exports || is_pattern != old.is_pattern;
            (self.sorts[sort].exports, self.sorts[sort].is_pattern) = (exports, is_pattern);
            sort += 1;
        }
        grew
    }

    pub(super) const fn names(&self, sort: usize) -> &'static NameFacts {
        &self.members[sort].names
    }

    const fn child(&self, sort: usize, number: usize) -> ChildFacts {
        let children = self.names(sort).children;
        if number < children.len() { children[number] } else { ChildFacts::UNMARKED }
    }

    /// The sort inside any structs around one child.
    const fn unwrapped(&self, mut sort: usize) -> usize {
        // Such structs can form a circle, of which there are no values.
        let mut steps = 0;
        while self.names(sort).wraps && steps < self.members.len() {
            (sort, steps) = (self.graph[sort][0], steps + 1);
        }
        sort
    }

    const fn is_identifier(&self, sort: usize) -> bool {
        self.names(self.unwrapped(sort)).is_identifier
    }

    /// It has variables or scopes, and no `binds` field holds it as a declaration.
    const fn is_expression(&self, sort: usize) -> bool {
        self.names(sort).has_scopes && !self.sorts[sort].is_item
    }

    /// `None` if the group does not list it, which is an error of its own.
    const fn sort_of(&self, id: u64) -> Option<usize> {
        let mut sort = 0;
        while sort < self.members.len() {
            if self.names(sort).id == id {
                return Some(sort);
            }
            sort += 1;
        }
        None
    }

    /// Whether the binders of the member with this `id` can be inside a `binds` field.
    pub const fn is_claimed(&self, id: u64) -> bool {
        let Some(sort) = self.sort_of(id) else { return true };
        self.sorts[sort].is_claimed
    }

    /// Whether the binders in that member's child would go to a `binds` that holds the member only by chance,
    /// as a `let rec` holds its values.
    pub const fn leaks(&self, id: u64, child: usize) -> bool {
        let Some(sort) = self.sort_of(id) else { return false };
        self.is_expression(sort)
            && self.sorts[sort].is_claimed
            && self.sorts[self.graph[sort][child]].is_pattern
    }

    /// Of a field of that member which has these types of child.
    pub const fn sources(&self, id: u64, mut children: &[usize]) -> Sources {
        let Some(sort) = self.sort_of(id) else { return Sources { names: 0, patterns: 1 } };
        let mut sources = Sources { names: 0, patterns: 0 };
        while let [number, rest @ ..] = children {
            let child = self.graph[sort][*number];
            sources.names += self.is_identifier(child) as usize;
            sources.patterns += self.sorts[child].exports as usize;
            children = rest;
        }
        sources
    }

    /// Whether a tree of this sort may declare names for what is around it.
    pub(super) const fn exports(&self, sort: usize) -> bool {
        self.sorts[sort].exports || self.has_hoisted
    }

    /// How the trees that an operation starts from see each other's names. A list goes by the
    /// group's own lists of that sort.
    pub(super) const fn scope_of_roots(&self, sort: usize, is_a_list: bool) -> FieldScope {
        let (mut is_sequential, mut is_recursive, mut parent) = (false, false, 0);
        while is_a_list && parent < self.members.len() {
            let mut number = 0;
            while number < self.graph[parent].len() {
                if self.unwrapped(self.graph[parent][number]) == self.unwrapped(sort) {
                    is_sequential |= self.child(parent, number).is_sequential;
                    is_recursive |= self.child(parent, number).is_recursive;
                }
                number += 1;
            }
            parent += 1;
        }
        assert!(
            !(is_sequential && is_recursive && self.sorts[sort].exports),
            "hfix cannot tell what the items of this list see, since the group has both `sequential` and recursive lists of them; start from the node that holds the list"
        );
        let binds = Binds { is_sequential, passes_on: false, hoists: self.has_hoisted };
        FieldScope {
            binds: if self.exports(sort) { Some(binds) } else { None },
            sees: if is_recursive { &[0] } else { &[] },
            gives_hoisted: self.has_hoisted,
            sees_hoisted: self.has_hoisted,
            ..FieldScope::UNMARKED
        }
    }

    /// The namespace of the variables that a value of this sort stands in for.
    pub(super) const fn namespace_of(&self, mut sort: usize) -> Option<fn() -> TypeId> {
        let mut steps = 0;
        while steps < self.members.len() {
            let inner = self.unwrapped(sort);
            match self.names(inner).variable {
                VariableForm::None => break,
                VariableForm::Name(namespace) => return namespace,
                VariableForm::Child(number) => {
                    (sort, steps) = (self.graph[inner][number], steps + 1)
                }
                VariableForm::Ambiguous(advice) => panic!("{}", advice),
            }
        }
        None
    }
}
