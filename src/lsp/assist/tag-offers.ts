// Offers inside a tag: its name, its attributes and their values.
import { FALLBACK, type TagDefinition } from "../../tags/definition.ts";
import { include } from "../../tags/standard/include.ts";
import { isStandard } from "../../tags/standard/mark.ts";
import { type Field, fieldsOf, requiredFirst, summaryOf } from "./expected.ts";
import type { Cursor, Offer } from "./offer.ts";
import { type Draft, lineStartAt, runAt, type Surroundings } from "./surroundings.ts";
import type { TagPlace } from "./tag-place.ts";
import { urlOffers } from "./urls.ts";

const has = (names: readonly string[], name: string): boolean =>
  names.some((each) => each.toLowerCase() === name.toLowerCase());

/** The rules of `checkStructure`, asked before the tag is written. */
function isAllowed(tag: TagDefinition, parent: TagDefinition | undefined, startsLine: boolean): boolean {
  if (tag.placement === "block" && !startsLine) return false;
  if (tag.parents && !(parent && has(tag.parents, parent.name))) return false;
  return !parent?.children || has(parent.children, tag.name);
}

function nameOffers({ text, tags, lookup }: Draft, place: TagPlace, { open }: Surroundings): Offer[] {
  const { opening, start, end } = place;
  const parent = open.at(-1);
  if (place.isClosing) {
    const label = parent?.written;
    return label ? [{ kind: "tag", label, text: text[end] === ">" ? label : `${label}>`, start, end }] : [];
  }
  const words = text.slice(lineStartAt(text, opening), opening).split(/[\s>]+/);
  const startsLine = words.every((word) => /^(?:[-+*]|\d+[.)])?$/.test(word));
  return tags
    .filter(
      (tag) => tag.name !== FALLBACK && lookup(tag.name) === tag && isAllowed(tag, parent?.definition, startsLine),
    )
    .map(({ name, description }) => ({ kind: "tag", label: name, documentation: description, start, end }));
}

function attributeOffers(text: string, { start, end, others }: TagPlace, fields: readonly Field[]): Offer[] {
  const hasValue = runAt(/[ \t]*=/y, text, end) !== "";
  const isFlag = ({ values }: Field): boolean => values.length > 0 && values.every((each) => typeof each === "boolean");
  return requiredFirst(fields.filter(({ name }) => !has(others, name))).map((field) => ({
    kind: "field",
    label: field.name,
    ...(!hasValue && !isFlag(field) && { text: `${field.name}="`, closer: '"' }),
    detail: summaryOf(field),
    documentation: field.meaning,
    start,
    end,
  }));
}

function valueOffers({ text, offset }: Cursor, place: TagPlace, field: Field): Offer[] {
  const item = field.item();
  let { start, end } = place;
  if (item) {
    start += text.slice(start, offset).lastIndexOf(",") + 1;
    start = Math.min(offset, start + runAt(/ */y, text, start).length);
    end = Math.min(end, offset + runAt(/[^,]*/y, text, offset).length);
  }
  const taken = item ? text.slice(place.start, start).split(/ *, */) : [];
  const needsQuotes = !place.isQuoted && start === place.start;
  return (item ?? field).values
    .map(String)
    .filter((label) => !taken.includes(label))
    .map((label) => {
      const escaped = label.replace(/&(?=#?\w+;)/g, "&amp;").replaceAll('"', "&quot;");
      const inQuotes = text[place.start - 1] === "'" ? escaped.replaceAll("'", "&#39;") : escaped;
      return { kind: "value", label, text: needsQuotes ? `"${escaped}"` : inQuotes, start, end };
    });
}

export async function tagOffers(cursor: Cursor, draft: Draft, place: TagPlace, around: Surroundings): Promise<Offer[]> {
  if (place.part === "name") return nameOffers(draft, place, around);
  const definition = draft.lookup(place.name);
  const fields = fieldsOf(definition?.attributes ?? {});
  if (place.part === "attribute") return attributeOffers(cursor.text, place, fields);
  const { attribute, start, end } = place;
  if (!definition) {
    const origin = attribute === "href" ? "html" : attribute === "src" ? "html-source" : undefined;
    return origin ? urlOffers(cursor, { start, end, origin }) : [];
  }
  if (isStandard(definition) && definition.name === include.name && attribute === "src")
    return urlOffers(cursor, { start, end, origin: "file" });
  const field = fields.find(({ name }) => name.toLowerCase() === attribute);
  if (!field) return [];
  const urls = field.isLink ? await urlOffers(cursor, { start, end, origin: "markdown" }) : [];
  return valueOffers(cursor, place, field).concat(urls);
}
