// The URL table of Proofmark's own site. A build rewrites each link that names a published file, so a link may name one
// by its source, by its URL here, or as the page's generator would have it.

import { dirname, posix, relative } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Link } from "../../links/collect.ts";
import { encodePath, hasScheme, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Publisher, UrlScheme } from "../contract.ts";
import type { Owner } from "../owner.ts";
import type { FileIndex } from "../urls/file-index.ts";
import type { Resolution } from "../urls/resolution.ts";
import { broken, FINE, found, missing, pathOf, targetOf } from "../urls/resolution.ts";
import { outside, Resolver } from "../urls/resolve.ts";
import { ANY_SPELLING, SourceFiles, underBase, withoutBases } from "../urls/source-files.ts";
import type { Served } from "../urls/table.ts";
import { UrlTable } from "../urls/table.ts";
import { imagesBeside } from "./beside.ts";
import { configPath } from "./config-links.ts";
import { urlFromTop, urlsFrom } from "./output-paths.ts";
import type { Plan } from "./plan.ts";

const MADE: Served = { idsUnknown: { reason: "the theme makes the target", remedy: "leave out the fragment" } };
const NOT_PUBLISHED =
  "a site leaves out dotfiles, ignored files, the config, symbolic links to those or to the outside, and all but media from beside its source";

/** The table, with a function that follows a link of the config through any redirects. */
function tableOf(plan: Plan, index: FileIndex): { table: UrlTable; follow(url: string): Resolution } {
  const { source, base, outputs, redirects, owner } = plan;
  const sources = new SourceFiles(index, ANY_SPELLING);
  const table = new UrlTable(index, { cleanUrls: false });
  const ends = new Map<string, Resolution>();
  const direct = (url: string): Resolution => {
    if (hasScheme(url)) return FINE;
    const path = pathOf({ url });
    // Other paths of a config start from its own folder, so these may too.
    const entries = [
      ...withoutBases(path, base).map((each) => sources.find(source, each)),
      sources.find(dirname(configPath(owner.project)), path),
    ];
    const target = entries.find((entry) => entry && isWithin(source, entry.path));
    return target ? found(target, splitUrl(url)) : missing(path);
  };
  // Every redirect on the way gets the same end, so a long chain is walked once.
  const follow = (start: string): Resolution => {
    const passed = new Set<string>();
    let [url, end] = [start, ends.get(start)];
    while (!end) {
      passed.add(url);
      const resolution = direct(url);
      const next = resolution.kind === "broken" ? redirects.at("", splitUrl(url).path)?.to : undefined;
      if (next === undefined) end = resolution;
      else if (passed.has(next)) end = broken("missing-file", "", "let it lead to a page");
      else [url, end] = [next, ends.get(next)];
    }
    for (const each of passed) ends.set(each, end);
    if (end.kind !== "broken" || end.problem.message) return end;
    return { ...end, problem: { ...end.problem, message: `"${brief(start, 120)}" is redirected in a circle` } };
  };
  for (const [file, output] of outputs) table.add(`/${output}`, { file });
  for (const { to, outputs: paths } of redirects.all)
    for (const path of paths) table.add(`/${path}`, { redirect: () => follow(to) });
  const { layout, site } = owner.project.config;
  for (const path of [...(layout ? [] : ["/404.html", "/index.html"]), ...(site?.url ? ["/sitemap.xml"] : [])])
    table.add(path, MADE);
  return { table, follow };
}

