//! Carries a constructor over by its name, and puts wrappers around new nodes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Member};

use super::carry::Value;
use super::trees::Constructor;
use super::ty::{Kind, Ty};
use super::units::{Frame, Lowering};
use crate::names::spelling;

impl Lowering<'_> {
    /// The constructor of `to` that stands for this one of `from`, or why there is none.
    pub fn twin(&self, from: &Ty, old: &Constructor, to: &Ty) -> Result<Constructor, String> {
        let (name, target) = (old.name(from), spelling(self.trees.spell(to)));
        let mut all = self.trees.constructors(to).into_iter();
        let new = all.find(|new| new.variant == old.variant);
        let new = new
            .ok_or_else(|| format!("`{target}` has nothing like `{name}`; write a case for it"))?;
        if let Some((dropped, _)) =
            old.fields.iter().find(|(member, _)| new.field(member).is_none())
        {
            let dropped = spelling(dropped);
            return Err(format!(
                "the field `{dropped}` of `{name}` would be dropped, since `{target}` lacks it; write a case for `{name}`"
            ));
        }
        if let Some((added, _)) = new.fields.iter().find(|(member, _)| old.field(member).is_none())
        {
            let added = spelling(added);
            return Err(format!(
                "`{name}` has nothing for the field `{added}` that it has in `{target}`; write a case for it"
            ));
        }
        let is_now_required = |(member, from): &&(Member, Ty)| {
            from.without_pointers().kind == Kind::Maybe
                && new.field(member).is_some_and(|to| to.without_pointers().is_own())
                && !self.has_a_conversion(from)
        };
        if let Some((member, _)) = old.fields.iter().find(is_now_required) {
            let member = spelling(member);
            return Err(format!(
                "the field `{member}` of `{name}` is optional, and in `{target}` it is not; write a case for `{name}`"
            ));
        }
        Ok(new)
    }

    /// The pattern and the value of the arm that copies `old`. The fields in `only` must have one of
    /// those constructors.
    pub fn copy(
        &mut self,
        (from, old): (&Ty, &Constructor),
        (to, new): (&Ty, &Constructor),
        only: &[Option<Vec<Constructor>>],
    ) -> [TokenStream; 2] {
        let locals: Vec<Ident> = old.fields.iter().map(|_| self.local()).collect();
        let (keeping, values) =
            self.keep_all(locals.iter().zip(old.fields.iter().map(|(_, ty)| ty)), self.borrows());
        let (mut patterns, mut fields, span) = (Vec::new(), Vec::new(), self.here.span);
        for (index, ((member, ty), value)) in old.fields.iter().zip(values).enumerate() {
            let (local, copied_as) = (&locals[index], only.get(index).cloned().flatten());
            let restriction = copied_as.as_ref().map(|all| self.any_of(ty, all)).into_iter();
            patterns.push(quote!(#member: #local #(@ (#restriction))*));
            self.here.place = format!("{}.{}", old.name(from), spelling(member));
            let to = new.field(member).cloned().unwrap_or_else(Ty::unknown);
            let code = self.aside(|this| this.carry(Value { copied_as, ..value }, &to));
            fields.push((member.clone(), code, to));
        }
        let (path, built) = (
            self.trees.path(from, old, span),
            self.construct(self.trees.path(to, new, span), fields),
        );
        [quote!(#path { #(#patterns),* }), quote!({ #keeping #built })]
    }

    /// The pattern that matches these constructors.
    pub fn any_of(&self, ty: &Ty, constructors: &[Constructor]) -> TokenStream {
        let paths = constructors.iter().map(|it| self.trees.path(ty, it, self.here.span));
        quote!(#(#paths { .. })|*)
    }

    /// For a value that a pattern has shown to have one of some constructors.
    pub fn copy_in_place(
        &mut self,
        Value { code, ty, copied_as, .. }: Value,
        to: &Ty,
    ) -> TokenStream {
        let (p, mut arms) = (self.trees.private, Vec::new());
        for old in copied_as.iter().flatten() {
            match self.twin(&ty, old, to) {
                Ok(new) => arms.push(self.copy((&ty, old), (to, &new), &[])),
                Err(reason) => return self.error(reason),
            }
        }
        let arms = arms.iter().map(|[pattern, value]| quote!(#pattern => #value,));
        quote!(match #code { #(#arms)* _ => #p::lowering::unreachable!("a pattern has ruled this out") })
    }

    /// Whether a `from` becomes what the wrapper `to` holds.
    pub fn is_inside(&self, from: &Ty, to: &Ty) -> bool {
        let inner = &self.trees.chain(to)[1..];
        let is_the_node = *from == self.here.inner
            && !self.here.frames.is_empty()
            && self.trees.chain(&self.here.target).contains(to)
            && *to != self.inner_target();
        !inner.is_empty()
            && (is_the_node || from.name != to.name && inner.iter().any(|ty| ty.name == from.name))
    }

    /// Whether `from` is a wrapper around the type of this function, and is to be its result.
    pub fn would_lose_its_wrapper(&self, from: &Ty, to: &Ty) -> bool {
        let is_unwrapped = self.cases.iter().any(|case| case.ty == from.name);
        let inside = &self.trees.chain(from)[1..];
        *to == self.here.target
            && !is_unwrapped
            && (inside.contains(&self.here.source) || from.is_new && inside.contains(to))
    }

    /// What the type inside the opened wrappers becomes.
    pub fn inner_target(&self) -> Ty {
        let chain = self.trees.chain(&self.here.target);
        chain[self.here.frames.len().min(chain.len() - 1)].clone()
    }

    /// Why the opened wrappers cannot be carried over, if they cannot.
    pub fn wrappers_fit(&self) -> Result<(), String> {
        let chain = self.trees.chain(&self.here.target);
        self.here.frames.iter().enumerate().try_for_each(|(level, Frame { ty, .. })| {
            let to = &chain[level.min(chain.len() - 1)];
            match &self.trees.constructors(ty)[..] {
                [only] => self.twin(ty, only, to).map(drop),
                _ if ty.name == to.name => Ok(()),
                _ => Err(format!("the `{}` around a `{}` would be dropped; write a conversion, as in `|x: {ty}| -> {to} {{ .. }}`", ty.name, self.here.inner)),
            }
        })
    }

    /// The user's value as the result of a case. Another case may have had the wrappers opened, so it can be
    /// the whole result or only its node.
    pub fn wrap_if_bare(&mut self, code: TokenStream) -> TokenStream {
        let (p, whole, bare) = (self.trees.private, self.here.target.clone(), self.inner_target());

        if whole == bare || self.wrappers_fit().is_err() {
            if self.here.is_at_the_result {
                self.drop_wrappers();
            }
            return code;
        }
        // Only the compiler knows which it is, and so which wrappers must have only spans.
        let is_at_the_result = std::mem::replace(&mut self.here.is_at_the_result, true);
        let (dropped, copied) = match is_at_the_result {
            true => (self.here.unnamed.clone(), Vec::new()),
            false => (
                Vec::new(),
                self.trees.chain(&whole).into_iter().take(self.here.frames.len()).collect(),
            ),
        };
        let local = self.local();
        let wrapped = self.carry(Value::new(quote!(#local), &bare.as_new(), false), &whole);
        self.here.is_at_the_result = is_at_the_result;
        let [whole, bare] = [whole, bare].map(|ty| self.trees.spell(&ty));
        let [dropped, copied] = [dropped, copied].map(|wrappers| self.listed(&wrappers));
        let value = quote_spanned!(self.here.span=> #p::lowering::whole_or_bare::<#whole, #bare, #dropped, #copied, _>(#code));
        quote!(match #value { #p::Ok(#local) => #local, #p::Err(#local) => #wrapped })
    }

    /// The wrapper `to`, with what `inside` makes, and the rest from the node that the case is for.
    pub fn wrap(
        &mut self,
        to: &Ty,
        inside: impl FnOnce(&mut Self, &Ty) -> TokenStream,
    ) -> TokenStream {
        let (p, frames) = (self.trees.private, self.here.frames.clone());
        let (member, inner) = self.trees.wrapped(to).unwrap_or((None, Ty::unknown()));
        // By its level where it has one, since a wrapper may stand twice or be renamed.
        let level = self.trees.chain(&self.here.target).iter().position(|ty| ty == to);
        let replaced = level.and_then(|level| frames.get(level));
        let namesakes = frames.iter().rev().filter(|frame| frame.ty.name == to.name);
        let mut nearest = replaced.into_iter().chain(namesakes).chain(frames.iter().rev());
        if !self.here.is_at_the_result || replaced.is_none() {
            self.expect_only_spans(to, self.here.span);
        }
        let node = inside(self, &inner);
        let lacks = |this: &mut Self, what: String| {
            this.need_a_wrapper();
            let (new, old) = (&to.name, &this.here.source);
            this.error(format!("a new `{new}` needs {what}, which cannot be had from the `{old}` here; write the `{new}` out"))
        };
        let ([constructor], Some(member)) = (&self.trees.constructors(to)[..], member) else {
            return match nearest
                .find(|frame| frame.ty.name == to.name)
                .map(|frame| &frame.parts[..])
            {
                Some([(None, beside, _)]) => {
                    let to = self.trees.spell(to);
                    quote!(<#to as #p::Wrapper<_, _>>::join(#p::Clone::clone(&#beside), #node))
                }
                _ => lacks(self, "its other fields".to_owned()),
            };
        };
        let mut fields = vec![(member.clone(), node, inner)];
        for (name, ty) in constructor.fields.iter().filter(|(name, _)| *name != member) {
            let code = match nearest
                .clone()
                .flat_map(|frame| &frame.parts)
                .find(|part| part.0.as_ref() == Some(name))
            {
                Some((_, local, from)) => {
                    let code = if self.borrows() {
                        local.to_token_stream()
                    } else {
                        quote!(#p::Clone::clone(&#local))
                    };
                    self.here.place = format!("{}.{}", to.name, spelling(name));
                    self.carry(Value::new(code, from, self.borrows()), ty)
                }
                None => lacks(self, format!("the field `{}`", spelling(name))),
            };
            fields.push((name.clone(), code, ty.clone()));
        }
        self.construct(self.trees.path(to, constructor, self.here.span), fields)
    }
}
