// GitHub's script scrolls to places that a browser alone does not know: any element with a `name`, and the slug of an
// HTML heading that has another id.
import type { Html, Root } from "mdast";
import { keptElements, voidElements } from "../../tags/html/elements.ts";
import { escapeHtml } from "../../tags/html/escape.ts";
import { attributeOf, htmlTokens } from "../../tags/html/tokens.ts";
import type { Document } from "../../tree/document.ts";
import { headingIds } from "../../tree/heading-ids.ts";
import { mapTree } from "../../tree/map.ts";
import { walk } from "../../tree/walk.ts";
import { numberMarks, numberOf } from "../kit/footnote-marks.ts";

/** An id, and the offset in a node's value that it stands for. */
interface ScriptedAnchor {
  id: string;
  node: Html;
  at: number;
}

export function scriptedAnchors({ tree, source, settings }: Document): ScriptedAnchor[] {
  const anchors: ScriptedAnchor[] = [];
  if (/<h[1-6]\s/i.test(source)) {
    for (const { heading, id, slug } of headingIds(tree, settings.slugs)) {
      const { node, tag } = heading.data?.inHtml ?? {};
      if (node && tag && slug && slug !== id) anchors.push({ id: slug, node, at: tag.end });
    }
  }
  if (!/\sname=/i.test(source)) return anchors;
  walk(tree, (node) => {
    if (node.type !== "html" || node.data?.inMath) return;
    for (const tag of htmlTokens(node.value)) {
      const id = tag.kind === "open" && tag.name !== "a" ? attributeOf(tag, "name") : undefined;
      if (tag.kind === "open" && id && id !== attributeOf(tag, "id") && keptElements.has(tag.name))
        anchors.push({ id, node, at: voidElements.has(tag.name) ? tag.start : tag.end });
    }
  });
  return anchors;
}

/** The tree with an element for each of those places, so that a built page has them too. */
export function withScriptedAnchors(document: Document): Root {
  const byNode = new Map<unknown, ScriptedAnchor[]>();
  for (const anchor of scriptedAnchors(document))
    if (!byNode.get(anchor.node)?.push(anchor)) byNode.set(anchor.node, [anchor]);
  if (byNode.size === 0) return document.tree;
  return mapTree(document.tree, (node) => {
    const anchors = byNode.get(node)?.sort((a, b) => a.at - b.at);
    if (!anchors || node.type !== "html") return node;
    const parts = anchors.map(
      ({ id, at }, index) => `${node.value.slice(anchors[index - 1]?.at, at)}<span id="${escapeHtml(id)}"></span>`,
    );
    return { ...node, value: parts.join("") + node.value.slice(anchors.at(-1)?.at) };
  });
}

/** GitHub makes an id from a heading's built text, so that of `## Price[^note]` is `price1`. */
export function idsWithMarks(document: Document): string[] {
  if (!numberMarks(document, "footnoteReference")) return [];
  const { slugs } = document.settings;
  const built = mapTree(document.tree, (node) =>
    node.type === "footnoteReference" ? { type: "text", value: numberOf(node) } : node,
  );
  return headingIds(built, slugs).map(({ id }) => id);
}