/** Gives the resolver for the pages of each owner in a site. They share one table. */
export function siteResolvers(plan: () => Plan, files: Files): (owner: Owner) => Resolver {
  let shared: ReturnType<typeof tableOf> | undefined;
  const schemeOf = (owner: Owner, index: FileIndex): UrlScheme => {
    const { source, base, cleanUrls, outputs, redirects } = plan();
    const { project, publisher, urls: native } = owner;
    shared ??= tableOf(plan(), index);
    const { table, follow } = shared;
    const isPlain = publisher.kind === "repository";
    const sources = new SourceFiles(index, { ...ANY_SPELLING, extensionless: cleanUrls || !isPlain });
    const withImages = imagesBeside(plan(), files);
    const bySource = (page: string, link: Link): Resolution | undefined => {
      const path = pathOf(link);
      const target = path.startsWith("/")
        ? withoutBases(path, base)
            .map((each) => sources.find(project.root ?? source, each))
            .find(Boolean)
        : sources.find(dirname((isPlain && link.file) || page), path);
      return target && isWithin(source, target.path) ? found(target, splitUrl(link.url)) : undefined;
    };
    const byPublisher = (page: string, link: Link): Resolution | undefined => {
      const resolution = native.resolve(page, link);
      return resolution.kind === "found" && !resolution.target.isFolder ? resolution : undefined;
    };
    const [first, second] = isPlain ? [bySource, byPublisher] : [byPublisher, bySource];
    const folderOf = (page: string): string => slashed(relative(source, dirname(page)));
    return {
      table,
      base,
      urlOf: (page) => `/${outputs.get(page) ?? slashed(relative(source, page))}`,
      href(page, link) {
        const { url } = link;
        const { path, query, hash } = splitUrl(url);
        if (page === configPath(project)) {
          const end = follow(url);
          if (end.kind !== "broken" || redirects.at("", path)) return end;
          return underBase(base, posix.join("/", url));
        }
        if (path === "") return url;
        const preferred = first(page, link);
        const resolution = outputs.has((preferred && targetOf(preferred)) ?? "")
          ? preferred
          : (second(page, link) ?? preferred);
        if (resolution || hasScheme(url)) return resolution ?? url;
        const old = redirects.at(folderOf(page), path);
        return old ? base + encodePath(old.outputs[0]) + query + hash : underBase(base, url);
      },
      explain(page, link) {
        if (isPlain || native.resolve(page, { ...link, url: splitUrl(link.url).path }).kind !== "fine")
          return undefined;
        const message = `"${brief(link.url, 120)}" is made by ${publisher.dialect.name}, and is not in this site`;
        const hint = "link to a page, or add it to links.routes in the config if something else serves it";
        return { kind: "broken", problem: { code: "missing-file", severity: "warning", message, hint } };
      },
      review(page, link, given) {
        const resolution = withImages(page, link, given);
        const target = targetOf(resolution);
        if (target === undefined || target === page || outputs.has(target)) return resolution;
        if (link.url.startsWith("/") && !isWithin(source, target)) return outside(pathOf(link), source, pathOf(link));
        return broken("outside-site", `"${brief(link.url, 120)}" exists, but is not published`, NOT_PUBLISHED);
      },
      files: () => [...outputs.keys()],
      routes: native.scheme.routes,
      computed: native.scheme.computed,
      ownScheme: native.scheme.ownScheme,
    };
  };
  const resolvers = new Map<Owner, Resolver>();
  return (owner) => {
    const urls: Publisher["urls"] = (index) => schemeOf(owner, index);
    const resolver =
      resolvers.get(owner) ?? new Resolver(owner.project, files, { kind: "site", root: plan().source, urls });
    resolvers.set(owner, resolver);
    return resolver;
  };
}

/** A URL as it has to be written in the built page. A relative one stays relative, unless `fromTop`. */
export function builtUrl(plan: Plan, page: string, { url, origin, file }: Link, fromTop = false): string {
  const { outputs, redirects } = plan;
  const resolution = /^[?#]|^$/.test(url) ? undefined : plan.resolve(page, { url, origin, ...(file && { file }) });
  const from = outputs.get(page) ?? "";
  const written = splitUrl(url);
  // An old URL that leads to another site has only its own page.
  const old =
    resolution?.kind === "fine" && !hasScheme(url) ? redirects.at(posix.dirname(from), written.path) : undefined;
  const output = resolution?.kind === "found" ? outputs.get(resolution.target.path) : old?.outputs[0];
  if (output === undefined) return url;
  const { query, hash } = resolution?.kind === "found" ? resolution : written;
  const isFromTop = fromTop || url.startsWith("/") || hasScheme(url);
  return (isFromTop ? urlFromTop(plan, output) : urlsFrom(plan, from)(output)) + query + hash;
}
