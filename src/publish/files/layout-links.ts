// A layout's links are published as it writes them, so they are held against the files of the finished site.
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import { configDiagnostics } from "../../generators/proofmark/config-links.ts";
import { anchorsInHtml } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { encodePath, namesSource, percentDecoded } from "../../links/url.ts";
import { urlsInMarkup } from "../../site/page/made-links.ts";
import type { Contents, SitePage } from "../contents.ts";

/** Stands for the host of a site that has no URL. It is never requested. */
const ANY_HOST = "https://site.invalid";

/** One URL as the layout writes it, on the pages where it leads to one place. */
interface Use {
  url: string;
  target: URL;
  pages: SitePage[];
}

/** Checks each page that a layout has rendered. After the last one, it reports each broken URL once. */
export class LayoutLinks {
  readonly #site: Contents;
  readonly #has: (output: string) => boolean;
  readonly #origin: string;
  readonly #uses = new Map<string, Use>();
  /** By output. A page with a script has none that are certain. */
  readonly #ids = new Map<string, Set<string> | undefined>();

  constructor(site: Contents, has: (output: string) => boolean) {
    this.#site = site;
    this.#has = has;
    this.#origin = new URL(site.about.url ?? ANY_HOST).origin;
  }

  note(page: SitePage, markup: string): void {
    if (this.#ids.has(page.output)) return;
    this.#ids.set(page.output, /<script/i.test(markup) ? undefined : new Set(anchorsInHtml(markup)));
    const own = this.#origin + this.#site.about.base + encodePath(page.output);
    const ofContent = urlsInMarkup(page.html);
    // With a `base` element, a relative URL starts elsewhere.
    for (const url of /<base\s[^>]*href/i.test(markup) ? [] : urlsInMarkup(markup)) {
      if (ofContent.has(url)) continue;
      const key = url.startsWith("/") ? url : `${own} ${url}`;
      const known = this.#uses.get(key);
      if (known) known.pages.push(page);
      else if (URL.canParse(url, own)) this.#uses.set(key, { url, target: new URL(url, own), pages: [page] });
    }
    if (this.#ids.size === this.#site.pages.length) this.#report();
  }

  #faultOf({ url, target }: Use): Problem | undefined {
    const { base } = this.#site.about;
    const href = percentDecoded(target.pathname);
    const shown = `the layout links to "${brief(url, 120)}"`;
    const top = percentDecoded(base);
    const isInSite = `${href}/`.startsWith(top);
    const path = isInSite ? href.slice(top.length) : href.slice(1);
    const outputs = [path, `${path}.html`, `${path.replace(/(?<=[^/])$/, "/")}index.html`];
    const output = outputs.find(this.#has);
    if (!isInSite) {
      // The host may well serve more than this site, but a path that the site has lacks only its base.
      const lacksBase = output !== undefined && path !== "" && url.startsWith("/");
      const hint = "start it with site.base";
      return lacksBase ? { code: "outside-site", message: `${shown}, which is not under ${base}`, hint } : undefined;
    }
    if (output === undefined) {
      const hint = namesSource(url)
        ? "a layout's links are not rewritten, so use the url of one of its pages"
        : "if something else serves it, add it to links.routes in the config";
      return { code: "missing-file", message: `${shown}, which is not in the site`, hint };
    }
    const id = percentDecoded(target.hash.slice(1));
    const isMissing = !/^(?:top$|$|:~:)/i.test(id) && this.#ids.get(output)?.has(id) === false;
    return isMissing ? { code: "missing-anchor", message: `${shown}, and ${output} has no such id` } : undefined;
  }

  #report(): void {
    const { plan, diagnostics } = this.#site;
    const { ignore = [], routes = [] } = plan.owner.project.config.links ?? {};
    const [isIgnored, isRoute] = [matcher(ignore), matcher(routes)];
    const faults = new Map<string, { problem: Problem; first: SitePage; count: number }>();
    for (const use of this.#uses.values()) {
      const { url, target, pages } = use;
      const urls = [target.pathname, target.pathname.slice(plan.base.length - 1)];
      if (target.origin !== this.#origin || isIgnored(url) || urls.some(isRoute)) continue;
      const problem = this.#faultOf(use);
      if (!problem) continue;
      const fault = faults.get(url) ?? { problem, first: pages[0] as SitePage, count: 0 };
      faults.set(url, { ...fault, count: fault.count + pages.length });
    }
    for (const [url, { problem, first, count }] of faults) {
      const more = count > 1 ? ` and ${counted(count - 1, "other page")}` : "";
      const message = `${problem.message} (on ${first.path}${more})`;
      for (const found of configDiagnostics(plan.owner, { ...problem, message }, url, "layout"))
        diagnostics.push(namesSource(url) ? found : { ...found, severity: "warning" });
    }
  }
}
