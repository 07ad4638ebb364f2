// A VitePress home page keeps what it says in its front matter, and would otherwise be empty.
import { isRecord } from "../decode/decoder.ts";
import { at, textAt } from "../generators/kit/data.ts";
import { textOfMarkup } from "../generators/kit/markup.ts";
import type { Plan } from "../generators/proofmark/plan.ts";
import { destinationOf } from "../site/navigation/sidebar.ts";
import { type Html, html } from "../tags/html/template.ts";
import type { ThemePage } from "./contents.ts";
import { hrefOf, type LinkTo } from "./sidebar.ts";

function wordsAt(data: unknown, key: string): string {
  return textOfMarkup(textAt(data, key) ?? "");
}

function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

/** What stands between the title and the content of a page with `layout: home`. */
export function heroOf(plan: Plan, { file, data }: ThemePage, linkTo: LinkTo): Html | undefined {
  if (data.layout !== "home" || !isRecord(data.hero)) return undefined;
  const { hero } = data;
  const linked = (item: unknown, text: string): Html | undefined => {
    const url = textAt(item, "link");
    const destination =
      url && text ? destinationOf(plan, { link: { url, origin: "markdown", from: file } }) : undefined;
    return destination && html`<a href="${hrefOf(destination, linkTo)}">${text}</a>\n`;
  };
  const lines = [wordsAt(hero, "text"), wordsAt(hero, "tagline")].filter(Boolean);
  const actions = listIn(at(hero, "actions")).flatMap((action) => linked(action, wordsAt(action, "text")) ?? []);
  const features = listIn(data.features).map((feature) => {
    const title = wordsAt(feature, "title");
    return html`<li><strong>${linked(feature, title) ?? title}</strong> ${wordsAt(feature, "details")}</li>\n`;
  });
  return html`<div class="site-hero">
${lines.map((line) => html`<p>${line}</p>\n`)}${actions.length > 0 && html`<div>${actions}</div>\n`}${features.length > 0 && html`<ul>\n${features}</ul>\n`}</div>
`;
}
