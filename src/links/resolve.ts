import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import {
  hasScheme,
  isMarkdown,
  isWebAddress,
  MARKDOWN_EXTENSION,
  matcher,
  percentDecoded,
  splitAddress,
} from "./address.ts";
import { type Entry, FileIndex } from "./file-index.ts";
import type { Profile } from "./profile.ts";
import type { Origin } from "./rewrite.ts";

/** Where links are resolved. */
export interface Territory {
  profile: Profile;
  /** What a leading `/` means. */
  root: string;
  /** The folder that links may not leave. */
  boundary?: string | undefined;
  /** The path under which the root is served, with a slash at both ends. */
  base?: string | undefined;
  /** The site's own address. Absolute links under it are internal. */
  url?: string | undefined;
  ignore?: readonly (string | RegExp)[] | undefined;
  /** Addresses that exist although no file here makes them. */
  routes?: readonly (string | RegExp)[] | undefined;
  /** Every file under the root. Asked for only to suggest a moved file, or to map addresses. */
  allFiles(): readonly string[];
  frontMatterOf(page: string): Record<string, unknown>;
}

export type Resolution =
  | { kind: "external" | "unchecked" }
  | { kind: "broken"; problem: Problem }
  | { kind: "found"; target: Entry; query: string; hash: string };

/** GitHub serves a file from `/owner/repo/blob/branch/`, so `../../issues` is a page of the repository. */
const REPOSITORY_PAGE =
  /^(?:\.\.\/){2,}(?:[\w.-]+\/){0,2}(?:issues|pulls?|wiki|releases|actions|discussions|projects|labels|milestones?|security|tags|branches|commits?|compare|graphs|contributors|stargazers|network|forks?|tree|blob|raw|archive|workflows)(?:\/|$)/;

export function slashed(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

export function isWithin(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep)) return true;
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function broken(code: string, message: string, hint?: string): Resolution {
  return { kind: "broken", problem: { code, message, hint } };
}

/** Finds the file that an address means, by a profile's rules. */
export class Resolver {
  readonly files = new FileIndex();
  readonly territory: Territory;
  readonly #isIgnored: (url: string) => boolean;
  readonly #isRoute: (address: string) => boolean;
  #addresses: Map<string, string> | undefined;
  #byName: Map<string, string[]> | undefined;

  constructor(territory: Territory) {
    this.territory = territory;
    this.#isIgnored = matcher(territory.ignore);
    this.#isRoute = matcher([...territory.profile.routes, ...(territory.routes ?? [])]);
  }

