//! What the attributes of one constructor mean: which binders each field claims, and which it sees.
//!
//! A binder may come after its uses. So a `binds` field is first *searched* for its binders, and only
//! then do the fields get their turn. A node is below only one nearest `binds` and one nearest `hoists`,
//! so all the searches together are linear.

use core::hash::Hash;
use core::mem;
use core::ops::Range;

use super::walk::{Purpose, Walk};

#[derive(Clone, Copy, Debug)]
pub struct FieldScope {
    pub binds: Option<Binds>,
    /// The numbers of the `binds` fields whose names it sees.
    pub sees: &'static [usize],
    /// Whether it says `hoisted`.
    pub is_hoisted: bool,
    /// Whether what is hoisted inside it stops at this node.
    pub gives_hoisted: bool,
    pub sees_hoisted: bool,
    pub is_shorthand: bool,
}

impl FieldScope {
    pub const UNMARKED: FieldScope = FieldScope {
        binds: None,
        sees: &[],
        is_hoisted: false,
        gives_hoisted: false,
        sees_hoisted: false,
        is_shorthand: false,
    };

    /// Whether the binders in it go no further up, unless they are hoisted.
    #[inline]
    fn keeps_binders(&self) -> bool {
        self.binds.is_some_and(|binds| !binds.passes_on)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Binds {
    pub is_sequential: bool,
    /// Whether it says `binder` too, so that its names are those of a `binds` further up.
    pub passes_on: bool,
    pub hoists: bool,
}

/// A look ahead for binders.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub is_for_hoisted: bool,
    /// Whether a search further up has numbered them already.
    pub borrows: bool,
    /// An equal name whose binder has this number or a later one is the same variable.
    pub first: usize,
    /// Tells the search, or its item of a sequential list, from all others.
    pub number: usize,
}

/// Some declarations, by their places in [`Scopes`](super::scopes::Scopes).
pub(super) type Declarations = Range<usize>;

impl<T, N: Eq + Hash> Walk<'_, '_, T, N> {
    /// Goes through a constructor that has attributes. `through` takes the number of a field.
    #[inline]
    pub fn node<const LEN: usize>(
        &mut self,
        fields: &[FieldScope; LEN],
        mut through: impl FnMut(&mut Self, usize),
    ) {
        if let Some(search) = self.search {
            return self.search_node(search, fields, &mut through);
        }
        let (level, first) = (self.level, self.scopes.binders.len());
        let (mut claimed, mut hoisted) = ([const { 0..0 }; LEN], 0..0);
        // The names of a function's body are those of its parameters, unless they are sequential.
        let turn = |binds: Binds| if binds.is_sequential { 2 } else { usize::from(binds.hoists) };
        for now in 0..3 {
            for (number, field) in fields.iter().enumerate() {
                if let Some(binds) = field.binds.filter(|binds| turn(*binds) == now) {
                    let first = if now == 1 { first } else { self.scopes.binders.len() };
                    claimed[number] =
                        self.claim(false, binds.passes_on, first, |walk| through(walk, number));
                }
            }
            if now == 1 && fields.iter().any(|field| field.gives_hoisted) {
                let giving = (0..LEN).filter(|number| fields[*number].gives_hoisted);
                hoisted = self.claim(true, false, first, |walk| {
                    giving.for_each(|number| through(walk, number))
                });
            }
        }
        let mut unmet_hoisted = hoisted.clone();
        for (number, field) in fields.iter().enumerate() {
            let (depth, is_hoisted) = (self.scopes.depth(), self.is_hoisted);
            if field.sees_hoisted {
                self.scopes.show(hoisted.clone());
            }
            field.sees.iter().for_each(|seen| self.scopes.show(claimed[*seen].clone()));
            self.is_hoisted = field.is_hoisted || is_hoisted && field.binds.is_none();
            let outer = field.binds.map(|_| mem::replace(&mut self.unmet, claimed[number].clone()));
            if field.gives_hoisted {
                mem::swap(&mut self.unmet_hoisted, &mut unmet_hoisted);
            }
            let steps = self.steps.len();

            through(self, number);

            if field.is_shorthand {
                self.note_shorthand(steps);
            }
            if field.gives_hoisted {
                mem::swap(&mut self.unmet_hoisted, &mut unmet_hoisted);
            }
            if let Some(outer) = outer {
                self.unmet = outer;
            }
            self.is_hoisted = is_hoisted;
            self.scopes.return_to(depth);
        }
        self.level = level;
    }

    #[inline]
    fn claim(
        &mut self,
        is_for_hoisted: bool,
        passes_on: bool,
        first: usize,
        fields: impl FnOnce(&mut Self),
    ) -> Declarations {
        // To list free variables, it does not matter which binder a name has.
        let borrows = passes_on && !matches!(self.purpose, Purpose::Free);
        let (start, is_hoisted) = (self.scopes.declarations.len(), self.is_hoisted);
        self.searches += 1;
        self.search = Some(Search { is_for_hoisted, borrows, first, number: self.searches });
        self.is_hoisted &= borrows;
        fields(self);
        (self.search, self.is_hoisted) = (None, is_hoisted);
        start..self.scopes.declarations.len()
    }

    fn search_node(
        &mut self,
        search: Search,
        fields: &[FieldScope],
        through: &mut dyn FnMut(&mut Self, usize),
    ) {
        let is_hoisted = self.is_hoisted;
        for (number, field) in fields.iter().enumerate() {
            if search.is_for_hoisted && !field.gives_hoisted {
                self.is_hoisted = field.is_hoisted || is_hoisted && !field.keeps_binders();
                through(self, number);
            } else if !search.is_for_hoisted && !field.keeps_binders() && !field.is_hoisted {
                through(self, number);
            }
        }
        self.is_hoisted = is_hoisted;
    }

    /// Goes through one item of a sequential field, and leaves its binders in scope.
    #[inline]
    pub fn item(&mut self, item: impl FnOnce(&mut Self)) {
        match &mut self.search {
            Some(Search { is_for_hoisted: true, .. }) => item(self),
            Some(search) => {
                self.searches += 1;
                (search.first, search.number) = (self.scopes.binders.len(), self.searches);
                item(self);
                self.scopes.declarations.push(None);
            }
            None => {
                let start = self.unmet.start;
                item(self);
                let len =
                    self.scopes.declarations[start..].iter().take_while(|it| it.is_some()).count();
                self.scopes.show(start..start + len);
                self.unmet.start = start + len + 1;
            }
        }
    }
}
