// Starts browsers and servers for the tests and the benchmark. Everything listens on loopback only.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");
export const SINGLE_FILE = pathToFileURL(join(DIST, "evenhand.html")).href;

export function launch() {
  return chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

// No type for .wasm, as on a server that has never heard of it.
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves `pages` by their names, and any other name from `folder`, under any path. */
export async function serve({ folder = DIST, pages = {}, headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.endsWith("/") ? "index.html" : basename(path);
    const body = pages[name] ?? (await readFile(join(folder, name)).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream", ...headers });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return `http://127.0.0.1:${server.address().port}`;
}
