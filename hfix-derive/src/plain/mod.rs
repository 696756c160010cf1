//! `#[derive(Recursive)]` and `#[derive(Container)]`, on the user's types as they are.

pub mod classify;
pub mod container;
mod deep;
pub mod listed;
mod member;
pub mod members;
mod node_types;
pub mod parameters;
pub mod payloads;
pub mod probes;
mod serde;
mod serde_depth;
pub mod vocabulary;
mod wrapper;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, Ident, Path, Type};

use crate::binding;
use crate::errors::Errors;
use crate::generics::{Params, arguments_that_fit, spell_out_self};
use crate::layer::maps::Children;
use crate::lints::Allowed;
use crate::lower::outline::{self, Part};
use crate::names::{Taken, unique_id};
use crate::options::Options;
use crate::sorts::check::Check;
use crate::sorts::roster::{Known, Role, Roster};
use crate::sorts::{Entry, Universe, signature};
use classify::Classifier;
use deep::Deep;
use members::{Members, Scope};
use node_types::NodeTypes;
use parameters::Parameters;
use payloads::Payloads;
use vocabulary::Vocabulary;

/// A member of a group cannot tell its children from its payloads until it knows the other
/// members. So it goes through the macro that the group defined, and comes back to [`in_group`].
pub fn recursive(input: DeriveInput, errors: &mut Errors) -> Option<TokenStream> {
    let mut later = Errors::default();
    let mut options = Options::read(&input.attrs, &mut later);
    if let Some(callback) = options.hidden::<Path>("__via") {
        return Some(quote!(#callback! { #input }));
    }
    let Some(group) = options.value::<Path>("group", "Ast", &mut later) else {
        return derive(Taken::by(&input), input, None, errors);
    };
    let in_case = if_group_is_missing(&group, &input);
    Some(quote!(#group! { #input } #in_case))
}

/// Keeps a group that is not in scope from saying that its member has no derive.
///
/// The compiler reports nothing more of a type with a macro in it that it cannot find. A group that
/// it does find gives the name `hfix` to a module in which the trait means nothing.
fn if_group_is_missing(group: &Path, input: &DeriveInput) -> TokenStream {
    let (name, Params { declared, arguments, predicates }) =
        (&input.ident, Params::of(&input.generics));
    quote! {
        const _: () = {
            #group! { @found }
            impl<#declared __U> hfix::__macro::support::Described<__U> for #name<#arguments> where #predicates {
                type Member = [(); #group!(@)];
            }
        };
    }
}

pub struct InGroup {
    roster: Roster,
    words: Taken,
    input: DeriveInput,
}

impl Parse for InGroup {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (roster, words) = Roster::read(input)?;
        Ok(InGroup { roster, words, input: input.parse()? })
    }
}

pub fn in_group(
    InGroup { roster, words, input }: InGroup,
    errors: &mut Errors,
) -> Option<TokenStream> {
    Some(Allowed::in_type(&input).on(derive(words, input, Some(roster), errors)?))
}

fn derive(
    words: Taken,
    input: DeriveInput,
    roster: Option<Roster>,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let mut derived = Derived::parse(words, input, roster, errors)?;
    derived.check(errors);
    Some(derived.emit())
}

/// A type that derives `Recursive`.
struct Derived {
    nodes: NodeTypes,
    /// Those of the declaration, which generated parameters must avoid.
    words: Taken,
    /// The type that carries the impls: this one, with its arguments.
    owner: TokenStream,
    /// The type of the trees: this one, or the remote one that it describes.
    tree: Type,
    /// The same without arguments, for patterns.
    tree_path: TokenStream,
    tree_name: Ident,
    remote: Option<Path>,
    /// The group as the user wrote it, and what it says of itself.
    group: Option<(Path, Roster)>,
    /// The type of its ids, if it is in no group and has any.
    id: Option<Type>,
    payloads: Payloads,
    vocabulary: Vocabulary,
    deep: Deep,
    has_drop: bool,
}

impl Derived {
    fn parse(
        words: Taken,
        input: DeriveInput,
        roster: Option<Roster>,
        errors: &mut Errors,
    ) -> Option<Self> {
        let mut options = Options::read(&input.attrs, errors);
        let group = options.value::<Path>("group", "Ast", errors).zip(roster);
        let roster = group.as_ref().map(|(_, roster)| roster);
        let private =
            options.private(errors).or_else(|| Some(roster?.private.clone())).unwrap_or_default();
        let remote = options.value::<Path>("remote", "other_crate::Type", errors);
        let own_drop = options.flag("own_drop", errors);
        let deep = Deep::read(&mut options, errors);
        let mut naming = node_types::Naming::read(&input.ident, &mut options, errors);
        let mut vocabulary = Vocabulary::read(&mut options, errors);
        let id = options.value::<Type>("id", "ExprId", errors);
        let known_as = options.hidden::<Ident>("__known_as");
        options.hidden::<Path>("__via");
        options.finish("a type that derives `Recursive`", errors);
        match roster {
            Some(roster) => vocabulary.extend(&roster.vocabulary),
            None => vocabulary.group = unique_id(&input.ident),
        }
        naming.derives.extend(roster.iter().flat_map(|roster| roster.derives.iter().cloned()));
        naming.ignored.extend(roster.iter().flat_map(|roster| roster.ignored.iter().cloned()));

        let (_, arguments, _) = input.generics.split_for_impl();
        let name = &input.ident;
        let owner = quote!(#name #arguments);
        let mut tree_path = remote.clone().unwrap_or_else(|| input.ident.clone().into());
        let last = tree_path.segments.last_mut()?;
        let (tree_name, written) = (last.ident.clone(), std::mem::take(&mut last.arguments));
        let tree_name = known_as.unwrap_or(tree_name);
        let tree: Type = if written.is_none() {
            syn::parse_quote!(#tree_path #arguments)
        } else {
            syn::parse_quote!(#remote)
        };
        let input = if words.contains("Self") {
            errors.check(spell_out_self(input, &tree))?
        } else {
            input
        };

        let role = id.as_ref().map_or(Role::Named, |id| Role::ById { key: vocabulary.key(id) });
        let alone = [Known { name: tree_name.unraw().to_string(), role }];
        let known = roster.map_or(&alone[..], |roster| &roster.members);
        let members = Members {
            known,
            vocabulary: &vocabulary,
            generics: &input.generics,
            scope: if roster.is_some() || remote.is_some() {
                Scope::Anywhere
            } else {
                Scope::ThisCrate
            },
            parameters: members::parameters_of(&tree_name, &input.generics, known),
        };
        let mut classifier = Classifier::new(&private, members).with_names();
        let layer = classifier.read(&input, &naming.ignored, errors)?;
        let found = classifier.finish();
        Some(Derived {
            nodes: NodeTypes::new(private, input, layer, found.children, naming),
            words,
            owner,
            tree,
            tree_path: tree_path.to_token_stream(),
            tree_name,
            remote,
            group,
            id,
            payloads: found.payloads,
            vocabulary,
            has_drop: own_drop.is_some() || deep.drop.is_some(),
            deep,
        })
    }

    /// Reports what spelling alone shows to be wrong, and drops what could not be emitted.
    fn check(&mut self, errors: &mut Errors) {
        let name = &self.tree_name;
        if let Some((group, roster)) = &self.group
            && !roster.members.iter().any(|known| name.unraw() == known.name)
        {
            let text = group.to_token_stream().to_string().replace(' ', "");
            let advice = "add it to that `group!`";
            errors.at(group, format!("the group `{text}` does not list `{name}`; {advice}"));
        }
        if let Some(id) = self.id.take_if(|_| self.group.is_some())
            && let Some((_, roster)) = &self.group
            && !roster
                .members
                .iter()
                .any(|known| name.unraw() == known.name && matches!(known.role, Role::ById { .. }))
        {
            errors.at(id, "the other members must know this too; move `id` to this type's entry in the `group!`");
        }
        if let Some(remote) = self.remote.as_ref().filter(|_| self.deep.asks_for_any()) {
            errors.at(remote, "traits cannot be implemented for a remote type; remove `deep`");
            self.deep = Deep::default();
        }
        binding::check(&mut self.nodes.layer, self.group.is_none(), errors);
        self.deep.check(&self.nodes.layer, errors);
        serde_depth::check(&self.nodes.input, errors);
    }

    fn emit(mut self) -> TokenStream {
        let (mut definitions, outside) = (TokenStream::new(), self.nodes.private.clone());
        let impls = outside.scope(|inside| {
            let debugs;
            (definitions, debugs) =
                self.nodes.emit(self.words.clone(), true, inside, self.printer(inside));
            self.nodes.private = inside.clone();
            let membership = self.group.is_none().then(|| self.stands_alone());
            let (member, serde) = (self.member(), serde::member(&self));
            let (deep, probes) = (self.deep.emit(&self), self.probes());
            let containers = self.nodes.expect_containers();
            let names = self.names().emit(self.facts_of_names(), self.group.is_none());
            let NodeTypes { private, input, layer, .. } = &self.nodes;
            let parameters =
                Parameters { private, input, layer, nodes: Some(&self.nodes), item: None };
            let parameters = self.remote.is_none().then(|| parameters.emit());
            let wrapper = self.remote.is_none().then(|| wrapper::emit(&self.nodes, self.has_drop));
quote!(#debugs #containers #names #member #serde #membership #deep #probes #parameters #wrapper)
        });
        let outline = self.remote.is_none().then(|| self.outline());
        quote!(#definitions #impls #outline)
    }

    fn outline(&self) -> TokenStream {
        let known = self.group.iter().flat_map(|(_, roster)| &roster.members);
        let members =
            known.filter(|known| matches!(known.role, Role::Named)).map(|known| &*known.name);
        let own = self.tree_name.unraw().to_string();
        outline::emit(
            &self.nodes.input,
            Part::Member,
            &self.vocabulary,
            members.chain([&*own]).collect(),
        )
    }

    fn names(&self) -> binding::Names<'_> {
        let Derived {
            nodes: NodeTypes { private, layer, assuming, children, .. },
            owner,
            tree,
            tree_path: path,
            ..
        } = self;
        let children = children.iter().map(|child| &child.ty).collect();
        let (maps, arity) = (self.nodes.maps(Children::Arguments), self.arity(private));
        let view = self.nodes.view(quote!('__t), |_| quote!(__T));
        binding::Names {
            private,
            layer,
            maps,
            children,
            params: Params::of(assuming),
            owner,
            tree,
            path,
            arity,
            view,
        }
    }

    /// Those of its group, unless no arguments are known to fit that.
    fn facts_of_names(&self) -> Option<TokenStream> {
        let NodeTypes { private: p, input: DeriveInput { ident, generics, .. }, .. } = &self.nodes;
        match &self.group {
            Some((group, roster)) => (!roster.has_bounds).then(|| quote!(#p::facts_of(#group))),
            None => {
                arguments_that_fit(generics).map(|all| quote!(#p::Facts::of::<#ident<#(#all),*>>()))
            }
        }
    }

    /// `Self`, with the span of the derive, under which a deprecated variant is used in silence.
    fn own_path(&self) -> TokenStream {
        quote_spanned!(self.nodes.input.ident.span()=> Self)
    }

    /// A type in no group is its own set of sorts and its own signature.
    fn stands_alone(&self) -> TokenStream {
        let NodeTypes {
            private: p,
            input: DeriveInput { ident: name, .. },
            assuming: generics,
            ..
        } = &self.nodes;
        let (sort, tree) = (quote!(#p::Only), self.tree.to_token_stream());
        let entry = Entry::new(self.tree_name.clone(), sort, tree, self.owner.clone());
        let entry = Entry { id: self.id.as_ref().map(ToTokens::to_token_stream), ..entry };
        let text = self.tree_name.unraw().to_string();
        let own = payloads::constant(p, self.payloads.own_fields(p, &text));
        let check = Check {
            private: p,
            name,
            generics: &self.nodes.input.generics,
            vocabulary: &self.vocabulary,
            advice: format!(
                "If one holds `{text}`, make a group of them with `#[hfix::ast]` or `group!`. For those that do not, add this to `{name}`:"
            ),
            lists: &|set| {
                vec![quote!({ use #p::Otherwise as _; <#p::Ask<#set, #p::Only>>::PAYLOADS })]
            },
            members: vec![&text],
            held: self.id.iter().chain([&self.tree]).collect(),
            others: None,
            without_arguments: vec![own],
        };
        let mut universe = Universe::new(p, name, generics, vec![entry], true);
        universe.check_at_use = check.at_use();
        universe.ignored = self.nodes.ignored();
        let params = Params::of(&self.nodes.input.generics);
        let (check, set) = (check.emit(&self.owner, &params), signature::single(&universe));
        quote!(#set #check)
    }

    /// What the check is told of this type, if anything.
    fn payloads_fields(&self) -> Option<TokenStream> {
        let NodeTypes { private, input, layer, .. } = &self.nodes;
        let (owner, group) = (input.ident.unraw().to_string(), self.vocabulary.group);
        let fields = self.payloads.all_fields(private, &owner, layer, &input.generics)?;
        Some(quote!(#fields, group: #group))
    }
}
