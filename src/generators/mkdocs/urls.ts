// MkDocs rewrites a Markdown link or image that names one of its files. Everything else is left as it is written.

import { dirname, posix, relative } from "node:path";
import type { Link } from "../../links/collect.ts";
import { isWrittenInMarkdown } from "../../links/rewrite.ts";
import { encodePath, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import { asBase } from "../kit/data.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { because, pathOf, unchecked } from "../urls/resolution.ts";
import { asOptions, asText, TAGGED } from "./config.ts";
import { Output } from "./output.ts";
import type { Settings } from "./settings.ts";

const UNKNOWN_BASE = because("the path that the site is served under is set when it is built");

/** Whether `/a.md` starts in the docs folder. A setting for both kinds may stand right under `validation`. */
function startsInDocs({ data }: Settings, kind: "links" | "nav"): boolean {
  const validation = asOptions(data.validation);
  return (asOptions(validation[kind]).absolute_links ?? validation.absolute_links) === "relative_to_docs";
}

/** At the top of a host, a browser drops the steps up that are too many. */
function withinHost(url: string, href = "/"): string {
  let steps = 0;
  while (url.startsWith("../", steps * 3)) steps++;
  return steps > href.split("/").length - 2 ? `/${url.slice(steps * 3)}` : url;
}

export function urlSchemeOf(settings: Settings, index: FileIndex, files: Files, fallbackBase: string): UrlScheme {
  const { data, plugins, root } = settings;
  const output = new Output(settings, index, files);
  const siteUrl = asText(data.site_url);
  const base = siteUrl ? asBase(percentDecoded(siteUrl)) : fallbackBase;
  // mike puts each version in a folder of its own.
  const isVersioned = plugins.has("mike") || asOptions(asOptions(data.extra).version).provider === "mike";
  const isBaseUnknown = isVersioned || TAGGED.unknown in asOptions(data.site_url);
  const movesLinks = plugins.has("include-markdown");
  const isAtTop = siteUrl !== undefined && base === "/" && !isBaseUnknown;

  const targetOf = (page: string, { url, origin }: Link): string | undefined => {
    const isNavigation = origin === "navigation";
    const path = isNavigation ? url : pathOf({ url });
    const from = isNavigation ? "" : output.uriOf(page);
    if (path === "" || !(isNavigation || isWrittenInMarkdown(origin))) return undefined;
    if (!path.startsWith("/")) return output.targetOf(from, posix.join(posix.dirname(from), path).replace(/\/$/, ""));
    const isRewritten = startsInDocs(settings, isNavigation ? "nav" : "links");
    return isRewritten ? output.targetOf(from, posix.normalize(path).slice(1)) : undefined;
  };

  /** include-markdown moves a part's links, so that they lead where they did from its own file. A snippet's stay. */
  const inPage = (page: string, link: Link): Link => {
    const { url, file } = link;
    if (file === undefined || !movesLinks || !/^[^/#?]/.test(url)) return link;
    const moved = { ...link, url: `${encodePath(slashed(relative(dirname(page), dirname(file))) || ".")}/${url}` };
    return targetOf(page, moved) === undefined && targetOf(page, link) !== undefined ? link : moved;
  };

  return {
    table: output.table,
    base,
    urlOf: (page) => output.urls.get(page),
    problems: output.problems,
    href(page, written) {
      const link = inPage(page, written);
      const target = targetOf(page, link);
      if (target === undefined) return isAtTop ? withinHost(link.url, output.urls.get(page)) : link.url;
      const { path } = splitUrl(link.url);
      return encodePath(base + target.slice(1)) + (link.origin === "navigation" ? "" : link.url.slice(path.length));
    },
    explain(page, { url, origin }, requested) {
      const path = pathOf({ url });
      if (isBaseUnknown && (path.startsWith("/") || requested.startsWith("/../"))) return unchecked(UNKNOWN_BASE);
      const folder = origin === "navigation" || path.startsWith("/") ? root : dirname(page);
      const named = index.find(folder, path);
      // A file of the site that is linked in the wrong way, or that is left out, is no plugin's work.
      const isKnown = named?.isFolder === false && !output.uriOf(named.path).startsWith("../");
      const uri = posix.join(output.uriOf(folder), path);
      const isNamed = isWrittenInMarkdown(origin) && !uri.startsWith("../");
      const doubt =
        (requested.startsWith("/../") ? undefined : output.doubtAbout(requested)) ??
        (isNamed ? output.doubtAbout(`/${uri}`) : undefined);
      return doubt && !isKnown ? unchecked(doubt) : undefined;
    },
    whyUnpublished: (file) => output.whyUnpublished(file),
  };
}
