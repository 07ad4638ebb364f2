// SARIF describes each code in the words of docs/codes.md, which ships in the package.
import type { RootContent } from "mdast";
import { parse } from "../api/parse.ts";
import { defaultLevels } from "../diagnostics/codes.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import type { Description } from "../diagnostics/reporters/sarif.ts";
import { textOf } from "../tree/text.ts";
import { packageFile } from "../workspace/package.ts";
import { readText } from "../workspace/read.ts";

/** An entry opens with the default level, which a config can change and each result states. */
const LEVEL = /^(?:An error|A warning|Off by default)\.\s+/;

/** The blocks under each heading. */
function sectionsOf(blocks: readonly RootContent[]): Map<string, RootContent[]> {
  const sections = new Map<string, RootContent[]>();
  let section: RootContent[] = [];
  for (const block of blocks) {
    if (block.type === "heading") {
      section = [];
      sections.set(textOf(block), section);
    } else section.push(block);
  }
  return sections;
}

/** Links lead into the manual, where GitHub cannot follow, so only their text is kept. */
function markdownOf(block: RootContent, source: string): string {
  const written = (node: RootContent): string => source.slice(startOf(node), endOf(node));
  if (block.type !== "paragraph") return written(block);
  const parts = block.children.flatMap((child) => (child.type === "link" ? child.children : [child]));
  return parts.map(written).join("").replace(/\s+/g, " ").replace(LEVEL, "");
}

function describe(blocks: readonly RootContent[], source: string): Description {
  const markdown = blocks.map((block) => markdownOf(block, source));
  const plain = blocks.map((block, index) =>
    block.type === "code" ? block.value.replace(/^/gm, "    ") : markdown[index],
  );
  const full = markdown[0] ?? "";
  // A full stop in code, as in `build . --out`, ends no sentence.
  const short = /^(?:`[^`]*`|[^`])*?\.(?= |$)/.exec(full)?.[0] ?? full;
  return { short, full, help: plain.join("\n\n"), helpMarkdown: markdown.join("\n\n") };
}

/** The built-in codes' descriptions. There are none if the manual was removed from the installed package. */
export function codeDescriptions(): Map<string, Description> {
  const source = readText(packageFile("docs/codes.md")).decoded?.text ?? "";
  const entries = [...sectionsOf(parse(source).tree.children)].filter(([title]) => Object.hasOwn(defaultLevels, title));
  return new Map(entries.map(([code, blocks]) => [code, describe(blocks, source)]));
}
