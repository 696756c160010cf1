//! Which type each case is about.

use quote::ToTokens;
use syn::visit::Visit;
use syn::{Expr, Ident, Member, Pat, Path};

use super::trees::{Constructor, Trees};
use super::ty::{Side, Ty};
use crate::arms::{self, Arm, alternatives, head, uses};
use crate::errors::Errors;
use crate::names::spelling;

/// An arm, with one alternative of its pattern.
pub struct Case {
    pub arm: Arm,
    /// The patterns of the wrappers around its constructor, the outermost first, each with `_` inside.
    pub wrappers: Vec<(String, Pat)>,
    /// What is inside those.
    pub pat: Pat,
    /// The name of the type that has its constructor.
    pub ty: String,
    pub constructor: Constructor,
    /// Whether it may give a list of nodes.
    pub splices: bool,
}

/// The patterns of the fields that `pat` names. `len` is the number of all fields, for a `..` before the last.
pub fn fields(pat: &mut Pat, len: usize) -> Vec<(Member, &mut Pat)> {
    match pat {
        Pat::Struct(it) => {
            it.fields.iter_mut().map(|field| (field.member.clone(), &mut *field.pat)).collect()
        }
        Pat::TupleStruct(syn::PatTupleStruct { elems, .. })
        | Pat::Tuple(syn::PatTuple { elems, .. }) => {
            let (rest, skipped) = (
                elems.iter().position(|it| matches!(it, Pat::Rest(_))),
                len.saturating_sub(elems.len()),
            );
            let place = |index: usize| {
                if rest.is_some_and(|rest| index > rest) { index + skipped } else { index }
            };
            let named = elems.iter_mut().enumerate().filter(|(_, it)| !matches!(it, Pat::Rest(_)));
            named.map(|(index, it)| (place(index).into(), it)).collect()
        }
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. })
        | Pat::Paren(syn::PatParen { pat: inner, .. }) => fields(inner, len),
        _ => Vec::new(),
    }
}

/// The pattern of that field, in whose place `_` is left.
pub fn take_field(pat: &mut Pat, len: usize, member: &Member) -> Option<Pat> {
    if let Pat::Struct(it) = pat {
        it.fields
            .iter_mut()
            .find(|field| field.member == *member)?
            .colon_token
            .get_or_insert_default();
    }
    let (_, field) = fields(pat, len).into_iter().find(|(name, _)| name == member)?;
    Some(std::mem::replace(field, syn::parse_quote!(_)))
}

pub fn read(trees: &Trees, errors: &mut Errors) -> Vec<Case> {
    let mut cases = Vec::new();
    for arm in &trees.header.arms {
        errors.check(expect_no_capture(arm, trees));
        let splices = gives_a_list(&mut arm.body.clone());
        let each = alternatives(&arm.pat).into_iter().map(|pat| {
            let mut wrappers = Vec::new();
            let (pat, ty, constructor) = innermost(trees, pat, &mut wrappers)?;
            Ok(Case { arm: arm.clone(), wrappers, pat, ty: ty.name, constructor, splices })
        });
        cases.extend(errors.check(each.collect::<syn::Result<Vec<_>>>()).into_iter().flatten());
    }
    cases
}

/// Children are lowered with whatever a parameter's name means there. Only a `let` says so clearly.
fn expect_no_capture(arm: &Arm, trees: &Trees) -> syn::Result<()> {
    struct Bound(Vec<Ident>);

    impl Visit<'_> for Bound {
        fn visit_pat(&mut self, pat: &Pat) {
            self.0.extend(uses::names(pat));
        }

        fn visit_local(&mut self, local: &syn::Local) {
            local.init.iter().for_each(|init| self.visit_local_init(init));
        }

        fn visit_item(&mut self, _: &syn::Item) {}
    }

    let mut bound = Bound(uses::names(&arm.pat));
    bound.visit_expr(&arm.body);
    let is_a_parameter =
        |name: &&Ident| trees.header.context.iter().any(|(other, _)| other == *name);
    bound.0.iter().find(is_a_parameter).map_or(Ok(()), |name| {
        let message = format!("the children would be lowered with this `{name}`, and not with the parameter; give it another name");
        Err(syn::Error::new(name.span(), message))
    })
}

