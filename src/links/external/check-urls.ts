import { setMaxListeners } from "node:events";
import { networkInterfaces } from "node:os";
import { type Records, UrlCache } from "./cache.ts";
import type { Lookup } from "./client.ts";
import type { Failure } from "./failures.ts";
import { kindOfHost } from "./hosts.ts";
import type { Prober, Target, Verdict } from "./prober.ts";
import { headersFor, type Settings } from "./settings.ts";

/** What one run needs besides its URLs. */
export interface CheckUrlsOptions {
  settings: Settings;
  allowPrivate: boolean;
  userAgent: string;
  records?: Records | undefined;
  signal?: AbortSignal | undefined;
  lookup?: Lookup | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** What one run found. A URL that a stopped run did not get to has no verdict. */
export interface UrlVerdicts {
  verdicts: Map<Target, Verdict>;
  /** How many of the verdicts came from the cache. */
  cached: number;
  /** Set if this machine seems to have no network, to one of the failures that show it. */
  offline?: { url: URL; reason: string } | undefined;
}

/** So many names that do not exist, with no server reached, are more likely a lack of DNS. */
const SUSPICIOUS_NAMES = 3;

function hasInterface(): boolean {
  try {
    return Object.values(networkInterfaces()).some((addresses) => addresses?.some(({ internal }) => !internal));
  } catch {
    return true;
  }
}

function signOfNoNetwork(verdicts: UrlVerdicts["verdicts"]): UrlVerdicts["offline"] {
  const signs = [...verdicts].flatMap(([{ url }, verdict]) =>
    "sign" in verdict ? [{ url, ...(verdict as Failure) }] : [],
  );
  const hosts = new Set(signs.map(({ url }) => url.hostname));
  const certain = signs.find(({ sign }) => sign === "offline");
  return certain ?? (hosts.size >= SUSPICIOUS_NAMES || (hosts.size > 0 && !hasInterface()) ? signs[0] : undefined);
}

/** Checks each target once: by its name, from the cache, or else over the network. */
export async function checkUrls(targets: readonly Target[], options: CheckUrlsOptions): Promise<UrlVerdicts> {
  const { settings, allowPrivate, records } = options;
  const cache = records && new UrlCache(records, settings.cacheMaxAge * 1000);
  const keyOf = ({ url }: Target): string => JSON.stringify([url.href, allowPrivate, headersFor(settings, url, url)]);
  const verdicts = new Map<Target, Verdict>();
  const cached: Target[] = [];
  const open = new Map<Target, Target["stale"]>();
  for (const target of targets) {
    const kind = kindOfHost(target.url);
    if (kind === "reserved" || (kind === "private" && !allowPrivate)) {
      verdicts.set(target, { state: kind });
      continue;
    }
    const entry = cache?.get(keyOf(target));
    const { anchors = "unknown" } = entry?.alive ?? {};
    const known = target.wantsAnchors && anchors === "unknown" ? undefined : entry;
    if (known?.isFresh) {
      verdicts.set(target, known.alive);
      cached.push(target);
    } else open.set(target, known?.alive);
  }
  if (open.size === 0) return { verdicts, cached: cached.length };

  // The HTTP stack is slow to load, and a run that the cache answers never needs it.
  const module = await import("./prober.ts");
  const stopper = new AbortController();
  const { signal } = stopper;
  const stop = (): void => stopper.abort();
  setMaxListeners(0, signal);
  const prober: Prober = new module.Prober(settings, { ...options, signal });
  options.signal?.addEventListener("abort", stop);
  if (options.signal?.aborted) stop();
  let offline: UrlVerdicts["offline"];
  try {
    await Promise.all(
      Array.from(open, async ([target, stale]) => {
        const verdict = await prober.probe({ ...target, stale });
        verdicts.set(target, verdict);
        if (verdict.state === "alive" && !verdict.refreshesTo) cache?.set(keyOf(target), verdict);
        options.onProgress?.(verdicts.size, targets.length);
      }),
    );
    offline = prober.hasReachedAny ? undefined : signOfNoNetwork(verdicts);
    if (offline) {
      // With a warm cache only the broken URLs are requested, so a few that were alive settle the matter.
      const witnesses = [...new Map(cached.map((target) => [target.url.host, target])).values()].slice(0, 3);
      await Promise.all(witnesses.map(({ url }) => prober.probe({ url, wantsAnchors: false })));
      if (prober.hasReachedAny) offline = undefined;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    options.signal?.removeEventListener("abort", stop);
    stop();
    cache?.flush();
    await prober.close();
  }
  return { verdicts, cached: cached.length, offline };
}
