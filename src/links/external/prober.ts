import { setTimeout as sleep } from "node:timers/promises";
import type { CookieJar } from "tough-cookie";
import { anchorsInHtml } from "../collect.ts";
import { percentDecoded } from "../url.ts";
import type { Alive } from "./cache.ts";
import { readingsOf } from "./charset.ts";
import { type Answer, Client, type ClientOptions } from "./client.ts";
import { ACCEPTED_CODINGS } from "./codings.ts";
import { type Failure, failureOfError, failureOfStatus, PRIVATE_ANSWER, retryAfterOf } from "./failures.ts";
import { kindOfHost } from "./hosts.ts";
import { hashOf, isWeb, redirectTarget, refreshTarget } from "./redirects.ts";
import { Scheduler } from "./scheduler.ts";
import { headersFor, type Settings } from "./settings.ts";

/** A live URL, and what is known of it for this run only. */
interface Reached extends Alive {
  /** Where the page leaves for by a refresh, if the ids of that page are missing from `anchors`. */
  refreshesTo?: URL | undefined;
}

/** What became of one URL. */
export type Verdict = Reached | Failure | { state: "private" } | { state: "reserved" };

/** One URL to check, without its fragment. */
export interface Target {
  url: URL;
  wantsAnchors: boolean;
  /** An earlier result that is too old to trust. The server is asked whether it still holds. */
  stale?: Alive | undefined;
}

/** What the requests for one target share. */
interface Visit extends Target {
  method: "HEAD" | "GET";
  jar?: CookieJar;
}

/** As in browsers. */
const MOST_REDIRECTS = 20;
const MOST_REFRESHES = 5;
const FIRST_BACKOFF = 500;
/** A host is left alone once it has been too slow or too busy for every try at about this many URLs in a row. */
const MOST_STRIKES = 12;

function contentsOf({ page, header }: Answer, url: URL): Pick<Reached, "anchors" | "refreshesTo"> {
  if (!page) return { anchors: page === false ? "unknown" : "any" };
  const readings = readingsOf(page, header("content-type") ?? "");
  // The clone lets go of the page that the ids are slices of.
  const anchors = structuredClone([...new Set(readings.flatMap(anchorsInHtml))]);
  return { anchors, refreshesTo: refreshTarget(readings[0] ?? "", header("refresh"), url) };
}

/** Finds out whether URLs are alive, within the limits of one run. */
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
      const verdict = await this.#visit({ ...target, method });
      if (verdict.state !== "dead" && verdict.state !== "unverified") return verdict;
      const { transient, final, retryAfter, strained } = verdict;
      const canRetry = transient && retry < retries && (retryAfter ?? 0) <= maxRetryWait * 1000;
      const mustWait = retryAfter !== undefined || verdict.reason === "answers 429";
      // Many servers answer HEAD wrongly, so only GET can condemn a URL.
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

  /**
   * A page that stands in for a moved one leaves by a refresh, and its script takes the fragment along. So the ids
   * of the pages that follow count as its own. Whether it is alive does not depend on them.
   */
  async #visit(visit: Visit): Promise<Verdict> {
    const first = await this.#follow(visit.url, visit);
    if (first.state !== "alive" || !first.refreshesTo || !Array.isArray(first.anchors)) return first;
    // Its validators say nothing of the other pages.
    const alive = { ...first, etag: undefined, modified: undefined, refreshesTo: undefined };
    const seen = new Set<string>();
    let anchors = first.anchors;
    let next: URL | undefined = first.refreshesTo;
    visit.stale = undefined;
    while (next && !seen.has(next.href)) {
      const page: Verdict | undefined = seen.size < MOST_REFRESHES ? await this.#follow(next, visit) : undefined;
      if (page?.state !== "alive" || page.anchors === "unknown") return { ...alive, anchors, refreshesTo: next };
      // A fragment that is set on the way replaces the link's own.
      if (!Array.isArray(page.anchors) || hashOf(next) || page.finalUrl?.includes("#"))
        return { ...alive, anchors: "any" };
      anchors = anchors.concat(page.anchors);
      seen.add(next.href);
      next = page.refreshesTo;
    }
    return { ...alive, anchors };
  }

  async #follow(start: URL, visit: Visit): Promise<Verdict> {
    const { url: first, wantsAnchors, stale, method } = visit;
    let url = start;
    let movedTo: string | undefined;
    let isPermanent = true;
    const visited = new Set<string>();
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const kind = kindOfHost(url);
      if (kind === "reserved" || (kind === "private" && !this.#options.allowPrivate)) return { state: kind };
      visited.add(url.href);
      const known = stale && (stale.finalUrl ?? first.href) === url.href ? stale : undefined;
      const answer = await this.#ask(url, method, this.#headers(url, visit, known), wantsAnchors);
      if ("state" in answer) return answer;

      const { status, header } = answer;
      const alive: Alive = {
        state: "alive",
        movedTo: movedTo === first.href ? undefined : movedTo,
        finalUrl: url === first ? undefined : url.href,
      };
      if (status === 304 && known) return { ...known, ...alive };
      if (status >= 200 && status < 300) {
        const contents = wantsAnchors && contentsOf(answer, url);
        return { ...alive, etag: header("etag"), modified: header("last-modified"), ...contents };
      }
      const location = header("location");
      if (status < 300 || status >= 400 || !location)
        return failureOfStatus(status, url, retryAfterOf(header("retry-after"), header("date")));
      const next = redirectTarget(location, url);
      if (!next) return { state: "dead", reason: "redirects to an invalid URL" };

      for (const cookie of answer.cookies) {
        visit.jar ??= new (await import("tough-cookie")).CookieJar(undefined, { looseMode: true });
        visit.jar.setCookieSync(cookie, url.href, { ignoreError: true });
      }
      url = next;
      // A redirect to an app, such as `mailto:`, is as far as a check can go.
      if (!isWeb(url)) return { ...alive, ...(wantsAnchors && { anchors: "any" }) };
      isPermanent &&= status === 301 || status === 308;
      if (isPermanent) movedTo = url.href;
    }
    const loops = visited.size <= MOST_REDIRECTS;
    return { state: "dead", reason: loops ? "redirects in a loop" : `redirects more than ${MOST_REDIRECTS} times` };
  }

  #headers(url: URL, { url: first, jar, wantsAnchors }: Visit, known: Alive | undefined): Record<string, string> {
    const login =
      first.username && url.origin === first.origin && percentDecoded(`${first.username}:${first.password}`);
    const configured = headersFor(this.#settings, url, first);
    const cookie = [configured.cookie, jar?.getCookieStringSync(url.href)].filter(Boolean).join("; ");
    return {
      "user-agent": this.#options.userAgent,
      accept: "text/html,*/*;q=0.8",
      ...(wantsAnchors && { "accept-encoding": ACCEPTED_CODINGS }),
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
