//! A message as it is posted: an array of the JavaScript values that it holds, and then its bytes.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::wire;

thread_local! {
    /// The JavaScript values of the message that is being packed or unpacked.
    static ATTACHED: Array = Array::new();
}

pub fn pack(message: &impl Serialize) -> JsValue {
    let bytes = wire::write(message);
    ATTACHED.with(|attached| {
        attached.push(&Uint8Array::from(&bytes[..]));
        let posted = Array::from(attached);
        attached.set_length(0);
        posted.into()
    })
}

pub fn unpack<T: DeserializeOwned>(posted: JsValue) -> T {
    let posted: Array = posted.unchecked_into();
    let bytes = posted.pop().unchecked_into::<Uint8Array>().to_vec();
    ATTACHED.with(|attached| posted.iter().for_each(|value| _ = attached.push(&value)));
    wire::read(&bytes)
}

/// For `#[serde(with)]` on a JavaScript value. A large file thus stays out of the page's memory,
/// which never shrinks.
pub mod attached {
    use serde::{Deserializer, Serializer};

    use super::*;

    pub fn serialize<S: Serializer>(value: &impl JsCast, serializer: S) -> Result<S::Ok, S::Error> {
        ATTACHED.with(|attached| attached.push(value.as_ref()));
        serializer.serialize_unit()
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: JsCast>(_: D) -> Result<T, D::Error> {
        Ok(ATTACHED.with(|attached| attached.shift()).unchecked_into())
    }
}
