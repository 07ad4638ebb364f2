import { brief } from "../../diagnostics/wording.ts";
import { Anchors } from "../../links/anchors.ts";
import type { Cause } from "../../links/collect.ts";
import { encodePath, exactFragmentOf, hasScheme, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Verdict } from "../links/checker.ts";
import { hostOf, type Location, withoutHost } from "./location.ts";
import { type Output, shownAt } from "./output.ts";

/** Browsers give up after as many. */
const MOST_REDIRECTS = 20;

export const LEAVE_IT = "if the link works, add it to links.ignore in the config";
const ON_THE_WEB: Cause = { reason: "it leads to another site once it is built", remedy: LEAVE_IT };
const BY_THE_HOST: Cause = {
  reason: "the host redirects it, by a rule in _redirects",
  remedy: "link to where it leads",
};

function dead(code: string, message: string, hint?: string): Verdict {
  return { kind: "broken", problem: { code, message, hint } };
}

/** Follows URLs through a built site, as a browser would. */
export class Visitor {
  readonly #output: Output;
  readonly #location: Location;
  readonly #isRoute: (url: string) => boolean;
  readonly #anchors = new Map<string, Anchors>();

  constructor(output: Output, location: Location, isRoute: (url: string) => boolean) {
    this.#output = output;
    this.#location = location;
    this.#isRoute = isRoute;
  }

  /** `from` is the built file that holds the URL. */
  visit(from: string, href: string, redirects = 0): Verdict {
    const { base, hosts } = this.#location;
    const isWhole = hasScheme(href);
    if (isWhole && !hosts.has(hostOf(href) ?? ""))
      return hostOf(href) && redirects === 0 ? { kind: "unchecked", cause: ON_THE_WEB } : { kind: "fine" };
    const { path: written, hash } = splitUrl(isWhole ? withoutHost(href) : href);
    if (written === "") return this.#arrive(from, hash, redirects);
    const here = `http://site.invalid${encodePath(base + shownAt(from).slice(1))}`;
    const whole = URL.canParse(written, here) ? percentDecoded(new URL(written, here).pathname) : written;
    const url = `${whole}/`.startsWith(base) ? whole.slice(base.length - 1) || "/" : undefined;
    const path = url && this.#output.find(url);
    if (path) return this.#arrive(path, hash, redirects);
    if (this.#isRoute(url ?? whole) || this.#isRoute(whole)) return { kind: "fine" };
    if (this.#output.isRedirected(whole)) return { kind: "unchecked", cause: BY_THE_HOST };
    const shown = `"${brief(whole, 120)}"`;
    const way = redirects > 0 ? "is redirected" : "leads";
    if (url === undefined) {
      if (isWhole) return { kind: "unchecked", cause: ON_THE_WEB };
      const hint = this.#output.find(whole)
        ? `did you mean "${brief(base + whole.slice(1), 120)}"?`
        : `add ${shown} to links.routes in the config if it is served beside this site`;
      return dead(
        "outside-site",
        `the built link ${way} to ${shown}, outside the site's base "${brief(base, 120)}"`,
        hint,
      );
    }
    const hint = /\.mdx?$/.test(whole) ? "the generator left this path as it is, so write the page's URL" : undefined;
    return dead("missing-file", `the built link ${way} to ${shown}, which the built site does not have`, hint);
  }

  #arrive(path: string, hash: string, redirects: number): Verdict {
    const page = this.#output.page(path);
    if (!page) return { kind: "fine" };
    if (page.redirect !== undefined && splitUrl(page.redirect).path !== "") {
      if (redirects >= MOST_REDIRECTS)
        return dead("missing-file", `the built page "${brief(path, 120)}" redirects in a circle`);
      return this.visit(path, page.redirect.includes("#") ? page.redirect : page.redirect + hash, redirects + 1);
    }
    const anchors = this.#anchors.get(path) ?? new Anchors(page.ids, [], true);
    this.#anchors.set(path, anchors);
    const check = (id: string): ReturnType<Anchors["check"]> =>
      anchors.check(id, `the built page "${brief(shownAt(path), 120)}"`, { repository: false });
    // A browser tries the fragment as it is written too.
    const problem = check(exactFragmentOf(hash));
    return problem && check(hash.slice(1)) ? { kind: "broken", problem } : { kind: "fine" };
  }
}
