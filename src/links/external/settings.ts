/** How web URLs are checked. Times are in seconds. */
export interface ExternalConfig {
  /** The most requests at one time. Defaults to 128. */
  concurrency?: number | undefined;
  /** The most requests to one host at one time. Defaults to 6, as in a browser. */
  perHost?: number | undefined;
  /** How long one request may take. Defaults to 15. */
  timeout?: number | undefined;
  /** How often a failure that may pass is tried again. Defaults to 2. */
  retries?: number | undefined;
  /** The longest wait before a retry. A server that asks for more is not tried again. Defaults to 30. */
  maxRetryWait?: number | undefined;
  /** The most that is read of a page to find its anchors. Defaults to 5,000,000. */
  maxBytes?: number | undefined;
  /** How long a live URL is not asked for again. Defaults to a day. */
  cacheMaxAge?: number | undefined;
  /** Request headers by host, such as `{ "api.github.com": { authorization: "…" } }`. No other host gets them. */
  headers?: Readonly<Record<string, Readonly<Record<string, string | undefined>>>> | undefined;
  /** Checks the fragments of HTML pages: of all, or of the URLs that match some patterns. */
  fragments?: boolean | readonly (string | RegExp)[] | undefined;
}

/** An `ExternalConfig` with nothing left out. */
export type Settings = { [Key in keyof ExternalConfig]-?: Exclude<ExternalConfig[Key], undefined> };

/** Fills in the defaults. */
export function settingsOf(config: ExternalConfig = {}): Settings {
  const { concurrency = 128, perHost = 6, timeout = 15, retries = 2, maxRetryWait = 30 } = config;
  const { maxBytes = 5_000_000, cacheMaxAge = 86_400, headers = {}, fragments = false } = config;
  return { concurrency, perHost, timeout, retries, maxRetryWait, maxBytes, cacheMaxAge, headers, fragments };
}

/**
 * The configured headers for one request of a chain that began at `first`. A host without a port covers other
 * ports only where the link itself names them, and nothing follows a redirect from https to http.
 */
export function headersFor({ headers }: Settings, url: URL, first: URL): Record<string, string> {
  const found: Record<string, string> = {};
  if (first.protocol === "https:" && url.protocol !== "https:") return found;
  const names = [url.host, url.origin, `${url.origin}/`, ...(url.origin === first.origin ? [url.hostname] : [])];
  for (const [host, fields] of Object.entries(headers)) {
    if (!names.includes(host.toLowerCase())) continue;
    for (const [name, value] of Object.entries(fields)) if (value !== undefined) found[name.toLowerCase()] = value;
  }
  return found;
}
