import type { Nodes } from "mdast";
import type { Owner } from "../../generators/owner.ts";
import { hasTemplate } from "../../links/url.ts";
import { textOf } from "../../tree/text.ts";
import { walk } from "../../tree/walk.ts";
import { openPage } from "../page/page.ts";
import { sourceOf } from "../page/source.ts";
import { lettersOf } from "./html-page.ts";

/** What a source page can be known by once it is built. Its texts are given as `lettersOf` gives them. */
export interface Fingerprint {
  frontMatter: Record<string, unknown>;
  title: string;
  /** Some runs of plain text, from all over the page. */
  passages: string[];
  /** The URL and the text of each Markdown link and image, in order. */
  links: { url: string; label: string }[];
}

const MOST_PASSAGES = 24;
const LONGEST_PASSAGE = 80;

export async function fingerprintOf(owner: Owner, path: string): Promise<Fingerprint> {
  const { tree, settings } = (await openPage(sourceOf(owner, path), "checking")).document;
  const frontMatter: Record<string, unknown> = { ...(settings.head.data as object | undefined) };
  let title = typeof frontMatter.title === "string" ? frontMatter.title : undefined;
  const definitions = new Map<string, string>();
  const uses: Nodes[] = [];
  const texts: string[] = [];
  walk(tree, (node) => {
    if (node.type === "heading" && node.depth === 1) title ??= textOf(node);
    else if (node.type === "text" && !hasTemplate(node.value))
      texts.push(lettersOf(node.value).slice(0, LONGEST_PASSAGE));
    else if (node.type === "definition" && !definitions.has(node.identifier))
      definitions.set(node.identifier, node.url);
    else if (/^(?:link|image)/.test(node.type)) uses.push(node);
  });
  const links = uses.map((node) => ({
    url: "url" in node ? node.url : (definitions.get("identifier" in node ? node.identifier : "") ?? ""),
    label: lettersOf("alt" in node ? (node.alt ?? "") : textOf(node)),
  }));
  const runs = texts.filter((text) => text.length > 3);
  const step = Math.ceil(runs.length / MOST_PASSAGES);
  return { frontMatter, title: lettersOf(title ?? ""), passages: runs.filter((_, index) => index % step === 0), links };
}
