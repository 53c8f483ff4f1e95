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

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const text = atob(PACKED_WASM);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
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
