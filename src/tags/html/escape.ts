const SPECIAL = /["&<>]/g;
const PART = 10_000;

function entityOf(code: number): string {
  return code === 38 ? "&amp;" : code === 60 ? "&lt;" : code === 62 ? "&gt;" : "&quot;";
}

/** Slower than the loop below, which keeps a string alive for each character that it escapes. */
function escapeInParts(text: string): string {
  let result = "";
  for (let start = 0; start < text.length; start += PART)
    result += text.slice(start, start + PART).replace(SPECIAL, (found) => entityOf(found.charCodeAt(0)));
  return result;
}

/** Escapes text for an element's content or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (text.length > PART) return escapeInParts(text);
  SPECIAL.lastIndex = 0;
  let result = "";
  let done = 0;
  while (SPECIAL.test(text)) {
    const index = SPECIAL.lastIndex - 1;
    result += text.slice(done, index) + entityOf(text.charCodeAt(index));
    done = index + 1;
  }
  return done === 0 ? text : result + text.slice(done);
}

/** Percent-encodes what may not stand in a URL, and leaves existing escapes alone. */
export function encodeUrl(url: string): string {
  return url.replace(/%(?![\da-f]{2})|[^\w!#$%&'()*+,\-./:;=?@~]+/gi, (part) =>
    encodeURIComponent(part.replace(/\p{Surrogate}/gu, "\ufffd")),
  );
}
