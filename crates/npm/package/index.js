// @ts-expect-error The build makes this file.
import start, * as wasm from "./bindings.js";

/** @type {Promise<unknown> | undefined} */
let started;

async function load() {
  const place = new URL("./bindings_bg.wasm", import.meta.url);
  // Named indirectly, so that bundlers for the browser leave it alone.
  const files = "node:fs/promises";
  const bytes = place.protocol === "file:" ? (await import(files)).readFile(place) : (await fetch(place)).arrayBuffer();
  return start({ module_or_path: await bytes });
}

/**
 * @param {(...values: any[]) => any} call
 * @param {unknown[]} values
 */
async function run(call, ...values) {
  await (started ??= load());
  // Through JSON, so that a field set to undefined counts as left out.
  return call(...JSON.parse(JSON.stringify(values)));
}

/** @type {typeof import("./index.d.ts").plan} */
export const plan = (order) => run(wasm.plan, order, false);

/** @type {typeof import("./index.d.ts").replan} */
export const replan = (order) => run(wasm.plan, order, true);

/** @type {typeof import("./index.d.ts").advise} */
export const advise = (order) => run(wasm.advise, order);

/** @type {typeof import("./index.d.ts").outlook} */
export const outlook = (order, request = {}) => run(wasm.outlook, order, request);
