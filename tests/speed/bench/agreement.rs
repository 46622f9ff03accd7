//! Holds the baselines to the checker's verdict, on satisfied instances and on damaged ones.

use crate::damage::Damage;
use crate::draw::Draw;
use crate::timing::Side;

/// The fewest violated instances that the expert's baseline must decide.
const VIOLATED: usize = 5;

/// Panics at the first disagreement of the checker, the first attempt and the expert's version.
pub fn check<I: Damage>(
    row: &str,
    n: usize,
    instance: &dyn Fn(&mut Draw) -> I,
    sides: &mut [Side<'_, I>; 3],
) {
    let mut verdicts = |instance: &I| sides.each_mut().map(|side| side(std::slice::from_ref(instance)));
    let (mut draw, mut violated) = (Draw::new(n), 0);
    let trials = 30_000 / n;
    for trial in 0..trials + 100 {
        let mut instance = instance(&mut draw);
        if !draw.fits || (trial >= trials && violated >= VIOLATED) {
            return;
        }
        assert_eq!(verdicts(&instance), [Some(true); 3], "{row}, trial {trial}, satisfied");
        for changes in 1..=2 {
            instance.damage(&mut draw.random);
            let [checker, first, expert] = verdicts(&instance);
            let verdicts = (first, expert.or(first));
            assert_eq!(
                verdicts,
                (checker, checker),
                "{row}, trial {trial}, {changes} changes: (first, expert)"
            );
            violated += usize::from(expert == Some(false));
        }
    }
    panic!("{row}: only {violated} violated instances were compared");
}
