//! The views beside the plant. Tabs and their keys, links, storage and lessons all read this table.

use serde::{Deserialize, Deserializer, de};

macro_rules! views {
    ($($(#[$attribute:meta])* $view:ident $name:literal $title:literal;)*) => {
        /// What is shown beside the plant.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub enum View {
            $($(#[$attribute])* $view,)*
        }

        impl View {
            /// In the order of their tabs.
            pub const ALL: &[Self] = &[$(Self::$view,)*];

            /// Its name in links, storage and lesson files, which never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$view => $name,)*
                }
            }

            /// The text of its tab.
            pub fn title(self) -> &'static str {
                match self {
                    $(Self::$view => $title,)*
                }
            }
        }
    };
}

views! {
    #[default]
    Leak "leak" "Leak";
    Observer "observer" "Observer";
    Bts "bts" "BTS";
    Supervisor "supervisor" "Supervisor";
    Play "play" "Play";
    /// Only a system has it.
    Composition "composition" "Composition";
}

impl View {
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|view| view.name() == name)
    }

    /// As links and storage have it, which leave the first view unnamed.
    pub(super) fn saved(self) -> String {
        if self == Self::default() { "" } else { self.name() }.into()
    }

    /// A view that a later version has added opens as the first, with all the work intact.
    pub(super) fn restored(name: &str) -> Self {
        Self::named(name).unwrap_or_default()
    }
}

/// For lesson files, in which an unknown name is a mistake.
impl<'de> Deserialize<'de> for View {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::named(&name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|view| view.name()).collect();
            de::Error::custom(format!("{name:?} is not a view; they are {}", names.join(", ")))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saved_names_stay_as_they_are() {
        let saved: Vec<_> = View::ALL.iter().map(|view| view.saved()).collect();
        assert_eq!(saved, ["", "observer", "bts", "supervisor", "play", "composition"]);
        assert!(View::ALL.iter().all(|&view| View::restored(&view.saved()) == view));
        assert_eq!(View::restored("a later one"), View::Leak);
    }

    #[test]
    fn a_lesson_with_an_unknown_view_is_told_the_right_names() {
        assert_eq!(serde_json::from_str::<View>("\"leak\"").unwrap(), View::Leak);
        let error = serde_json::from_str::<View>("\"BTS\"").unwrap_err().to_string();
        assert!(error.contains("leak, observer, bts, supervisor, play"), "{error}");
    }
}
