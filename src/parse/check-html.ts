import type { Html, Nodes, Parents, Root, Text } from "mdast";
import type { Place, Problem } from "../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import { skippingView } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { brief } from "../diagnostics/wording.ts";
import { definitionOf } from "../tags/definition.ts";
import {
  filteredElements,
  type HtmlMode,
  htmlElements,
  isKeptAttribute,
  isUnsafeAttribute,
  isUnsafeUrl,
  keptElements,
  voidElements,
} from "../tags/html/elements.ts";
import { type Skipping, verdictOn } from "../tags/html/sanitize.ts";
import { skippingTracker } from "../tags/html/skipping.ts";
import { type CloseTag, htmlTokens, type OpenTag, sourceRanges } from "../tags/html/tokens.ts";
import type { Tag } from "../tags/node.ts";
import { decoderOf, unsafeUrlsOf, withSafeAttributes } from "../tags/safe-urls.ts";
import { htmlNameOf, type MdxElement, plainValue } from "../tree/mdx.ts";
import { walk } from "../tree/walk.ts";
import type { HtmlBalance } from "./html-balance.ts";
import type { LooseEnd } from "./loose-ends.ts";
import type { Pairing } from "./pair-tags.ts";

export interface HtmlCheck extends Pairing {
  mode: HtmlMode;
  /** The registered names, for suggestions. */
  names: readonly string[];
  /** Told of each tag that is kept. Absent when no strict rule runs. */
  balance: HtmlBalance | undefined;
}

const TRUSTED = 'set html: "raw" in the config if you trust these documents';

function isFiltering({ mode }: HtmlCheck): boolean {
  return mode === "safe" || mode === "none";
}

export function unsafeUrl(url: string, at: Place): Problem {
  const message = `the URL "${brief(url, 40)}" could run a script`;
  return { code: "unsafe-html", message, hint: `remove it, or ${TRUSTED}`, at };
}

function checkTag(node: Tag, { lookup, openings, report }: HtmlCheck): void {
  for (const { url } of unsafeUrlsOf(node)) {
    const problem = unsafeUrl(url, openings.get(node) ?? node);
    report(
      withSafeAttributes(node, decoderOf(definitionOf(node, lookup))).data.invalid ? skippingView(problem) : problem,
    );
  }
}

function unknownTag(written: string, check: HtmlCheck): Pick<LooseEnd, "key" | "fault"> {
  const name = written.toLowerCase();
  const element = htmlElements.has(name);
  // A capital suggests a type or a placeholder, which is no misspelt element.
  const likeElement = check.mode === "safe" && written === name && name.length > 3;
  const meant = element
    ? undefined
    : (nearest(written, check.names) ?? (likeElement ? nearest(name, keptElements, 1) : undefined));
  const message =
    check.mode === "none" && element ? `<${written}> is not a registered tag` : `<${written}> is not a known tag`;
  let hint = `if this is text, put it in backticks or write \\<${written}>; if it is a tag, define it in the config`;
  if (meant) hint = `did you mean <${meant}>?`;
  else if (element && check.mode === "none") hint = 'html is "none", so write this in Markdown or register the tag';
  return { key: meant?.toLowerCase() ?? name, fault: { code: "unknown-tag", message, hint } };
}

function looseEnd(token: OpenTag | CloseTag, at: [number, number]): LooseEnd {
  const selfClosed = token.kind === "open" && (token.selfClosing || voidElements.has(token.name));
  return { kind: selfClosed ? "self-closed" : token.kind, key: token.name, written: token.written, at };
}

function attributeProblems(tag: OpenTag, rangeOf: ReturnType<typeof sourceRanges>): Problem[] {
  return tag.attributes.flatMap((attribute): Problem[] => {
    const { name, value } = attribute;
    const at = rangeOf(attribute);
    if (isUnsafeAttribute(name, value)) {
      return [
        {
          code: "unsafe-html",
          message: `"${name}" on <${tag.written}> would run a script`,
          hint: `remove it, or ${TRUSTED}`,
          at,
        },
      ];
    }
    if (isKeptAttribute(tag.name, name)) return [];
    const message = `"${brief(name)}" on <${tag.written}> is left out of the output`;
    return [{ code: "dropped-html", message, hint: `GitHub drops it too: remove it, or ${TRUSTED}`, at }];
  });
}

