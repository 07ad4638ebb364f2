import { encodeUrl } from "../../tags/html/escape.ts";
import { flowing, type Pen } from "./pen.ts";
import { END_LINK, keepWhole, withoutEscapes, withoutMarkers } from "./styled.ts";

/** A click hands the URL to the system, so no other scheme is hidden behind a label. */
const CLICKABLE = /^(?:https?:\/\/|mailto:)/i;
/** Terminals drop longer ones. */
const LONGEST_LINK = 2000;

/** Keeps the web URLs in some text whole, though they are no links: terminals find them by themselves. */
export function withWholeUrls(text: string): string {
  return text.includes("://") ? text.replace(/https?:\/\/[!#-&(-;=?-~]+/g, keepWhole) : text;
}

export function isClickable(pen: Pen, url: string): boolean {
  return pen.hyperlinks && CLICKABLE.test(url) && encodeUrl(url).length <= LONGEST_LINK;
}

export function startLink(url: string): string {
  return `\x1b]8;;${encodeUrl(url)}\x1b\\`;
}

/** What follows a label that cannot be clicked. A place on the same page, or inline data, is of no use to print. */
export function printedUrl(pen: Pen, url: string): string {
  if (!url || url.startsWith("#") || /^data:/i.test(url)) return "";
  return ` ${pen.paint("quiet", `(${keepWhole(flowing(url).replaceAll(" ", "%20"))})`)}`;
}

export function link(pen: Pen, label: string, url: string): string {
  const shown = withoutEscapes(label);
  if (!shown.trim()) return label + printedUrl(pen, url);
  const painted = pen.paint("link", pen.paint("underline", label));
  if (isClickable(pen, url)) return startLink(url) + withoutMarkers(painted) + END_LINK;
  const isItsUrl = !label.includes(" ") && [shown, `mailto:${shown}`, `http://${shown}`].includes(url);
  return isItsUrl ? keepWhole(painted) : painted + printedUrl(pen, url);
}

/** An image inside a link, such as a badge, shows only where the link leads. */
export function image(pen: Pen, alt: string, url: string, inLink: boolean): string {
  const description = flowing(alt).trim();
  const label = description ? `[image: ${description}]` : "[image]";
  return inLink ? label : link(pen, label, url);
}
