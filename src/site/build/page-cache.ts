import { join } from "node:path";
import { cacheFolder } from "../files/cache-folder.ts";
import { readText } from "../files/read.ts";
import { type Highlighting, highlighting } from "../highlighting.ts";
import type { Project } from "../project.ts";
import { type CompiledPage, compilePage } from "./compile.ts";
import { fingerprint, hashOf } from "./fingerprint.ts";
import { builtFrontMatter } from "./front-matter-links.ts";
import { PageStore } from "./page-store.ts";
import { builtAddress, type Plan } from "./plan.ts";

const FORMAT = "pages-2";

/** A compiled page with its decoded front matter, which may be any value and so is never stored. */
export interface DecodedPage extends CompiledPage {
  frontMatter: unknown;
  frontMatterLinks: { url: string; href: string }[];
}

/**
 * Compiles pages, or takes them from an earlier run. A page is reused while its text, the fingerprint of its
 * surroundings and the built address of each of its links are the same. Links are checked anew in any case.
 */
export class PageCache {
  /** Whether the config's code may read any file, so that a page depends on more than its own text. */
  readonly readsFiles: boolean;
  readonly #project: Project;
  readonly #withText: boolean;
  /** Each page, with the hash of the text that it was made from. */
  readonly #store: PageStore<{ hash: string; page: CompiledPage }>;
  /** The pages that were found to be current, and under which plan. */
  readonly #verified = new Map<string, { plan: Plan; page: DecodedPage }>();
  #highlighter: Highlighting | undefined;

  constructor(project: Project, plan: Plan, withText: boolean) {
    this.#project = project;
    this.#withText = withText;
    const key = fingerprint(project, plan, withText);
    this.readsFiles = key === undefined;
    const name = hashOf(`${plan.source}\n${withText}`).slice(0, 32);
    this.#store = new PageStore(
      key === undefined || project.config.cache === false
        ? undefined
        : { folder: join(cacheFolder(), FORMAT, name), key },
    );
  }

  /** Says that a file may have changed since it was last asked for. */
  forget(file: string): void {
    this.#verified.delete(file);
  }

  async page(plan: Plan, file: string): Promise<DecodedPage> {
    const verified = this.#verified.get(file);
    if (verified?.plan === plan && !verified.page.loads) return verified.page;
    const compiled = await this.#compiled(plan, file);
    // Any page may show another's front matter, so its addresses start at the top of the site.
    const { value, links } = builtFrontMatter(compiled.data, this.#project.config.frontMatter, (url) =>
      builtAddress(plan, file, url, "markdown", true),
    );
    const page = { ...compiled, frontMatter: value, frontMatterLinks: links };
    this.#verified.set(file, { plan, page });
    return page;
  }

  /** Writes the cache, without the pages that the plan no longer has. A cache that cannot be written is no error. */
  save(plan: Plan): void {
    this.#highlighter?.flush();
    this.#store.save((file) => plan.outputs.has(file));
  }

  async #compiled(plan: Plan, file: string): Promise<CompiledPage> {
    const entry = this.#store.get(file);
    const reading = readText(file);
    const hash = hashOf(`${reading.problem?.message}\n${reading.decoded?.text}`);
    if (
      entry?.hash === hash &&
      !entry.page.loads &&
      entry.page.links.every((link) => builtAddress(plan, file, link.url, link.origin) === link.href)
    )
      return entry.page;
    this.#highlighter ??= await highlighting(this.#project);
    const page = await compilePage(this.#project, plan, file, reading, {
      highlight: this.#highlighter.transform,
      withText: this.#withText,
    });
    this.#store.set(file, { hash, page });
    return page;
  }
}
