//! Translations that share one traversal with what follows them.

use allocation_counter::measure;

use crate::support::*;

#[test]
fn two_translations_and_a_fold_are_one_step() {
    let second = Unmultiply::default().to::<Calc>().then_fold(Print);
    let printed = hcata_owned(sugared(), Desugar.to::<Core>().then(second));
    assert_eq!(printed, "let n = 3 in let n = ((4 + n) + n) in (n + 1)");
}

#[test]
fn no_term_is_built_in_between() {
    let chain = || (0..100).fold(lit::<Sweet>(0), |sum, n| add(sum, lit(n)));
    let (fused, staged, nodes) = (chain(), chain(), chain().node_count() as u64);

    let pass = Desugar.to::<Core>().then(Unmultiply::default().to::<Calc>());
    let fused = measure(|| drop(hcata_owned(fused, pass)));
    let staged = measure(|| {
        drop(staged.translate::<Core>(Desugar).translate::<Calc>(Unmultiply::default()))
    });
    assert_eq!((fused.count_total, staged.count_total), (nodes, 2 * nodes));
}

/// Finds the annotation of the first product.
struct FirstProduct;

impl Step<hfix::Annotations<Core, K<u32>>, Consume<Fallible<u32>>> for FirstProduct {
    type Carrier = K<()>;

    fn at_node<A: Sort<Core>>(
        &mut self,
        (span, node): (u32, hfix::Node<Core, K<()>, A>),
    ) -> Result<(), u32> {
        match A::pack::<hfix::Nodes<Core, K<()>>>(node) {
            AnyCore::Expr(CoreExprOwned::Mul(_)) => Err(span),
            _ => Ok(()),
        }
    }
}

#[test]
fn a_step_behind_a_translation_sees_annotations_and_may_fail() {
    let run = |term| hcata_owned(numbered(&term), Desugar.to::<Core>().then(FirstProduct));
    assert_eq!(run(sugared()), Err(4));
    assert_eq!(run(doubled()), Ok(()));
}
