// The ids that MkDocs's extensions add to a page, and what plugins may add beyond them.

import { relative } from "node:path";
import type { Heading, Nodes, Parents } from "mdast";
import { endOf, Locator, lastAtMost, startOf } from "../../diagnostics/locate.ts";
import { matcher } from "../../links/patterns.ts";
import type { Tag } from "../../tags/node.ts";
import type { Document } from "../../tree/document.ts";
import { explicitId } from "../../tree/heading-ids.ts";
import { walk } from "../../tree/walk.ts";
import { slashed } from "../../workspace/paths.ts";
import type { PageNotes, Range, Use } from "../contract.ts";
import { numberMarks } from "../kit/footnote-marks.ts";
import { because } from "../urls/resolution.ts";
import { asText } from "./config.ts";
import { fillerOf } from "./filled-pages.ts";
import { type IdRule, idRuleOf } from "./heading-ids.ts";
import { leaveAsText } from "./left-as-text.ts";
import { renderMarks } from "./marks.ts";
import { themeOf } from "./plugins.ts";
import type { Settings } from "./settings.ts";
import { numberer, slugifyNamed } from "./slugs.ts";
import { spacedSnippets } from "./snippets.ts";

const DOCUMENTED = because("the page documents code, whose names are not read");
const OWN_SLUGS = because("the site has its own slug function");
const SHORTCODE = because("the heading has a shortcode, which may name no emoji");
const NUMBERED = because("the theme or an extension numbers these ids");
const CROSS_REFERENCE = because("a plugin or a hook may define the label");

interface TabGroup {
  group: Tag;
  /** The heading that it stands under. */
  heading: Heading | undefined;
}

/** What bears on a page's ids. */
class Inventory {
  readonly headings: Heading[] = [];
  readonly tabGroups: TabGroup[] = [];
  /** Set on other elements than headings, so that headings give way to them. */
  readonly reserved: string[] = [];
  readonly ofFences: string[] = [];
  readonly footnotes = new Map<string, number>();
  readonly documented: string[] = [];
  readonly #lastHeadings = new Map<Nodes | undefined, Heading>();

