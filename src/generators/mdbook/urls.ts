import { dirname, join, posix, relative, resolve } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Cause, Link } from "../../links/collect.ts";
import { hasScheme, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed, upwards } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { because, broken, found, type Resolution, unchecked } from "../urls/resolution.ts";
import { UrlTable } from "../urls/table.ts";
import { chapterPath, chaptersOf, outputOf, summaryOf } from "./chapters.ts";
import { resolverOf, summaryWriterOf } from "./preprocessors.ts";
import type { Settings } from "./settings.ts";

const MADE = because("mdBook makes the page");
const BESIDE: Cause = {
  reason: "the URL leaves the book",
  remedy: "add what is served beside it to links.routes in the config",
};

const THEME_FILES = [
  ...["favicon.png", "favicon.svg", "book.js", "toc.js", "clipboard.min.js"],
  ...["highlight.js", "highlight.css", "ayu-highlight.css", "tomorrow-night.css"],
  ...["css/chrome.css", "css/general.css", "css/variables.css"],
];

/** The URLs of the styles, scripts and icons, as they are without `hash-files`. */
function assetsOf({ additional }: Settings): string[] {
  return [...THEME_FILES, ...additional].map((path) => posix.join("/", path));
}

/** Browsers give up at about this many. */
const MOST_REDIRECTS = 20;

/** mdBook's `fix_link`. The last `.md` becomes `.html` wherever it stands, and only a fragment survives behind it. */
function fixed({ url, origin }: Link): string {
  const at = url.lastIndexOf(".md");
  if (at < 0 || url.startsWith("#") || origin === "html-source") return url;
  return `${url.slice(0, at)}.html${url[at + 3] === "#" ? url.slice(at + 3) : ""}`;
}

/** The table, and the URL of each page in it. */
function outputsOf(settings: Settings, files: Files, index: FileIndex) {
  const { root, notFound, buildFolder } = settings;
  const table = new UrlTable(index, { cleanUrls: false });
  const urls = new Map<string, string>();
  const add = (path: string, url: string, isMadeIfMissing: boolean): void => {
    const entry = index.find(root, path);
    const file = entry?.isFolder === false ? entry.path : undefined;
    if (file !== undefined && !urls.has(file)) urls.set(file, url);
    if (file !== undefined || isMadeIfMissing) table.add(url, file ? { file } : { idsUnknown: MADE });
  };
  const chapters = chaptersOf(settings, files);
  for (const path of chapters) add(path, `/${outputOf(path, settings)}`, settings.createsMissing);
  // The first chapter is also the home page.
  add(chapters[0] ?? "index.md", "/index.html", true);
  if (notFound !== "") add(notFound, `/${notFound.replace(".md", ".html")}`, true);
  const pages = ["/toc.html", ...(settings.hasPrintPage ? ["/print.html"] : [])];
  for (const url of settings.hashesFiles ? pages : [...pages, ...assetsOf(settings)])
    if (!index.find(root, url.slice(1))) table.add(url, { idsUnknown: MADE });
  const isBuilt = (file: string): boolean => !isWithin(buildFolder, root) && isWithin(buildFolder, file);
  table.mount("/", root, (file) => !file.endsWith(".md") && !isBuilt(file));
  return { table, urls };
}

