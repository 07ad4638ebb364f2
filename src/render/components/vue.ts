// The HTML of a Vue page is a template. Its components mean nothing to a browser, and its scripts need a bundler.
import { escapeHtml } from "../../tags/html/escape.ts";
import { attributeOf, type CloseTag, htmlTokens, type OpenTag } from "../../tags/html/tokens.ts";

/** A part of some HTML that is not rendered. */
export interface LeftOut {
  name: string;
  start: number;
  end: number;
}

/** Those that only group their children. */
const WRAPPERS = new Set(["template", "ClientOnly"]);

function isComponent(written: string): boolean {
  return /^[A-Z]|-|^(?:component|slot)$/.test(written);
}

function badge(token: OpenTag | CloseTag): string {
  if (token.kind === "close") return "</span>";
  const type = escapeHtml(attributeOf(token, "type") ?? "tip");
  const text = escapeHtml(attributeOf(token, "text") ?? "");
  return `<span class="component-badge component-badge-${type}">${text}${token.selfClosing ? "</span>" : ""}`;
}

/** The markup with VitePress's `Badge` rendered, other components as their children, and no block of script or style. */
export function fromVue(markup: string): { markup: string; leftOut: LeftOut[] } {
  const leftOut: LeftOut[] = [];
  let result = "";
  let done = 0;
  let isInDrawing = false;
  let block: string | undefined;
  for (const token of htmlTokens(markup)) {
    if (token.kind !== "open" && token.kind !== "close") continue;
    const { written, start, end } = token;
    if (block) {
      done = end;
      if (token.kind === "close" && token.name === block) block = undefined;
      continue;
    }
    // The style of a drawing is its own, and not the page's.
    const isBlock = token.kind === "open" && (written === "script" || (written === "style" && !isInDrawing));
    isInDrawing = token.name === "svg" ? token.kind === "open" : isInDrawing;
    if (!isBlock && !isComponent(written) && !WRAPPERS.has(written)) continue;
    result += markup.slice(done, start) + (written === "Badge" ? badge(token) : "");
    done = end;
    if (isBlock && !token.selfClosing) block = written;
    if (token.kind === "open" && written !== "Badge" && !WRAPPERS.has(written))
      leftOut.push({ name: written, start, end });
  }
  return { markup: block ? result : result + markup.slice(done), leftOut };
}
