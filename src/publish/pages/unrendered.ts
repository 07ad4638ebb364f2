// What only the page's own generator can render. A site may have it on every page, so a run tells of each kind once.

import type { Nodes, Parents } from "mdast";
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.ts";
import { collector } from "../../diagnostics/policy.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import { withComponentsRendered } from "../../render/components/components.ts";
import { fromVue } from "../../render/components/vue.ts";
import type { OpenPage } from "../../site/page/page.ts";
import { whereWritten } from "../../site/page/source.ts";
import { sourceRanges } from "../../tags/html/tokens.ts";
import type { Document } from "../../tree/document.ts";
import { htmlNameOf, isElement, isScript, stringIn } from "../../tree/mdx.ts";
import { walk } from "../../tree/walk.ts";

const KINDS = {
  component: { what: "is a component", shown: "only its children are shown" },
  script: { what: "is a part of a Vue component", shown: "it is left out" },
  expression: { what: "is JavaScript", shown: "it is left out" },
  autodoc: { what: "asks mkdocstrings for documentation", shown: "only the name is shown" },
  reference: { what: "is resolved by a plugin", shown: "only its text is shown" },
  template: { what: "is a template", shown: "it is shown as it is written" },
};

type Kind = keyof typeof KINDS;

/** The first use of one name on a page. */
export interface Unrendered {
  kind: Kind;
  name: string;
  diagnostic: Diagnostic;
}

type Use = { kind: Kind; name: string; at: Place };

const MOST_NAMED = 3;

function isLiteral(node: Parents): boolean {
  return node.type === "tag" && node.name === "division" && node.attributes.kind === "v-pre";
}

function useAt(node: Nodes, ancestors: readonly Parents[]): Omit<Use, "at"> | undefined {
  if (isElement(node))
    return node.name && !htmlNameOf(node) ? { kind: "component", name: `<${node.name}>` } : undefined;
  if (isScript(node) && node.type !== "mdxjsEsm") {
    const script = node.value.trim();
    const isComment = script === "" || (script.startsWith("/*") && script.endsWith("*/"));
    return isComment || stringIn(script) !== undefined ? undefined : { kind: "expression", name: `{${script}}` };
  }
  if (node.type === "template" && !ancestors.some(isLiteral)) return { kind: "template", name: node.value };
  if (node.type !== "tag" || !node.data.spelling || node.name !== "autodoc") return undefined;
  return { kind: "autodoc", name: `::: ${node.attributes.identifier}` };
}

function usesIn({ tree, source, settings: { syntax = [] } }: Document): Use[] {
  const uses: Use[] = [];
  const hasVue = syntax.includes("vue");
  walk(withComponentsRendered(tree, syntax.includes("mdx") ? ["mdx"] : []), (node, ancestors) => {
    const use = useAt(node, ancestors);
    if (use) uses.push({ ...use, at: node });
    if (!hasVue || node.type !== "html" || node.data?.inMath) return;
    const rangeOf = sourceRanges(source, node);
    for (const part of fromVue(node.value).leftOut) {
      const kind = part.name === "script" || part.name === "style" ? "script" : "component";
      uses.push({ kind, name: `<${part.name}>`, at: rangeOf(part) });
    }
  });
  return uses;
}

export function unrenderedIn({ document, source, notes }: OpenPage): Unrendered[] {
  if (!document.settings.syntax?.some((name) => /^(?:mdx|vue|templates|python-markdown)$/.test(name))) return [];
  const references = (notes.unrendered ?? []).map((use): Use => ({ ...use, kind: "reference" }));
  const byMessage = new Map<string, Omit<Unrendered, "diagnostic">>();
  const { report, finish } = collector({ ...document, diagnostics: [] });
  for (const { kind, name: whole, at } of usesIn(document).concat(references)) {
    const name = brief(whole.replace(/\s+/g, " "), 40);
    const message = `${name} ${KINDS[kind].what}, which is not run: ${KINDS[kind].shown}`;
    byMessage.set(message, { kind, name });
    report({ code: "undrawn-content", message, at });
  }
  return whereWritten(source, finish()).flatMap((diagnostic) => {
    const use = byMessage.get(diagnostic.message) ?? byMessage.values().next().value;
    return use ? [{ ...use, diagnostic }] : [];
  });
}

/** One diagnostic for each kind, at its first use. */
export function unrenderedOnce(pages: readonly { unrendered: readonly Unrendered[] }[]): Diagnostic[] {
  return Object.keys(KINDS).flatMap((kind) => {
    const byPage = pages
      .map(({ unrendered }) => unrendered.filter((each) => each.kind === kind))
      .filter(({ length }) => length);
    const [first, ...later] = byPage.flat();
    if (!first) return [];
    const others = [...new Set(later.map(({ name }) => name))].filter((name) => name !== first.name);
    const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
    const named = others.length > 0 ? `, with ${others.slice(0, MOST_NAMED).join(", ")}${more}` : "";
    const extent =
      later.length > 0 ? `this kind is reported once, and is on ${counted(byPage.length, "page")}${named}; ` : "";
    const remedy =
      kind === "component"
        ? "define a tag of that name in the config to render it"
        : "write it in Markdown to publish it";
    return [{ ...first.diagnostic, hint: extent + remedy }];
  });
}
