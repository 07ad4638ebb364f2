import type { Nodes as HastNodes, Root as HastRoot } from "hast";
import type { Root } from "mdast";
import { type PluggableList, unified } from "unified";
import { VFile } from "vfile";
import type { Place, Report } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/policy.ts";
import type { Document } from "../tree/document.ts";
import { mapTree } from "../tree/map.ts";
import { type Message, problemOf } from "./plugins.ts";

/** A config's rehype plugins, ready to run. */
export interface Rehype {
  /** Gives the tree whose HTML they expect. */
  prepare(tree: Root): Root;
  /** Gives the HTML as they leave it, or as it was if one fails. */
  run(html: string, document: Document, report: Report): Promise<string>;
}

/** Formulas as remark-math writes them, which is what a plugin that renders math looks for. */
function withMathAsCode(tree: Root): Root {
  return mapTree(tree, (node) => {
    if ((node.type !== "math" && node.type !== "inlineMath") || (node.data && "hName" in node.data)) return node;
    const children = [{ type: "text", value: node.value }];
    const properties = { className: ["language-math", node.type === "math" ? "math-display" : "math-inline"] };
    const data =
      node.type === "math"
        ? { hName: "pre", hChildren: [{ type: "element", tagName: "code", properties, children }] }
        : { hName: "code", hProperties: properties, hChildren: children };
    return { ...node, data } as typeof node;
  });
}

function textIn(node: HastNodes): string {
  return node.type === "text" ? node.value : "children" in node ? node.children.map(textIn).join("") : "";
}

/** A message's own place counts in the HTML. The text of its node shows where that came from, if it is written once. */
function placeOf({ ancestors }: Message, source: string): Place {
  const node = ancestors?.at(-1);
  const text = node ? textIn(node as HastNodes).trim() : "";
  const start = text ? source.indexOf(text) : -1;
  return start < 0 || source.includes(text, start + 1) ? [0, 0] : [start, start + text.length];
}

export async function attachRehype(plugins: PluggableList): Promise<Rehype> {
  const [{ fromHtml }, { toHtml }] = await Promise.all([import("hast-util-from-html"), import("hast-util-to-html")]);
  const processor = unified().use(plugins).freeze();
  const rendersMath = processor.attachers.some(([plugin]) => /katex|mathjax/i.test(plugin.name));
  return {
    prepare: (tree) => (rendersMath ? withMathAsCode(tree) : tree),
    async run(html, { source, settings, policy }, report) {
      const file = new VFile({
        value: html,
        data: { matter: settings.head.data },
        ...(policy.file && { path: policy.file }),
      });
      try {
        const tree = (await processor.run(fromHtml(html, { fragment: true }), file)) as HastRoot;
        return toHtml(tree, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } });
      } catch (error) {
        // `file.fail` both records its message and throws it.
        if (!file.messages.includes(error as Message))
          report({ code: "transform-failed", message: `a rehype plugin failed: ${messageOf(error)}`, at: [0, 0] });
        return html;
      } finally {
        for (const message of file.messages) {
          const hint = message.note ?? (message.cause instanceof Error ? message.cause.message : undefined);
          report({ ...problemOf(message), hint, at: placeOf(message, source) });
        }
      }
    },
  };
}
