import { decodeHTMLStrict } from "entities/decode";

export const ENTITY = /&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z\d]{1,31});/y;
const ESCAPE_OR_ENTITY = new RegExp(`\\\\[!-/:-@[-\`{-~]|${ENTITY.source}`, "g");

/** Controls, surrogates and non-characters cannot be written as references. */
function isAllowed(code: number): boolean {
  if (code < 160) return (code >= 32 && code < 127) || code === 9 || code === 10 || code === 12 || code === 13;
  return (
    code <= 0x10ffff &&
    (code & 0xfffe) !== 0xfffe &&
    (code < 0xd800 || code > 0xdfff) &&
    (code < 0xfdd0 || code > 0xfdef)
  );
}

/** What a character reference stands for. An unknown name stands for itself. */
export function decodeEntity(entity: string): string {
  if (entity[1] !== "#") return decodeHTMLStrict(entity);
  const code = /^&#x/i.test(entity) ? Number.parseInt(entity.slice(3), 16) : Number.parseInt(entity.slice(2), 10);
  return isAllowed(code) ? String.fromCodePoint(code) : "\ufffd";
}

/** Resolves backslash escapes and character references in a URL, a title, a label or an info string. */
export function unescaped(text: string): string {
  if (!text.includes("\\") && !text.includes("&")) return text;
  return text.replace(ESCAPE_OR_ENTITY, (found) => (found[0] === "&" ? decodeEntity(found) : found.slice(1)));
}
