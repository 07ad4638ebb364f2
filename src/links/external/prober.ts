import { setTimeout as sleep } from "node:timers/promises";
import type { CookieJar } from "tough-cookie";
import { percentDecoded } from "../address.ts";
import { anchorsInHtml } from "../collect.ts";
import type { Alive } from "./cache.ts";
import { type Answer, Client, type ClientOptions } from "./client.ts";
import { type Failure, failureOfError, failureOfStatus, PRIVATE_ANSWER, retryAfterOf } from "./failures.ts";
import { kindOfHost } from "./hosts.ts";
import { Scheduler } from "./scheduler.ts";
import { headersFor, type Settings } from "./settings.ts";

/** What became of one address. */
export type Verdict = Alive | Failure | { state: "private" } | { state: "reserved" };

/** One address to check, without its fragment. */
export interface Target {
  url: URL;
  wantsAnchors: boolean;
  /** An earlier result that is too old to trust. The server is asked whether it still holds. */
  stale?: Alive | undefined;
}

const MOST_REDIRECTS = 10;
const FIRST_BACKOFF = 500;
/** A host is left alone once it has been too slow or too busy for every try at about this many addresses in a row. */
const MOST_STRIKES = 12;

/** Finds out whether addresses are alive, within the limits of one run. */
export class Prober {
  /** Whether any server has answered or refused a connection, which shows that there is a network. */
  hasReachedAny = false;
  readonly #settings: Settings;
  readonly #options: ClientOptions & { userAgent: string };
  readonly #client: Client;
  readonly #scheduler: Scheduler;
  readonly #strikes = new Map<string, number>();

  constructor(settings: Settings, options: ClientOptions & { userAgent: string }) {
    this.#settings = settings;
    this.#options = options;
    this.#client = new Client(settings, options);
    this.#scheduler = new Scheduler(settings.concurrency, settings.perHost, options.signal);
  }

