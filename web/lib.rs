//! The one function that the page's worker calls.

use std::cell::RefCell;

use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static PAGE: RefCell<mgu::Page> = RefCell::default();
}

#[wasm_bindgen]
pub fn answer(message: &str, bytes: &[u8]) -> String {
    PAGE.with_borrow_mut(|page| page.answer(message, bytes))
}
