import type { Setup } from "../config/project.ts";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import { Anchors, lastLineOf } from "../links/anchors.ts";
import { checkUrls } from "../links/external/check-urls.ts";
import type { Lookup } from "../links/external/client.ts";
import type { Target, Verdict } from "../links/external/prober.ts";
import { ProxyError } from "../links/external/proxies.ts";
import { type Settings, settingsOf } from "../links/external/settings.ts";
import { matcher } from "../links/patterns.ts";
import { fragmentOf, withFragment } from "../links/url.ts";
import type { WebLink } from "../site/engine/site.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { manifest } from "../workspace/package.ts";
import { openStore } from "../workspace/store.ts";
import type { ExternalCounts } from "./outcome.ts";

/** Changes with what a cached record means. */
const RECORD_VERSION = "2";

interface Options extends Setup {
  allowPrivate?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

/** A URL for a message, without a password that it may hold. */
function shown(url: string): string {
  return brief(url.replace(/(?<=^[^/]*\/\/)[^/?#]*@/, ""), 200);
}

/** The value is never shown, since it is often a secret. */
function checkHeaders({ headers }: Settings): void {
  for (const [host, fields] of Object.entries(headers)) {
    for (const [name, value = ""] of Object.entries(fields)) {
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t\x20-\x7e\x80-\xff]/.test(value))
        throw new ProofmarkError(
          `links.external.headers: "${name}" for ${host} is not a valid header`,
          "look for a line end in it",
        );
    }
  }
}

/** Fragments such as `#/route`, `#!page`, `#a=1` and `#L10` are read by a page's script, and name no element. */
function namesElement(fragment: string): boolean {
  return !/^(?:top)?$|^[/!]|=/i.test(fragment) && lastLineOf(fragment) === undefined;
}

/** A browser looks for the fragment as it is written in the URL, and then for what that decodes to. */
function isAmong(anchors: readonly string[], hash: string, fragment: string): boolean {
  const written = hash.slice(1).replace(/:~:.*/s, "");
  return [written, fragment].some((id) => anchors.includes(id) || anchors.includes(`user-content-${id}`));
}

/** A problem, and the URL that would fix it. */
type Finding = Problem & { instead?: { url: string; safe: boolean } };

function problemsOf(url: string, hash: string, fragment: string | undefined, verdict: Verdict): Finding[] {
  if (verdict.state === "dead") return [{ code: "dead-url", message: `${shown(url)} ${verdict.reason}` }];
  if (verdict.state === "unverified") {
    const hint = "it may work in a browser; if it does, add it to links.ignore in the config";
    return [{ code: "unverified-url", message: `${shown(url)} ${verdict.reason}`, hint }];
  }
  if (verdict.state !== "alive") return [];
  const { movedTo, anchors, refreshesTo } = verdict;
  const problems: Finding[] = [];
  if (movedTo) {
    const next = movedTo.includes("#") ? movedTo : movedTo + hash;
    const message = `${shown(url)} has moved to ${shown(next)}`;
    problems.push({ code: "moved-url", message, hint: "use the new URL", instead: { url: next, safe: false } });
  }
  if (fragment === undefined || verdict.finalUrl?.includes("#")) return problems;
  if (anchors === "unknown") {
    const message = `${shown(url)} is alive, but could not be read whole to look for the fragment`;
    problems.push({ code: "unverified-url", message, hint: "if it is large, raise links.external.maxBytes" });
  } else if (Array.isArray(anchors) && !isAmong(anchors, hash, fragment)) {
    const ids = new Anchors(anchors);
    const meant = ids.meant(fragment);
    const instead = meant && { instead: { url: withFragment(url, meant.name), safe: meant.likeness === "spelling" } };
    const problem = ids.check(fragment, shown(url.replace(/#.*/s, "")), { repository: false });
    if (problem && refreshesTo) {
      const message = `${shown(url)} leads on to ${shown(refreshesTo.href)}, which could not be read to look for the fragment`;
      problems.push({ code: "unverified-url", message, hint: "open it in a browser, and link to where it ends" });
    } else if (problem) problems.push({ ...problem, ...instead });
  }
  return problems;
}

/** Checks web addresses, and reports on each use. Throws if there is no network. `lookup` replaces DNS. */
export async function checkExternal(
  uses: readonly WebLink[],
  options: Options,
  lookup?: Lookup,
): Promise<{ diagnostics: Diagnostic[]; counts: ExternalCounts }> {
  const settings = settingsOf(options.links?.external);
  checkHeaders(settings);
  const { fragments } = settings;
  const wantsFragment = typeof fragments === "boolean" ? () => fragments : matcher(fragments);
  const targets = new Map<string, Target>();
  const planned = uses.map((use) => {
    const href = use.url.startsWith("//") ? `https:${use.url}` : use.url;
    if (!URL.canParse(href)) return { use };
    const url = new URL(href);
    const { hash } = url;
    url.hash = "";
    const target = targets.get(url.href) ?? { url, wantsAnchors: false };
    targets.set(url.href, target);
    const fragment = namesElement(fragmentOf(hash)) && wantsFragment(use.url) ? fragmentOf(hash) : undefined;
    target.wantsAnchors ||= fragment !== undefined;
    return { use, target, hash, fragment };
  });

  const { verdicts, cached, offline } = await checkUrls([...targets.values()], {
    settings,
    lookup,
    allowPrivate: options.allowPrivate === true,
    signal: options.signal,
    userAgent: `Mozilla/5.0 (compatible; Proofmark/${manifest().version})`,
    records: options.cache === false ? undefined : openStore("addresses", RECORD_VERSION),
    onProgress: (done, total) => options.onProgress?.({ stage: "checking web addresses", done, total }),
  }).catch((error: unknown) => {
    if (!(error instanceof ProxyError)) throw error;
    throw new ProofmarkError(error.message, "write http://, https://, socks5:// or socks5h://, then the host and port");
  });
  if (offline) {
    throw new ProofmarkError(
      `there seems to be no network: no server answered, and ${shown(offline.url.href)} ${offline.reason}`,
      "check the connection and HTTPS_PROXY, or run without --external",
    );
  }

  const diagnostics = planned.flatMap(({ use, target, hash = "", fragment }) => {
    // `http://localhost:PORT` and the like are placeholders in prose.
    if (!target && /^[^/]*\/\/(?:localhost|127\.0\.0\.1|(?:[\w-]+\.)*example\.(?:com|net|org)):|[<{$]/.test(use.url))
      return [];
    const verdict: Verdict | undefined = target
      ? verdicts.get(target)
      : { state: "dead", reason: "is not a valid URL" };
    return (verdict ? problemsOf(use.url, hash, fragment, verdict) : []).flatMap(
      ({ instead, ...problem }) => use.diagnose(problem, instead) ?? [],
    );
  });
  const count = (state: string): number => [...verdicts.values()].filter((verdict) => verdict.state === state).length;
  const skipped = { private: count("private"), reserved: count("reserved") };
  const checked = verdicts.size - cached - skipped.private - skipped.reserved;
  return { diagnostics, counts: { checked, cached, ...skipped } };
}
