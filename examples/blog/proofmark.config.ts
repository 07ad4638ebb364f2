// A blog: the schema checks every post, and gives the layout its types.
import { defineConfig, html, type Infer, type Layout, type PageSummary, v } from "proofmark";

const frontMatter = v.object({
  title: v.string(),
  date: v.date(),
  topics: v.default(v.list(v.oneOf(["birds", "boats", "weather"])), []),
  draft: v.optional(v.boolean()),
});
type Post = Infer<typeof frontMatter>;

function byline({ date, topics }: Post) {
  return html`<time>${date.toISOString().slice(0, 10)}</time>${topics.map((topic) => ` #${topic}`)}`;
}

function archive(pages: readonly PageSummary<Post>[]) {
  const posts = pages
    .filter(({ path }) => path !== "index.md")
    .sort((a, b) => b.frontMatter.date.getTime() - a.frontMatter.date.getTime());
  return html`<ul>${posts.map((post) => html`<li><a href="${post.url}">${post.title}</a> ${byline(post.frontMatter)}</li>`)}</ul>`;
}

const layout: Layout<Post> = ({ page, pages, site }) => html`<!doctype html>
<html lang="${site.lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<style>body { max-width: 40rem; margin: 2rem auto; padding: 0 1rem; font: 1.1rem/1.6 system-ui }</style>
<nav><a href="${site.base}">${site.title}</a></nav>
<main>
<h1>${page.title}</h1>
${page.path === "index.md" ? [page.html, archive(pages)] : [html`<p>${byline(page.frontMatter)}</p>`, page.html]}
</main>
</html>
`;

export default defineConfig({ frontMatter, layout, site: { title: "Harbour Notes" } });
