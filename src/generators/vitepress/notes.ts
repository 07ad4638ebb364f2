// What VitePress adds to a page beyond its Markdown, and when its ids cannot all be known.

import type { Heading, Html, Nodes } from "mdast";
import { isRecord } from "../../decode/decoder.ts";
import type { Document } from "../../tree/document.ts";
import { explicitId } from "../../tree/heading-ids.ts";
import { textOf } from "../../tree/text.ts";
import { walk } from "../../tree/walk.ts";
import type { PageNotes } from "../contract.ts";
import { get } from "../kit/script/value.ts";
import { because } from "../urls/resolution.ts";
import { linksInFrontMatter } from "./front-matter.ts";
import { rememberEntities, slugOf } from "./ids.ts";
import { slug } from "./profile.ts";
import type { Settings } from "./settings.ts";

const FILLED = because("a component or a plugin fills the page");
const OWN_RULE = because("the config has its own rule for heading ids");
const FOOTNOTES = because("a plugin numbers the footnotes");

const THEME_IDS = ["app", "VPContent"];
const THEME_LAYOUTS: unknown[] = [undefined, false, "doc", "home", "page"];

/** An element with nothing in it, whose name is that of a component. */
const EMPTY_COMPONENT =
  /<([A-Z][\w.]*|[a-z]+-[\w-]+|component)(?:\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?(?:\/>|>\s*<\/\1>)/g;
/** Those of VitePress and its theme, which make no ids. */
const BUILT_IN = /^(?:Badge|VP[A-Z]\w*)$/;
/** One with a URL, or with a name such as these, is a link, a picture or a player. */
const ADORNING_NAME = /(?:link|button|icon|logo|image|img|video|player|banner|badge)$/i;
const HAS_URL = /\s(?:href|src|to)=/;
/** An id or a whole text that is bound, and the place of a dynamic route's content. */
const COMPUTED_CONTENT = /\s(?:v-bind)?:id=|\sv-html=|<!--\s*@content\s*-->/;

function isAlone(node: Html, parent: Nodes | undefined): boolean {
  if (parent?.type !== "paragraph") return parent?.type !== "heading" && parent?.type !== "tableCell";
  return (
    parent.children[0] === node &&
    parent.children.every((each) => each.type === "html" || (each.type === "text" && each.value.trim() === ""))
  );
}

/** A component that stands by itself renders a part of the page. One in a sentence, or around text, only adorns it. */
function fillsPage(node: Html, parent: Nodes | undefined): boolean {
  if (COMPUTED_CONTENT.test(node.value)) return true;
  if (/^<(?:script|style|!--)/.test(node.value) || !isAlone(node, parent)) return false;
  const markup =
    parent?.type === "paragraph" ? parent.children.map((each) => ("value" in each ? each.value : "")) : [node.value];
  return [...markup.join("").matchAll(EMPTY_COMPONENT)].some(
    ([element, name = ""]) => !BUILT_IN.test(name) && !ADORNING_NAME.test(name) && !HAS_URL.test(element),
  );
}

/** The id in the attribute list that ends a text, and how long that list is. */
function listAtEnd(text: string, [left, right]: [string, string]): { id: string | undefined; length: number } {
  const start = text.endsWith(right) ? text.lastIndexOf(left, text.length - right.length - 1) : -1;
  if (start < 0) return { id: undefined, length: 0 };
  const id = /(?:^|\s)(?:#|id=["']?)([^\s"']+)/.exec(text.slice(start + left.length, -right.length))?.[1];
  return { id, length: text.length - start };
}

/** The reader knows attribute lists only in braces. This reads a heading's in the delimiters that a config chose. */
function takeOwnList(heading: Heading, source: string, delimiters: [string, string]): void {
  const end = heading.children.at(-1)?.position?.end.offset ?? 0;
  const { id, length } = listAtEnd(source.slice(heading.position?.start.offset, end), delimiters);
  if (length === 0) return;
  heading.children = heading.children.filter(({ position }) => (position?.start.offset ?? 0) < end - length);
  const last = heading.children.at(-1);
  if (last?.type === "text" && last.position && (last.position.end.offset ?? 0) > end - length) {
    last.value = last.value.slice(0, last.value.lastIndexOf(delimiters[0])).trimEnd();
    const cut = (last.position.end.offset ?? 0) - (end - length);
    last.position.end = { ...last.position.end, column: last.position.end.column - cut, offset: end - length };
  }
  if (id !== undefined) heading.data = Object.assign({ ...heading.data }, { hProperties: { id } });
}

/** An id on a container, or in an attribute list that the reader leaves as text, such as one that stands alone. */
function idLeftIn(node: Nodes, parent: Nodes | undefined, { delimiters }: Settings): string | undefined {
  if (!delimiters) return undefined;
  if (node.type === "tag" && node.data.spelling && typeof node.attributes.id === "string") return node.attributes.id;
  const endsParagraph = node.type === "text" && parent?.type === "paragraph" && parent.children.at(-1) === node;
  return endsParagraph ? listAtEnd(node.value, delimiters).id : undefined;
}

export function notesOf(document: Document, settings: Settings): PageNotes {
  const { tree, source } = document;
  const { data } = document.settings.head;
  const ownDelimiters = settings.delimiters?.join("") === "{}" ? undefined : settings.delimiters;
  const anchors = [...THEME_IDS];
  let isFilled = settings.fillsPages || (isRecord(data) && !THEME_LAYOUTS.includes(data.layout));
  let guessesIds = false;
  const plainLinks: number[] = [];
  const linkStarts = new Map<number | undefined, number | undefined>();
  walk(tree, (node, ancestors) => {
    if (node.type === "html") isFilled ||= fillsPage(node, ancestors.at(-1));
    const id = idLeftIn(node, ancestors.at(-1), settings);
    if (id !== undefined) anchors.push(id);
    if (node.type === "link") linkStarts.set(node.position?.end.offset, node.position?.start.offset);
    if (
      node.type === "attributeList" &&
      /[{\s](?:target|download)\b/.test(source.slice(node.position?.start.offset, node.position?.end.offset))
    ) {
      const start = linkStarts.get(node.position?.start.offset);
      if (start !== undefined) plainLinks.push(start);
    }
    if (node.type !== "heading") return;
    if (ownDelimiters) takeOwnList(node, source, ownDelimiters);
    rememberEntities(node, source);
    // A config may turn emoji off, or add some, and the name of one that is unknown stays in the id.
    if (get(settings.config, "markdown", "emoji").kind !== "absent") anchors.push(slug(textOf(node)));
    if (explicitId(node) === undefined)
      guessesIds ||= settings.changesIds || (!!settings.ownSlug && slugOf(node, settings) === undefined);
  });
  const unknownIds = [
    ...(guessesIds ? [{ patterns: ["*"], cause: OWN_RULE }] : []),
    ...(isFilled ? [{ patterns: ["*"], cause: FILLED }] : []),
    ...(settings.hasFootnotes ? [{ patterns: ["fn*", "footnote*"], cause: FOOTNOTES }] : []),
  ];
  return { anchors, unknownIds, guessesIds, plainLinks, links: linksInFrontMatter(document) };
}
