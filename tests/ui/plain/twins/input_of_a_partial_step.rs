use hfix::prelude::*;

hfix::group!(Ast { Rose });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Rose(Vec<Rose>);

struct Text;

impl<'t> AstPartial<Combine<'t, String>> for Text {
    fn rose(&mut self, _: AstInput<Self, Rose, Combine<'t, String>>) -> String {
        String::new()
    }
}

fn main() {}
