import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";
import { encodePath, percentDecoded } from "../links/url.ts";
import { codeOf, ProofmarkError, reasonOf } from "../workspace/errors.ts";
import { EVENTS_PATH } from "./client/events.ts";
import { CLIENT_PATH, previewScript } from "./client.ts";
import type { Session, State } from "./session.ts";

const DEFAULT_PORT = 4400;

const TYPES = new Map(
  Object.entries({
    "text/html; charset=utf-8": ".html .htm",
    "text/css; charset=utf-8": ".css",
    "text/javascript; charset=utf-8": ".js .mjs",
    "text/plain; charset=utf-8": ".txt .md .csv .yml .yaml .toml",
    "application/json": ".json .map .webmanifest",
    "application/xml": ".xml",
    "application/pdf": ".pdf",
    "application/wasm": ".wasm",
    "image/svg+xml": ".svg",
    "image/png": ".png",
    "image/jpeg": ".jpg .jpeg",
    "image/gif": ".gif",
    "image/webp": ".webp",
    "image/avif": ".avif",
    "image/x-icon": ".ico",
    "video/mp4": ".mp4",
    "video/webm": ".webm",
    "audio/mpeg": ".mp3",
    "font/woff2": ".woff2",
  }).flatMap(([type, endings]) => endings.split(" ").map((ending) => [ending, type] as const)),
);

/** Another site can point its own name at 127.0.0.1 and read the answers. Its name then shows in this header. */
function isOwnHost(host: string | undefined): boolean {
  return /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i.test(host ?? "");
}

/** Serves a session's site, and tells browsers about each build. */
export class PreviewServer {
  readonly #server: Server;
  readonly #listeners = new Set<ServerResponse>();

  constructor(session: Pick<Session, "read" | "state">) {
    this.#server = createServer((request, response) => {
      this.#answer(session, request, response).catch(() => response.destroy());
    });
  }

  /** Listens on loopback, and gives the port. Without a given one, a busy default is no obstacle. */
  async listen(port: number | undefined): Promise<number> {
    const attempt = (number: number): Promise<void> =>
      new Promise((resolve, reject) => this.#server.once("error", reject).listen(number, "127.0.0.1", resolve));
    try {
      await (port === undefined ? attempt(DEFAULT_PORT).catch(() => attempt(0)) : attempt(port));
    } catch (error) {
      const reason = codeOf(error) === "EADDRINUSE" ? "it is in use" : reasonOf(error);
      throw new ProofmarkError(`cannot listen on port ${port}: ${reason}`, "choose another with --port");
    }
    return (this.#server.address() as { port: number }).port;
  }

  announce(state: State, listeners: Iterable<ServerResponse> = this.#listeners): void {
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(state)}\n\n`);
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  async #answer(
    session: Pick<Session, "read" | "state">,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const send = (status: number, name: string, body: string | Uint8Array): void => {
      const type = TYPES.get(extname(name).toLowerCase()) ?? "application/octet-stream";
      response
        .writeHead(status, { "content-type": type, "cache-control": "no-store", "x-content-type-options": "nosniff" })
        .end(body);
    };
    const redirect = (path: string): void => void response.writeHead(302, { location: encodePath(path) }).end();
    if (!isOwnHost(request.headers.host)) return send(403, "a.txt", "This preview answers only to localhost.\n");
    if (request.method !== "GET" && request.method !== "HEAD")
      return send(405, "a.txt", "Only GET and HEAD are allowed.\n");
    const address = percentDecoded((request.url ?? "/").replace(/[?#].*/s, ""));
    if (address === CLIENT_PATH) return send(200, CLIENT_PATH, previewScript());
    if (address === EVENTS_PATH) {
      response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
      response.on("close", () => this.#listeners.delete(response));
      this.#listeners.add(response);
      return this.announce(session.state, [response]);
    }

    // Taken before the page is read: if a build ends in between, the browser reloads once more.
    const { base, version } = session.state;
    const prefix = percentDecoded(base);
    if (base !== "/" && (address === "/" || `${address}/` === prefix)) return redirect(prefix);
    let path = address.startsWith(prefix)
      ? address.slice(prefix.length).replace(/(?<=^|\/)$/, "index.html")
      : undefined;
    let content = path === undefined ? undefined : await session.read(path);
    // A host with clean URLs serves `a.html` for `a`.
    const clean = path && content === undefined ? await session.read(`${path}.html`) : undefined;
    if (clean !== undefined) [path, content] = [`${path}.html`, clean];
    if (path && content === undefined && (await session.read(`${path}/index.html`)) !== undefined)
      return redirect(`${prefix}${path}/`);
    if (path && content !== undefined && !/\.html?$/i.test(path)) return send(200, path, content);
    const page = content ?? (await session.read("404.html")) ?? "<!doctype html>\n<title>Page not found</title>\n";
    const script = `<script src="${CLIENT_PATH}" data-version="${version}"></script>\n`;
    send(content === undefined ? 404 : 200, "a.html", Buffer.concat([Buffer.from(page), Buffer.from(script)]));
  }
}
