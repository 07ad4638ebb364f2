import { posix } from "node:path";
import type { Profile } from "../../links/profile.ts";
import { github } from "../github/profile.ts";
import { docSlug } from "./routes.ts";

/** The URLs of docs that are served under `prefix`. */
export function docUrls(prefix: string, stripsNumbers = true): NonNullable<Profile["address"]> {
  return (path, head) => posix.join("/", prefix, docSlug(path, head, stripsNumbers));
}

/** The docs of a Docusaurus site with the classic preset. The root is the docs folder. */
export const docusaurus: Profile = {
  ...github,
  name: "docusaurus",
  explicitIds: true,
  extensions: [".mdx"],
  indexFiles: ["index", "README"],
  repository: false,
  publicFolders: ["../static"],
  aliases: { "@site/": ".." },
  routes: ["/", "/search", "/404.html", "/sitemap.xml", "/docs/category/*", "/docs/tags", "/docs/tags/*"],
  ignore: ["{*", "~*"],
  address: docUrls("docs"),
  html: "raw",
  syntax: ["containers", "mdx", "includes"],
};
