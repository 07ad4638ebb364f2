// Generators put an included file into the page as text, before they read any Markdown, so it can be a table's row or
// the body of a fence, and its definitions serve the whole page. The same is done here, with a map back to each file.

import { dirname, join, relative } from "node:path";
import { parse } from "../../api/parse.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { isSilenced, levelOf } from "../../diagnostics/policy.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import type { Directive, FindIncludes, Range } from "../../generators/contract.ts";
import { isRendered, type Owner, syntaxOf } from "../../generators/owner.ts";
import { FileIndex } from "../../generators/urls/file-index.ts";
import { because } from "../../generators/urls/resolution.ts";
import type { Cause } from "../../links/collect.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import { PRIVACY_REASONS } from "../../workspace/privacy.ts";
import { SourceMap } from "./source-map.ts";

/** A few small files that include each other twice over would fill any heap. Real pages stay far below these. */
const MOST_ADDED = 10_000_000;
const MOST_INCLUDES = 10_000;
const DEEPEST = 50;
/** A region is searched for in the whole of its file. */
const MOST_SEARCHED = 10 * MOST_ADDED;

const UNREAD = because("the page includes a file that was not read");

/** A page's text with its includes in place. A directive that failed stays as it was written. */
export interface Expansion {
  text: string;
  map: SourceMap;
  /** At places in `text`. */
  problems: Problem[];
  /** Each part of `text` that a directive brought, with the directive's place. */
  inclusions: { range: Range; file: string; offset: number }[];
  /** The files that were read or looked for. */
  dependsOn: string[];
  /** The offsets in `text` at which something is missing. */
  gaps: { offset: number; cause: Cause }[];
  /** The offsets of the failed directives that the generator goes on from. */
  leftAsText: number[];
}

/** Turns each lone CR into LF, so that directives need know only LF and CRLF. No offset or line number changes. */
export function withoutLoneCr(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}

/** Where a directive is written. */
type Place = { file: string; text: string; offset: number };

type Failure = { problem?: Omit<Problem, "at">; cause?: Cause | undefined };

class Expander {
  readonly map = new SourceMap();
  readonly problems: Problem[] = [];
  readonly inclusions: Expansion["inclusions"] = [];
  readonly dependsOn = new Set<string>();
  readonly leftAsText: number[] = [];
  readonly gaps: Expansion["gaps"] = [];
  readonly #owner: Owner;
  readonly #find: FindIncludes;
  readonly #page: string;
  readonly #index: FileIndex;
  readonly #top: string;
  readonly #longest: number;
  #includes = 0;
  #searched = 0;
  #isFull = false;

  constructor(owner: Owner, find: FindIncludes, page: string, text: string) {
    const { workspace } = owner.project;
    this.#owner = owner;
    this.#find = find;
    this.#page = page;
    this.#index = new FileIndex(workspace);
    this.#longest = text.length + MOST_ADDED;
    const root = isWithin(owner.publisher.root, page) ? owner.publisher.root : dirname(page);
    this.#top = repositoryTop(dirname(page)) ?? (isWithin(workspace.cwd, page) ? workspace.cwd : dirname(root));
  }

  /** Adds a part of a file. `chain` holds the directives that led to it. */
  add(file: string, text: string, [from, to]: Range, directives: Directive[], indent: string, chain: Place[]): void {
    let done = from;
    for (const directive of directives) {
      const [start, end] = [from + directive.range[0], from + directive.range[1]];
      this.map.copy(file, text, [done, Math.max(done, start)], indent);
      const at = this.map.length;
      const failure = this.#include(directive, { file, text, offset: start }, indent, chain);
      if (this.map.length > at) this.inclusions.push({ range: [at, this.map.length], file, offset: start });
      if (failure && directive.staysAsText) this.leftAsText.push(at);
      if (failure) this.map.copy(file, text, [start, end], indent);
      if (failure?.problem) this.problems.push({ ...failure.problem, at: [at, this.map.length] });
      if (failure && !directive.isVerbatim) this.gaps.push({ offset: at, cause: failure.cause ?? UNREAD });
      done = Math.max(done, end);
    }
    this.map.copy(file, text, [done, to], indent);
  }

