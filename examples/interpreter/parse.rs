//! Reads programs in which spaces separate all tokens, which keeps this example about folds.

use super::ast::{Error, Expr, Op, Span, Stmt, fail};

/// The operators, loosest first.
const LEVELS: [&[(&str, Op)]; 5] = [
    &[("||", Op::Or)],
    &[("&&", Op::And)],
    &[("==", Op::Equal), ("<", Op::Less)],
    &[("+", Op::Add), ("-", Op::Sub)],
    &[("*", Op::Mul), ("/", Op::Div)],
];

pub fn parse(source: &str) -> Result<Stmt, Error> {
    let mut parser = Parser { source, end: 0 };
    parser.block("")
}

struct Parser<'s> {
    source: &'s str,
    /// Where the last token ended.
    end: usize,
}

impl<'s> Parser<'s> {
    /// The next token, which is empty at the end.
    fn peek(&self) -> (&'s str, Span) {
        let rest = self.source[self.end..].trim_start();
        let (start, token) =
            (self.source.len() - rest.len(), rest.split_whitespace().next().unwrap_or(""));
        (token, start..start + token.len())
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let (token, span) = self.peek();
        if token == wanted {
            self.end = span.end;
        }
        token == wanted
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Error> {
        if self.eat(wanted) { Ok(()) } else { fail(&self.peek().1, format!("expected `{wanted}`")) }
    }

    fn name(&mut self) -> Result<String, Error> {
        let (token, span) = self.peek();
        if !token.starts_with(char::is_alphabetic) {
            return fail(&span, "expected a name");
        }
        self.end = span.end;
        Ok(token.to_owned())
    }

    fn block(&mut self, close: &str) -> Result<Stmt, Error> {
        let mut stmts = Vec::new();
        while !self.eat(close) {
            stmts.push(self.stmt()?);
        }
        Ok(Stmt::Block(stmts))
    }

    fn stmt(&mut self) -> Result<Stmt, Error> {
        if self.eat("while") {
            return Ok(Stmt::While(*self.expr_then("{")?, Box::new(self.block("}")?)));
        }
        if self.eat("print") {
            return Ok(Stmt::Print(*self.expr_then(";")?));
        }
        let name = self.name()?;
        self.expect("=")?;
        Ok(Stmt::Assign(name, *self.expr_then(";")?))
    }

    fn expr_then(&mut self, next: &str) -> Result<Box<Expr>, Error> {
        let expr = self.expr(0)?;
        self.expect(next).map(|()| expr)
    }

    fn expr(&mut self, level: usize) -> Result<Box<Expr>, Error> {
        let Some(operators) = LEVELS.get(level) else { return self.atom() };
        let (start, mut left) = (self.peek().1.start, self.expr(level + 1)?);
        while let Some(&(_, op)) = operators.iter().find(|(token, _)| self.eat(token)) {
            let right = self.expr(level + 1)?;
            left = Box::new(Expr::Binary(start..self.end, op, left, right));
        }
        Ok(left)
    }

    fn atom(&mut self) -> Result<Box<Expr>, Error> {
        let (token, span) = self.peek();
        let expr = if self.eat("(") {
            return self.expr_then(")");
        } else if self.eat("if") {
            let (test, then, otherwise) =
                (self.expr_then("then")?, self.expr_then("else")?, self.expr(0)?);
            Expr::If(span.start..self.end, test, then, otherwise)
        } else if self.eat("let") {
            let name = self.name()?;
            self.expect("=")?;
            let (value, body) = (self.expr_then("in")?, self.expr(0)?);
            Expr::Let(span.start..self.end, name, value, body)
        } else if let Ok(n) = token.parse() {
            self.end = span.end;
            Expr::Num(span, n)
        } else {
            Expr::Var(span, self.name()?)
        };
        Ok(Box::new(expr))
    }
}
