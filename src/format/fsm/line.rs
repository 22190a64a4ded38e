//! The lines of an `.fsm` file.
//!
//! Names may hold spaces, and spaces may stand for tabs. So flags and numbers are taken from the
//! right, and what is left is names.

/// Splits off the last field.
fn last_field(text: &str) -> Option<(&str, &str)> {
    text.rsplit_once(char::is_whitespace).map(|(rest, field)| (rest.trim_end(), field))
}

fn probability(field: &str) -> Option<f64> {
    field.replace(',', ".").parse().ok().filter(|number| (0.0..=1.0).contains(number))
}

fn choice(field: &str, yes: &str, no: &str) -> Option<bool> {
    let is = |word| field.eq_ignore_ascii_case(word);
    (is(yes) || is(no)).then(|| is(yes))
}

/// `name flag count`, and in a `.pfa` the probability of starting there.
pub struct StateLine<'a> {
    pub name: &'a str,
    pub flag: bool,
    pub transitions: usize,
    pub probability: Option<f64>,
}

impl<'a> StateLine<'a> {
    pub fn plain(text: &'a str) -> Option<Self> {
        let (rest, count) = last_field(text)?;
        let (name, flag) = last_field(rest)?;
        let (flag, transitions) = (choice(flag, "1", "0")?, count.parse().ok()?);
        (!name.contains('\t')).then_some(Self { name, flag, transitions, probability: None })
    }

    pub fn with_probability(text: &'a str) -> Option<Self> {
        let (rest, field) = last_field(text)?;
        Some(Self { probability: Some(probability(field)?), ..Self::plain(rest)? })
    }
}

/// Names followed by `c|uc`, `o|uo` or both, and perhaps a probability.
#[derive(Clone, Copy)]
pub struct Flagged<'a> {
    pub names: &'a str,
    pub controllable: Option<bool>,
    pub observable: Option<bool>,
    /// The digit 0 was typed for the letter o.
    pub zero_typed: bool,
    pub has_probability: bool,
}

impl<'a> Flagged<'a> {
    /// An event and a target, then flags.
    pub fn transition(text: &'a str) -> Option<Self> {
        let two_names = |names: &str| names.contains(char::is_whitespace);
        Self::flags(text, two_names).or_else(|| {
            let (rest, field) = last_field(text)?;
            probability(field)?;
            Some(Self { has_probability: true, ..Self::flags(rest, two_names)? })
        })
    }

    /// An event, then flags.
    pub fn event(text: &'a str) -> Option<Self> {
        Self::flags(text, |_| true)
    }

    /// A target may be called `c`, so a field is a flag only if `enough` names are left before it.
    fn flags(text: &'a str, enough: fn(&str) -> bool) -> Option<Self> {
        let (rest, last) = last_field(text).filter(|(rest, _)| enough(rest))?;
        let bare = Self {
            names: rest,
            controllable: None,
            observable: None,
            zero_typed: false,
            has_probability: false,
        };
        let (letter, digit) = (choice(last, "o", "uo"), choice(last, "0", "u0"));
        // Between tabs, a name may end in " c".
        let tabbed = text[rest.len()..].contains('\t') && rest.contains('\t');
        let control = last_field(rest)
            .filter(|(names, _)| enough(names) && (!tabbed || rest[names.len()..].contains('\t')))
            .and_then(|(names, field)| Some((names, choice(field, "c", "uc")?)));
        match (control, letter.or(digit)) {
            (Some((names, controllable)), observable @ Some(_)) => {
                let (controllable, zero_typed) = (Some(controllable), digit.is_some());
                Some(Self { names, controllable, observable, zero_typed, ..bare })
            }
            _ if letter.is_some() => Some(Self { observable: letter, ..bare }),
            _ => Some(Self { controllable: Some(choice(last, "c", "uc")?), ..bare }),
        }
    }
}
