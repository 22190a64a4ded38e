//! Costs: whole numbers and ∞.

use std::fmt;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What a leak, a run or a supervisor costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cost {
    /// A whole number.
    Finite(u64),
    /// Forbidden outright, or growing without bound.
    Infinite,
}

impl Cost {
    /// Nothing is charged.
    pub const ZERO: Self = Self::Finite(0);

    pub(crate) fn finite(self) -> Option<u64> {
        match self {
            Self::Finite(cost) => Some(cost),
            Self::Infinite => None,
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        match (self, other) {
            // A table entry is below 2^32, and a finite worst run charges each stored alibi at most
            // once, of which there are under 2^32. So sums that matter fit.
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a.saturating_add(b)),
            _ => Self::Infinite,
        }
    }

    pub(crate) fn total(costs: impl IntoIterator<Item = Self>) -> Self {
        costs.into_iter().fold(Self::ZERO, Self::plus)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(cost) => cost.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

/// A number or `"inf"` in JSON. A binary format cannot tell those apart, and gets an option.
impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Finite(cost) if !serializer.is_human_readable() => {
                serializer.serialize_some(cost)
            }
            Self::Infinite if !serializer.is_human_readable() => serializer.serialize_none(),
            Self::Finite(cost) => serializer.serialize_u64(*cost),
            Self::Infinite => serializer.serialize_str("inf"),
        }
    }
}

impl<'de> Deserialize<'de> for Cost {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return Ok(Option::deserialize(deserializer)?.map_or(Self::Infinite, Self::Finite));
        }
        deserializer.deserialize_any(CostVisitor)
    }
}

struct CostVisitor;

impl Visitor<'_> for CostVisitor {
    type Value = Cost;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a cost: a whole number or \"inf\"")
    }

    fn visit_u64<E: de::Error>(self, cost: u64) -> Result<Cost, E> {
        Ok(Cost::Finite(cost))
    }

    fn visit_i64<E: de::Error>(self, cost: i64) -> Result<Cost, E> {
        let negative = |_| E::invalid_value(Unexpected::Signed(cost), &self);
        cost.try_into().map(Cost::Finite).map_err(negative)
    }

    fn visit_str<E: de::Error>(self, word: &str) -> Result<Cost, E> {
        match word {
            "inf" => Ok(Cost::Infinite),
            _ => Err(E::invalid_value(Unexpected::Str(word), &self)),
        }
    }
}
