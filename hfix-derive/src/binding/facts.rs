//! What a member tells its group of its names, and the checks that need the whole group.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::emit::Names;
use super::variable::{self, Variable};
use super::{Marks, NOTHING_HOISTS, Role, SEVERAL_SOURCES, UNCLAIMED};
use crate::layer::Field;
use crate::layer::shape::{Form, Holder, Shape};

const LEAKS: &str = "the names in this pattern would go to whichever `binds` holds this node, such as a `let rec`; name the fields that see them in `#[hfix(binds(..))]`, which may be empty, or write `#[hfix(binder)]` if they are meant to go up";
const NO_SOURCE: &str = "this field has no names to declare; put `binder` on the names inside it, or, if it is a name with a span, mark its text `#[hfix(name)]`";

/// The number of the type of each child that `shape` spells.
fn children(shape: &Shape) -> Vec<usize> {
    let mut found = Vec::new();
    shape.visit(&mut |part| {
        found.extend(if let Shape::Child(index) = part { Some(*index) } else { None })
    });
    found
}

impl Names<'_> {
    /// The value of `Naming::FACTS`.
    pub(super) fn facts(&self, id: u64) -> TokenStream {
        let (p, any) = (self.private, |test: fn(&Marks) -> bool| self.marks().any(test));
        let flags = [
            (quote!(is_identifier), any(|marks| marks.role == Role::Name)),
            (
                quote!(has_scopes),
                any(|marks| {
                    marks.role == Role::Var || marks.role == Role::Binds && !marks.passes_on
                }),
            ),
            (
                quote!(declares),
                any(|marks| marks.is_binder() && !marks.is_hoisted && marks.names.is_some()),
            ),
            (quote!(has_hoisted), any(|marks| marks.is_hoisted)),
            (quote!(has_hoists), any(|marks| marks.hoists)),
            (quote!(has_namespaces), any(|marks| marks.namespace.is_some())),
            (quote!(has_shorthands), any(|marks| marks.shorthand.is_some())),
        ];
        let flags = flags.into_iter().map(|(name, value)| quote!(#name: #value));
        let variable = match variable::find(self.layer) {
            Variable::None => quote!(None),
            Variable::One(_, Marks { namespace: Some(space), .. }) => {
                quote!(Name(#p::Some(#p::TypeId::of::<#space>)))
            }
            Variable::One(field, _) => children(&field.shape)
                .first()
                .map_or(quote!(Name(#p::None)), |child| quote!(Child(#child))),
            Variable::Ambiguous(advice) => quote!(Ambiguous(#advice)),
        };
        let children = (0..self.children.len()).map(|number| self.child_facts(number));
        quote!(#p::NameFacts { id: #id, wraps: false, #(#flags,)* variable: #p::VariableForm::#variable, children: &[#(#children),*] })
    }

    fn child_facts(&self, number: usize) -> TokenStream {
        let fields =
            || self.layer.fields().filter(|field| children(&field.shape).contains(&number));
        let any = |test: &dyn Fn(&Field, &Marks) -> bool| {
            fields().any(|it| it.marks.as_ref().is_some_and(|marks| test(it, marks)))
        };
        let is_list = |field: &Field| {
            matches!(field.shape.in_node(), Shape::Of(Holder { form: Form::Many, .. }, _))
        };
        let is_unmarked =
            fields().any(|field| field.marks.as_ref().is_none_or(|marks| marks.role == Role::Var));
        let is_binder = any(&|_, marks| marks.is_binder() && !marks.is_hoisted);
        // A hoisted field takes the binders in it too.
        let is_in_binds = any(&|_, marks| marks.role == Role::Binds || marks.is_hoisted);
        let is_sequential = any(&|_, marks| marks.is_sequential);
        let is_recursive =
            any(&|field, marks| is_list(field) && marks.scope.contains(&field.member));
        let p = self.private;
        quote!(#p::ChildFacts { is_unmarked: #is_unmarked, is_binder: #is_binder, is_in_binds: #is_in_binds, is_sequential: #is_sequential, is_recursive: #is_recursive })
    }

    /// Constant expressions that panic at a doubtful attribute. `facts` are those of the group.
    pub(super) fn checks(&self, id: u64, facts: &TokenStream, is_alone: bool) -> Vec<TokenStream> {
        let mut checks = Vec::new();
        for field in self.layer.fields() {
            let (held, at) = (
                children(&field.shape),
                field.marks.as_ref().map_or(field.ty.span(), |it| it.at.span()),
            );
            let mut check = |holds: TokenStream, message: &str| {
                checks.push(quote_spanned!(at=> ::core::assert!(#holds, #message)))
            };
            let Some(marks) = &field.marks else {
                if !held.is_empty() && !is_alone {
                    check(quote!(!(#(#facts.leaks(#id, #held))||*)), LEAKS);
                }
                continue;
            };
            // A lone type has been checked for these as it was read.
            match marks.is_hoisted {
                true if !is_alone => check(quote!(#facts.has_hoists), NOTHING_HOISTS),
                false if marks.is_binder() && !is_alone => {
                    check(quote!(#facts.is_claimed(#id)), UNCLAIMED)
                }
                _ => {}
            }
            let own = marks.names.as_ref().map_or(0, |names| names.count_in(&names.shape));
            let sources = quote!(#facts.sources(#id, &[#(#held),*]));
            if marks.is_binder() && own == 0 {
                check(quote!(#sources.names + #sources.patterns > 0), NO_SOURCE);
            }
            if (marks.is_binder() || marks.role == Role::Binds)
                && !marks.is_confirmed
                && !held.is_empty()
                && own + held.len() > 1
            {
                check(
                    quote!(
                        ::core::matches!((#sources.names + #own, #sources.patterns), (0, _) | (1, 0))
                    ),
                    SEVERAL_SOURCES,
                );
            }
        }
        checks
    }
}
