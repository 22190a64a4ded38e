//! What the page's address asks for.

use wasm_bindgen::JsValue;
use web_sys::UrlSearchParams;

use crate::document::{Document, link};
use crate::format::json;
use crate::gallery;
use crate::model::names::quoted;
use crate::ui::dom::window;

pub fn parameter(name: &str) -> Option<String> {
    UrlSearchParams::new_with_str(&window().location().search().ok()?).ok()?.get(name)
}

fn fragment() -> Option<String> {
    let hash = window().location().hash().ok()?;
    hash.strip_prefix('#').filter(|fragment| link::is_link(fragment)).map(String::from)
}

/// The address without its query and fragment.
pub fn base() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

pub fn is_embedded() -> bool {
    parameter("embed").is_some()
}

/// The document in the address's link or example, or why it cannot be opened.
pub fn named() -> Option<Result<Document, String>> {
    linked().or_else(|| parameter("example").map(|name| example(&name)))
}

pub fn linked() -> Option<Result<Document, String>> {
    let unpacked = link::unpack(&fragment()?);
    Some(unpacked.map_err(|cause| format!("This link cannot be opened: {cause}.")))
}

pub fn example(name: &str) -> Result<Document, String> {
    let example = gallery::example(name)
        .ok_or_else(|| format!("There is no example named {}.", quoted(name)))?;
    let (model, _) = json::read(example.file)
        .map_err(|cause| format!("The example {} cannot be read: {cause}.", quoted(name)))?;
    Ok(Document::new(model))
}

/// Takes a link or an example out of the address, so that a reload gives the saved work.
pub fn forget() {
    if fragment().is_some() || parameter("example").is_some() {
        let history = window().history();
        history.and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&base()))).ok();
    }
}

/// The address of a document, as a page of its own and as an embedded one.
pub fn link_to(document: &Document) -> (String, String) {
    let (base, fragment) = (base(), link::pack(document));
    (format!("{base}#{fragment}"), format!("{base}?embed#{fragment}"))
}
