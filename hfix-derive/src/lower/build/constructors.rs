//! The target's constructors on the right side of a case.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, Member, Path};

use super::{Builder, Want};
use crate::arms::is_capitalised;
use crate::lower::carry::Value;
use crate::lower::trees::Constructor;
use crate::lower::ty::{Kind, Side, Ty};
use crate::names::spelling;

impl Builder<'_, '_> {
    /// A constructor of the target with its fields, and its type.
    pub(super) fn constructor(&mut self, expr: &Expr, want: &Want) -> Option<(TokenStream, Ty)> {
        let (path, fields): (_, Vec<(Member, &Expr)>) = match expr {
            Expr::Path(it) => (&it.path, Vec::new()),
            Expr::Struct(it) if it.rest.is_none() => (
                &it.path,
                it.fields.iter().map(|field| (field.member.clone(), &field.expr)).collect(),
            ),
            Expr::Call(ExprCall { func, args, .. }) => match &**func {
                Expr::Path(it) => {
                    (&it.path, (0..).map(|index: usize| index.into()).zip(args).collect())
                }
                _ => return None,
            },
            _ => return None,
        };
        let (ty, constructor) = self.resolve(path, &fields, want)?;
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
        let code = lowering.construct(lowering.trees.path(&ty, &constructor, span), fields);
        // Where nothing says what is wanted, a node is wrapped as the result of its case would be.
        let outer = lowering.here.target.without_pointers();
        if matches!(want, Want::Any) && ty == outer {
            lowering.need_a_wrapper();
        }
        if matches!(want, Want::Any)
            && lowering.trees.chain(&outer)[1..].contains(&ty)
            && !lowering.here.frames.is_empty()
        {
            return Some((lowering.carry(Value::new(code, &ty.as_new(), false), &outer), outer));
        }
        Some((code, ty))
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