  note(node: Nodes, ancestors: readonly Parents[]): void {
    if (node.type === "heading") {
      this.headings.push(node);
      this.#lastHeadings.set(ancestors.at(-1), node);
      return;
    }
    const tag = node.type === "tag" && node.data.spelling ? node : undefined;
    const id = explicitId(node) ?? asText(tag?.attributes.id);
    if (id !== undefined && node.type !== "code") this.reserved.push(id);
    if (tag?.name === "autodoc") this.documented.push(String(tag.attributes.identifier));
    if (tag?.name === "tabs") {
      const parent = ancestors.findLast((each) => this.#lastHeadings.has(each));
      this.tabGroups.push({ group: tag, heading: this.#lastHeadings.get(parent) });
    }
    if (node.type === "footnoteReference" || node.type === "footnoteDefinition") {
      const label = node.label ?? node.identifier;
      this.footnotes.set(label, (this.footnotes.get(label) ?? 0) + Number(node.type === "footnoteReference"));
    }
    const info = node.type === "code" ? `${node.lang ?? ""} ${node.meta ?? ""}`.replace(/"[^"]*"/g, "") : "";
    const ofFence = info.includes("{") ? /[\s{]#([^\s{}]+)/.exec(info.slice(info.indexOf("{")))?.[1] : undefined;
    if (!ofFence) return;
    this.ofFences.push(ofFence);
    if (id === undefined) node.data = Object.assign({ ...node.data }, { hProperties: { id: ofFence } });
  }
}

function footnoteIds(footnotes: Map<string, number>, { extensions }: Settings): string[] {
  if (!extensions.has("footnotes")) return [];
  const separator = asText(extensions.optionsOf("footnotes").SEPARATOR) ?? ":";
  return [...footnotes].flatMap(([label, uses]) => [
    `fn${separator}${label}`,
    ...Array.from({ length: uses }, (_, index) => `fnref${index > 0 ? index + 1 : ""}${separator}${label}`),
  ]);
}

/** Gives nothing if a function of the site's own makes them. */
function tabIds(page: Inventory, ids: Map<Heading, string>, settings: Settings, rule: IdRule): string[] | undefined {
  const unique = numberer([...page.reserved, ...ids.values()]);
  const made: string[] = [];
  for (const [index, { group, heading }] of page.tabGroups.entries()) {
    const extension = group.data.spelling?.syntax === "tabs" ? "pymdownx.tabbed" : "pymdownx.blocks.tab";
    const options = settings.extensions.optionsOf(extension);
    const separator = asText(options.separator) ?? "-";
    const slug = slugifyNamed(options.slugify, separator);
    if (options.slugify && !slug) return undefined;
    const prefix = options.combine_header_slug === true && heading ? ids.get(heading) + separator : "";
    for (const [place, tab] of group.children.entries()) {
      const [title] = "children" in tab ? tab.children : [];
      const id = slug && title ? unique(prefix + slug(rule.textOf(title))) : `__tabbed_${index + 1}_${place + 1}`;
      if (tab.type === "tag" && tab.attributes.id !== id) tab.data.generatedId = id;
      made.push(id);
    }
  }
  return made;
}

function idsWithShortcodes(headings: readonly Heading[], { slug, textOf }: IdRule): string[] {
  const withEmoji = headings.filter(({ children }) => children.some(({ type }) => type === "emoji"));
  return withEmoji.map((heading) => slug(textOf(heading, true)));
}

function numberedIds(settings: Settings): string[] {
  const { extensions, isAssumed } = settings;
  if (isAssumed) return ["__*"];
  const { anchor_linenums, line_anchors, line_spans } = extensions.optionsOf("pymdownx.highlight");
  const prefixes = [asText(line_anchors) || (anchor_linenums ? "__codelineno" : ""), asText(line_spans)];
  return [
    ...prefixes.flatMap((prefix) => (prefix ? `${prefix}-*` : [])),
    ...(extensions.has("pymdownx.blocks.caption") ? ["__*caption_*"] : []),
    ...(themeOf(settings).name === "material" ? ["__code_*", "__nav_*", "__comments", "__consent"] : []),
  ];
}

/** Leaves only the text of each reference in some ranges, which are in order. Its brackets may lie in two text nodes. */
function dropLabels({ tree }: Document, ranges: readonly Range[]): void {
  const starts = ranges.map(([start]) => start);
  const rangeAt = (offset: number): Range | undefined => ranges[lastAtMost(starts, offset)];
  walk(tree, (node) => {
    const [from, to] = [startOf(node), endOf(node)];
    // An escape or an entity makes a node's text shorter than its source, and such a node stays as it is.
    if (node.type !== "text" || node.value.length !== to - from) return;
    node.value = node.value.replace(/\]\[[^\]]*\]|[[\]]/g, (brackets: string, at: number) => {
      const [start = -1, end = -1] = rangeAt(from + at) ?? [];
      return from + at === start || from + at + brackets.length === end ? "" : brackets;
    });
  });
}

/**
 * With autorefs, `[text][id]` needs no definition, and what fills a page may bring definitions with its ids. Such a
 * reference is taken from the problems, and becomes a link that is unchecked.
 */
function takeCrossReferences(
  document: Document,
  { plugins, isAssumed }: Settings,
  filled: string[],
  use: Use,
): PageNotes {
  const hasAutorefs = plugins.has("autorefs") || plugins.has("mkdocstrings");
  if (!hasAutorefs && !isAssumed && filled.length === 0) return {};
  const isFilledIn = matcher(filled);
  const { source } = document;
  const locator = new Locator(source);
  const links: NonNullable<PageNotes["links"]> = [];
  document.diagnostics = document.diagnostics.filter(({ code, line, column, endLine, endColumn }) => {
    if (code !== "undefined-reference") return true;
    const at = [locator.offset(line, column), locator.offset(endLine, endColumn)] as [number, number];
    const written = source.slice(...at).replace(/\[\]$/, "");
    const label = written.slice(written.lastIndexOf("[") + 1).replace(/[`\]]/g, "");
    const namesCode = /^\w+(?:\.\w+)+$/.test(label) || /`\w+`\]?$/.test(written);
    if (source[at[1]] === ":" || !(hasAutorefs || (isAssumed && namesCode) || isFilledIn(label))) return true;
    links.push({ url: `#${label}`, origin: "markdown", at });
    return false;
  });
  if (use === "showing") {
    dropLabels(
      document,
      links.map(({ at }) => at as Range),
    );
    return { unrendered: links.map(({ at }) => ({ name: source.slice(...(at as Range)), at })) };
  }
  const urls = new Set(links.map(({ url }) => url));
  return { links, excused: [{ range: [0, source.length], covers: (url) => urls.has(url), cause: CROSS_REFERENCE }] };
}

export function annotator(settings: Settings, rule: IdRule): (document: Document, path: string, use: Use) => PageNotes {
  const filler = fillerOf(settings);
  const numbered = numberedIds(settings);
  const formerRule = idRuleOf(settings.extensions, true);
  return (document, path, use) => {
    if (use === "checking") leaveAsText(document);
    else renderMarks(document.tree, document.source, settings);
    const page = new Inventory();
    walk(document.tree, (node, ancestors) => page.note(node, ancestors));
    const { headings, reserved, documented } = page;
    const hasMarks = use === "checking" && numberMarks(document, "footnoteDefinition");
    const former = hasMarks ? formerRule.assign(headings, reserved) : [];
    const assigned = rule.assign(headings, reserved);
    const ids = new Map(headings.map((heading, index) => [heading, assigned[index] as string]));
    // The ids that headings get without a look at the rest of the page are wrong, where another element has one of them.
    const taken = new Set(reserved);
    if (taken.size > 0 && document.settings.slugs?.assign && rule.assign(headings).some((id) => taken.has(id)))
      for (const [heading, id] of ids) heading.data = { ...heading.data, hProperties: { id } } as Heading["data"];

    const ofTabs = tabIds(page, ids, settings, rule);
    // mkdocstrings gives an id to each member of an object. What another extension makes of `:::` is not known.
    const members = documented.flatMap((name) =>
      /^[\w.]+$/.test(name) ? [name, `${name}.*`, `${name}-*`, `${name}(*`] : "*",
    );
    const filled = filler(document, slashed(relative(settings.root, path)));
    const unknownIds = [
      { patterns: members, cause: DOCUMENTED },
      { patterns: rule.isKnown && ofTabs ? [] : ["*"], cause: OWN_SLUGS },
      {
        patterns: settings.extensions.has("pymdownx.emoji") ? idsWithShortcodes(headings, rule) : [],
        cause: SHORTCODE,
      },
      { patterns: numbered, cause: NUMBERED },
      ...filled,
    ];
    return {
      anchors: [...reserved, ...former, ...page.ofFences, ...(ofTabs ?? []), ...footnoteIds(page.footnotes, settings)],
      problems: settings.extensions.has("pymdownx.snippets") ? spacedSnippets(document) : [],
      unknownIds: unknownIds.filter(({ patterns }) => patterns.length > 0),
      ...takeCrossReferences(
        document,
        settings,
        filled.flatMap(({ patterns }) => patterns),
        use,
      ),
    };
  };
}
