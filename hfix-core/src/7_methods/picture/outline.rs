//! The Unicode tree.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use super::Picture;

/// Indentation without a limit would make the text of a chain quadratic in its length. A subtree
/// this far down is drawn afterwards, as a part with a number.
const MOST_LEVELS: usize = 32;

impl Display for Picture {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut outline = Outline { picture: self, parts: alloc::vec![0], margin: Vec::new() };
        let mut part = 0;
        while let Some(&root) = outline.parts.get(part) {
            if part > 0 {
                writeln!(f, "\npart {part}:")?;
            }
            outline.draw(root, f)?;
            part += 1;
        }
        Ok(())
    }
}

struct Outline<'p> {
    picture: &'p Picture,
    /// The root of each part.
    parts: Vec<usize>,
    margin: Vec<&'static str>,
}

impl Outline<'_> {
    fn draw(&mut self, position: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let picture = self.picture;
        let node = &picture.nodes[position];
        if self.margin.len() == MOST_LEVELS && node.end > position + 1 {
            self.parts.push(position);
            return writeln!(f, "… see part {}", self.parts.len() - 1);
        }
        writeln!(f, "{}", node.label)?;
        for child in picture.children(position) {
            let is_last = picture.nodes[child].end == node.end;
            let (branch, below) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            self.margin.iter().chain([&branch]).try_for_each(|piece| f.write_str(piece))?;
            self.margin.push(below);
            self.draw(child, f)?;
            self.margin.pop();
        }
        Ok(())
    }
}
