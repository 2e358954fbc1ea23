// Serves web/dist/ to this machine alone.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const DIST = new URL("../dist/", import.meta.url);

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * @param {number} port 0 for any that is free
 * @returns {Promise<{ origin: string, close: () => void }>}
 */
export async function serve(port) {
  // A worker takes its policy from a header, and not from the page's `meta` element.
  const page = await readFile(new URL("index.html", DIST), "utf8");
  const policy = /"Content-Security-Policy"\s+content="([^"]+)"/.exec(page)?.[1];
  if (!policy) throw new Error("index.html has no content security policy");

  const server = createServer(async (request, response) => {
    try {
      // Parsing takes out every `..`, so the file is inside the folder.
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      const file = new URL(pathname === "/" ? "index.html" : `.${pathname}`, DIST);
      const body = await readFile(file);
      response.writeHead(200, {
        "Content-Security-Policy": `${policy}; frame-ancestors 'none'`,
        "Content-Type": MEDIA_TYPES[extname(file.pathname)] ?? "text/plain",
      });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${address.port}`, close: () => server.close() };
}