  resolve(page: string, written: string, origin: Origin): Resolution {
    if (this.#isIgnored(written)) return { kind: "unchecked" };
    const url = this.#withoutSite(written);
    if (/^(?:[a-z]:[\\/]|file:\/)/i.test(url)) {
      return broken("outside-site", `"${brief(url, 120)}" is a path on one computer`, "write it relative to this file");
    }
    if (hasScheme(url)) return { kind: isWebAddress(url) ? "external" : "unchecked" };
    const { path: encoded, query, hash } = splitAddress(url);
    if (encoded === "") return { kind: "found", target: { path: page, isFolder: false }, query, hash };
    const path = percentDecoded(encoded);
    const { profile, root, boundary } = this.territory;
    const target = this.#find(page, path, origin);
    const bounded = boundary !== undefined && isWithin(boundary, page);
    if (target && (!bounded || isWithin(boundary, target.path))) return { kind: "found", target, query, hash };

    const place = path.startsWith("/") ? join(root, path) : resolve(dirname(page), path);
    const address = path.startsWith("/") ? path : `/${slashed(relative(root, place))}${path.endsWith("/") ? "/" : ""}`;
    if (this.#isRoute(address) || this.#isRoute(`${address}/`)) return { kind: "unchecked" };
    if (profile.repository && REPOSITORY_PAGE.test(slashed(relative(boundary ?? root, place))))
      return { kind: "unchecked" };
    if (bounded && !isWithin(boundary, target?.path ?? place)) {
      const hint = `use its full web address, or add "${brief(address, 120)}" to links.routes in the config if it is served beside this site`;
      return broken("outside-site", `"${brief(path, 120)}" leads out of ${basename(boundary)}/`, hint);
    }
    const isFolder = this.files.find(root, slashed(relative(root, place)))?.isFolder;
    if (isFolder)
      return broken(
        "missing-file",
        `the folder "${brief(path, 120)}" has no index page`,
        `add ${profile.indexFiles[0]}.md to it`,
      );
    return broken("missing-file", `"${brief(path, 120)}" does not exist`, this.#suggest(page, path));
  }

  /** The page that stands for a folder. */
  indexOf(folder: string): Entry | undefined {
    const listing = this.files.list(folder);
    for (const name of this.territory.profile.indexFiles) {
      const page = this.#pageNamed(folder, name) ?? this.#pageNamed(folder, name.toLowerCase());
      if (page) return page;
    }
    return this.territory.profile.repository ? undefined : listing.get("index.html");
  }

  #pageNamed(folder: string, stem: string): Entry | undefined {
    for (const extension of [".md", ".markdown", ".MD", ".mdx"]) {
      const entry = this.files.find(folder, stem + extension);
      if (entry && !entry.isFolder) return entry;
    }
    return undefined;
  }

  #withoutSite(url: string): string {
    const site = this.territory.url?.replace(/\/$/, "");
    if (!site || !url.startsWith(site) || !/^(?:[/?#]|$)/.test(url.slice(site.length))) return url;
    return `/${url.slice(site.length).replace(/^\//, "")}`;
  }

  #find(page: string, path: string, origin: Origin): Entry | undefined {
    const { profile, root, base = "/" } = this.territory;
    if (path.startsWith("/")) {
      const forms = base !== "/" && `${path}/`.startsWith(base) ? [path.slice(base.length - 1) || "/", path] : [path];
      for (const form of forms) {
        const served = profile.publicFolders.map((folder) => this.files.find(root, `${folder}/${form}`));
        const found =
          this.#findPage(root, form) ?? this.#findAddress(form) ?? served.find((entry) => entry && !entry.isFolder);
        if (found) return found;
      }
      return undefined;
    }
    const folder = dirname(page);
    if (profile.address) {
      // A path to a file is relative to the page or to the root. Anything else is relative to the page's address.
      const file = this.files.find(folder, path) ?? (path.startsWith(".") ? undefined : this.files.find(root, path));
      if (file && !file.isFolder) return file;
      return this.#findAddress(posix.join(this.#addressOf(page).replace(/[^/]*$/, ""), path));
    }
    if (!profile.directoryUrls) return this.#findPage(folder, path) ?? this.#findPublic(folder, path);
    const file = origin === "markdown" ? this.files.find(folder, path) : undefined;
    if (file && !file.isFolder) return file;
    if (isMarkdown(path)) return undefined;
    return this.#findPage(this.indexOf(folder)?.path === page ? folder : page.replace(MARKDOWN_EXTENSION, ""), path);
  }

  #findPublic(folder: string, path: string): Entry | undefined {
    const { profile, root } = this.territory;
    const address = posix.join(slashed(relative(root, folder)), path);
    return profile.publicFolders
      .map((name) => this.files.find(root, `${name}/${address}`))
      .find((entry) => entry && !entry.isFolder);
  }

  #findPage(folder: string, path: string): Entry | undefined {
    const { profile } = this.territory;
    const exact = this.files.find(folder, path);
    if (exact && !exact.isFolder) return path.endsWith("/") && !profile.repository ? undefined : exact;
    if (profile.address) return undefined;
    const asFolder = path.endsWith("/") && !profile.directoryUrls;
    const bare = profile.extensionless && !asFolder ? this.#pageNamed(folder, path.replace(/\/$/, "")) : undefined;
    if (bare) return bare;
    if (exact) return this.indexOf(exact.path) ?? (profile.repository ? exact : undefined);
    // `index.html` is the address of whichever page stands for the folder, and `README.html` of none.
    const [, parent, extension] = /^(.*\/|)index(\.html|\.md|)$/.exec(path) ?? [];
    const served =
      extension === ".html"
        ? profile.htmlLinks || profile.directoryUrls
        : extension === ""
          ? profile.extensionless
          : profile.name === "mdbook";
    const indexed = parent !== undefined && served ? this.files.find(folder, parent) : undefined;
    if (indexed?.isFolder) return this.indexOf(indexed.path);
    return profile.htmlLinks && path.endsWith(".html") ? this.#pageNamed(folder, path.slice(0, -5)) : undefined;
  }

  #addressOf(page: string): string {
    const { profile, root, frontMatterOf } = this.territory;
    const path = slashed(relative(root, page)).replace(/\.\w+$/, "");
    return profile.address?.(path, frontMatterOf(page)) ?? `/${path}`;
  }

  #findAddress(address: string): Entry | undefined {
    if (!this.territory.profile.address) return undefined;
    const key = (text: string): string => text.normalize().replace(/\/?(?:index)?\.html$|\/$/, "");
    this.#addresses ??= new Map(
      this.territory
        .allFiles()
        .flatMap((file) => (/\.(?:mdx?|markdown)$/i.test(file) ? [[key(this.#addressOf(file)), file]] : [])),
    );
    const path = this.#addresses.get(key(address));
    return path === undefined ? undefined : { path, isFolder: false };
  }

  #suggest(page: string, path: string): string | undefined {
    const { root, allFiles } = this.territory;
    const spelt = (file: string): string =>
      path.startsWith("/") ? `/${slashed(relative(root, file))}` : slashed(relative(dirname(page), file));
    if (/^www\.|^[\w-]+\.(?:com|org|net|io|dev)(?:\/|$)/.test(path)) return `a web address starts with https://`;
    if (/^[^/@\s]+@[^/@\s]+\.[a-z]{2,}$/.test(path) && !/@\dx\./.test(path))
      return "an email address starts with mailto:";
    const from = path.startsWith("/") ? root : dirname(page);
    const forward = path.replaceAll("\\", "/");
    const near = this.files.findNear(from, forward);
    const respelt = near && spelt(near.path).toLowerCase().endsWith(forward.toLowerCase().replace(/^\.\//, ""));
    if (near && respelt)
      return `did you mean "${spelt(near.path)}"? ${forward === path ? "Letter case matters" : "Paths use /"}`;
    if (!this.#byName) {
      this.#byName = new Map();
      for (const file of allFiles()) {
        const name = basename(file).normalize().toLowerCase();
        const same = this.#byName.get(name) ?? [];
        if (same.length < 3) this.#byName.set(name, [...same, file]);
      }
    }
    const name = posix.basename(forward).normalize().toLowerCase();
    const elsewhere = this.#byName.get(name) ?? this.#byName.get(`${name.replace(/\.html$/, "")}.md`) ?? [];
    const meant =
      near && !near.isFolder && elsewhere.length !== 1 ? [near.path] : elsewhere.length < 3 ? elsewhere : [];
    const choices = (meant.length === 0 && near ? [near.path] : meant).map((file) => `"${spelt(file)}"`);
    return choices.length > 0 ? `did you mean ${choices.join(" or ")}?` : undefined;
  }
}
