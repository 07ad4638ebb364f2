import { own } from "../diagnostics/policy.ts";
import type { TagDefinition } from "./definition.ts";
import { BLOCKED_URL, isUnsafeUrl, safeUrl } from "./html/elements.ts";
import type { Tag } from "./node.ts";

/** A view is likely to pass these on as URLs, whatever their decoder. */
const URL_NAME = /^(?:href|src)$/i;

/** The URLs in a tag's attributes that could run a script. */
export function unsafeUrlsOf({ attributes, data }: Tag): { attribute: string; url: string }[] {
  // A transform may make a tag by hand, without these fields.
  const { links = [], written = {} } = data ?? {};
  const named = [...Object.entries(written), ...Object.entries(attributes ?? {})].flatMap(([attribute, url]) =>
    typeof url === "string" && URL_NAME.test(attribute) ? { attribute, url } : [],
  );
  const unsafe = [...links, ...named].filter(({ url }) => isUnsafeUrl(url));
  return [...new Map(unsafe.map((each) => [each.attribute, each])).values()];
}

export type Decode = (attribute: string, written: unknown) => { ok: true; value: unknown } | { ok: false } | undefined;

/** Decodes a tag's attributes with their URLs blocked. It is passed in, so that the runtime holds nothing of decoders. */
export function decoderOf(definition: TagDefinition | undefined): Decode | undefined {
  return (
    definition &&
    ((key, written) =>
      own(definition.attributes, key)?.["~run"](written, { keys: [key], fromText: true, cleanUrl: safeUrl }))
  );
}

/**
 * The tag with each such URL blocked. The attribute is decoded again, which reaches a link in a list or under `v.map`.
 * If that is not possible, the tag loses the attribute and becomes invalid, so that no view is called for it.
 */
export function withSafeAttributes(node: Tag, decode: Decode | undefined): Tag {
  const unsafe = unsafeUrlsOf(node);
  if (unsafe.length === 0) return node;
  const attributes = { ...node.attributes };
  const data = { ...node.data, written: { ...node.data.written } };
  if (data.links) data.links = data.links.map((link) => ({ ...link, url: safeUrl(link.url) }));
  for (const { attribute: key } of unsafe) {
    const isLink = data.links?.some(({ attribute }) => attribute === key);
    const decoded = decode?.(key, isLink ? own(data.written, key) : BLOCKED_URL);
    const value = decoded?.ok ? decoded.value : attributes[key];
    data.written[key] = BLOCKED_URL;
    if (typeof value === "string") attributes[key] = decoded?.ok ? safeUrl(value) : BLOCKED_URL;
    else if (decoded?.ok) attributes[key] = value;
    else {
      delete attributes[key];
      data.invalid = true;
    }
  }
  // Without a definition this is a stored page, whose `load` may have been given the URL and have kept it.
  if (data.loaded && !decode) {
    delete data.loaded;
    data.invalid = true;
  }
  return { ...node, attributes, data };
}
