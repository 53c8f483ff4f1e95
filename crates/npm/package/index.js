// @ts-expect-error The build makes this file.
import start, { plan as planInWasm } from "./bindings.js";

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
 * @param {import("./index.d.ts").Order} order
 * @param {boolean} again
 */
async function run(order, again) {
  await (started ??= load());
  // Through JSON, so that a field set to undefined counts as left out.
  return planInWasm(JSON.parse(JSON.stringify(order)), again);
}

/** @type {typeof import("./index.d.ts").plan} */
export const plan = (order) => run(order, false);

/** @type {typeof import("./index.d.ts").replan} */
export const replan = (order) => run(order, true);