/** In `Box<S>` or `Vec<Path>` the parameter happens to be an element's name, and would vanish like any other. */
function isTypeParameter(token: OpenTag, start: number, check: HtmlCheck, closed: () => Set<string>): boolean {
  if (!/^[A-Z]/.test(token.written) || token.attributes.length > 0 || token.selfClosing) return false;
  return /\w/.test(check.source[start - 1] ?? "") && !voidElements.has(token.name) && !closed().has(token.name);
}

function checkNode(node: Html, check: HtmlCheck, skipping: Skipping, closed: () => Set<string>): void {
  const { report, looseEnds, mode } = check;
  const rangeOf = sourceRanges(check.source, node);
  const tokens = htmlTokens(node.value);
  let afterUnknown = false;
  // A misspelt block tag makes raw HTML of the Markdown below it, where `Vec<T>` is no longer code.
  let inMisspelt = false;
  for (const token of tokens) {
    const at = rangeOf(token);
    const isTag = token.kind === "open" || token.kind === "close";
    if (isTag && check.lookup(token.name)) {
      const message = `<${token.written}> is inside a raw HTML block, where tags are not read`;
      const hint = "put a blank line between the HTML above and this tag";
      const fault = afterUnknown ? "excused" : { code: "misplaced-tag", message, hint };
      looseEnds.push({ ...looseEnd(token, at), fault });
      continue;
    }
    if (!isFiltering(check)) {
      if (isTag && !(mode === "gfm" && filteredElements.has(token.name)))
        check.balance?.addTrusted(token, at, check.source);
      continue;
    }
    const verdict = verdictOn(token, mode, skipping);
    if (token.kind === "unfinished" && verdict === "keep") {
      report({
        code: "malformed-tag",
        message: "this tag never ends",
        hint: "close its quotes and add >, before any blank line",
        at,
      });
    }
    if (!isTag) continue;
    if (verdict === "unknown" || (token.kind === "open" && isTypeParameter(token, at[0], check, closed))) {
      afterUnknown = true;
      const unknown = unknownTag(token.written, check);
      check.balance?.excuse(unknown.key);
      const misspelt = unknown.key !== token.name && check.lookup(unknown.key) !== undefined;
      if (misspelt || !inMisspelt) looseEnds.push({ ...looseEnd(token, at), ...unknown });
      inMisspelt ||= misspelt && token.kind === "open";
    } else if (verdict === "unsafe") {
      report({
        code: "unsafe-html",
        message: `<${token.written}> is not allowed`,
        hint: `remove it, put it in backticks, or ${TRUSTED}`,
        at,
      });
    } else if (verdict === "dropped") {
      const hint = `GitHub drops it too: put it in backticks if it is text, or ${TRUSTED}`;
      report({ code: "dropped-html", message: `<${token.written}> is left out of the output`, hint, at });
    } else if (verdict === "keep") {
      check.balance?.add(token, at);
      if (token.kind === "open") for (const problem of attributeProblems(token, rangeOf)) report(problem);
    }
  }
}

/** MDX's elements are rendered as HTML, so the same parts of them are removed. The rest of the page shows as it should. */
function checkElement(element: MdxElement, { mode, report }: HtmlCheck): void {
  const name = htmlNameOf(element);
  const [tag] = name === undefined ? [] : htmlTokens(`<${name}>`);
  if (!tag) return;
  const dropped = (what: string): void => {
    const at = [startOf(element), startOf(element) + tag.end - 1] as const;
    const message = `${what} is not safe, and is left out of the output`;
    report({ code: "dropped-html", message, hint: `remove it, or ${TRUSTED}`, at });
  };
  if (verdictOn(tag, mode, {}) === "unsafe") return void dropped(`<${name}>`);
  for (const attribute of element.attributes) {
    if (attribute.type !== "mdxJsxAttribute") continue;
    const value = plainValue(attribute);
    if (value !== undefined && isUnsafeAttribute(attribute.name.toLowerCase(), value))
      dropped(`"${brief(attribute.name)}" on <${name}>`);
  }
}

