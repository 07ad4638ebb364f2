import { backticks } from "./backticks.ts";
import { altText, headings, misplacedFrontMatter } from "./content.ts";
import { definitions } from "./definitions.ts";
import { emphasis } from "./emphasis.ts";
import { comments, fences } from "./fences.ts";
import { headingSpace } from "./heading-space.ts";
import { emptyLinks, inlineLinks } from "./inline-links.ts";
import { references } from "./references.ts";
import type { BuiltInRule } from "./rule.ts";
import { tables } from "./tables.ts";
import { unusualSpace } from "./unusual-space.ts";
import { urlEnd } from "./url-end.ts";

export const builtInRules: readonly BuiltInRule[] = [
  inlineLinks,
  emptyLinks,
  urlEnd,
  definitions,
  references,
  fences,
  comments,
  tables,
  emphasis,
  backticks,
  headingSpace,
  unusualSpace,
  misplacedFrontMatter,
  headings,
  altText,
];
