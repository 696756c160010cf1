//! One layer of a tree, as every derive sees it: constructors, fields, and where the children are.

pub mod comparisons;
pub mod exists;
pub mod functor;
pub mod holding;
pub mod ignored;
pub mod layout;
pub mod likeness;
pub mod maps;
pub mod nodes;
pub mod serde;
pub mod shape;
pub mod source;
pub mod std_traits;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Expr, Fields, Ident, Index, Member, Type, Visibility};

use crate::binding::Marks;
use crate::errors::Errors;
use crate::options::Options;
use ignored::is_ignored;
use shape::{Shape, Spelling};

pub struct Layer {
    pub is_enum: bool,
    /// Whether it is its one field, with no type of its own around that.
    pub is_transparent: bool,
    pub constructors: Vec<Constructor>,
    /// The integer type of the discriminants, if the user gave any.
    pub repr: Option<Ident>,
}

pub struct Constructor {
    pub name: Ident,
    pub attrs: Vec<Attribute>,
    pub style: Style,
    pub discriminant: Option<Expr>,
    pub fields: Vec<Field>,
}

impl Constructor {
    pub fn has_children(&self) -> bool {
        self.fields.iter().any(|field| field.shape.has_children())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Unit,
    Tuple,
    Named,
}

pub struct Field {
    pub member: Member,
    pub vis: Visibility,
    pub ty: Type,
    pub shape: Shape,
    /// Whether `comparable` leaves it out.
    pub is_ignored: bool,
    /// What it says about names.
    pub marks: Option<Marks>,
    /// The variable that generated patterns bind it to.
    pub local: Ident,
}

impl Layer {
    pub fn read(
        input: &DeriveInput,
        ignored_types: &[Ident],
        errors: &mut Errors,
        mut shape_of: impl FnMut(&syn::Field, Options, &mut Errors) -> Shape,
    ) -> Option<Self> {
        if let syn::Data::Enum(data) = &input.data {
            let mut names = std::collections::HashSet::new();
            // The compiler reports a name that is used twice, and each `match` would add to that.
            data.variants.iter().all(|variant| names.insert(&variant.ident)).then_some(())?;
        }
        // Under the derive's own span, a deprecated field is used in silence.
        let span = Span::call_site().resolved_at(input.ident.span());
        let mut constructor =
            |name: &Ident, attrs: &[Attribute], fields: &Fields, errors: &mut Errors| Constructor {
                name: name.clone(),
                attrs: attrs.to_vec(),
                discriminant: None,
                style: match fields {
                    Fields::Unit => Style::Unit,
                    Fields::Unnamed(_) => Style::Tuple,
                    Fields::Named(_) => Style::Named,
                },
                fields: (fields.iter().zip(fields.members()).enumerate())
                    .map(|(index, (field, member))| {
                        let mut options = Options::read(&field.attrs, errors);
                        let ignore = options.flag("ignore", errors);
                        let shape = shape_of(field, options, errors);
                        Field {
                            member: match member {
                                Member::Unnamed(Index { index, .. }) => {
                                    Member::Unnamed(Index { index, span })
                                }
                                named => named,
                            },
                            vis: field.vis.clone(),
                            ty: field.ty.clone(),
                            is_ignored: is_ignored(ignore, ignored_types, &shape, errors),
                            marks: None,
                            shape,
                            local: format_ident!("__field{index}", span = span),
                        }
                    })
                    .collect(),
            };
        let constructors: Vec<_> = match &input.data {
            Data::Struct(data) => {
                vec![constructor(&input.ident, &input.attrs, &data.fields, errors)]
            }
            Data::Enum(data) => data
                .variants
                .iter()
                .map(|variant| Constructor {
                    discriminant: variant.discriminant.as_ref().map(|(_, value)| value.clone()),
                    ..constructor(&variant.ident, &variant.attrs, &variant.fields, errors)
                })
                .collect(),
            Data::Union(data) => {
                errors
                    .at(data.union_token, "a union does not say which field it holds; use an enum");
                return None;
            }
        };
        let is_numbered = constructors.iter().any(|constructor| constructor.discriminant.is_some());
        let repr = is_numbered.then(|| integer_repr(&input.attrs));
        let is_enum = matches!(input.data, Data::Enum(_));
        Some(Layer { is_enum, is_transparent: false, constructors, repr })
    }

