import { voidElements } from "../../tags/html/elements.ts";
import { escapeHtml } from "../../tags/html/escape.ts";
import type { Builder } from "../elements.ts";

export function join(views: readonly string[]): string {
  let text = "";
  for (let index = 0; index < views.length; index++) text += views[index];
  return text;
}

/** Makes elements as markup, laid out as in the GFM spec. */
export const builder: Builder<string> = {
  element(name, attributes, children) {
    if (!/^[a-z][^\s/<>"']*$/i.test(name)) throw new Error(`"${name}" cannot be the name of an element`);
    let start = `<${name}`;
    for (const key in attributes) {
      const value = attributes[key];
      if (value !== undefined) start += value === true ? ` ${key}` : ` ${key}="${escapeHtml(value)}"`;
    }
    // The spec closes every empty element with a slash, except the checkbox of a task.
    if (voidElements.has(name)) return name === "input" ? `${start}>` : `${start} />`;
    return `${start}>${children ? join(children) : ""}</${name}>`;
  },
  text: escapeHtml,
  fragment: join,
  block: (view) => `${view}\n`,
  lines: (children) => ["\n", join(children)],
  intoParagraph: (view, added) => (view.endsWith("</p>\n") ? `${view.slice(0, -5)}${join(added)}</p>\n` : undefined),
};
