import { defineConfig, html, tag, v } from "proofmark";

const bio = tag("bio", {
  placement: "block",
  attributes: { name: v.string(), photo: v.link(), since: v.optional(v.int()) },
  html: ({ name, photo, since }, children) => html`<figure class="bio">
<img src="${photo}" alt="" width="72" height="72">
<figcaption><strong>${name}</strong>${since !== undefined && `, since ${since}`}</figcaption>
${children}</figure>`,
});

const tabs = tag("tabs", {
  placement: "block",
  children: ["tab"],
  html: (_, children) => html`<section class="tabs">${children}</section>`,
});

// Disclosure elements that share a name open one at a time, so these tabs need no script.
const tab = tag("tab", {
  placement: "block",
  parents: ["tabs"],
  attributes: { label: v.string(), group: v.string(), open: v.optional(v.boolean()) },
  html: ({ label, group, open }, children) =>
    html`<details name="${group}" ${open && "open"}><summary>${label}</summary>${children}</details>`,
});

export default defineConfig({
  tags: [bio, tabs, tab],
  frontMatter: v.object({ title: v.string(), order: v.optional(v.int()) }),
  site: { title: "Tide Tables" },
});
