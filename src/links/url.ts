/** The parts of a URL without a scheme. `query` and `hash` keep their `?` and `#`. */
export interface UrlParts {
  path: string;
  query: string;
  hash: string;
}

export function hasScheme(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Whether a text holds the start of a template, such as `{{ site.url }}` or `{% link a.md %}`. */
export function hasTemplate(text: string): boolean {
  return /\{[{%]/.test(text);
}

export function isWebUrl(url: string): boolean {
  return /^(?:https?:)?\/\//i.test(url);
}

export function splitUrl(url: string): UrlParts {
  const [, path = "", query = "", hash = ""] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
  return { path, query, hash };
}

/** Decodes what is validly percent-encoded, and leaves the rest: `100%` is a fine name for a file. */
export function percentDecoded(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function encodePath(path: string): string {
  return path.replace(/[^/]+/g, (segment) => encodeURIComponent(segment));
}

/** The id that a `#hash` asks for, without a text fragment such as `:~:text=word`. */
export function exactFragmentOf(hash: string): string {
  return percentDecoded(hash.slice(1).replace(/:~:.*/s, ""));
}

export function fragmentOf(hash: string): string {
  return exactFragmentOf(hash).normalize();
}

/** A URL that asks for another id. A text fragment stays. */
export function withFragment(url: string, id: string): string {
  const { path, query, hash } = splitUrl(url);
  return `${path}${query}#${id.replaceAll("%", "%25")}${/:~:.*/s.exec(hash)?.[0] ?? ""}`;
}

export const MARKDOWN_EXTENSION = /\.(?:mdx?|markdown)$/i;

export function isMarkdown(path: string): boolean {
  return MARKDOWN_EXTENSION.test(path);
}

/** Of the links that code writes, only a relative one to Markdown is surely meant for the source. A server may answer any other. */
export function namesSource(url: string): boolean {
  return !hasScheme(url) && !url.startsWith("/") && isMarkdown(splitUrl(url).path);
}
