import { htmlTagNames } from "html-tag-names";
import { htmlVoidElements } from "html-void-elements";

/** How HTML that is not a registered tag is treated. */
export type HtmlMode = "safe" | "none" | "gfm" | "raw";

// The mark lets a bundler drop the sets that a program does not use.
/* @__NO_SIDE_EFFECTS__ */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const htmlElements: ReadonlySet<string> = /* @__PURE__ */ new Set(htmlTagNames);
export const voidElements: ReadonlySet<string> = new Set(htmlVoidElements);

/** What GitHub's sanitizer keeps. */
export const keptElements = words(`
  a abbr b bdo blockquote br caption cite code dd del details dfn div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr
  i img ins kbd li mark ol p picture pre q rp rt ruby s samp section small source span strike strong sub summary sup
  table tbody td tfoot th thead time tr tt ul var video wbr`);

/** Elements that run code, load a document or restyle the page. */
export const activeElements = words("applet base embed frame frameset iframe link meta object script style");

/** Elements whose content is not prose, and goes when they do. */
export const opaqueElements = words("script style svg math template");

/** GFM's tag filter: these elements change how the HTML after them is read. */
export const filteredElements = words("iframe noembed noframes plaintext script style textarea title xmp");

const everywhere = words(`
  abbr accept accept-charset accesskey align alt aria-describedby aria-hidden aria-label aria-labelledby axis border
  cellpadding cellspacing char charoff charset checked class clear color cols colspan compact coords datetime dir
  disabled enctype for frame headers height hreflang hspace id ismap itemprop itemscope itemtype label lang maxlength
  media method multiple name nohref noshade nowrap open progress prompt readonly rel rev role rows rowspan rules
  scope selected shape size span start summary tabindex target title type usemap valign value vspace width`);

const byElement = words(`
  a:href img:src img:srcset img:longdesc img:loading source:src source:srcset source:sizes blockquote:cite del:cite
  ins:cite q:cite video:src video:poster video:controls video:muted video:loop`);

export function isKeptAttribute(element: string, attribute: string): boolean {
  return everywhere.has(attribute) || byElement.has(`${element}:${attribute}`);
}

/** Attributes whose value is a URL. */
export const urlAttributes = words("href src srcset poster cite longdesc action formaction data xlink:href");

/** Whether a mode lets scripts through. */
export function isTrusted(mode: HtmlMode): boolean {
  return mode === "raw" || mode === "gfm";
}

/** Stands in for a URL that could run a script. It leads nowhere, and the built-in renderers leave it out. */
export const BLOCKED_URL = "about:invalid#blocked";

/** The character references that can spell a scheme. A browser decodes them if a handler does not escape `&`. */
const REFERENCE = /&(?:#(x[\da-f]+|\d+);?|(colon);|tab;|newline;)/gi;

function decodeReference(_: string, number: string | undefined, colon: string | undefined): string {
  return number ? String.fromCharCode(Math.min(Number(`0${number}`), 0xfffd)) : colon ? ":" : "";
}

/** Whether following a URL would run code. A `data:` URL may only be an image. */
export function isUnsafeUrl(url: string): boolean {
  if (!/[:&]/.test(url)) return false;
  // Browsers skip leading controls, and tabs and line ends anywhere: `java\nscript:`.
  const plain = url.replace(REFERENCE, decodeReference).replace(/^[\0-\x1f\s]+|[\t\n\r]/g, "");
  return /^(?:javascript:|vbscript:|data:(?!image\/))/i.test(plain);
}

export function safeUrl(url: string): string {
  return isUnsafeUrl(url) ? BLOCKED_URL : url;
}

/** What is done to each URL of a page before the user's code gets it. */
export function urlCleaner(mode: HtmlMode = "safe"): (url: string) => string {
  return isTrusted(mode) ? (url) => url : safeUrl;
}

/** The URLs in the value of one of the `urlAttributes`. */
export function urlsInAttribute(name: string, value: string): string[] {
  return name === "srcset" ? value.split(/,\s+|,(?=[a-z]+:)/i) : [value];
}

export function isUnsafeUrlAttribute(name: string, value: string | true): boolean {
  return urlAttributes.has(name) && value !== true && urlsInAttribute(name, value).some(isUnsafeUrl);
}

export function isUnsafeAttribute(name: string, value: string | true): boolean {
  return /^on[a-z]{3,}$/.test(name) || name === "srcdoc" || isUnsafeUrlAttribute(name, value);
}
