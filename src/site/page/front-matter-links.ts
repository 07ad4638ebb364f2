import type { ParseOptions } from "../../api/parse.ts";
import { isRecord, type Key, type Scope } from "../../decode/decoder.ts";
import { asDecoder } from "../../decode/standard.ts";
import { urlCleaner } from "../../tags/html/elements.ts";

/** A copy in which the value at some keys is `href`, if it was `url`. */
function replaced(value: unknown, [key, ...below]: readonly Key[], url: string, href: string): unknown {
  if (key === undefined) return value === url ? href : value;
  if (Array.isArray(value)) return value.map((item, at) => (at === key ? replaced(item, below, url, href) : item));
  if (!isRecord(value) || !Object.hasOwn(value, key)) return value;
  return { ...value, [key]: replaced(value[key], below, url, href) };
}

/** Decodes front matter, with each `v.link()` in it replaced by what `built` gives. What does not decode stays as it is. */
export function builtFrontMatter(
  data: Record<string, unknown>,
  { frontMatter: schema, html }: Pick<ParseOptions, "frontMatter" | "html">,
  built: (url: string) => string,
): { value: unknown; links: { url: string; href: string }[] } {
  const decoder = schema ? asDecoder(schema) : undefined;
  const cleanUrl = urlCleaner(html);
  const found: NonNullable<Scope["links"]> = [];
  const written = decoder?.["~run"](data, { keys: [], links: found, cleanUrl });
  if (!decoder || !written?.ok) return { value: data, links: [] };
  const changes = found.map(({ keys, url }) => ({ keys, url, href: cleanUrl(built(url)) }));
  const links = changes.map(({ url, href }) => ({ url, href }));
  if (links.every(({ url, href }) => url === href)) return { value: written.value ?? data, links };
  const changed = (value: unknown): unknown =>
    changes.reduce((each, { keys, url, href }) => replaced(each, keys, url, href), value);
  // Decoding again reaches a link under `v.map`. A check such as "ends in .md" need not hold for the new URL.
  const again = decoder["~run"](changed(data), { keys: [], cleanUrl });
  return { value: again.ok ? again.value : changed(written.value), links };
}