  /** Rejects only if the run is stopped. */
  async probe(target: Target): Promise<Verdict> {
    const { retries, maxRetryWait } = this.#settings;
    let method: "HEAD" | "GET" = target.wantsAnchors ? "GET" : "HEAD";
    for (let retry = 0; ; method = "GET") {
      const verdict = await this.#follow(target, method);
      if (verdict.state !== "dead" && verdict.state !== "unverified") return verdict;
      const { transient, final, retryAfter, strained } = verdict;
      const canRetry = transient && retry < retries && (retryAfter ?? 0) <= maxRetryWait * 1000;
      const mustWait = retryAfter !== undefined || verdict.reason === "answers 429";
      // Many servers answer HEAD wrongly, so only GET can condemn an address.
      if (method === "HEAD" && !final && !(canRetry && mustWait)) continue;
      if (!canRetry) return verdict;
      const wait = retryAfter ?? Math.min(FIRST_BACKOFF * 2 ** retry * (1 + Math.random() / 4), maxRetryWait * 1000);
      retry++;
      if (strained && mustWait) this.#scheduler.rest(strained, wait);
      await sleep(wait, null, { signal: this.#options.signal });
    }
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #follow({ url: first, wantsAnchors, stale }: Target, method: "HEAD" | "GET"): Promise<Verdict> {
    let url = first;
    let jar: CookieJar | undefined;
    let movedTo: string | undefined;
    let isPermanent = true;
    const visited = new Set<string>();
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const kind = kindOfHost(url);
      if (kind === "reserved" || (kind === "private" && !this.#options.allowPrivate)) return { state: kind };
      visited.add(url.href);
      const known = stale && (stale.finalUrl ?? first.href) === url.href ? stale : undefined;
      const answer = await this.#ask(url, method, this.#headers(url, first, jar, known), wantsAnchors);
      if ("state" in answer) return answer;

      const { status, header, page } = answer;
      const alive: Alive = {
        state: "alive",
        movedTo: movedTo === first.href ? undefined : movedTo,
        finalUrl: url === first ? undefined : url.href,
      };
      if (status === 304 && known) return { ...known, ...alive };
      if (status >= 200 && status < 300) {
        // The clone lets go of the page that the ids are slices of.
        const anchors = page === undefined ? "any" : page === false ? "unknown" : structuredClone(anchorsInHtml(page));
        return { ...alive, etag: header("etag"), modified: header("last-modified"), ...(wantsAnchors && { anchors }) };
      }
      // Headers arrive as Latin-1, and browsers read this one as UTF-8.
      const location = Buffer.from(header("location") ?? "", "latin1").toString();
      if (status < 300 || status >= 400 || !location)
        return failureOfStatus(status, url, retryAfterOf(header("retry-after"), header("date")));
      if (!URL.canParse(location, url.href)) return { state: "dead", reason: "redirects to an invalid address" };

      for (const cookie of answer.cookies) {
        jar ??= new (await import("tough-cookie")).CookieJar(undefined, { looseMode: true });
        jar.setCookieSync(cookie, url.href, { ignoreError: true });
      }
      url = new URL(location, url);
      // A relative redirect would carry a password into the cache.
      url.username = "";
      url.password = "";
      // A redirect to an app, such as `mailto:`, is as far as a check can go.
      if (!/^https?:$/.test(url.protocol)) return { ...alive, ...(wantsAnchors && { anchors: "any" }) };
      isPermanent &&= status === 301 || status === 308;
      if (isPermanent) movedTo = url.href;
    }
    const loops = visited.size <= MOST_REDIRECTS;
    return { state: "dead", reason: loops ? "redirects in a loop" : `redirects more than ${MOST_REDIRECTS} times` };
  }

  #headers(url: URL, first: URL, jar: CookieJar | undefined, known: Alive | undefined): Record<string, string> {
    const login =
      first.username && url.origin === first.origin && percentDecoded(`${first.username}:${first.password}`);
    const configured = headersFor(this.#settings, url, first);
    const cookie = [configured.cookie, jar?.getCookieStringSync(url.href)].filter(Boolean).join("; ");
    return {
      "user-agent": this.#options.userAgent,
      accept: "text/html,*/*;q=0.8",
      ...(login && { authorization: `Basic ${Buffer.from(login).toString("base64")}` }),
      ...(known?.etag && { "if-none-match": known.etag }),
      ...(known?.modified && { "if-modified-since": known.modified }),
      ...configured,
      ...(cookie && { cookie }),
    };
  }

  #ask(
    url: URL,
    method: "HEAD" | "GET",
    headers: Record<string, string>,
    wantsPage: boolean,
  ): Promise<Answer | Verdict> {
    const { host } = url;
    const { maxRetryWait, retries, perHost } = this.#settings;
    const strike = (): unknown => this.#strikes.set(host, (this.#strikes.get(host) ?? 0) + 1);
    return this.#scheduler.run(host, async (): Promise<Answer | Verdict> => {
      if ((this.#strikes.get(host) ?? 0) >= Math.max(MOST_STRIKES, perHost) * (retries + 2))
        return { state: "unverified", reason: "is on a host that keeps timing out or limiting requests", final: true };
      try {
        const answer = await this.#client.send(url, method, headers, wantsPage);
        this.hasReachedAny = true;
        const wait = retryAfterOf(answer.header("retry-after"), answer.header("date"));
        if (answer.status !== 429) this.#strikes.delete(host);
        else strike();
        // Before the place is given up, or the next request would be sent at once.
        if (answer.status === 429 && wait && wait <= maxRetryWait * 1000 && retries > 0)
          this.#scheduler.rest(host, wait);
        return answer;
      } catch (error) {
        this.#options.signal.throwIfAborted();
        if ((error as { code?: string }).code === PRIVATE_ANSWER) return { state: "private" };
        const failure = failureOfError(error, url, this.#client.proxies);
        if (failure.strained) strike();
        if (failure.state === "dead" && !failure.sign) this.hasReachedAny = true;
        return failure;
      }
    });
  }
}
