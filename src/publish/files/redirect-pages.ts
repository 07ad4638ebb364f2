import { configPath } from "../../generators/proofmark/config-links.ts";
import { urlFromTop, urlsFrom } from "../../generators/proofmark/output-paths.ts";
import { destinationOf } from "../../site/navigation/sidebar.ts";
import { html } from "../../tags/html/template.ts";
import { canonicalUrl } from "../../theme/contents.ts";
import { labelsOf } from "../../theme/settings.ts";
import type { Contents } from "../contents.ts";

/** It runs before the refresh, which would lose the fragment that the reader came with. */
const KEEPS_FRAGMENT = html.raw(
  "<script>{const to=new URL(document.links[0].href);to.hash=location.hash||to.hash;to.search||=location.search;location.replace(to)}</script>",
);

/** A page for each old URL, by its path in the site. */
export function redirectPages(site: Contents): Map<string, string> {
  const { plan, about } = site;
  const { project } = plan.owner;
  const { moved } = labelsOf(project.config.site ?? {});
  const pages = new Map<string, string>();
  for (const { to, outputs } of plan.redirects.all) {
    const destination = destinationOf(plan, { link: { url: to, from: configPath(project), origin: "navigation" } });
    if (!destination) continue;
    for (const output of outputs) {
      const isOwn = "output" in destination;
      const href = isOwn ? urlsFrom(plan, output)(destination.output) + destination.suffix : destination.url;
      const canonical = isOwn ? canonicalUrl(site, urlFromTop(plan, destination.output)) : href;
      const page = html`<!doctype html>
<html lang="${about.lang}">
<head>
<meta charset="utf-8">
<title>${moved}</title>
<link rel="canonical" href="${canonical ?? href}">
<meta http-equiv="refresh" content="0; url=${href}">
</head>
<body>
<main><h1><a href="${href}">${moved}</a></h1></main>
${KEEPS_FRAGMENT}
</body>
</html>
`;
      pages.set(output, String(page));
    }
  }
  return pages;
}
