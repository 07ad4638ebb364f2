import type { Heading, Nodes } from "mdast";
import { explicitId } from "../../tree/heading-ids.ts";
import { walk } from "../../tree/walk.ts";
import { markAsText, numberOf } from "../kit/footnote-marks.ts";
import { asText } from "./config.ts";
import type { Modules } from "./settings.ts";
import { numberer, pythonSlug, type Slugify, slugifyNamed } from "./slugs.ts";

/** How the extension `toc` makes ids in one site. */
export interface IdRule {
  slug: Slugify;
  /** Unset if the site has a function of its own, for which the default one stands in. */
  isKnown: boolean;
  /** What is left of a heading or a title once it is HTML and its tags are stripped. An unknown `:name:` stays. */
  textOf(node: Nodes, keepsEmoji?: boolean): string;
  /** `reserved` are the ids of the page's other elements. */
  assign(headings: readonly Heading[], reserved?: readonly string[]): string[];
}

const ICON = /^(?:material|fontawesome|octicons|simple)-/;

/** What extensions make of plain text, as far as it changes a slug. */
const REPLACED: [extension: string, pattern: RegExp, by: string][] = [
  ["pymdownx.smartsymbols", /\(tm\)/g, "™"],
  ["pymdownx.smartsymbols", /\([cr]\)|\+\/-|(?<!-)(?:<-->|-->|<--)(?!-)/g, "©"],
  ["pymdownx.smartsymbols", /\bc\/o\b/g, "℅"],
  ["smarty", /(?<!-)---?(?!-)/g, "–"],
];

/** Before 3.6, Python-Markdown kept the number of a footnote in a heading's id, which `keepsMarks` follows. */
export function idRuleOf(extensions: Modules, keepsMarks = false): IdRule {
  const toc = extensions.optionsOf("toc");
  const separator = asText(toc.separator) ?? "-";
  const named = slugifyNamed(toc.slugify, separator);
  const slug = named ?? ((text: string): string => pythonSlug(text, separator));
  const replaced = REPLACED.filter(([name]) => extensions.has(name));
  const textOf = (root: Nodes, keepsEmoji = false): string => {
    let whole = "";
    walk(root, (node) => {
      if (node.type === "text") whole += replaced.reduce((text, [, from, by]) => text.replace(from, by), node.value);
      else if (node.type === "emoji") whole += keepsEmoji && !ICON.test(node.name) ? node.value : "";
      else if (node.type === "footnoteReference" && !extensions.has("footnotes")) whole += markAsText(node);
      else if (node.type === "footnoteReference") whole += keepsMarks ? numberOf(node) : "";
      else if ("value" in node && node.type !== "html") whole += node.value;
    });
    return whole.replace(/\s+/g, " ").trim();
  };
  return {
    slug,
    isKnown: named !== undefined || !toc.slugify,
    textOf,
    assign(headings, reserved = []) {
      const unique = numberer(reserved.concat(headings.flatMap((heading) => explicitId(heading) ?? [])));
      return headings.map((heading) => explicitId(heading) ?? unique(slug(textOf(heading))));
    },
  };
}
