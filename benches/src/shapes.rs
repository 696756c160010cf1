//! The trees. Every contender unfolds the same seeds into its own types.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Every constructor, with subtrees of random sizes and lists of up to four.
    Random,
    /// A complete tree of `Add`.
    Balanced,
    /// `((a + b) + c) + ..`, half as deep as it has nodes.
    Chain,
    /// Named calls over variables. Three lists in four may hold up to 8, and the rest up to 32.
    Lists,
    /// A module in a language of its own, which is like Python.
    Program,
    /// Arithmetic on Church numerals, whose result is about the number of nodes.
    Church,
    /// Sums, products and powers, with many a zero and a one.
    Algebra,
    /// A sum of products of small Peano numbers, whose result is about the number of nodes.
    Peano,
    /// A typed program with pairs, lists and comparisons.
    Pairs,
    /// The same with `let`, lambdas and `map`.
    Lambdas,
}

impl Shape {
    pub const ALL: [Shape; 10] = {
        use Shape::*;
        [Random, Balanced, Chain, Lists, Program, Church, Algebra, Peano, Pairs, Lambdas]
    };

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Stands for a tree of exactly `nodes` nodes.
#[derive(Clone, Copy)]
pub struct Seed {
    pub shape: Shape,
    pub nodes: u32,
    random: u64,
}

pub enum ExprSeeds {
    Num(i64),
    Var(String),
    Neg(Seed),
    Add(Seed, Seed),
    /// The first is the seed of a condition.
    If(Seed, Seed, Seed),
    Call(String, Vec<Seed>),
}

pub enum CondSeeds {
    Bool(bool),
    Less(Seed, Seed),
}

impl Seed {
    pub fn new(shape: Shape, nodes: u32) -> Self {
        Seed { shape, nodes, random: 1 }
    }

    pub fn expr(mut self) -> ExprSeeds {
        let below = self.nodes - 1;
        match (self.shape, below) {
            (Shape::Lists, 0) => ExprSeeds::Var(self.name()),
            (Shape::Lists, _) => {
                let width = if self.below(4) == 0 { 9 + self.below(24) } else { 1 + self.below(8) };
                self.call(width)
            }
            (Shape::Random, 0) if self.below(3) == 0 => ExprSeeds::Var(self.name()),
            (_, 0) => ExprSeeds::Num(self.below(100).into()),
            (Shape::Balanced | Shape::Chain, 1) => ExprSeeds::Neg(self.child(1)),
            (Shape::Balanced, _) => self.add((below / 2) | 1),
            (Shape::Chain, _) => self.add(below - 1),
            _ => self.any_branch(),
        }
    }

    pub fn cond(mut self) -> CondSeeds {
        if self.nodes == 1 {
            return CondSeeds::Bool(self.below(2) == 0);
        }
        let left = 1 + self.below(self.nodes - 2);
        CondSeeds::Less(self.child(left), self.child(self.nodes - 1 - left))
    }

    fn any_branch(mut self) -> ExprSeeds {
        let below = self.nodes - 1;
        match self.below(10) {
            0 => {
                let width = 1 + self.below(4);
                self.call(width)
            }
            1 | 2 if below >= 3 => {
                // No condition has two nodes.
                let cond = Some(1 + self.below(below - 2)).filter(|&nodes| nodes != 2).unwrap_or(1);
                let yes = 1 + self.below(below - cond - 1);
                ExprSeeds::If(self.child(cond), self.child(yes), self.child(below - cond - yes))
            }
            4.. if below >= 2 => {
                let left = 1 + self.below(below - 1);
                self.add(left)
            }
            _ => ExprSeeds::Neg(self.child(below)),
        }
    }

    fn add(mut self, left: u32) -> ExprSeeds {
        ExprSeeds::Add(self.child(left), self.child(self.nodes - 1 - left))
    }

    fn call(mut self, width: u32) -> ExprSeeds {
        let below = self.nodes - 1;
        let width = width.min(below);
        ExprSeeds::Call(self.name(), (0..width).map(|i| self.child((below + i) / width)).collect())
    }

    pub fn name(&mut self) -> String {
        ["x", "len", "total", "offset", "accumulator"][self.below(5) as usize].to_owned()
    }

    pub fn child(&mut self, nodes: u32) -> Seed {
        Seed { shape: self.shape, nodes, random: self.next() }
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        (((self.next() >> 32) * u64::from(bound)) >> 32) as u32
    }

    /// SplitMix64.
    fn next(&mut self) -> u64 {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.random ^ (self.random >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }
}
