import { request } from "node:http";
import { vi } from "vitest";
import { workspace } from "./workspace.ts";

/** Waits for an assertion to hold, for as long as a busy machine may need. */
export function eventually<T>(assertion: () => T | Promise<T>) {
  return vi.waitFor(assertion, { timeout: 30_000, interval: 25 });
}

/** Runs `proofmark dev docs` on some files for one test. `get` sends its path as it is written. */
export async function preview(files: Record<string, string>, prepare?: (space: ReturnType<typeof workspace>) => void) {
  const space = workspace(files);
  prepare?.(space);
  const running = space.start(["dev", "docs", "--port", "0"]);
  const top = await eventually(() => {
    const address = /http:\S+/.exec(running.output.stdout)?.[0];
    if (!address) throw new Error(`no URL yet: ${running.output.stderr}`);
    return address;
  });
  const { port } = new URL(top);
  const get = (path: string, options = {}) =>
    new Promise<{ status?: number; location?: string; type?: string; body: string }>((resolve, reject) => {
      request({ host: "127.0.0.1", port, path, agent: false, ...options }, async (response) => {
        const { location, "content-type": type } = response.headers;
        resolve({
          status: response.statusCode,
          location,
          type,
          body: Buffer.concat(await response.toArray()).toString(),
        });
      })
        .on("error", reject)
        .end();
    });
  return { ...space, ...running, top, port, get };
}
