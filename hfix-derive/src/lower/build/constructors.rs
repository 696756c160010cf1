//! The target's constructors on the right side of a case.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, Member, Path};

use super::recursion::own_call;
use super::{Builder, Want};
use crate::arms::{is_capitalised, tails};
use crate::lower::carry::Value;
use crate::lower::trees::Constructor;
use crate::lower::ty::{Kind, Side, Ty};
use crate::names::spelling;

/// The path and the fields of what may be a constructor.
fn parts(expr: &Expr) -> Option<(&Path, Vec<(Member, &Expr)>)> {
    Some(match expr {
        Expr::Path(it) => (&it.path, Vec::new()),
        Expr::Struct(it) if it.rest.is_none() => {
            (&it.path, it.fields.iter().map(|field| (field.member.clone(), &field.expr)).collect())
        }
        Expr::Call(ExprCall { func, args, .. }) => match &**func {
            Expr::Path(it) => {
                (&it.path, (0..).map(|index: usize| index.into()).zip(args).collect())
            }
            _ => return None,
        },
        _ => return None,
    })
}

impl Builder<'_, '_> {
    /// A constructor of the target with its fields, and its type.
    pub(super) fn constructor(&mut self, expr: &Expr, want: &Want) -> Option<(TokenStream, Ty)> {
        let (path, fields) = parts(expr)?;
        let (ty, constructor) = self
            .foreign_wrapper(path, &fields, want)
            .or_else(|| self.resolve(path, &fields, want))?;
        let span = path.span();
        if matches!(expr, Expr::Path(_)) && !constructor.fields.is_empty() {
            // As a function, it takes its fields as they are declared.
            return matches!(want, Want::Any)
                .then(|| (self.lowering.trees.path(&ty, &constructor, span), Ty::unknown()));
        }
        let fields = fields.into_iter().map(|(member, value)| {
            self.lowering.here.place = format!("{}.{}", constructor.name(&ty), spelling(&member));
            let to = constructor.field(&member).cloned();
            let code = self.part(value, &to.clone().map_or(Want::Any, Want::One));
            (member, code, to.unwrap_or_else(Ty::unknown))
        });
        let (fields, lowering) = (fields.collect(), &mut *self.lowering);
        let spelled = if ty.is_own() {
            lowering.trees.path(&ty, &constructor, span)
        } else {
            path.to_token_stream()
        };
        let code = lowering.construct(spelled, fields);
        // Where nothing says what is wanted, a node is wrapped as the result of its case would be, unless
        // it is written with its type.
        let outer = lowering.here.target.without_pointers();
        let may_be_wrapped = matches!(want, Want::Any) && path.segments.len() == 1;
        if may_be_wrapped && ty == outer {
            lowering.need_a_wrapper();
        }
        if may_be_wrapped
            && lowering.trees.chain(&outer)[1..].contains(&ty)
            && !lowering.here.frames.is_empty()
        {
            return Some((lowering.carry(Value::new(code, &ty.as_new(), false), &outer), outer));
        }
        Some((code, ty))
    }

    /// A wrapper without an outline, with the field that is seen to have its node.
    fn foreign_wrapper(
        &self,
        path: &Path,
        fields: &[(Member, &Expr)],
        want: &Want,
    ) -> Option<(Ty, Constructor)> {
        let trees = self.lowering.trees;
        let wanted = match want {
            Want::One(ty) | Want::Items(_, ty) => ty,
            Want::Any => &self.lowering.here.target,
        };
        let ty = trees.chain(wanted).into_iter().find(|ty| !ty.is_own() && ty.is_named_by(path))?;
        let (_, inner) = trees.wrapped(&ty)?;
        let node = fields.iter().find(|(_, value)| self.is_a_node((*value).clone(), &inner));
        let fields = Vec::from_iter(node.map(|(member, _)| (member.clone(), inner)));
        Some((ty, Constructor { variant: None, fields }))
    }

    /// Whether `expr` gives a `ty`, as far as one can tell without the compiler.
    fn is_a_node(&self, mut expr: Expr, ty: &Ty) -> bool {
        let trees = self.lowering.trees;
        if let Some(tails) = tails(&mut expr) {
            return tails.into_iter().any(|tail| self.is_a_node(tail.clone(), ty));
        }

        self.value(&expr).is_some_and(|value| trees.holds_trees(&value.ty))
            || own_call(&trees.header.name, &expr).is_some()
            || parts(&expr).is_some_and(|(path, _)| trees.builds(ty, path))
    }

    /// It looks in the type that is wanted, then in that of the case, and then in all.
    fn resolve(
        &mut self,
        path: &Path,
        fields: &[(Member, &Expr)],
        want: &Want,
    ) -> Option<(Ty, Constructor)> {
        let trees = self.lowering.trees;
        let name = &path.segments.last().filter(|last| is_capitalised(&last.ident))?.ident;
        let find = |types: Vec<Ty>| {
            let mut found: Vec<_> = types
                .into_iter()
                .filter_map(|ty| Some((ty.clone(), trees.constructor(&ty, path)?)))
                .collect();
            let fits =
                |it: &Constructor| fields.iter().all(|(member, _)| it.field(member).is_some());
            if found.iter().any(|(_, it)| fits(it)) {
                found.retain(|(_, it)| fits(it));
            }
            found.retain(|(ty, _)| ty.kind == Kind::Own(Side::Target));
            found
        };
        if let Want::One(ty) | Want::Items(_, ty) = want {
            let found = find(trees.chain(ty)).into_iter().next();
            if found.is_some() || !ty.is_lowered() {
                return found;
            }
        }
        if path.segments.len() == 1
            && ["Some", "None", "Ok", "Err"].iter().any(|standard| name == standard)
        {
            return None;
        }
        let found = find(trees.chain(&self.lowering.here.target)).into_iter().next();
        match &found.map_or_else(|| find(trees.all(Side::Target).collect()), |it| vec![it])[..] {
            [] => None,
            [first, others @ ..] => {
                if let Some((other, _)) = others.first() {
                    self.lowering.error(format!(
                        "`{}` and `{}` both have a `{name}`; write the type before it",
                        first.0.name, other.name
                    ));
                }
                Some(first.clone())
            }
        }
    }
}
