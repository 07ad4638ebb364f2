// The links that the user's code writes into a page's HTML, where no Markdown spells them.
import type { Place } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import type { LinkUse } from "../../links/collect.ts";
import { mapMarkup, type Replace } from "../../links/rewrite.ts";
import { hasScheme } from "../../links/url.ts";
import type { Renderer } from "../../render/contract.ts";
import { usableDefinition } from "../../render/definitions.ts";
import { encodeUrl } from "../../tags/html/escape.ts";
import { isStandard } from "../../tags/standard/mark.ts";
import type { Document } from "../../tree/document.ts";

export function urlsInMarkup(markup: string): Set<string> {
  const urls = new Set<string>();
  mapMarkup(markup, (url) => urls.add(url) && url);
  return urls;
}

/** Gathers such links for one page, and gives each the URL that `rewrite` has for it. */
export class MadeLinks {
  readonly links: LinkUse[] = [];
  readonly #locator: Locator;
  readonly #rewrite: Replace;

  constructor({ source }: Document, rewrite: Replace = (url) => url) {
    this.#locator = new Locator(source);
    this.#rewrite = rewrite;
  }

  /** Takes on the URLs in some markup, but for those that its maker was `given`. */
  adopt(markup: string, given: () => ReadonlySet<string>, at: Place, madeBy: string): string {
    let known: ReadonlySet<string> | undefined;
    const adopted = new Map<string, string>();
    return mapMarkup(markup, (url, _, written) => {
      known ??= given();
      if (known.has(url) || url === "" || url === "#") return url;
      if (!adopted.has(url)) {
        const origin = written === "html-source" ? "image" : "markdown";
        this.links.push({ url, origin, madeBy, ...this.#locator.span(at) });
        // Code that writes a whole URL, or the top of the host, means just that.
        adopted.set(url, hasScheme(url) || url === "/" ? url : this.#rewrite(url, at, origin));
      }
      return adopted.get(url) as string;
    });
  }

  /** A renderer whose views of the user's tags have their links adopted. */
  watching(renderer: Renderer<string>): Renderer<string> {
    return {
      ...renderer,
      tag: (node, children, context) => {
        const markup = renderer.tag(node, children, context);
        const definition = usableDefinition(node, context);
        if (!definition?.html || isStandard(definition)) return markup;
        const given = (): Set<string> => {
          const urls = urlsInMarkup(children.join(""));
          for (const each of [node, ...context.ancestors])
            for (const { url } of each.type === "tag" ? (each.data.links ?? []) : []) urls.add(url).add(encodeUrl(url));
          return urls;
        };
        return this.adopt(markup, given, node, `the view of <${node.name}>`);
      },
    };
  }
}
