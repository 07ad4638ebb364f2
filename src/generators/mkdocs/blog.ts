// Material's blog, which moves its posts and adds pages that list them.
import { posix } from "node:path";
import { asText, type Options } from "./config.ts";
import type { Post } from "./posts.ts";
import { pymdownSlug, type Slugify, slugifyNamed } from "./slugs.ts";

/** Stands for a part of a path that cannot be worked out. */
const UNKNOWN = "*";

function formatted(date: string | undefined, format: string): string {
  const [yyyy = "", MM = "", dd = ""] = date?.split("-") ?? [];
  const fields: Options = { yyyy, y: yyyy, yy: yyyy.slice(2), MM, M: String(Number(MM)), dd, d: String(Number(dd)) };
  return date ? format.replace(/([a-z])\1*/gi, (field) => asText(fields[field]) ?? UNKNOWN) : UNKNOWN;
}

/** Paths are those that files would have in the docs folder. One with `*` is known only in part. */
export class Blog {
  /** The pages that list posts. */
  readonly views = new Set<string>();
  readonly #options: Options;
  readonly #folder: string;
  readonly #posts: string;

  constructor(options: Options) {
    this.#options = options;
    this.#folder = this.#text("blog_dir", "blog");
    this.#posts = posix.join(this.#text("post_dir", "{blog}/posts").replace("{blog}", this.#folder), "/");
    this.views.add(posix.join(this.#folder, "index.md"));
    if (options.pagination !== false) {
      const page = this.#text("pagination_url_format", "page/{page}").replace("{page}", UNKNOWN);
      for (const view of ["", UNKNOWN]) this.views.add(posix.join(this.#folder, view, `${page}.md`));
    }
    if (options.authors_profiles === true)
      this.views.add(this.#path("authors_profiles_url_format", "author/{slug}", {}));
  }

  holds(uri: string): boolean {
    return uri.startsWith(this.#posts);
  }

  placeOfAsset(uri: string): string {
    return posix.join(this.#folder, uri.slice(this.#posts.length));
  }

  /** Adds a post to the views, and gives its place. A draft has none. */
  addPost(uri: string, { date, title, slug, categories, isDraft }: Post): string | undefined {
    const { draft, archive, categories: hasCategories, post_url_max_categories: most } = this.#options;
    if (isDraft && draft !== true) return undefined;
    const slugs = categories.map(this.#slugify("categories"));
    const year = formatted(date, this.#text("archive_url_date_format", "yyyy"));
    if (archive !== false) this.views.add(this.#path("archive_url_format", "archive/{date}", { date: year }));
    for (const each of hasCategories === false ? [] : slugs)
      this.views.add(this.#path("categories_url_format", "category/{slug}", { slug: each }));
    return this.#path("post_url_format", "{date}/{slug}", {
      categories: slugs.slice(0, typeof most === "number" ? most : 1).join("/"),
      date: formatted(date, this.#text("post_url_date_format", "yyyy/MM/dd")),
      file: posix.parse(uri).name,
      slug: slug ?? (title === undefined ? UNKNOWN : this.#slugify("post")(title)),
    });
  }

  #text(key: string, fallback: string): string {
    return asText(this.#options[key]) ?? fallback;
  }

  #slugify(kind: string): Slugify {
    const [named, separator] = [this.#options[`${kind}_slugify`], this.#text(`${kind}_slugify_separator`, "-")];
    if (!named) return (text) => pymdownSlug(text, separator, { case: "lower" });
    return slugifyNamed(named, separator) ?? ((): string => UNKNOWN);
  }

  #path(key: string, fallback: string, fields: Options): string {
    const path = this.#text(key, fallback).replace(/\{(\w+)\}/g, (_, name: string) => asText(fields[name]) ?? UNKNOWN);
    return posix.join(this.#folder, `${path.replace(/\/+$/, "")}.md`);
  }
}