fn gives_a_list(body: &mut Expr) -> bool {
    let is_a_list = matches!(body, Expr::Array(_))
        || matches!(body, Expr::Macro(it) if it.mac.path.is_ident("vec"));
    is_a_list || arms::tails(body).into_iter().flatten().any(gives_a_list)
}

/// The constructors of the source that `path` could name.
fn candidates(trees: &Trees, path: &Path) -> Vec<(Ty, Constructor)> {
    trees
        .all(Side::Source)
        .filter_map(|ty| Some((ty.clone(), trees.constructor(&ty, path)?)))
        .collect()
}

/// Whether `pat` is for a node of the source, perhaps in further wrappers.
fn is_a_node(trees: &Trees, pat: &Pat) -> bool {
    let Some(path) = head(pat) else { return false };
    let found = candidates(trees, &path);
    let may_wrap = !path.is_ident("Some") && found.iter().all(|(ty, _)| trees.may_wrap(ty));
    found.iter().any(|(ty, _)| trees.is_a_tree(ty))
        || may_wrap && fields(&mut pat.clone(), 0).iter().any(|(_, inner)| is_a_node(trees, inner))
}

fn innermost(
    trees: &Trees,
    mut pat: Pat,
    wrappers: &mut Vec<(String, Pat)>,
) -> syn::Result<(Pat, Ty, Constructor)> {
    let Some(path) = head(&pat) else {
        return Err(syn::Error::new_spanned(
            pat,
            "start a case with a constructor; whatever has none is carried over",
        ));
    };
    let mut found = candidates(trees, &path);
    if found.len() > 1 {
        // A struct and a variant may share a name.
        let named = fields(&mut pat, 0).into_iter().map(|(member, _)| member).collect::<Vec<_>>();
        let fits = |it: &Constructor| named.iter().all(|member| it.field(member).is_some());
        if found.iter().filter(|(_, it)| fits(it)).count() == 1
            && found.iter().any(|(_, it)| it.variant.is_none())
        {
            found.retain(|(_, it)| fits(it));
        }
    }

    let (len, is_a_wrapper) = match &found[..] {
        [] => (0, true),
        [(ty, it)] => (it.fields.len(), trees.may_wrap(ty)),
        _ => (0, false),
    };
    let is_named = matches!(&pat, Pat::Ident(it) if it.subpat.is_some());
    let inner = fields(&mut pat, len)
        .into_iter()
        .find(|(_, inner)| is_a_wrapper && is_a_node(trees, inner));
    if is_named && found.is_empty() && inner.is_some() {
        return Err(syn::Error::new_spanned(
            path,
            "put the name and its `@` before the node inside this wrapper",
        ));
    }
    let inner = inner.filter(|_| !is_named);
    if let Some(inner) =
        inner.map(|(member, _)| member).and_then(|member| take_field(&mut pat, len, &member))
    {
        wrappers.push((
            path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default(),
            pat,
        ));
        return innermost(trees, inner, wrappers);
    }

    let name = spelling(&path);
    let message = match &found[..] {
        [(ty, constructor)] => return Ok((pat, ty.clone(), constructor.clone())),
        [] => format!(
            "`{}` has no constructor `{name}`, and nor has any type in it; a type from another module takes a conversion, as in `|x: From| -> To {{ .. }}`",
            trees.header.source
        ),
        several => {
            let module = trees.header.in_module(Side::Source).to_token_stream();
            let names = several.iter().map(|(ty, it)| {
                format!(
                    "`{}{}`",
                    if it.variant.is_none() { spelling(&module) } else { String::new() },
                    it.name(ty)
                )
            });
            format!(
                "several types have a `{name}`; write {}",
                names.collect::<Vec<_>>().join(" or ")
            )
        }
    };
    Err(syn::Error::new_spanned(path, message))
}