    /// The layer of a wrapper or a leaf, called `name`, that is listed as a member.
    pub fn transparent(name: &Ident, ty: Type, shape: Shape) -> Self {
        let (member, local) = (Member::from(0), format_ident!("__field0"));
        let fields = vec![Field {
            member,
            vis: Visibility::Inherited,
            ty,
            shape,
            is_ignored: false,
            marks: None,
            local,
        }];
        let only = Constructor {
            name: name.clone(),
            attrs: Vec::new(),
            style: Style::Tuple,
            discriminant: None,
            fields,
        };
        Layer { is_enum: false, is_transparent: true, constructors: vec![only], repr: None }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.constructors.iter().flat_map(|constructor| &constructor.fields)
    }

    pub fn field_types(&self, spelling: &Spelling) -> Vec<TokenStream> {
        self.fields().map(|field| field.shape.spell(spelling)).collect()
    }

    /// `Type::Constructor { field: value, .. }`, which serves as a pattern too.
    pub fn build<'c, V: ToTokens>(
        &self,
        ty: &dyn ToTokens,
        constructor: &'c Constructor,
        value: impl FnMut(&'c Field) -> V,
    ) -> TokenStream {
        let Constructor { name, style, fields, .. } = constructor;
        let (members, values) =
            (fields.iter().map(|field| &field.member), fields.iter().map(value));
        match style {
            _ if self.is_transparent => quote!(#(#values)*),
            // Only braces work through the alias of a struct.
            _ if !self.is_enum => quote!(#ty { #(#members: #values),* }),
            Style::Tuple if !fields.is_empty() => quote!(#ty::#name(#(#values),*)),
            _ => quote!(#ty::#name { #(#members: #values),* }),
        }
    }

    /// The pattern that binds each field to its local.
    pub fn pattern(&self, ty: &dyn ToTokens, constructor: &Constructor) -> TokenStream {
        self.build(ty, constructor, |field| &field.local)
    }

    /// The name of the constructor of `__x`, a reference to a `ty`.
    pub fn name_of_constructor(&self, ty: &dyn ToTokens) -> TokenStream {
        let names = self.constructors.iter().map(|constructor| &constructor.name);
        let texts = names.clone().map(|name| name.unraw().to_string());
        if self.is_enum {
            quote!(match *__x { #(#ty::#names { .. } => #texts,)* })
        } else {
            quote!(#(#texts)*)
        }
    }

    /// A `match` on `__x`, a `ty` that is given `by` value or reference.
    pub fn cases(
        &self,
        by: By,
        ty: &dyn ToTokens,
        mut arm: impl FnMut(&Constructor) -> TokenStream,
    ) -> TokenStream {
        if self.constructors.is_empty() && by == By::Reference {
            return quote!(match *__x {});
        }
        let patterns = self.constructors.iter().map(|constructor| self.pattern(ty, constructor));
        let arms = self.constructors.iter().map(&mut arm);
        quote!(match __x { #(#patterns => #arms,)* })
    }
}

fn integer_repr(attrs: &[Attribute]) -> Ident {
    let lists = attrs.iter().filter_map(|attr| attr.meta.require_list().ok());
    let mut words =
        lists.filter(|list| list.path.is_ident("repr")).flat_map(|list| list.tokens.clone());
    let integer = words.find_map(|word| match word {
        TokenTree::Ident(word) if word.to_string().starts_with(['i', 'u']) => Some(word),
        _ => None,
    });
    integer.unwrap_or_else(|| format_ident!("isize"))
}

#[derive(Clone, Copy, PartialEq)]
pub enum By {
    Value,
    Reference,
}
