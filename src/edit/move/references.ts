// All that names a file in a site's pages: its links, and also what a check has no reason to follow.

import type { Nodes } from "mdast";
import { endOf, Locator, startOf } from "../../diagnostics/locate.ts";
import type { LinkUse } from "../../links/collect.ts";
import { mapUrls } from "../../links/rewrite.ts";
import type { PageGroup } from "../../site/engine/page-provider.ts";
import type { Site } from "../../site/engine/site.ts";
import { openPage } from "../../site/page/page.ts";
import { unexpandedSourceOf } from "../../site/page/source.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import { textIn } from "../../workspace/files.ts";

/** A link as one page reads it. A link in an included file has several such uses. */
export interface Use {
  group: PageGroup;
  page: string;
  link: LinkUse;
}

/** The path in an `import` or a `require` of a page's own code. */
export interface Import {
  group: PageGroup;
  page: string;
  written: string;
  offset: number;
}

export interface References {
  /** The uses of each link that is written somewhere. */
  links: Use[][];
  imports: Import[];
}

const SPECIFIER = /(?<=\b(?:from|import|require)\s{0,9}\(?\s{0,9}["'])(?:\.\.?|@site)\/[^"'\r\n?]*/g;

function codeIn(node: Nodes): { position?: Nodes["position"]; type: string }[] {
  if (node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement")
    return node.attributes.filter(({ type, value }) => type !== "mdxJsxAttribute" || typeof value === "object");
  const isCode =
    node.type === "html" ? /^\s*<script\b/i.test(node.value) : /^mdx(?:jsEsm|\w+Expression)$/.test(node.type);
  return isCode ? [node] : [];
}

function scan(document: Document): { definitions: LinkUse[]; specifiers: Pick<Import, "written" | "offset">[] } {
  const locator = new Locator(document.source);
  const definitions: LinkUse[] = [];
  const specifiers: Pick<Import, "written" | "offset">[] = [];
  walk(document.tree, (node) => {
    if (node.type === "definition")
      mapUrls(node, document, (url, at, origin) => {
        definitions.push({ url, origin, isDefined: true, ...locator.span(at) });
        return url;
      });
    for (const code of codeIn(node))
      for (const { 0: written, index } of document.source.slice(startOf(code), endOf(code)).matchAll(SPECIFIER))
        specifiers.push({ written, offset: startOf(code) + index });
  });
  return { definitions, specifiers };
}

/** The site must be up to date. Only a page that may hold more than its cached info tells is parsed again. */
export async function referencesOf(site: Site): Promise<References> {
  const { workspace } = site.project;
  const info = new Map(site.pages());
  const byPlace = new Map<string, Use[]>();
  const realPaths = new Map<string, string>();
  const placeOf = ({ page, link: { file = page, line, column, url } }: Use): string => {
    if (!realPaths.has(file)) realPaths.set(file, workspace.realPath(file));
    return `${realPaths.get(file)}:${line}:${column} ${url}`;
  };
  const add = (use: Use): void => {
    if (!byPlace.get(placeOf(use))?.push(use)) byPlace.set(placeOf(use), [use]);
  };
  const defined: Use[] = [];
  const imports: Import[] = [];
  for (const group of site.selection.groups) {
    for (const [page, links] of group.navigation ?? []) for (const link of links) add({ group, page, link });
    for (const page of group.pages) {
      const links = (info.get(page)?.links ?? []).filter(({ madeBy }) => !madeBy);
      for (const link of links) add({ group, page, link });
      const text = textIn(workspace, page);
      const used = links.filter(({ isDefined, file }) => isDefined && !file).length;
      if (text.split("]:").length - 1 <= used && text.search(SPECIFIER) < 0) continue;
      const source = { ...unexpandedSourceOf(group.owner, page), text };
      const { definitions, specifiers } = scan((await openPage(source, "checking")).document);
      for (const link of definitions) defined.push({ group, page, link });
      for (const specifier of specifiers) imports.push({ group, page, ...specifier });
    }
  }
  for (const use of defined) if (!byPlace.has(placeOf(use))) add(use);
  return { links: [...byPlace.values()], imports };
}
