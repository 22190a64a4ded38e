//! To JFLAP a label is a string of symbols, and to us it is one event.

/// The labels of several symbols, in two sorted lists: those that start with another label, and
/// the rest. Without any of the first, a string of symbols splits into labels in one way at most.
pub fn of_several_symbols<'a>(labels: impl Iterator<Item = &'a str>) -> [Vec<&'a str>; 2] {
    let mut labels: Vec<_> = labels.collect();
    labels.sort_unstable();
    let (mut extending, mut others) = (Vec::new(), Vec::new());
    let mut shortest = None;
    for label in labels {
        if shortest.is_some_and(|start| label.starts_with(start)) {
            extending.push(label);
        } else {
            shortest = Some(label);
            others.extend(label.chars().nth(1).map(|_| label));
        }
    }
    [extending, others]
}