  #include(directive: Directive, place: Place, indent: string, chain: Place[]): Failure | undefined {
    if (directive.isDropped) return undefined;
    if (directive.unknown) return { cause: directive.unknown };
    if (this.#isFull) return {};
    const part = this.#open(directive);
    if (!("text" in part)) return part;
    const [file, text] = [part.file, withoutLoneCr(part.text)];
    const problem = part.isDraft && this.#draftProblem(directive, place);
    if (problem) return { problem };
    const shown = `"${brief(directive.written, 120)}"`;
    this.#searched += text.length;
    if (this.#searched > MOST_SEARCHED) return this.#overflow();
    // An empty file is more likely a placeholder than the file that the directive was written for.
    const ranges = text === "" ? [] : (directive.select?.(text) ?? [[0, text.length] as Range]);
    if (!Array.isArray(ranges)) return { problem: { code: "invalid-include", ...ranges } };
    const { workspace } = this.#owner.project;
    const isInPart = (other: Place): boolean =>
      ranges.some(([from, to]) => other.offset >= from && other.offset < to) &&
      other.text === text &&
      workspace.realPath(other.file) === workspace.realPath(file);
    if (!directive.isVerbatim && [...chain, place].some(isInPart))
      return { problem: { code: "invalid-include", message: `${shown} includes itself`, hint: "remove this include" } };
    const lines = indent + (directive.indent ?? "");
    const wanted = ranges.map((range) => text.slice(...range));
    const size = wanted.reduce(
      (sum, each) => sum + each.length + lines.length * (lines ? each.split("\n").length : 0),
      0,
    );
    if (++this.#includes > MOST_INCLUDES || chain.length >= DEEPEST || this.map.length + size > this.#longest)
      return this.#overflow();
    const [before = "", after = ""] = directive.wrap?.(wanted.join("")) ?? [];
    this.map.insert(before, place, lines);
    for (const [index, range] of ranges.entries()) {
      const nested = directive.isVerbatim ? [] : this.#find(wanted[index] as string, file, this.#page);
      this.add(file, text, range, nested, lines, [...chain, place]);
    }
    this.map.insert(after, place, lines);
    return undefined;
  }

  #overflow(): Failure {
    this.#isFull = true;
    const most = `${counted(MOST_INCLUDES, "file")}, ${counted(MOST_ADDED, "character")} or ${DEEPEST} levels`;
    return { problem: { code: "limit-exceeded", message: `the page includes more than ${most}`, hint: "split it" } };
  }

  #open({ candidates, written }: Directive): { file: string; text: string; isDraft: boolean } | Failure {
    const { workspace } = this.#owner.project;
    const shown = `"${brief(written, 120)}"`;
    const unread = (why: string): Failure => ({
      problem: {
        code: "unread-include",
        message: `${shown} is not included, because ${why}`,
        hint: "its links and headings are not checked",
      },
    });
    const inside = candidates.filter((path) => isWithin(this.#top, path));
    for (const path of inside) this.dependsOn.add(path);
    const entries = inside.map((path) => this.#index.find(this.#top, slashed(relative(this.#top, path))));
    const file = entries.find((entry) => entry?.isFolder === false)?.path;
    if (file === undefined) {
      if (inside.length < candidates.length) return unread("it lies outside the repository");
      if (inside.some(workspace.isGitIgnored)) return {};
      const near = inside[0] && this.#index.findNear(this.#top, slashed(relative(this.#top, inside[0])));
      const hint = near && !near.isFolder ? `did you mean ${workspace.nameOf(near.path)}?` : undefined;
      return { problem: { code: "missing-file", message: `${shown} cannot be included: it does not exist`, hint } };
    }
    this.dependsOn.add(file);
    const { privacy } = this.#owner;
    const refusal = privacy.ofPath(file, { from: dirname(this.#page), boundary: this.#top });
    if (refusal) return unread(PRIVACY_REASONS[refusal]);
    this.dependsOn.add(join(this.#top, relative(workspace.realPath(this.#top), workspace.realPath(file))));
    const { decoded, problem } = workspace.read(file);
    if (!decoded) return unread(problem?.message ?? "it cannot be read");
    const content = privacy.ofContent(file);
    if (content === "secret") return unread(PRIVACY_REASONS.secret);
    return { file, text: decoded.text, isDraft: content === "draft" };
  }

  /** The problem of including a draft, unless the page is one too, or its author has turned that problem off. */
  #draftProblem({ written }: Directive, { file, text, offset }: Place): Failure["problem"] {
    const code = "included-draft";
    const owner = this.#owner;
    if (!isRendered(owner)) return;
    const syntax = syntaxOf(owner, file, text);
    if (owner.privacy.ofContent(this.#page) === "draft" || levelOf(owner.policyOf(file), code) === "off") return;
    if (isSilenced(parse(text, { strict: false, syntax }).policy.silences, code, new Locator(text).point(offset).line))
      return;
    return {
      code,
      message: `"${brief(written, 120)}" is a draft, and is left out of this page`,
      hint: `remove its draft: true, or disable ${code} here to publish it as a part of this page`,
    };
  }
}

/** Gives nothing for a page that has no include. */
export function expandIncludes(owner: Owner, find: FindIncludes, page: string, source: string): Expansion | undefined {
  const text = withoutLoneCr(source);
  const directives = find(text, page, page);
  if (directives.length === 0) return undefined;
  const expander = new Expander(owner, find, page, text);
  expander.add(page, text, [0, text.length], directives, "", []);
  const { map, problems, inclusions, dependsOn, gaps, leftAsText } = expander;
  return { text: map.text(), map, problems, inclusions, dependsOn: [...dependsOn], gaps, leftAsText };
}
