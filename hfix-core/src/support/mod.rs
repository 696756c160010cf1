//! Everything that generated code names. Not public API: it may change in any release.

#[cfg(feature = "serde")]
#[allow(missing_docs)]
mod fragments_in_serde;

pub use alloc::vec::Vec;
pub use core::any::TypeId;
pub use core::clone::Clone;
pub use core::cmp::{Eq, Ord, Ordering, PartialEq, PartialOrd};
pub use core::convert::Infallible;
pub use core::default::Default;
pub use core::fmt::{self, Debug};
pub use core::hash::{Hash, Hasher};
pub use core::iter::Extend;
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::mem::discriminant;
pub use core::ops::{DerefMut, Drop, FnMut, Index};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{self, bool, str, usize};
pub use core::result::Result::{self, Err, Ok};

pub use typenum::{B0, B1, UInt, consts as numbers};

pub use crate::arena::ids::*;
pub use crate::binding::facts::{Facts, MarkerOf, Sources, facts_of};
pub use crate::binding::node::*;
pub use crate::binding::scoping::{Binds, FieldScope};
pub use crate::binding::walk::{NameRole, Walk};
pub use crate::check::payloads::*;
pub use crate::check::probe::*;
pub use crate::check::unknown::{Message, Unknowns};
pub use crate::container::collections::{AsList, AsMap};
pub use crate::container::edit::*;
pub use crate::container::foreign::*;
pub use crate::container::form::{CloneForm, map_form};
pub use crate::container::holding::{Holding, Offer, Sharing};
pub use crate::container::lend::{Lender, collecting, lend};
pub use crate::container::separated::{lend_separated, view_pairs};
pub use crate::container::wrapper::{ClonesBeside, OnlySpans, Wrapper};
pub use crate::container::*;
pub use crate::deep::plain::{LeftBehind, debug_level, drop_level, equal, expect_eq, level, order};
pub use crate::forest::Forest;
pub use crate::forest::{AnyOf, Itself};
pub use crate::functor::graph::{ChildSort, Edge, SortGraph};
pub use crate::functor::higher_order::HAlike;
pub use crate::functor::parameter::{
    Marks, Parameter, UseForEachParamMutSinceTheParameterIs, WithParameter,
};
pub use crate::index::at_sort::{AtAnySort, AtSort, any_clone, any_debug, any_eq};
pub use crate::index::class::*;
pub use crate::index::position::Trie;
pub use crate::index::sort::{Nth, is_impossible};
pub use crate::index::table::*;
pub use crate::index::tag::tag_of;
pub use crate::index::with::BySort;
pub use crate::layer::abilities::{Can, Lacks, LacksKeys};
pub use crate::layer::debug::{SideBySide, debug_fields};
pub use crate::layer::fields::*;
pub use crate::layer::keys::Keys;
pub use crate::layer::layout::{Layout, SortKeys};
pub use crate::layer::likeness::*;
pub use crate::member::editor::{Editor, OnChild, OnChildren, OneByOne, edit_of};
pub use crate::member::names::{ChildFacts, NameFacts, Naming, NoNames, VariableForm};
pub use crate::member::pile::Pile;
pub use crate::member::single::Single;
pub use crate::member::summary::Summary;
pub use crate::member::trees::Plain;
pub use crate::member::visit::{Skips, Visit, Visits};
pub use crate::member::*;
pub use crate::params::places::{Args, Becomes, Changes, Here, Reads, Same, Untouched};
pub use crate::plain::arity::*;
pub use crate::plain::by_id::{ById, Stored};
pub use crate::plain::columns::*;
pub use crate::plain::group::*;
pub use crate::scheme::by_methods::{
    Constructors, Method, Methods, PerSort, WithDefaults, outcome_at,
};
pub use crate::scheme::*;
pub use crate::step::InputOf;
pub use crate::*;
pub use core::slice::from_mut;

pub type Borrowed<'t, T> = &'t T;

/// What a derive takes for the crate once it has found its group.
pub mod group_is_found {
    pub mod __macro {
        pub mod support {
            pub trait Described<U> {
                type Member;
            }
        }
    }
}

/// The prelude's types, for a module that hides one.
pub mod standard {
    pub use alloc::{boxed::Box, string::String, vec::Vec};
    pub use core::{option::Option, result::Result};
}

/// What `lower!` names.
pub mod lowering {
    pub use alloc::collections::{BTreeMap, VecDeque};
    pub use alloc::rc::Rc;
    #[cfg(target_has_atomic = "ptr")]
    pub use alloc::sync::Arc;
    pub use alloc::{boxed::Box, string::String, vec::Vec};
    pub use core::convert::From;
    pub use core::iter::{FromIterator, IntoIterator};
    pub use core::option::Option;
    pub use core::unreachable;

    pub use crate::lowering::*;
}

/// What `rules!` names.
pub mod rules {
    pub use core::convert::From;
    pub use core::unreachable;

    pub use crate::rewrite::firings::Fired;
    pub use crate::rewrite::rules::{
        apart::*, build::*, lists::*, peel::*, subject::*, variables::*,
    };

    /// The traits among which the type of a field chooses.
    pub mod choices {
        pub use crate::rewrite::rules::apart::{
            DiscardsTrees as _, DropsAPayload as _, NeedsInPlace as _, NeedsNothing as _,
        };
        pub use crate::rewrite::rules::build::{HasNoSpan as _, HasSpan as _};
        pub use crate::rewrite::rules::stand_in::{
            Clones as _, Copies as _, Empties as _, OpensABoxedWrapper as _, OpensAWrapper as _,
            Sticks as _, Swaps as _,
        };
    }
}

/// What a language with open sorts names.
#[cfg(target_has_atomic = "ptr")]
pub mod open {
    pub use alloc::sync::Arc;
    pub use core::convert::Into;

    pub use crate::open::algebra::*;
    pub use crate::open::check::Checking;
    pub use crate::open::erased::{convert, hold, release};
    pub use crate::open::hidden::Wildcard;
    pub use crate::open::rules::*;
    pub use crate::open::signature::Handle;
    pub use crate::open::term::{array, into_root, trusted};
    pub use crate::open::*;

    /// Without arguments, or the derive would take those for the type of the names.
    pub type Name = Var<AnySort>;
}

/// What the probes need in scope.
pub mod probing {
    pub use crate::check::probe::{
        HoldsMembers as _, expect_no_drop, expect_only_children, expect_only_items, expect_payload,
    };
}

#[cfg(feature = "serde")]
pub mod serial {
    pub use crate::serial::layer::*;
}

pub use crate::{__arity as arity, __if_serde as if_serde, __no_trees as no_trees};

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ($($items:tt)*) => {};
}

/// What fragments and languages name. Some of it shares a name with something above.
pub mod sums {
    pub use core::convert::Into;

    #[cfg(feature = "serde")]
    pub use super::fragments_in_serde::*;
    pub use crate::index::position::Branch;
    pub use crate::member::{Member, NoMember};
    pub use crate::plain::arity::arity6::CloneMaps;
    pub use crate::sum::dispatch::*;
    pub use crate::sum::fragment::*;
    pub use crate::sum::marks::*;
    pub use crate::sum::narrow::*;
    pub use crate::sum::{Carrier, Has, Language, Matches};
}
