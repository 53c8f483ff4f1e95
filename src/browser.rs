//! Small things that only the browser can do.

use evenhand_clock::{Instant, Length, Zone};
use gloo_file::ObjectUrl;
use gloo_timers::callback::Timeout;
use gloo_utils::{document, document_element, window};
use js_sys::{Array, ArrayBuffer, Date};
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File, FileList, HtmlAnchorElement, Window};

const MILLIS_A_MINUTE: f64 = 60_000.0;
/// Long enough for any browser to have started a download.
const LINK_LIFE_MILLIS: u32 = 60_000;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds on a clock that never jumps, in the page or in a worker.
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    pub(crate) fn steady_millis() -> f64;
}

/// The window around the page, if it is in a frame.
pub(crate) fn parent() -> Option<Window> {
    let parent = window().parent().ok()??;
    (parent != window()).then_some(parent)
}

/// What the lead's clock shows, to the minute.
pub(crate) fn now() -> Instant {
    let date = Date::new_0();
    let minutes = date.get_time() / MILLIS_A_MINUTE - date.get_timezone_offset();
    Instant::EPOCH + Length::minutes(minutes.floor() as i64)
}

/// The browser's time zone, with the rule in force on each date.
pub(crate) fn zone() -> Zone {
    let date = Date::new_0();
    Zone::from_rule(|utc_second| {
        date.set_time(utc_second as f64 * 1000.0);
        // JavaScript counts minutes behind UTC.
        (date.get_timezone_offset() * -60.0) as i32
    })
}

/// A number that no other tab or run is likely to draw.
pub(crate) fn fresh_number() -> u32 {
    getrandom::u32().expect("every browser with WebAssembly has random numbers")
}

pub(crate) fn blob(buffer: &ArrayBuffer) -> Blob {
    gloo_file::Blob::new(buffer.clone()).into()
}

pub(crate) fn text_file(name: &str, text: &str) -> File {
    File::new_with_str_sequence(&Array::of1(&text.into()), name).expect("text makes a file")
}

/// The bytes stay outside the page's own memory, which can grow but never shrink.
pub(crate) async fn read(blob: &Blob) -> Option<ArrayBuffer> {
    let buffer = JsFuture::from(blob.array_buffer()).await.ok()?;
    Some(buffer.unchecked_into())
}

pub(crate) fn text_of(buffer: &ArrayBuffer) -> String {
    String::from_utf8_lossy(&js_sys::Uint8Array::new(buffer).to_vec())
        .trim_start_matches('\u{feff}')
        .to_owned()
}

pub(crate) fn files(list: Option<FileList>) -> Vec<File> {
    let Some(list) = list else {
        return Vec::new();
    };
    (0..list.length())
        .filter_map(|index| list.item(index))
        .collect()
}

/// A frame may be denied downloads, and is not told.
pub(crate) fn download(name: &str, buffer: &ArrayBuffer) -> Result<(), JsValue> {
    let url = ObjectUrl::from(blob(buffer));
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(LINK_LIFE_MILLIS, move || drop(url)).forget();
    Ok(())
}

pub(crate) async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// `light`, `dark`, or `auto` to follow the system.
pub(crate) fn set_theme(theme: &str) {
    _ = document_element().set_attribute("data-theme", theme);
}

pub(crate) fn switch_theme() {
    let is_dark = match document_element().get_attribute("data-theme").as_deref() {
        Some("dark") => true,
        Some("light") => false,
        _ => {
            let system = window().match_media("(prefers-color-scheme: dark)");
            matches!(system, Ok(Some(query)) if query.matches())
        }
    };
    set_theme(if is_dark { "light" } else { "dark" });
}
