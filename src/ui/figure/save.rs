//! Handing files to the user.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};
use yew::Callback;

use crate::draw::{Export, Graph, Picture};
use crate::model::Point;
use crate::ui::dom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Svg,
    Png,
    Dot,
    Tikz,
}

impl FileKind {
    pub const ALL: [Self; 4] = [Self::Svg, Self::Png, Self::Dot, Self::Tikz];

    pub fn name(self) -> &'static str {
        match self {
            Self::Svg => "SVG",
            Self::Png => "PNG",
            Self::Dot => "DOT",
            Self::Tikz => "TikZ",
        }
    }
}

/// Saves a picture as `stem` with the kind's extension. `on_error` hears a sentence for the user.
pub fn save_picture(
    kind: FileKind,
    graph: &Graph,
    picture: &Picture,
    stem: &str,
    on_error: Callback<String>,
) {
    let (export, mime) = match kind {
        FileKind::Svg | FileKind::Png => (Export::Svg, "image/svg+xml"),
        FileKind::Dot => (Export::Dot, "text/vnd.graphviz"),
        FileKind::Tikz => (Export::Tikz, "application/x-tex"),
    };
    let text = export.write(graph, picture, stem);
    if kind != FileKind::Png {
        return download(&format!("{stem}.{}", export.extension()), mime, &text);
    }
    let (name, size) = (format!("{stem}.png"), picture.page(graph).size());
    spawn_local(async move {
        if rasterise(&text, size).await.and_then(|png| offer(&name, &png)).is_err() {
            on_error.emit("The browser could not make a PNG of this picture. Try SVG.".into());
        }
    });
}

/// Saves text as a file.
pub fn download(file_name: &str, mime: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options);
    if blob.and_then(|blob| offer(file_name, &blob)).is_err() {
        dom::window().alert_with_message(&format!("The browser could not save {file_name}.")).ok();
    }
}

fn create<T: JsCast>(tag: &str) -> Result<T, JsValue> {
    Ok(dom::window().document().ok_or(JsValue::NULL)?.create_element(tag)?.unchecked_into())
}

fn offer(file_name: &str, blob: &Blob) -> Result<(), JsValue> {
    let (link, url): (HtmlAnchorElement, _) =
        (create("a")?, Url::create_object_url_with_blob(blob)?);
    link.set_href(&url);
    link.set_download(file_name);
    dom::start_download(&link);
    // The browser may still be reading it, behind a question of where to save.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

async fn rasterise(svg: &str, size: Point) -> Result<Blob, JsValue> {
    // Sharp in print, but within the canvas that every browser allows.
    let scale = (16_000.0 / size.x.max(size.y)).min((16e6 / (size.x * size.y)).sqrt()).min(3.0);
    let size = size * scale;
    let image = HtmlImageElement::new()?;
    let encoded = String::from(js_sys::encode_uri_component(svg));
    image.set_src(&format!("data:image/svg+xml;charset=utf-8,{encoded}"));
    JsFuture::from(image.decode()).await?;

    let canvas: HtmlCanvasElement = create("canvas")?;
    canvas.set_width(size.x as u32);
    canvas.set_height(size.y as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.x, size.y)?;
    let png = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&JsValue::NULL, &error).ok();
        }
    });
    JsFuture::from(png).await?.dyn_into()
}
