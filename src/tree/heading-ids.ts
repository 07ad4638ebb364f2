import { slug } from "github-slugger";
import type { Heading, Nodes, Root } from "mdast";
import { textOf } from "./text.ts";
import { walkBlocks } from "./walk.ts";

/** How a site makes ids from headings. */
export interface SlugRule {
  /** The id for a heading's text. */
  slug(text: string): string;
  /** What stands between a repeated id and its number. */
  repeatSeparator: string;
}

/** The package's expression covers all of Unicode, and takes longer to compile than a page takes to check. */
function githubSlug(text: string): string {
  if (/[^ -~]/.test(text)) return slug(text);
  return text
    .toLowerCase()
    .replace(/[^\w -]+/g, "")
    .replaceAll(" ", "-");
}

export const githubSlugs: SlugRule = { slug: githubSlug, repeatSeparator: "-" };

/** An id that a profile or a plugin has set, in the place where remark-rehype looks for it. */
export function explicitId(node: Nodes): string | undefined {
  const id = (node.data as { hProperties?: { id?: unknown } } | undefined)?.hProperties?.id;
  return typeof id === "string" ? id : undefined;
}

/** The ids in use. Numbered repeats are not stored: `notes-17` is in use once `notes` has been numbered up to 17. */
class UsedIds {
  private readonly separator: string;
  /** For each id that was asked for, the last number that a repeat of it got. */
  private readonly repeats = new Map<string, number>();
  private hasRepeats = false;

  constructor(separator: string) {
    this.separator = separator;
  }

  add(id: string): string {
    if (!this.repeats.has(id)) this.repeats.set(id, 0);
    return id;
  }

  /** Takes an id, or else its first numbered repeat that is free. */
  claim(wanted: string): string {
    let number = this.repeats.get(wanted);
    let id = wanted;
    if (number !== undefined || this.isRepeat(wanted)) {
      number ??= 0;
      do id = `${wanted}${this.separator}${++number}`;
      while (this.repeats.has(id) || this.isRepeat(id));
      this.hasRepeats = true;
    }
    this.repeats.set(wanted, number ?? 0);
    return id;
  }

  private isRepeat(id: string): boolean {
    if (!this.hasRepeats) return false;
    const { separator } = this;
    for (let at = id.length - 1; at >= Math.max(0, id.length - 10); at--) {
      const digit = id.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      if (digit === 0 || !id.endsWith(separator, at)) continue;
      if (Number(id.slice(at)) <= (this.repeats.get(id.slice(0, at - separator.length)) ?? 0)) return true;
    }
    return false;
  }
}

/** The one pass that gives headings their ids, in the same order. Renderers, contents and link checks all call it. */
export function assignIds(headings: readonly Heading[], rule: SlugRule = githubSlugs): string[] {
  const used = new UsedIds(rule.repeatSeparator);
  return headings.map((heading) => {
    const explicit = explicitId(heading);
    return explicit === undefined ? used.claim(rule.slug(textOf(heading))) : used.add(explicit);
  });
}

/** A tree's headings in document order, each with its id. */
export function headingIds(tree: Root, rule: SlugRule | undefined): { heading: Heading; id: string }[] {
  const headings: Heading[] = [];
  walkBlocks(tree, (node) => {
    if (node.type === "heading") headings.push(node);
  });
  return assignIds(headings, rule).map((id, index) => ({ heading: headings[index] as Heading, id }));
}
