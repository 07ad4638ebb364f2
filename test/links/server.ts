import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

/** A loopback server that lasts for one test. `log` holds each request as `METHOD /path`. */
export async function serve(
  handle: (request: IncomingMessage, response: ServerResponse) => unknown,
  create = createServer,
) {
  const log: string[] = [];
  const server = create((request, response) => {
    log.push(`${request.method} ${request.url}`);
    handle(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(async () => void (await close()));
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, log, close };
}

/** A page with one link on each line. */
export function listOf(...urls: string[]) {
  return urls.map((url) => `- [link](${url})\n`).join("");
}

/** A config file with some settings. */
export function configOf(config: object) {
  return { "proofmark.config.mjs": `export default ${JSON.stringify(config)};` };
}
