import type { Infer, Schema } from "../decode/decoder.ts";
import { collector, type Messages, type Policy } from "../diagnostics/policy.ts";
import { fastReader } from "../parse/fast/reader.ts";
import type { Reader } from "../parse/reader.ts";
import { readSilences } from "../parse/silences.ts";
import type { Document } from "../tree/document.ts";
import type { SlugRule } from "../tree/heading-ids.ts";
import { type AnalysisOptions, analyse } from "./analyse.ts";
import { problemsOfOptions } from "./ignored-options.ts";

/** How a document is read and checked. */
export interface ParseOptions extends AnalysisOptions {
  /** The name that diagnostics give as their `file`. */
  file?: string | undefined;
  /** `false` leaves the ids of headings out of HTML. */
  headingIds?: boolean | undefined;
  /** How ids are made from headings. Defaults to GitHub's rule. */
  slugs?: SlugRule | undefined;
  /** `false` renders `> [!NOTE]` as an ordinary quote. */
  alerts?: boolean | undefined;
  /** Rewords or translates diagnostics. */
  messages?: Messages | undefined;
  /** Another reader, such as that of `proofmark/micromark`. */
  reader?: Reader | undefined;
}

/** The type of the front matter under some options. */
export type FrontMatterOf<Options> = Options extends { frontMatter: infer S extends Schema }
  ? Infer<S>
  : Record<string, unknown>;

function assertTags(tags: unknown): void {
  if (!Array.isArray(tags)) throw new TypeError("the option tags takes a list, as in tags: [note]");
  const index = tags.findIndex((each) => typeof each?.name !== "string");
  if (index < 0) return;
  const remedy = Array.isArray(tags[index]) ? "spread a list, as in [...standardTags, note]" : "make one with tag()";
  throw new TypeError(`tags[${index}] is not a tag: ${remedy}`);
}

/** Reads and checks a document. It never throws on content: every problem is in `diagnostics`. */
export function parse<Options extends ParseOptions = Record<never, never>>(
  source: string,
  options?: Options & ParseOptions,
): Document<FrontMatterOf<Options>> {
  return parseUnder<Options>(undefined, source, options);
}

/** Parses a site's page. If that is joined from several files, their `silences` replace those that its comments give. */
export function parseUnder<const Options extends ParseOptions>(
  site: Pick<Policy, "silences" | "keepsSubjects" | "rules" | "rulesAt"> | undefined,
  source: string,
  options?: Options & ParseOptions,
): Document<FrontMatterOf<Options>> {
  if (typeof source !== "string")
    throw new TypeError("parse takes the text of a document: decode a file's bytes first");
  const {
    file,
    rules,
    messages,
    tags = [],
    html = "safe",
    headingIds = true,
    alerts = true,
    slugs,
  }: ParseOptions = options ?? {};
  assertTags(tags);
  const text = source.charCodeAt(0) === 0xfeff ? source.slice(1) : source;
  const policy: Policy = { file, rules, messages, ...site };
  const { report, finish } = collector({ source: text, policy });
  if (options) problemsOfOptions(options).forEach(report);
  const { tree, frontMatter, decoded } = analyse(text, options?.reader ?? fastReader, options ?? {}, report);
  policy.silences = site?.silences ?? readSilences(tree, text);
  const head = { data: frontMatter?.data ?? {}, end: frontMatter?.end ?? 0, links: decoded.links };
  return {
    tree,
    frontMatter: decoded.value as FrontMatterOf<Options> | undefined,
    diagnostics: finish(),
    source: text,
    policy,
    settings: { tags, html, headingIds, alerts, slugs, syntax: options?.syntax, head },
  };
}

/** Whether a page was past a limit, so that its tree holds only its text. */
export function isRefused({ tree, source, diagnostics }: Document): boolean {
  const [first] = tree.children;
  return first?.type === "code" && first.value === source && diagnostics.some(({ code }) => code === "limit-exceeded");
}