const TAG_LIKE = /<(\/?)([A-Za-z][A-Za-z\d-]*)(?:((?:\s+[\w:-]+){1,8}=[^\s=])|(?=[ \t]*(?:[\r\n]|$)))/y;

/** A tag that GFM could not read stays text: a quote is missing, or its `>` stands alone and starts a quote. */
function checkText(node: Text, check: HtmlCheck): void {
  const { source } = check;
  const base = startOf(node);
  for (const { index } of source.slice(base, endOf(node)).matchAll(/(?<!\\)</g)) {
    const start = base + index;
    TAG_LIKE.lastIndex = start;
    const [, slash, written, attribute] = TAG_LIKE.exec(source) ?? [];
    if (!written) continue;
    const startsLine = /(?:^|[\r\n])[ \t>]*(?:[-*+] +|\d+[.)] +)?$/.test(source.slice(Math.max(0, start - 80), start));
    const registered = check.names.length > 0 && check.lookup(written) !== undefined;
    const tagLike = registered ? attribute || startsLine || slash : attribute && startsLine && isFiltering(check);
    if (!tagLike) continue;
    const key = written.toLowerCase();
    const end: LooseEnd = {
      kind: slash ? "close" : "open",
      key,
      written,
      at: [start, start + 1 + (slash + written).length],
    };
    const hint = "check its quotes and its closing >, and keep blank lines out of it";
    const malformed = {
      fault: { code: "malformed-tag", message: `<${slash}${written}> is not written as a valid tag`, hint },
    };
    check.balance?.excuse(key);
    check.looseEnds.push({ ...end, ...(registered || htmlElements.has(key) ? malformed : unknownTag(written, check)) });
  }
}

/** A visitor that applies the `html` mode, and finds registered tags that did not become `tag` nodes. */
export function htmlChecker(check: HtmlCheck): (node: Nodes, ancestors: readonly Parents[]) => void {
  let closers: Set<string> | undefined;
  const closed = (): Set<string> => {
    closers ??= new Set(check.source.match(/(?<=<\/)[a-z\d]+/gi)?.map((name) => name.toLowerCase()));
    return closers;
  };
  const skippingAt = skippingTracker();
  return (node, ancestors) => {
    switch (node.type) {
      case "text":
        if (node.value.includes("<") && !node.data?.inMath) checkText(node, check);
        return;
      case "html":
        if (!node.data?.inMath) checkNode(node, check, skippingAt(node, ancestors.at(-1)), closed);
        return;
      case "mdxJsxFlowElement":
      case "mdxJsxTextElement":
        if (isFiltering(check)) checkElement(node, check);
        return;
      case "tag":
        if (isFiltering(check)) checkTag(node, check);
        return;
      default:
        if ("url" in node && isFiltering(check) && isUnsafeUrl(node.url)) check.report(unsafeUrl(node.url, node));
    }
  };
}

/** Walks a tree for `htmlChecker` alone. HTML needs a `<` and a URL a `[`, and most blocks have neither. */
export function walkForHtml(tree: Root, source: string, checker: ReturnType<typeof htmlChecker>): void {
  const next = (sign: string, from: number): number => {
    const index = source.indexOf(sign, from);
    return index < 0 ? source.length : index;
  };
  let [reached, angle, bracket] = [0, next("<", 0), next("[", 0)];
  walk(tree, (node, ancestors) => {
    const { position } = node;
    const start = position?.start.offset ?? -1;
    // A plugin's reader may give nodes without a place, or out of order.
    if (start < reached) return checker(node, ancestors);
    reached = start;
    if (angle < start) angle = next("<", start);
    if (bracket < start) bracket = next("[", start);
    return Math.min(angle, bracket) < (position?.end.offset ?? Infinity) ? checker(node, ancestors) : "skip";
  });
}
