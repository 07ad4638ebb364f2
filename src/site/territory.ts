import { existsSync } from "node:fs";
import { Resolver, type Territory } from "../links/resolve.ts";
import { readFrontMatter } from "../parse/front-matter.ts";
import { discover } from "./files/discover.ts";
import { readText } from "./files/read.ts";
import type { Project } from "./project.ts";

/** A base path with a slash at both ends. */
export function baseOf({ config }: Project, given?: string): string {
  const { base = config.site?.url ? new URL(config.site.url).pathname : "/" } = config.site ?? {};
  return `/${given ?? base}/`.replace(/\/+/g, "/");
}

export function resolverFor(project: Project, place: Pick<Territory, "root"> & Partial<Territory>): Resolver {
  const { config, profile } = project;
  let files: string[] | undefined;
  const frontMatters = new Map<string, Record<string, unknown>>();
  return new Resolver({
    profile,
    base: baseOf(project),
    url: config.site?.url,
    ignore: config.links?.ignore,
    routes: config.links?.routes,
    allFiles() {
      files ??= existsSync(place.root) ? discover(place.root, project.discovery) : [];
      return files;
    },
    frontMatterOf(page) {
      const data =
        frontMatters.get(page) ?? readFrontMatter(readText(page).decoded?.text ?? "", () => undefined)?.data ?? {};
      frontMatters.set(page, data);
      return data;
    },
    ...place,
  });
}
