// A viewer of a repository drops some HTML, which is a mistake only where the reader loses something by it.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { words } from "../../tags/html/elements.ts";
import type { Document } from "../../tree/document.ts";

/** Elements that only style or group their content, which stays when they go. */
const WRAPPERS = words(`
  acronym URL article aside bdi big blink body center colgroup data fieldset font footer header hgroup html label
  legend main marquee menu nav nobr u`);

/** Leaves out each `dropped-html` after which the page reads the same: that of an attribute, or of a closed wrapper. */
export function withoutHarmlessDrops({ diagnostics, source }: Document): Diagnostic[] {
  if (!diagnostics.some(({ code }) => code === "dropped-html")) return diagnostics;
  const locator = new Locator(source);
  const closed = new Set(source.toLowerCase().match(/(?<=<\/)[a-z]+/g));
  return diagnostics.filter(({ code, line, column }) => {
    if (code !== "dropped-html") return true;
    const start = locator.offset(line, column);
    const element = /^<([a-z\d]+)/.exec(source.slice(start, start + 20).toLowerCase())?.[1];
    return element !== undefined && element !== "col" && !(WRAPPERS.has(element) && closed.has(element));
  });
}
