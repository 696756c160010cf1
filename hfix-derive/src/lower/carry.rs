//! Takes a value of a source type to a target type, through pointers and containers.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Ident, Member};

use super::patterns::field;
use super::trees::Constructor;
use super::ty::{Kind, Side, Ty};
use super::units::Lowering;

/// An expression, which is evaluated once.
#[derive(Clone)]
pub struct Value {
    pub code: TokenStream,
    pub ty: Ty,
    /// Whether it is a reference to a `ty`.
    pub is_borrowed: bool,
    /// If it is to be copied with no look at the cases: the constructors that it may have.
    pub copied_as: Option<Vec<Constructor>>,
}

impl Value {
    pub fn new(code: TokenStream, ty: &Ty, is_borrowed: bool) -> Value {
        Value { code, ty: ty.clone(), is_borrowed, copied_as: None }
    }
}

impl Lowering<'_> {
    /// An expression of the type `to`.
    pub fn carry(&mut self, value: Value, to: &Ty) -> TokenStream {
        let (p, Value { code, ty: from, is_borrowed, .. }) = (self.trees.private, value.clone());
        if let Some(conversion) = self.conversion(&from, to) {
            return self.call(&conversion, quote!((#code,),));
        }
        let is_same = from == *to && !from.any(&|part| self.is_converted(part));
        let has_cases = self.cases.iter().any(|case| case.ty == from.name);
        match (from.kind, to.kind) {
            _ if is_same && is_borrowed => quote!(#p::Clone::clone(#code)),
            _ if is_same || to.name == "_" && !from.any(&|part| part.kind == Kind::Own(Side::Source)) => code,
            (Kind::Pointer, _) => {
                let pointee = self.pointee(value);
                self.carry(pointee, to)
            }
            (_, Kind::Pointer) => {
                let item = self.carry(value, &to.item());
                quote!(#p::lowering::pointer(#item))
            }
            (Kind::Maybe, Kind::Maybe) => {
                let local = self.local();
                let item = self.carry(Value::new(quote!(#local), &from.item(), is_borrowed), &to.item());
                quote!(match #code { #p::Some(#local) => #p::Some(#item), #p::None => #p::None })
            }
            (Kind::List | Kind::Maybe, Kind::List) | (Kind::Map, Kind::Map) => self.list(to, |this, out| this.carry_into(value, out, &to.item())),
            (Kind::Tuple, Kind::Tuple) if from.args.len() == to.args.len() => self.tuple(value, to),
            _ if self.splices(&from) && value.copied_as.is_none() => match to.kind {
                Kind::List => self.list(to, |this, out| this.carry_into(value, out, &to.item())),
                _ => self.error(format!("a case makes several nodes of one `{from}`, but `{}` has room for one; give that a case, and put the `{from}` in a list there", self.here.place)),
            },
            _ if self.is_inside(&from, to) => self.wrap(to, |this, inner| this.carry(value, inner)),
            _ if self.would_lose_its_wrapper(&from, to) => {
                self.need_a_wrapper();
                self.error(format!("this is a `{from}`, but the case is for a bare `{}` too; take the node out of it", self.here.source))
            }
            _ if value.copied_as.is_some() => self.copy_in_place(value, to),
            (Kind::Own(Side::Source), _) if to.is_own() || has_cases => self.by_unit(value, to),
            (Kind::Other, _) if self.is_opened(&from) => self.by_unit(value, to),
            (Kind::Array, Kind::Array) => self.items(value, &from.item(), &to.item()),
            _ => self.foreign(value, to),
        }
    }

    /// A type without an outline. It is entered if its arguments call for that.
    fn foreign(&mut self, value: Value, to: &Ty) -> TokenStream {
        const CLOSED: [&str; 7] = ["Cell", "RefCell", "Mutex", "RwLock", "Cow", "Range", "Result"];
        let from = value.ty.clone();
        let differs =
            |(old, new): &(&Ty, &Ty)| old != new || old.any(&|part| self.is_converted(part));
        let pairs = Vec::from_iter(from.types().zip(to.types()).filter(differs));
        let must_enter = pairs.iter().any(|(old, new)| {
            self.trees.holds_trees(old) || self.trees.holds_trees(new) || self.is_changed(old)
        });
        let is_another_type =
            |old: &Ty| old.any(&Ty::is_own) && !self.trees.header.has_one_module();
        match pairs[..] {
            _ if from.name != to.name || from.name == "PhantomData" => self.as_it_is(value),
            [(old, new)]
                if !CLOSED.contains(&&*from.name) && (must_enter || is_another_type(old)) =>
            {
                self.items(value, old, new)
            }
            _ if must_enter => {
                let (place, example) = (&self.here.place, format!("|x: {from}| -> {to} {{ .. }}"));
                let fault = format!("the lowering cannot enter the `{from}` in `{place}`");
                self.error(format!("{fault}; write a conversion, as in `{example}`"))
            }
            _ => self.as_it_is(value),
        }
    }

    fn by_unit(&mut self, value: Value, to: &Ty) -> TokenStream {
        let (unit, code) = (self.unit_for(&value.ty, to), value.code);
        self.call(&unit, quote!(#code,))
    }

    /// The two types are spelled differently, so the compiler has to say whether they are one.
    fn as_it_is(&mut self, Value { code, is_borrowed, .. }: Value) -> TokenStream {
        let p = self.trees.private;
        let place = self.here.place.replace(|c: char| !c.is_alphanumeric(), "_").replace("__", "_");
        self.places.insert(format!("In_{place}"));
        let (place, code) = (
            format_ident!("In_{place}"),
            if is_borrowed { quote!(#p::Clone::clone(#code)) } else { code },
        );
        quote_spanned!(self.here.span=> #p::lowering::unchanged::<#place, _, _>(#code))
    }

    pub fn pointee(&mut self, Value { code, ty, is_borrowed, .. }: Value) -> Value {
        let p = self.trees.private;
        let code = match &*ty.name {
            _ if is_borrowed => quote!((&**#code)),
            "Box" => quote!((*#code)),
            "Rc" | "Arc" => quote!(#p::IntoForm::<_, ()>::into_form(#code)),
            _ => self.error(format!(
                "nothing can be moved out of the `{ty}` in `{}`; lower from a reference",
                self.here.place
            )),
        };
        Value::new(code, &ty.item(), is_borrowed)
    }

    /// Statements that push what `value` becomes, or its items do, on the vector `out` of `item`.
    pub fn carry_into(&mut self, value: Value, out: &Ident, item: &Ty) -> TokenStream {
        let (p, Value { code, ty: from, is_borrowed, .. }) = (self.trees.private, value.clone());
        match from.kind {
            Kind::Pointer if from.item().kind == Kind::List || self.splices(&from) => {
                let pointee = self.pointee(value);
                self.carry_into(pointee, out, item)
            }
            Kind::List | Kind::Maybe | Kind::Map => {
                let items = match (from.name.strip_suffix("[]"), is_borrowed) {
                    (Some(pointer), true) if !pointer.is_empty() => quote!(&**#code),
                    (Some("Rc" | "Arc"), false) => quote!(#p::IntoForm::<_, ()>::into_form(#code)),
                    _ => code,
                };
                let (rest, next, old) = (self.local(), self.local(), from.item());
                let each = Value::new(quote!(#next), &old, is_borrowed);
                let each = match self.splices(&old) {
                    true => self.carry_into(each, out, item),
                    false => self.push(each, out, item),
                };
                let pending = Ty::new(Kind::List, "", vec![old]);
                let (items, source) = match self.discard(&pending).filter(|_| !is_borrowed) {
                    Some(discard) => (
                        quote!(#p::lowering::Kept::new(#p::lowering::IntoIterator::into_iter(#items), #discard)),
                        quote!(*#rest),
                    ),
                    None => (quote!(#p::lowering::IntoIterator::into_iter(#items)), quote!(#rest)),
                };
                quote!({
                    let mut #rest = #items;
                    #p::lowering::make_room(&mut *#out, &#source);
                    for #next in &mut #source { #each }
                })
            }
            _ if self.splices(&from) && value.copied_as.is_none() => {
                let unit = self.unit_for(&from, item);
                let call = self.call(&unit, quote!(#code, &mut *#out,));
                quote!({ #call; })
            }
            _ => self.push(value, out, item),
        }
    }

    fn push(&mut self, value: Value, out: &Ident, item: &Ty) -> TokenStream {
        let (new, item) = (self.local(), self.carry(value, item));
        quote!({ let #new = #item; #out.push(#new); })
    }

    /// A list or a map of the type `to`, of what `fill` pushes on the vector that it is given.
    pub fn list(
        &mut self,
        to: &Ty,
        fill: impl FnOnce(&mut Self, &Ident) -> TokenStream,
    ) -> TokenStream {
        let out = self.local();
        let filled = fill(self, &out);
        self.list_in(&out, to, filled)
    }

    /// The same, where the statements `filled` push on `out`.
    pub fn list_in(&self, out: &Ident, to: &Ty, filled: TokenStream) -> TokenStream {
        let p = self.trees.private;
        let discard =
            self.discard(&Ty::new(Kind::List, "", vec![to.item()])).unwrap_or(quote!(|_| {}));
        let items = quote!(#p::lowering::Kept::take(#out));
        let list = match (to.kind, &*to.name) {
            (Kind::Map, _) => quote!(#p::lowering::map_of(#items)),
            (_, "Vec") => items,
            _ => quote!(#p::lowering::FromIterator::from_iter(#items)),
        };
        quote!({ let mut #out = #p::lowering::Kept::new(#p::Vec::new(), #discard); #filled #list })
    }

    fn tuple(&mut self, Value { code, ty, is_borrowed, .. }: Value, to: &Ty) -> TokenStream {
        let locals: Vec<_> = ty.args.iter().map(|_| self.local()).collect();
        let (keeping, values) = self.keep_all(locals.iter().zip(&ty.args), is_borrowed);
        let parts = values
            .into_iter()
            .zip(&to.args)
            .map(|(value, to)| (self.carry(value, to), to.clone()))
            .collect();
        let built = self.in_order(parts, |parts| quote!((#(#parts,)*)));
        quote!(match #code { (#(#locals,)*) => { #keeping #built } })
    }

    /// Any other container, by its impl of `Container`.
    fn items(&mut self, Value { code, is_borrowed, .. }: Value, old: &Ty, new: &Ty) -> TokenStream {
        let (p, header, local) = (self.trees.private, self.trees.header, self.local());
        let item = self.carry(Value::new(quote!(#local), old, is_borrowed), new);
        let [old, new] = [old, new].map(|ty| self.discard(ty).unwrap_or(quote!(|_| {})));
        let output = if header.can_fail() {
            header.returning(quote!(_))
        } else {
            quote!(#p::Result<_, #p::Infallible>)
        };
        let each = quote!(|#local| -> #output { #p::Ok(#item) });
        let result = match is_borrowed {
            true => quote!(#p::lowering::copy_items(#code, #new, #each)),
            false => quote!(#p::lowering::carry_items(#code, (#old, #new), #each)),
        };
        if header.can_fail() {
            quote!(#result?)
        } else {
            quote!(match #result { #p::Ok(#local) => #local })
        }
    }

    /// A closure that drops a `ty` without recursion, if it holds trees.
    pub fn discard(&self, ty: &Ty) -> Option<TokenStream> {
        let body = self.discarding(ty, quote!(__y))?;
        Some(quote!(|__y| #body))
    }

    fn discarding(&self, ty: &Ty, value: TokenStream) -> Option<TokenStream> {
        let p = self.trees.private;
        let inner = ty.types().find(|inner| self.trees.holds_trees(inner));
        Some(match (ty.kind, &*ty.name) {
            _ if self.trees.is_a_tree(ty) => quote!(#p::dismantle(#value)),
            (Kind::Tuple, _) => {
                let names: Vec<_> =
                    (0..ty.args.len()).map(|index| format_ident!("__y{index}")).collect();
                let each = ty
                    .args
                    .iter()
                    .zip(&names)
                    .filter_map(|(ty, name)| self.discarding(ty, quote!(#name)));
                inner.map(|_| quote!({ let (#(#names,)*) = #value; #(#each;)* }))?
            }
            (Kind::List | Kind::Map, name) if !name.ends_with("[]") => {
                let item = self.discarding(&ty.item(), quote!(__y))?;
                quote!(for __y in #value { #item })
            }
            (Kind::Pointer | Kind::List, name)
                if !["Box", "Rc", "Arc"].contains(&name.trim_end_matches("[]")) =>
            {
                return None;
            }
            (Kind::Own(_), _) if !self.trees.is_a_container(ty) => return None,
            _ => {
                let item = self.discard(inner?)?;
                quote!(#p::Container::<()>::drain(#value, #item))
            }
        })
    }

    /// Statements that guard these locals against an error or a panic, and their values after that.
    pub fn keep_all<'l>(
        &self,
        locals: impl Iterator<Item = (&'l Ident, &'l Ty)>,
        is_borrowed: bool,
    ) -> (TokenStream, Vec<Value>) {
        let (p, mut keeping) = (self.trees.private, TokenStream::new());
        let values = locals.enumerate().map(|(index, (local, ty))| {
            // The first is taken before anything can fail.
            let Some(discard) = self.discard(ty).filter(|_| !is_borrowed && index > 0) else {
                return Value::new(local.to_token_stream(), ty, is_borrowed);
            };
            keeping.extend(quote!(let #local = #p::lowering::Kept::new(#local, #discard);));
            Value::new(quote!(#p::lowering::Kept::take(#local)), ty, false)
        });
        let values = values.collect();
        (keeping, values)
    }

    /// Evaluates the `parts` in turn, and guards each while the later ones are.
    pub fn in_order(
        &mut self,
        parts: Vec<(TokenStream, Ty)>,
        join: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let (p, last, mut steps) = (self.trees.private, parts.len().saturating_sub(1), Vec::new());
        if !parts[..last].iter().any(|(_, ty)| self.trees.holds_trees(ty)) {
            return join(parts.into_iter().map(|(code, _)| code).collect());
        }
        let taken = parts.into_iter().enumerate().map(|(index, (code, ty))| {
            let (local, discard) = (self.local(), self.discard(&ty).filter(|_| index < last));
            let Some(discard) = discard else {
                steps.push(quote!(let #local = #code;));
                return quote!(#local);
            };
            steps.push(quote!(let #local = #p::lowering::Kept::new(#code, #discard);));
            quote!(#p::lowering::Kept::take(#local))
        });
        let joined = join(taken.collect());
        quote!({ #(#steps)* #joined })
    }

    /// The constructor at `path`, with these fields.
    pub fn construct(
        &mut self,
        path: TokenStream,
        fields: Vec<(Member, TokenStream, Ty)>,
    ) -> TokenStream {
        let (members, parts): (Vec<_>, _) =
            fields.into_iter().map(|(member, code, ty)| (member, (code, ty))).unzip();
        self.in_order(parts, |parts| {
            let fields = members.iter().zip(parts).map(|(member, part)| field(member, part));
            quote!((#path { #(#fields),* }))
        })
    }
}
