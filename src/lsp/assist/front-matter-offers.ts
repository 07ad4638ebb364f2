import { asDecoder } from "../../decode/standard.ts";
import { type Expected, expectedAt, expectedBy, requiredFirst, summaryOf, type Value } from "./expected.ts";
import type { KeyPlace } from "./front-matter-place.ts";
import type { Cursor, Offer } from "./offer.ts";
import { runAt } from "./surroundings.ts";
import { urlOffers } from "./urls.ts";

/** What the page's schema expects at a place, which in a list is one item. */
export function expectedIn({ group, path }: Cursor, { keys }: KeyPlace): Expected | undefined {
  const { frontMatter } = group.owner.parseOptionsOf(path);
  const expected = frontMatter ? expectedAt(expectedBy(asDecoder(frontMatter)), keys) : undefined;
  return expected?.item() ?? expected;
}

/** Quoted where the bare word would be read as something else, such as `1.10`. */
function spelt(value: Value, { isToml, isQuoted }: KeyPlace): string {
  if (isQuoted) return String(value);
  const isWord =
    typeof value === "string" && /^\p{L}[\p{L}\d_./-]*$/u.test(value) && !/^(?:true|false|null)$/i.test(value);
  return isWord && !isToml ? value : JSON.stringify(value);
}

export async function frontMatterOffers(cursor: Cursor, place: KeyPlace): Promise<Offer[]> {
  const expected = expectedIn(cursor, place);
  if (!expected) return [];
  const { start, end, isToml } = place;
  const hasSeparator = place.part === "key" && runAt(/[ \t]*[:=]/y, cursor.text, end) !== "";
  const fields = place.part === "key" ? expected.fields().filter(({ name }) => !place.others.includes(name)) : [];
  const keys = requiredFirst(fields).map((field): Offer => {
    const key = /^[\w-]+$/.test(field.name) ? field.name : JSON.stringify(field.name);
    const text = hasSeparator ? key : key + (isToml ? " = " : ": ");
    return {
      kind: "field",
      label: field.name,
      text,
      detail: summaryOf(field),
      documentation: field.meaning,
      start,
      end,
    };
  });
  if (place.part === "key" && (hasSeparator || !place.startsItem)) return keys;
  const values = expected.values.map(
    (value): Offer => ({ kind: "value", label: String(value), text: spelt(value, place), start, end }),
  );
  const takesUrl = expected.isLink && (place.isQuoted || !isToml);
  return keys.concat(values, takesUrl ? await urlOffers(cursor, { start, end, origin: "markdown" }) : []);
}
