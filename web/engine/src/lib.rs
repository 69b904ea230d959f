//! The one function that the page calls.

use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Milliseconds since the worker started.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Answers a request of `web/src/engine/protocol.ts`. Both are JSON.
#[wasm_bindgen]
pub fn answer(request: &str) -> String {
    let clock = workbench::Clock::Custom(|| Duration::from_secs_f64(now() / 1000.0));
    workbench::answer_page(request, clock)
}
