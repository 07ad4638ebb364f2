import type { Root } from "mdast";
import type { Schema } from "../decode/decoder.ts";
import type { Levels } from "../diagnostics/codes.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { LimitError, limits } from "../diagnostics/limits.ts";
import { Locator } from "../diagnostics/locate.ts";
import { counted } from "../diagnostics/wording.ts";
import { unescapeCellPipes } from "../parse/cell-pipes.ts";
import { checkExpansion } from "../parse/check-expansion.ts";
import { htmlChecker, unsafeUrl, walkForHtml } from "../parse/check-html.ts";
import { checkStructure } from "../parse/check-structure.ts";
import { explained } from "../parse/explain-tag.ts";
import {
  type DecodedFrontMatter,
  decodeFrontMatter,
  type FrontMatter,
  readFrontMatter,
  withoutFrontMatter,
} from "../parse/front-matter.ts";
import { HtmlBalance } from "../parse/html-balance.ts";
import { resolveLooseEnds } from "../parse/loose-ends.ts";
import { type Pairing, pairTags } from "../parse/pair-tags.ts";
import type { Reader } from "../parse/reader.ts";
import { type Finding, withoutConsequences } from "../parse/swallowed.ts";
import { checkSyntaxNames, type SyntaxName } from "../parse/syntax.ts";
import { builtInRules } from "../rules/built-in.ts";
import { type Rule, runRules } from "../rules/rule.ts";
import { FALLBACK, type TagDefinition, tagLookup } from "../tags/definition.ts";
import { type HtmlMode, isTrusted, urlCleaner } from "../tags/html/elements.ts";

export interface AnalysisOptions {
  /** The custom tags. */
  // Without the tuple, the compiler refuses `[...standardTags, own]` where the options' type is inferred.
  tags?: readonly TagDefinition[] | readonly [TagDefinition] | undefined;
  /** The level of any code. */
  rules?: Levels | undefined;
  /** Rules of your own. */
  customRules?: readonly Rule[] | undefined;
  /** A schema for the front matter, or `false` to read `---` as Markdown. */
  frontMatter?: Schema | false | undefined;
  /** What becomes of other HTML. Defaults to `"safe"`. */
  html?: HtmlMode | undefined;
  /** The constructs to read besides GFM and tags. */
  syntax?: readonly SyntaxName[] | undefined;
  /** `false` is plain GFM: no strict rule runs. */
  strict?: boolean | undefined;
}

export interface Analysis {
  tree: Root;
  frontMatter: FrontMatter | undefined;
  decoded: DecodedFrontMatter;
}

/** Pairs and decodes the tags of a tree that any reader made, and runs the rules on it. */
function examine(tree: Root, source: string, options: AnalysisOptions, report: Report): void {
  const { tags = [], html: mode = "safe", strict = true, customRules = [] } = options;
  const findings: Finding[] = [];
  const find = (finding: Finding): void => void findings.push(finding);
  const pairing: Pairing = { source, lookup: tagLookup(tags), report: find, looseEnds: [], openings: new Map() };
  if (tags.length > 0) pairTags(tree, pairing);
  const names = tags.map(({ name }) => name).filter((name) => name !== FALLBACK);
  const balance = strict ? new HtmlBalance() : undefined;
  const checksHtml = strict || tags.length > 0 || !isTrusted(mode);
  const checkHtml = checksHtml ? htmlChecker(Object.assign(pairing, { mode, names, balance })) : undefined;
  const rules = strict ? [...builtInRules, ...customRules] : customRules;
  if (rules.length > 0) runRules(rules, tree, source, options.rules, find, checkHtml, options.syntax);
  else if (checkHtml) walkForHtml(tree, source, checkHtml);
  for (const finding of balance?.findings() ?? []) find(finding);
  if (pairing.openings.size > 0) checkStructure(tree, pairing);
  const looseEnds = pairing.looseEnds.map((end) => explained(end, source));
  for (const finding of withoutConsequences(findings.concat(resolveLooseEnds(looseEnds)))) report(finding);
}

/** A document past a limit is kept whole, as one block of plain text. */
function asPlainText(source: string): Root {
  const position = new Locator(source).position(0, source.length);
  return { type: "root", children: [{ type: "code", lang: null, meta: null, value: source, position }], position };
}

/** From source to a checked tree. Every fault in the content is reported, and none is thrown. */
export function analyse(source: string, read: Reader, options: AnalysisOptions, report: Report): Analysis {
  if (options.syntax !== undefined) checkSyntaxNames(options.syntax);
  const schema = options.frontMatter;
  const isTooLong = source.length > limits.sourceLength;
  const frontMatter = schema === false || isTooLong ? undefined : readFrontMatter(source, report);
  const cleanUrl = urlCleaner(options.html);
  const decoded =
    schema && !isTooLong
      ? decodeFrontMatter(frontMatter, schema, source, report, cleanUrl)
      : { value: frontMatter?.data, links: [] };
  for (const { url, range } of decoded.links) if (cleanUrl(url) !== url) report(unsafeUrl(url, range));
  try {
    if (isTooLong) {
      throw new LimitError(`the document is longer than ${counted(limits.sourceLength, "character")}`, 0);
    }
    const tree = read(
      withoutFrontMatter(source, frontMatter),
      options.tags?.length ? tagLookup(options.tags) : undefined,
      options.syntax,
    );
    unescapeCellPipes(tree, source);
    checkExpansion(tree, source);
    examine(tree, source, options, report);
    return { tree, frontMatter, decoded };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const at = [error.offset, Math.min(source.length, error.offset + 1)] as const;
    report({ code: "limit-exceeded", message: error.message, hint: "split the document, or simplify this part", at });
    return { tree: asPlainText(source), frontMatter, decoded };
  }
}
