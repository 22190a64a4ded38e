//! Names: keeping them distinct, and quoting them in messages.

use rustc_hash::FxHashMap;

/// Messages show this many characters of a name, and this many names of a list.
const SHOWN_CHARACTERS: usize = 60;
const SHOWN_NAMES: usize = 6;

/// A name in quotes, cut short if it is very long.
pub fn quoted(name: &str) -> String {
    match name.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("\"{}…\"", &name[..end]),
        None => format!("\"{name}\""),
    }
}

/// The first few items with commas between them, and how many more there are.
pub fn abridged(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(SHOWN_NAMES).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// The first few names in quotes, and how many more there are.
pub fn listed<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    abridged(names.into_iter().map(|name| quoted(name.as_ref())))
}

/// "1 state", "2 states".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Hands out distinct names.
#[derive(Default)]
pub struct Unique {
    /// Each name taken, with the last suffix tried on it, so that many equal names take linear time.
    taken: FxHashMap<String, usize>,
}

impl Unique {
    /// The name itself if it is free, or else the first free one of `name_2`, `name_3`, …
    pub fn claim(&mut self, name: &str) -> String {
        let mut suffix = self.taken.get(name).copied().unwrap_or(1);
        let mut free = name.to_owned();
        while self.taken.contains_key(&free) {
            suffix += 1;
            free = format!("{name}_{suffix}");
        }
        if let Some(last) = self.taken.get_mut(name) {
            *last = suffix;
        }
        self.taken.insert(free.clone(), 1);
        free
    }

    /// Makes a list of names distinct. The first bearer of a name keeps it.
    pub fn distinct(mut self, names: &mut [String]) {
        let mut repeated = Vec::new();
        for name in names {
            if self.taken.contains_key(name) {
                repeated.push(name);
            } else {
                self.claim(name);
            }
        }
        for name in repeated {
            *name = self.claim(name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_made_up_name_never_displaces_a_given_one() {
        let mut names = ["a", "a", "a_2", "a"].map(String::from);
        Unique::default().distinct(&mut names);
        assert_eq!(names, ["a", "a_3", "a_2", "a_4"]);
    }

    #[test]
    fn long_lists_and_names_are_cut_short() {
        assert_eq!(listed(["a", "b"]), r#""a", "b""#);
        assert!(listed((0..100).map(|n| n.to_string())).ends_with(r#""5" and 94 more"#));
        assert_eq!(quoted(&"é".repeat(1000)).chars().count(), SHOWN_CHARACTERS + 3);
    }
}
