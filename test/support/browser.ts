import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/** Runs one Chromium for the suite that calls this. The result gives it, once the tests have started. */
export function suiteBrowser(executablePath: string | undefined) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  return () => browser;
}

/** Serves a folder on loopback under `base` for one test, as a static host would, and gives its URL. */
export async function serve(folder: string, base = "/") {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
    const read = (name: string) => readFile(join(folder, name)).catch(() => undefined);
    const found = path.startsWith(base) ? await read(decodeURIComponent(path.slice(base.length))) : undefined;
    response.writeHead(found ? 200 : 404, { "content-type": TYPES[found ? extname(path) : ".html"] ?? "text/plain" });
    response.end(found ?? (await read("404.html")));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`;
}
