// What the `site` settings add to a page of the default theme.
import { DEFAULT_LABELS, type Labels } from "../config/labels.ts";
import type { HeadConfig, SiteConfig } from "../config/site.ts";
import { encodePath } from "../links/url.ts";
import { escapeHtml } from "../tags/html/escape.ts";
import { type Html, type HtmlValue, html } from "../tags/html/template.ts";

export function labelsOf({ labels = {} }: SiteConfig): Labels {
  return { ...DEFAULT_LABELS, ...Object.fromEntries(Object.entries(labels).filter(([, text]) => text !== undefined)) };
}

/** A label with a value in the place of `{name}`. */
export function filled(label: string, name: string, value: HtmlValue): Html {
  return html`${label.split(`{${name}}`).map((part, index) => [index > 0 && value, part])}`;
}

function headMarkup(item: HeadConfig): string {
  if (!Array.isArray(item)) return String(item);
  const [name, attributes, text = ""] = item as Extract<HeadConfig, readonly unknown[]>;
  const written = Object.entries(attributes).map(([key, value]) =>
    value === false ? "" : value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`,
  );
  const opening = `<${name}${written.join("")}>`;
  if (["base", "link", "meta"].includes(name)) return opening;
  // A script and a style decode no entities, and there `<\/` means the same as `</`.
  const isCode = name === "script" || name === "style";
  return `${opening}${isCode ? text.replace(/<(?=\/(?:script|style))/gi, "<\\") : escapeHtml(text)}</${name}>`;
}

export function headOf({ head = [] }: SiteConfig): Html {
  const items = (Array.isArray(head) ? head : [head]) as HeadConfig[];
  return html.raw(items.map((item) => `${headMarkup(item)}\n`).join(""));
}

/** `path` is that of the page in the source folder. `:path` is how VitePress spells the place for it. */
export function editUrl({ editUrl }: SiteConfig, path: string): string | undefined {
  if (editUrl === undefined) return undefined;
  const place = /\{path\}|:path\b/g;
  const pattern = editUrl.search(place) >= 0 ? editUrl : editUrl.replace(/(?<![/=])$/, "/").concat("{path}");
  return pattern.replace(place, () => encodePath(path));
}
