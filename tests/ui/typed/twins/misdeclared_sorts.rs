hfix::sorts!(pub Twice { Int: i64, Count: u64 });
hfix::sorts!(pub Unnamed { Ints: Vec<i64> });
hfix::sorts!(pub Generic { Item: u8 });

fn main() {}
