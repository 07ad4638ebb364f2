import type { Heading, Nodes, Root } from "mdast";
import { explicitId, gatherHeadings } from "../../tree/heading-ids.ts";
import { walk, walkBlocks } from "../../tree/walk.ts";
import { numberOf } from "../kit/footnote-marks.ts";
import { numberer } from "../kit/slugs.ts";
import type { Settings } from "./settings.ts";

/** The id of a heading without letters, such as `## ::`. Up to 0.5.2 it is empty, and the next such heading has `-1`. */
const SECTION = "section";

function hyphenated(text: string): string {
  return text
    .trim()
    .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, "")
    .replace(/\s/g, "-");
}

export function slug(text: string): string {
  return hyphenated(text.toLowerCase());
}

/** Version 0.4 lowers only ASCII, and drops the `#` that a heading starts with. */
export function formerSlug(text: string): string {
  return hyphenated(text.trim().replace(/^#+/, "")).replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** The text that an id is made from. Smart punctuation turns a run of hyphens into dashes, which no id keeps. */
function contentOf(element: Nodes, isSmart: boolean): string {
  let content = "";
  walk(element, (node, ancestors) => {
    if ("value" in node && node.type !== "html" && node.type !== "text") content += node.value;
    content += numberOf(node);
    if (node.type !== "text") return;
    // Whatever stands in braces at the end of a heading is its attributes.
    const isLast = element.type === "heading" && ancestors.length === 1 && element.children.at(-1) === node;
    const text = isLast ? node.value.replace(/\{[^{}<>\\\n]*\}$/, "") : node.value;
    content += isSmart ? text.replace(/-{2,}/g, "–") : text;
  });
  return content;
}

/** The ids of version 0.5. One that is written out takes no part in the numbering. */
export function currentIds(elements: readonly Nodes[], isSmart: boolean, ifEmpty: string = SECTION): string[] {
  const { unique } = numberer();
  return elements.map((element) => explicitId(element) ?? unique(slug(contentOf(element, isSmart)) || ifEmpty));
}

/** The ids of version 0.4, which counts repeats without asking whether the result is taken. */
export function formerIds(headings: readonly Heading[], isSmart: boolean): string[] {
  const counts = new Map<string, number>();
  return headings.map((heading) => {
    const explicit = explicitId(heading) ?? heading.data?.inHtml?.ownId;
    if (explicit !== undefined) return explicit;
    const base = formerSlug(contentOf(heading, isSmart));
    const count = counts.get(base) ?? 0;
    counts.set(base, count + 1);
    return count === 0 ? base : `${base}-${count}`;
  });
}

/** The ids of headings, terms and footnotes in each version that may build the book. */
export function idsIn(tree: Root, source: string, { version, smartPunctuation }: Settings): string[] {
  const [titles, withHtml, footnotes]: [Nodes[], Heading[], string[]] = [[], [], []];
  const gather = gatherHeadings(withHtml);
  walkBlocks(tree, (node, ancestors) => {
    gather(node, ancestors);
    if (node.type === "heading" || node.type === "defListTerm") titles.push(node);
  });
  const uses = new Map<string, number>();
  if (source.includes("[^"))
    walk(tree, (node) => {
      if (node.type !== "footnoteReference") return;
      const name = node.label ?? node.identifier;
      uses.set(name, (uses.get(name) ?? 0) + 1);
      footnotes.push(`footnote-${name}`, `fr-${name}-${uses.get(name)}`);
    });
  // An escaped hyphen is no dash, and the tree does not tell it from one that is.
  const hasEscapes = titles.some(({ position }) =>
    source.slice(position?.start.offset, position?.end.offset).includes("\\-"),
  );
  const current = version === "0.4" ? [] : currentIds(titles, smartPunctuation ?? true);
  return [
    current,
    current.some((id) => id.startsWith(SECTION)) ? currentIds(titles, smartPunctuation ?? true, "") : [],
    version === "0.5" ? [] : formerIds(withHtml, smartPunctuation ?? false),
    hasEscapes ? currentIds(titles, false) : [],
    footnotes,
  ].flat();
}
