// The hooks by which a profile changes how a page is read: `mask`, `formerSlug` and `generatedIds`.

import { isRefused } from "../../api/parse.ts";
import { isTooLargeToParse, SURELY_AFFORDABLE } from "../../diagnostics/budget.ts";
import { collectLinks, linkKey } from "../../links/collect.ts";
import type { Profile } from "../../links/profile.ts";
import type { Document } from "../../tree/document.ts";
import { headingIds } from "../../tree/heading-ids.ts";
import type { ParsedPage, Use } from "../contract.ts";

function masked(text: string, profile: Profile): string {
  const result = profile.mask?.(text) ?? text;
  if (typeof result === "string" && result.length === text.length) return result;
  throw new Error(`the mask of the ${profile.name} profile must return text of the same length`);
}

function formerIds({ tree }: Document, profile: Profile): string[] {
  const { formerSlug: slug, repeatSeparator } = profile;
  return slug ? headingIds(tree, { slug, repeatSeparator }).map(({ id }) => id) : [];
}

/**
 * Problems always come from the masked text. For showing, the tree comes from the page itself, so that nothing that was
 * masked is lost to a renderer. With `hasElementIds`, `{#id}` counts after any element.
 */
export function parseByProfile(
  profile: Profile,
  text: string,
  parse: (text: string) => ParsedPage,
  use: Use,
  hasElementIds: boolean,
): ParsedPage {
  const plain = profile.mask && isTooLargeToParse(text) ? text : masked(text, profile);
  // A page that is past a limit is refused, even if the masked text is within it.
  const whole = use === "checking" && plain !== text && text.length > SURELY_AFFORDABLE ? parse(text) : undefined;
  if (whole && isRefused(whole.document)) return whole;
  if (whole) whole.document.tree.children = [];
  const meant = parse(plain);
  if (plain === text && isRefused(meant.document)) return meant;
  const anchors = formerIds(meant.document, profile).concat(hasElementIds ? meant.elementIds : []);
  const generatedIds = profile.generatedIds?.(text);
  if (use === "checking" || plain === text) return { ...meant, generatedIds, hidden: { links: [], anchors } };
  const { links, anchors: ofMeant } = collectLinks(meant.document);
  // Two large trees do not fit the heap together.
  meant.document.tree.children = [];
  const shown = parse(text);
  if (isRefused(shown.document)) return shown;
  const written = new Set(collectLinks(shown.document).links.map(linkKey));
  const kept = new Set(links.map(linkKey));
  return {
    ...meant,
    document: { ...shown.document, diagnostics: meant.document.diagnostics },
    generatedIds,
    hidden: { links: links.filter((link) => !written.has(linkKey(link))), anchors: anchors.concat(ofMeant) },
    spurious: new Set([...written].filter((key) => !kept.has(key))),
  };
}
