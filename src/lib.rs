//! Evenhand's page. One wasm module serves both the page and its workers, and `static/loader.js` starts each.

mod app;
mod browser;
mod charts;
mod engine;
mod portal;
mod state;
mod storage;
mod studies;
mod views;
mod widgets;
mod words;

use wasm_bindgen::prelude::wasm_bindgen;

/// `spawn_worker` returns a new worker that is running [`start_worker`].
#[wasm_bindgen]
pub fn start_page(spawn_worker: js_sys::Function) {
    if let Some(root) = gloo_utils::document().get_element_by_id("app") {
        root.set_text_content(None);
        yew::Renderer::<views::Page>::with_root_and_props(root, views::PageProps { spawn_worker })
            .render();
    }
}

#[wasm_bindgen]
pub fn start_worker() {
    engine::serve_in_worker();
}
