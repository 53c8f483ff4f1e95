//! Small things that only the browser can do.

use gloo_timers::callback::Timeout;
use js_sys::{Array, ArrayBuffer, Date};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Document, File, FileList, HtmlAnchorElement, Url, Window};

pub(crate) fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub(crate) fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The window around the page, if it is in a frame.
pub(crate) fn parent() -> Option<Window> {
    window()
        .parent()
        .ok()
        .flatten()
        .filter(|parent| *parent != window())
}

fn local_seconds() -> f64 {
    Date::now() / 1000.0 - Date::new_0().get_timezone_offset() * 60.0
}

/// In days since 1970.
pub(crate) fn today() -> i32 {
    (local_seconds() / 86_400.0) as i32
}

/// In seconds after midnight, to the minute.
pub(crate) fn time_now() -> f64 {
    (local_seconds() % 86_400.0 / 60.0).floor() * 60.0
}

pub(crate) fn blob(buffer: &ArrayBuffer) -> Blob {
    Blob::new_with_buffer_source_sequence(&Array::of1(buffer)).expect("a buffer makes a blob")
}

pub(crate) fn text_file(name: &str, text: &str) -> File {
    File::new_with_str_sequence(&Array::of1(&text.into()), name).expect("text makes a file")
}

pub(crate) async fn read(blob: &Blob) -> Option<ArrayBuffer> {
    JsFuture::from(blob.array_buffer())
        .await
        .ok()
        .map(JsCast::unchecked_into)
}

pub(crate) fn text_of(buffer: &ArrayBuffer) -> String {
    String::from_utf8_lossy(&js_sys::Uint8Array::new(buffer).to_vec())
        .trim_start_matches('\u{feff}')
        .to_owned()
}

pub(crate) fn files(list: Option<FileList>) -> Vec<File> {
    list.map(|list| {
        (0..list.length())
            .filter_map(|index| list.item(index))
            .collect()
    })
    .unwrap_or_default()
}

/// A frame may be denied downloads, and is not told.
pub(crate) fn download(name: &str, buffer: &ArrayBuffer) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(&blob(buffer))?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    Ok(())
}

pub(crate) async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// `light`, `dark`, or `auto` to follow the system.
pub(crate) fn set_theme(theme: &str) {
    if let Some(root) = document().document_element() {
        _ = root.set_attribute("data-theme", theme);
    }
}

pub(crate) fn switch_theme() {
    let chosen = document()
        .document_element()
        .and_then(|root| root.get_attribute("data-theme"))
        .filter(|theme| theme != "auto");
    let system = || {
        window()
            .match_media("(prefers-color-scheme: dark)")
            .ok()
            .flatten()
            .is_some_and(|query| query.matches())
    };
    set_theme(if chosen.map_or_else(system, |theme| theme == "dark") {
        "light"
    } else {
        "dark"
    });
}
