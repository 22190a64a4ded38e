//! The release's version, and a link to its licences.

use yew::prelude::*;

#[component]
pub fn About() -> Html {
    // In the one-file version there is no file to point at, so www/boot.js supplies the address.
    let notices = js_sys::Reflect::get(&js_sys::global(), &"__alibiNoticesUrl".into());
    let href = notices.ok().and_then(|url| url.as_string());
    html! {
        <p class="muted">
            { concat!("Alibi ", env!("CARGO_PKG_VERSION"), " is free software. Your plants never leave this browser. ") }
            <a {href} target="_blank">{ "Licences" }</a>
        </p>
    }
}
