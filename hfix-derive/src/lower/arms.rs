//! The arms of one function: the user's cases, and then a copy of each constructor that is left.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Expr, Pat};

use super::build::Want;
use super::carry::Value;
use super::cases::{Case, fields, take_field};
use super::patterns::{Matched, Variable};
use super::trees::Constructor;
use super::ty::Ty;
use super::units::{Frame, Lowering};
use crate::arms::{is_irrefutable, uses};
use crate::names::spelling;

/// A case, as it applies in one function.
struct Applied<'c> {
    number: usize,
    case: &'c Case,
    /// The pattern for each of the opened wrappers that it names.
    wrappers: Vec<(Frame, Pat)>,
    pat: Pat,
    /// Whether it is about a wrapper, and takes any node inside.
    is_outer: bool,
}

impl Applied<'_> {
    fn is_for(&self, constructor: &Constructor) -> bool {
        self.is_outer || self.case.constructor.variant == constructor.variant
    }

    /// Whether it is seen to take every node with its constructor.
    fn is_total(&self) -> bool {
        let mut patterns = self.wrappers.iter().map(|(_, pat)| pat).chain([&self.pat]);
        let is_total =
            |pat: &Pat| fields(&mut pat.clone(), 0).iter().all(|(_, part)| is_irrefutable(part));
        self.case.arm.guard.is_none() && patterns.all(is_total)
    }
}

