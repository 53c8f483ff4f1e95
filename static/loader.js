// Unpacks the wasm and starts the page. The build puts `makeBindings` and `PACKED_WASM` in front of this file.
/* global makeBindings, PACKED_WASM */

/**
 * Runs in each worker. It gets there as text, so it can use nothing from around it.
 * @param {() => Bindings} makeOwnBindings
 */
function workerMain(makeOwnBindings) {
  self.onmessage = (event) => {
    const bindings = makeOwnBindings();
    bindings.initSync({ module: event.data });
    bindings.start_worker();
  };
}

/** Reads the wasm's text: five digits in base 85 for each four bytes. */
function decode() {
  const { bytes, digits, text } = PACKED_WASM;
  const values = new Uint8Array(128);
  for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  const words = new DataView(new ArrayBuffer((text.length / 5) * 4));
  for (let word = 0; word < text.length / 5; word++) {
    let value = 0;
    for (let place = 0; place < 5; place++) value = value * digits.length + values[text.charCodeAt(word * 5 + place)];
    words.setUint32(word * 4, value);
  }
  return new Uint8Array(words.buffer, 0, bytes);
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const unpacked = new Blob([decode()]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

async function start() {
  const module = await compile();
  const bindings = makeBindings();
  await bindings({ module_or_path: module });
  const source = URL.createObjectURL(new Blob([`(${workerMain})(${makeBindings})`], { type: "text/javascript" }));
  bindings.start_page(() => {
    const worker = new Worker(source);
    worker.postMessage(module);
    return worker;
  });
}

const notice = /** @type {HTMLElement} */ (document.getElementById("starting"));
notice.textContent = "Starting…";
start().catch((error) => {
  notice.role = "alert";
  notice.textContent =
    "Evenhand cannot start, because WebAssembly is blocked or too old in this browser. Use a current Chrome, Edge " +
    `or Firefox, or ask whoever runs this site to allow 'wasm-unsafe-eval'. The browser said: ${error}`;
});
