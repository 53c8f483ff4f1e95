// What the build puts in front of loader.js.

interface Bindings {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  start_page(spawnWorker: () => Worker): void;
  start_worker(): void;
}

declare function makeBindings(): Bindings;
declare const PACKED_WASM: { bytes: number; digits: string; text: string };