impl<'a> Lowering<'a> {
    pub fn arms(&mut self, want: &Want) -> Vec<TokenStream> {
        let (from, to) = (self.here.inner.clone(), self.inner_target());
        let mut applied: Vec<_> =
            (0..self.cases.len()).filter_map(|number| self.applied(number)).collect();
        // The cases for the node are nearer than one for its wrapper.
        applied.sort_by_key(|it| it.is_outer);
        let is_taken = |old: &Constructor, by_outer: bool| {
            applied.iter().any(|it| it.is_for(old) && it.is_total() && (by_outer || !it.is_outer))
        };
        let left: Vec<_> = self
            .trees
            .constructors(&from)
            .into_iter()
            .filter(|old| !is_taken(old, false))
            .collect();
        let mut arms: Vec<_> = applied.iter().map(|it| self.case(it, &left, want)).collect();

        self.here.span = self.trees.header.name.span();
        for old in left.iter().filter(|old| !is_taken(old, true)) {
            let is_mentioned = applied.iter().any(|it| it.is_for(old));
            match self.wrappers_fit().and_then(|()| self.twin(&from, old, &to)) {
                Ok(new) => {
                    let only: Vec<_> = old
                        .fields
                        .iter()
                        .map(|field| self.constructors_left(field, &new, &applied, old))
                        .collect();
                    let [pattern, copy] = self.copy((&from, old), (&to, &new), &only);
                    let value = self.place(Value::new(copy, &to.as_new(), false), want);
                    arms.push(quote!(#pattern => #value,));
                }
                // Whether its cases leave anything out, the compiler will say.
                Err(_) if is_mentioned => {}
                Err(reason) => _ = self.error(reason),
            }
        }
        arms
    }

    /// For the `Op` of `Binary(Op, ..)`, if the target lacks some operators and cases name them: the others.
    fn constructors_left(
        &self,
        (member, from): &(syn::Member, Ty),
        new: &Constructor,
        applied: &[Applied],
        old: &Constructor,
    ) -> Option<Vec<Constructor>> {
        let looks_inside = |it: &Applied| {
            let mut pat = it.pat.clone();
            it.is_for(old)
                && fields(&mut pat, old.fields.len())
                    .iter()
                    .any(|(name, part)| name == member && !is_irrefutable(part))
        };
        let (all, to) = (self.trees.constructors(from), new.field(member)?);
        let left: Vec<_> =
            all.iter().filter(|it| self.twin(from, it, to).is_ok()).cloned().collect();
        let has_cases = self.cases.iter().any(|case| case.ty == from.name);
        (applied.iter().any(looks_inside) && !has_cases && (1..all.len()).contains(&left.len()))
            .then_some(left)
    }

    fn applied(&self, number: usize) -> Option<Applied<'a>> {
        let (case, frames) = (&self.cases[number], &self.here.frames);
        let named_from = |start: usize| {
            let mut inwards = frames[start..].iter();
            let named = |(name, pat): &(String, Pat)| {
                Some((inwards.find(|frame| frame.ty.name == *name)?.clone(), pat.clone()))
            };
            case.wrappers.iter().map(named).collect::<Option<Vec<_>>>()
        };
        // A wrapper may stand twice around a node, and then the nearer is meant.
        let mut wrappers = (0..=frames.len()).rev().find_map(named_from)?;
        if case.ty == self.here.inner.name {
            return Some(Applied {
                number,
                case,
                wrappers,
                pat: case.pat.clone(),
                is_outer: false,
            });
        }
        let frame = frames.last().filter(|frame| frame.ty.name == case.ty)?;
        let (mut outer, member) = (case.pat.clone(), self.trees.wrapped(&frame.ty)?.0?);
        let pat = take_field(&mut outer, case.constructor.fields.len(), &member)
            .unwrap_or(syn::parse_quote!(_));
        wrappers.push((frame.clone(), outer));
        Some(Applied { number, case, wrappers, pat, is_outer: true })
    }

    /// `left` has the constructors that no case for the node takes whole.
    fn case(&mut self, applied: &Applied, left: &[Constructor], want: &Want) -> TokenStream {
        let Applied { number, case, wrappers, pat, is_outer } = applied;
        let (from, mut matched) = (self.here.inner.clone(), Matched::default());
        self.used_cases.insert(*number);
        (self.here.span, self.here.place) = (case.pat.span(), case.constructor.name(&from));

        let mut pattern = self.pattern(pat, &from, &mut matched);
        let mut copied_as = vec![case.constructor.clone()];
        if *is_outer {
            copied_as = left.to_vec();
            let to = self.inner_target();
            let has_a_case = |old: &Constructor| {
                self.cases
                    .iter()
                    .any(|it| it.ty == from.name && it.constructor.variant == old.variant)
            };
            copied_as.retain(|old| self.twin(&from, old, &to).is_ok() || !has_a_case(old));
            let restriction = self.any_of(&from, &copied_as);
            pattern = match matched.variables.is_empty() {
                _ if copied_as.is_empty() => return TokenStream::new(),
                true => restriction,
                false => quote!(#pattern @ (#restriction)),
            };
        }
        // A name for the whole node stands for its copy. To lower it would come back to this case.
        if let (Pat::Ident(whole), Some(first)) = (pat, matched.variables.first_mut())
            && first.name == whole.ident
        {
            first.copied_as = Some(copied_as);
        }
        wrappers.iter().for_each(|(frame, pat)| self.wrapper_pattern(frame, pat, &mut matched));

        let is_named = |ty: &Ty| wrappers.iter().any(|(frame, _)| frame.ty == *ty);
        let opened = self.here.frames.iter().map(|frame| frame.ty.clone());
        self.here.unnamed = opened.filter(|ty| !is_named(ty)).collect();
        self.here.held = matched
            .variables
            .iter()
            .map(|it| it.ty.clone())
            .chain(matched.types_of_others.clone())
            .collect();
        let guard = self.guard(&matched, case.arm.guard.as_ref()).into_iter();
        let (takes, body) =
            (&matched.takes, self.right_side(*number, &matched.variables, &case.arm.body, want));
        quote!(#pattern #(if #guard)* => { #(#takes)* #body })
    }

    fn wrapper_pattern(&mut self, frame: &Frame, pat: &Pat, matched: &mut Matched) {
        let p = self.trees.private;
        if matches!(pat, Pat::Ident(_)) {
            self.error("put the name and its `@` before the node inside this wrapper");
        }
        if let [(None, beside, _)] = &frame.parts[..] {
            // With `()` in it, its fields can be bound by the user's own pattern.
            let shell = quote!(#p::Wrapper::join(#p::Clone::clone(&#beside), ()));
            matched.tests.push([shell.clone(), quote!(#pat)]);
            matched.takes.push(self.take(&quote!(#pat), &shell));
            matched.others.extend(uses::names(pat));
            matched.sure_tests += usize::from(
                fields(&mut pat.clone(), 0).iter().all(|(_, part)| is_irrefutable(part)),
            );
            return;
        }
        for (member, part) in fields(&mut pat.clone(), frame.parts.len() + 1) {
            let Some((_, local, ty)) =
                frame.parts.iter().find(|(name, ..)| name.as_ref() == Some(&member))
            else {
                if self
                    .trees
                    .wrapped(&frame.ty)
                    .is_some_and(|(inner, _)| inner.as_ref() != Some(&member))
                {
                    self.error(format!("`{}` has no field `{}`", frame.ty.name, spelling(&member)));
                }
                continue;
            };
            let (subject, (pattern, inside)) = (
                if self.borrows() { quote!(#local) } else { quote!(&#local) },
                self.lent_pattern(part, ty),
            );
            matched.tests.push([subject.clone(), pattern.clone()]);
            matched.sure_tests += usize::from(is_irrefutable(part));
            self.lend([subject, pattern], inside, matched);
        }
    }

    /// What Rust's own pattern leaves to be tested.
    fn guard(&self, matched: &Matched, written: Option<&Expr>) -> Option<TokenStream> {
        if written.is_none() && matched.tests.len() == matched.sure_tests {
            return None;
        }
        let lent = matched.roots.iter().filter(|_| !self.borrows());
        let is_a_reference =
            |it: &Variable| !self.borrows() && (it.is_behind || matched.roots.contains(&it.name));
        let written = written.map(|guard| {
            self.guard_on_values(guard, matched.variables.iter().filter(|it| is_a_reference(it)))
        });
        let names = matched.variables.iter().map(|it| &it.name).chain(&matched.others);
        let innermost = written.unwrap_or(quote!(true));
        let tests = matched.tests.iter().rfold(
            quote!({ #(let _ = &#names;)* #innermost }),
            |inner, [subject, pattern]| quote!(match #subject { #pattern => #inner, _ => false }),
        );
        let lent: Vec<_> = lent.collect();
        Some(quote!({ #(let #lent = &#lent;)* #tests }))
    }
}
