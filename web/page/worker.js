// The worker: first it is given the module, and then it answers each message.

self.onmessage = (/** @type {MessageEvent} */ { data }) => {
  if (data.module) {
    wasm_bindgen.initSync({ module: data.module });
  } else {
    self.postMessage(wasm_bindgen.answer(data.message, data.bytes));
  }
};
