const SPECIAL = /["&<>]/g;

/** Escapes text for an element's content or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  SPECIAL.lastIndex = 0;
  let result = "";
  let done = 0;
  while (SPECIAL.test(text)) {
    const index = SPECIAL.lastIndex - 1;
    const code = text.charCodeAt(index);
    result +=
      text.slice(done, index) + (code === 38 ? "&amp;" : code === 60 ? "&lt;" : code === 62 ? "&gt;" : "&quot;");
    done = index + 1;
  }
  return done === 0 ? text : result + text.slice(done);
}

/** Percent-encodes what may not stand in an address, and leaves existing escapes alone. */
export function encodeAddress(address: string): string {
  return address.replace(/%(?![\da-f]{2})|[^\w!#$%&'()*+,\-./:;=?@~]+/gi, (part) =>
    encodeURIComponent(part.replace(/\p{Surrogate}/gu, "\ufffd")),
  );
}
