//! The browser's storage, which may be missing, full or forbidden.

use std::cell::Cell;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::document::recent::{Full, Storage};
use crate::ui::dom::window;

/// In session storage, which each tab has for itself: the key of the tab's plant.
const TAB_KEY: &str = "alibi.current";

pub struct Browser(Option<web_sys::Storage>);

impl Browser {
    pub fn new() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    pub fn is_blocked(&self) -> bool {
        self.0.as_ref().is_none_or(|storage| storage.get_item(TAB_KEY).is_err())
    }
}

impl Storage for Browser {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Full> {
        self.0.as_ref().ok_or(Full)?.set_item(key, value).map_err(|_| Full)
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().map(|storage| storage.remove_item(key));
    }

    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn unique(&self) -> String {
        format!("{}-{}", self.now(), (js_sys::Math::random() * 1e9) as u32)
    }
}

pub fn tab_key() -> Option<String> {
    window().session_storage().ok()??.get_item(TAB_KEY).ok()?
}

/// Without session storage a reload opens the latest plant of any tab, which loses nothing.
pub fn set_tab_key(key: &str) {
    window().session_storage().ok().flatten().map(|storage| storage.set_item(TAB_KEY, key));
}

#[wasm_bindgen]
extern "C" {
    /// Throws on a page served without TLS, which has no `navigator.storage`.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<js_sys::Promise, JsValue>;
}

/// Asks the browser, once a visit, not to clear the storage of its own accord. It may refuse.
pub fn ask_to_persist() {
    thread_local!(static HAS_ASKED: Cell<bool> = const { Cell::new(false) });
    if !HAS_ASKED.replace(true)
        && let Ok(answer) = persist()
    {
        spawn_local(async { drop(JsFuture::from(answer).await) });
    }
}

/// The same, except in Firefox, which would put the question to a user who is busy drawing.
pub fn ask_to_persist_quietly() {
    if !window().navigator().user_agent().is_ok_and(|agent| agent.contains("Firefox/")) {
        ask_to_persist();
    }
}
