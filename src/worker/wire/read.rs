//! Bytes to values.

use serde::Deserialize;
use serde::de::value::U32Deserializer;
use serde::de::{self, DeserializeSeed, Deserializer, Visitor};

use super::{Never, malformed};

pub struct Reader<'de> {
    pub bytes: &'de [u8],
}

impl<'de> Reader<'de> {
    #[inline(never)]
    fn number(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let [byte, rest @ ..] = self.bytes else { malformed() };
            self.bytes = rest;
            number |= u64::from(byte & 0x7f) << shift;
            if byte & 0x80 == 0 {
                return number;
            }
            shift += 7;
        }
    }

    #[inline(never)]
    fn flag(&mut self) -> bool {
        self.number() != 0
    }

    #[inline(never)]
    fn float(&mut self) -> f64 {
        let Some((bytes, rest)) = self.bytes.split_first_chunk() else { malformed() };
        self.bytes = rest;
        f64::from_le_bytes(*bytes)
    }

    #[inline(never)]
    fn slice(&mut self) -> &'de [u8] {
        let length = self.number() as usize;
        self.bytes.split_off(..length).unwrap_or_else(|| malformed())
    }

    #[inline(never)]
    fn text(&mut self) -> &'de str {
        str::from_utf8(self.slice()).unwrap_or_else(|_| malformed())
    }
}

/// Makes each method from its unused arguments, and from what it tells the visitor.
macro_rules! methods {
    ($reader:ident $visitor:ident: $($method:ident($($unused:ty),*) => $body:expr,)*) => {
        $(#[inline(always)]
        fn $method<V: Visitor<'de>>($reader, $(_: $unused,)* $visitor: V) -> Result<V::Value, Never> {
            $body
        })*
    };
}

impl<'de> Deserializer<'de> for &mut Reader<'de> {
    type Error = Never;

    methods! { self visitor:
        deserialize_bool() => visitor.visit_bool(self.flag()),
        deserialize_u8() => visitor.visit_u8(self.number() as u8),
        deserialize_u16() => visitor.visit_u16(self.number() as u16),
        deserialize_u32() => visitor.visit_u32(self.number() as u32),
        deserialize_u64() => visitor.visit_u64(self.number()),
        deserialize_i8() => visitor.visit_i8(self.number() as i8),
        deserialize_i16() => visitor.visit_i16(self.number() as i16),
        deserialize_i32() => visitor.visit_i32(self.number() as i32),
        deserialize_i64() => visitor.visit_i64(self.number() as i64),
        deserialize_f32() => visitor.visit_f32(self.float() as f32),
        deserialize_f64() => visitor.visit_f64(self.float()),
        deserialize_char() => {
            visitor.visit_char(char::from_u32(self.number() as u32).unwrap_or_else(|| malformed()))
        },
        deserialize_str() => visitor.visit_borrowed_str(self.text()),
        deserialize_string() => visitor.visit_borrowed_str(self.text()),
        deserialize_bytes() => visitor.visit_borrowed_bytes(self.slice()),
        deserialize_byte_buf() => visitor.visit_borrowed_bytes(self.slice()),
        deserialize_option() => {
            if self.flag() { visitor.visit_some(self) } else { visitor.visit_none() }
        },
        deserialize_unit() => visitor.visit_unit(),
        deserialize_unit_struct(&str) => visitor.visit_unit(),
        deserialize_newtype_struct(&str) => visitor.visit_newtype_struct(self),
        deserialize_seq() => visitor.visit_seq(Items(self)),
        deserialize_map() => visitor.visit_map(Items(self)),
        deserialize_tuple(usize) => visitor.visit_seq(Fields(self)),
        deserialize_tuple_struct(&str, usize) => visitor.visit_seq(Fields(self)),
        deserialize_struct(&str, &[&str]) => visitor.visit_seq(Fields(self)),
        deserialize_enum(&str, &[&str]) => visitor.visit_enum(self),
    }

    methods! { self _visitor:
        deserialize_any() => malformed(),
        deserialize_identifier() => malformed(),
        deserialize_ignored_any() => malformed(),
    }

    fn is_human_readable(&self) -> bool {
        false
    }
}

/// Of a list or a map.
struct Items<'a, 'de>(&'a mut Reader<'de>);

impl<'de> de::SeqAccess<'de> for Items<'_, 'de> {
    type Error = Never;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Never> {
        if self.0.flag() { seed.deserialize(&mut *self.0).map(Some) } else { Ok(None) }
    }

    #[inline(always)]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Never> {
        self.next_element_seed(std::marker::PhantomData)
    }
}

impl<'de> de::MapAccess<'de> for Items<'_, 'de> {
    type Error = Never;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Never> {
        de::SeqAccess::next_element_seed(self, seed)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Never> {
        seed.deserialize(&mut *self.0)
    }
}

/// Of a struct or a tuple, whose type knows how many there are.
struct Fields<'a, 'de>(&'a mut Reader<'de>);

/// Inlined, so that the compiler sees that no field is ever missing.
impl<'de> de::SeqAccess<'de> for Fields<'_, 'de> {
    type Error = Never;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Never> {
        seed.deserialize(&mut *self.0).map(Some)
    }

    #[inline(always)]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Never> {
        T::deserialize(&mut *self.0).map(Some)
    }
}

impl<'de> de::EnumAccess<'de> for &mut Reader<'de> {
    type Error = Never;
    type Variant = Self;

    #[inline(always)]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Never> {
        Ok((seed.deserialize(U32Deserializer::new(self.number() as u32))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for &mut Reader<'de> {
    type Error = Never;

    fn unit_variant(self) -> Result<(), Never> {
        Ok(())
    }

    #[inline(always)]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Never> {
        seed.deserialize(self)
    }

    methods! { self visitor:
        tuple_variant(usize) => visitor.visit_seq(Fields(self)),
        struct_variant(&[&str]) => visitor.visit_seq(Fields(self)),
    }
}
