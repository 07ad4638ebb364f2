import type { FrontMatterOf } from "../api/parse.ts";
import type { Outcome } from "../check/outcome.ts";
import type { OverriddenBy } from "../config/config.ts";
import { hasSchema } from "../config/overrides.ts";
import { baseOf, openProject, SETUP_KEYS, type Setup } from "../config/project.ts";
import { validateConfig } from "../config/validate.ts";
import { encodePath } from "../links/url.ts";
import type { PlainPage } from "../render/plain/page.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { type Contents, contentsOf, outcomeOfContents } from "./contents.ts";
import { type Page, pageData } from "./pages/page-data.ts";
import { publishedSite } from "./pages/published-site.ts";

/** What `loadPages` gives. Pages come only with success, so their front matter is always of its type. */
export type PagesOutcome<FrontMatter> = Outcome & ({ ok: true; pages: Page<FrontMatter>[] } | { ok: false });

const ALWAYS_TYPED = { files: "*", rules: { "invalid-front-matter": "error" } } as const;

/** A page's front matter is of the config's type, or of an override's. */
type AnyFrontMatterOf<Options> =
  | FrontMatterOf<Options>
  | (Options extends { overrides: readonly (infer Override)[] } ? OverriddenBy<Override> : never);

/** A file that is published as it is: where it lies, its path in the site, and its URL. */
interface Asset {
  file: string;
  path: string;
  url: string;
  /** Set for a generated file, which is not on the disk. */
  content?: string | Uint8Array;
}

type PlainOutcome<FrontMatter> = Outcome &
  ({ ok: true; pages: (Page<FrontMatter> & { plain: PlainPage<FrontMatter> })[]; assets: Asset[] } | { ok: false });

/** The type of the front matter is a promise, which no setting of the rule may break. */
export function withSchemaEnforced(config: Setup): Setup {
  if (!hasSchema(config)) return config;
  const overrides = [...(config.overrides ?? []), ALWAYS_TYPED];
  return { ...config, overrides, rules: { ...config.rules, ...ALWAYS_TYPED.rules } };
}

async function asPlainData(site: Contents): Promise<{ pages: (Page & { plain: PlainPage })[]; assets: Asset[] }> {
  const { plainPage } = await import("./pages/plain-page.ts");
  const { assetFile } = await import("./files/site-files.ts");
  const { outputs, base } = site.plan;
  const plain = site.pages.map((page) => plainPage(page, page.summary));
  return {
    pages: pageData(site).map((page, index) => ({ ...page, plain: plain[index] as PlainPage })),
    assets: await Promise.all(
      site.assets.map(async (file) => {
        const path = outputs.get(file) as string;
        const made = assetFile(site, file);
        return { file, path, url: base + encodePath(path), ...("make" in made && { content: await made.make() }) };
      }),
    ),
  };
}

/** Checks a folder as `build` does, and gives each page with its `plain` form for `proofmark/runtime`, and the assets. */
export async function loadPages<Options extends Setup>(
  source: string,
  options: Options & Setup & { plain: true },
): Promise<PlainOutcome<AnyFrontMatterOf<Options>>>;
/** Checks a folder as `build` does, and gives its pages as data, in reading order and without drafts. */
export async function loadPages<Options extends Setup = Record<never, never>>(
  source: string,
  options?: Options & Setup,
): Promise<PagesOutcome<AnyFrontMatterOf<Options>>>;
export async function loadPages(source: string, options?: Setup): Promise<Outcome> {
  if (typeof source !== "string") throw new ProofmarkError("loadPages takes a folder, and then a config");
  validateConfig(options ?? {}, "the config", [...SETUP_KEYS, "plain"]);
  const { plain = false, ...given }: Setup & { plain?: boolean | undefined } = options ?? {};
  if (typeof plain !== "boolean") throw new ProofmarkError("the option plain of loadPages must be true or false");
  const project = await openProject(withSchemaEnforced(given));
  const order = { source, base: baseOf(project) };
  const site = await contentsOf(publishedSite(project, order, { withText: true, withPlain: plain }));
  const outcome = outcomeOfContents(site, hasSchema(given) ? ["invalid-front-matter"] : []);
  const data = outcome.ok && (plain ? await asPlainData(site) : { pages: pageData(site) });
  return { ...outcome, ...data };
}