export function urlSchemeOf(settings: Settings, files: Files, index: FileIndex, base: string): UrlScheme {
  const { root, redirects } = settings;
  const { table, urls } = outputsOf(settings, files, index);
  const summary = summaryOf(settings);
  const hashed = new Set(settings.hashesFiles ? assetsOf(settings) : []);

  const chapter = (url: string): Resolution => {
    if (url === "") return { kind: "fine" };
    const path = chapterPath(url);
    const entry = index.find(root, path);
    if (entry?.isFolder === false && !path.startsWith("/")) return found(entry.path);
    const hint = /[#?]|^\//.test(path)
      ? "a chapter is a relative path, without a fragment"
      : "add the file, or leave the URL empty to make it a draft";
    const outcome = settings.createsMissing && !entry ? ", so mdBook would make an empty one" : "";
    return broken("missing-file", `the chapter "${brief(path, 120)}" does not exist${outcome}`, hint, [
      join(root, path),
    ]);
  };

  /** Where a browser ends up. A redirect without a fragment of its own keeps the link's. */
  const redirected = (page: string, written: string): string => {
    const folder = posix.dirname(urls.get(page)?.slice(1) ?? slashed(relative(root, page)));
    let href = written;
    for (let step = 0; step < MOST_REDIRECTS && redirects.size > 0 && !hasScheme(href); step++) {
      const { path: given, hash } = splitUrl(href);
      const path = given || posix.basename(urls.get(page) ?? "");
      if (path.startsWith("/") && !path.startsWith(base)) break;
      const inBook = percentDecoded(path.startsWith("/") ? path.slice(base.length) : posix.join(folder, path));
      const names = [inBook, posix.join(inBook, "index.html")];
      const ofFragment = names.map((name) => hash && redirects.get(name + percentDecoded(hash))).find(Boolean);
      const old = names.find((name) => redirects.has(name));
      const to = ofFragment || (old === undefined || table.find(`/${old}`) ? undefined : redirects.get(old));
      if (!to) break;
      const from = old === undefined || old === inBook ? posix.dirname(path) : path;
      if (to.startsWith("#")) href = path + to;
      else href = hasScheme(to) || to.startsWith("/") ? to : `${from}/${to}`;
      if (!ofFragment && !to.includes("#")) href += hash;
    }
    return href;
  };

  const isInOtherBook = (file: string): boolean =>
    [...upwards(dirname(file))].some((folder) => !isWithin(folder, root) && files.kindOf(join(folder, "book.toml")));

  /** Books are often served beside others, so only what is plainly meant to be in this one is known to be broken. */
  const outside = (page: string, { url }: Link, requested: string): Resolution | undefined => {
    const path = percentDecoded(splitUrl(url).path);
    const file = path.startsWith("/") ? undefined : resolve(dirname(page), path);
    if (file && files.kindOf(file) === "file" && !file.endsWith(".html") && !isInOtherBook(file)) return undefined;
    const inBook = requested.replace(/^(?:\/\.\.(?=\/))+/, "");
    const served = /^\/(?:index\.html)?$/.test(inBook) ? undefined : table.find(inBook);
    if (!served || !("file" in served)) return unchecked(BESIDE);
    const hint = "use its full web address, or add it to links.routes in the config if it is served beside this book";
    return broken("outside-site", `"${brief(path, 120)}" leads out of the book`, hint, [served.file]);
  };

  return {
    table,
    base,
    // The sidebar is on every page, and its links start at the top.
    urlOf: (page) => urls.get(page) ?? (page === summary ? "/toc.html" : undefined),
    href(page, link) {
      const isChapter = page === summary && link.origin === "markdown" && !link.url.startsWith("#");
      if (isChapter) return chapter(link.url);
      const written = fixed(link);
      const href = redirected(page, written);
      return href !== written && hasScheme(href) ? { kind: "fine" } : href;
    },
    explain(page, link, requested) {
      if (requested.startsWith("/../")) return outside(page, link, requested);
      const shown = `"${brief(link.url, 120)}"`;
      if (redirected(page, fixed(link)) !== fixed(link)) {
        const message = `${shown} is redirected to "${brief(requested, 120)}", where nothing is served`;
        return broken("missing-file", message, "fix the redirect in book.toml");
      }
      if (hashed.has(requested)) {
        const hint = "link to a copy among the chapters, or set hash-files = false under [output.html] in book.toml";
        return broken("missing-file", `${shown} leads nowhere, as mdBook puts a hash in the file's name`, hint);
      }
      const readme = /\/readme\.html$/i;
      if (readme.test(requested) && table.find(requested.replace(readme, "/index.html"))) {
        const meant = brief(link.url.replace(/readme(?=\.(?:md|html))/i, "index"), 120);
        return broken(
          "missing-file",
          `${shown} leads nowhere, as a README is served as index.html`,
          `write "${meant}"`,
        );
      }
      const { preprocessors } = settings;
      const cause = requested.endsWith("/") ? summaryWriterOf(preprocessors) : resolverOf(preprocessors, requested);
      return cause && unchecked(cause);
    },
    whyUnpublished: (file) =>
      file.endsWith(".md") && isWithin(root, file) && !urls.has(file)
        ? "mdBook renders only the chapters that SUMMARY.md lists"
        : undefined,
  };
}
