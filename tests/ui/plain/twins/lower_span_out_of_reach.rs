#[derive(Clone)]
pub struct Span(u32);

#[derive(hfix::Container)]
pub struct At<T> { span: u8, node: T }

#[derive(hfix::Recursive)]
enum Expr { Num(Span), Neg(Box<At<Expr>>) }

hfix::lower! {
    fn shift(Expr) -> Expr {
        |span: Span| -> Span { Span(span.0 + 1) }
    }
}

fn main() {}
