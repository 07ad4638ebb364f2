import { startOf } from "../diagnostics/locate.ts";
import { builtIn } from "./define.ts";

/** Chinese and Japanese put no space after these, and only a space ends a literal URL. */
const FULL_WIDTH_PUNCTUATION = /[。，、；：！？（）「」『』【】《》]/g;

/** The first that is not a part of the URL, as the brackets of a wiki's `/潮（海）` are. */
function endOfUrl(url: string): number | undefined {
  const hasPair = /\/[^/（]*\P{ASCII}（[^（）]*）$/u.test(url.slice(-200));
  for (const { 0: sign, index } of url.matchAll(FULL_WIDTH_PUNCTUATION))
    if (!hasPair || !"（）".includes(sign)) return index;
  return undefined;
}

export const urlEnd = builtIn({ codes: ["address-runs-on"] }, ({ source, report }) => ({
  link(node) {
    const start = startOf(node);
    const [text] = node.children;
    if (text?.type !== "text" || !node.position || source[start] === "[" || source[start] === "<") return;
    const end = endOfUrl(text.value);
    if (end === undefined) return;
    // `[text]（URL）` is one mistake, and is reported as a link that is not closed.
    if (text.value[end] === "）" && source.slice(Math.max(0, start - 2), start) === "]（") return;
    const url = node.url.slice(0, node.url.length - text.value.length + end);
    report({
      code: "address-runs-on",
      message: `this URL runs on past ${text.value[end]}, up to the next space`,
      hint: `write <${url.length > 200 ? "…" : url}> to end it there`,
      at: node,
    });
  },
}));
