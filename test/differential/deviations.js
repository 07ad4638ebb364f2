import { specSidesWithUs } from "./compare.js";

/** The nearest text that commonmark.js can referee: footnotes become items, and literal addresses plain words. */
function withoutGfm(text) {
  return text
    .replace(/\[\^n\]: ?/g, "-   ")
    .replace(/https?:\/\/|www\.|@/g, "x")
    .replace(/\[[x ]\] /g, "x ")
    .replaceAll("~", ".");
}

function isRefereed(found) {
  return found !== undefined && specSidesWithUs(found.text, found.ours, found.theirs);
}

/** Whether two points are apart by no more than line endings and the markers of containers. */
function onlyPrefixBetween(text, [ours, theirs]) {
  if (ours.offset === undefined) return false;
  const [from, to] = [ours.offset, theirs.offset].sort((a, b) => a - b);
  return /^(?:[\s>*+-]|\d+[.)]|\[\^n\]:)*$/.test(text.slice(from, to));
}

function endsWithTable(node) {
  const last = node?.children?.at(-1);
  return last !== undefined && (last.type === "table" || endsWithTable(last));
}

/**
 * Where the fast reader differs from micromark on purpose. `example` shows each, and `covers` recognises it in a
 * shrunk text. A difference that none of them covers fails the tests and the fuzzer. `docs/architecture.md`
 * sums them up.
 */
export const deviations = [
  {
    reason: "micromark contradicts the spec, and commonmark.js agrees with us",
    examples: {
      "only a paragraph keeps a list from starting at 2": "    code\n\n2. item",
      "a list inside a new container interrupts nothing": "a\n> 2. b",
      "a lone tag on a lazy line continues the paragraph": "> a\n<b>",
      "a blank line after a nested list makes the outer one loose, in a quote too": "> - - a\n>\n> - b",
      "a list is not loose for blank lines after it": "> - a\n>\n>\nb",
      "indented code after a closed quote is one block": ">\n    a\n    b",
      "a fence that its list ends keeps its blank lines": "- ```\n\n\nb",
      "the rule of three counts whole runs": "*a***b*",
      "a shortcut reference may be followed by a bracket that opens no label": "[a][\n\n[a]: u",
      "an unquoted attribute may end in a slash": "a <i b=c//>",
      "a title in parentheses cannot hold an unescaped one": "[a](u (b(c))",
    },
    covers: isRefereed,
  },
  {
    reason: "the same faults, beside GFM syntax or whitespace that commonmark.js cannot referee",
    examples: {
      "a list at the start of a footnote": "a\n[^n]: 2. b",
      "an empty item after indented code in a footnote": "[^n]:-  \t>\n      -",
      "the rule of three after a literal address": "http://a\\*<*b**",
      "a lazy lone tag after a literal address": "- http://a\n<b>",
      "a blank last line in indented code after a closed quote": ">\n    a\n     ",
      "the same, where it makes an item loose": "- >\n\t  d\n\t  \n  e",
      "the rule of three in an image's description": "![***[]****]()",
    },
    covers: ({ text, path, instead }) =>
      isRefereed(instead(withoutGfm(text))) ||
      (path === "list.type" &&
        /[\r\n].*\[\^n\]:[\s>]*(?:[-+*]|\d+[.)])|\[\^n\]:.*(?:\t| {4}).*[\r\n][\s>]*(?:[-+*]|\d+[.)])/.test(text)) ||
      /(?:>|[-+*.)]\s|\]:).*[\r\n]+[ \t>]*<\/?[a-z][^>]*>\s*$/im.test(text.replace(/<\/?(?:note|tab|raw)\b/gi, "")) ||
      (/\]\[(?![^[\]]+\])/.test(text) && /\]:/.test(text)) ||
      (path === "listItem.spread" &&
        /^[^\r\n]*[-+*.)]\s+>.*[\r\n]+(?:\t| {4})[\s\S]*[\r\n](?:\t| {4})[ \t]*[\r\n]/.test(text)) ||
      (/^(?:(?:text|emphasis|strong|delete)\.|image\.alt)/.test(path) &&
        /~|http:|www\.|\[[x ]\]|!\[/.test(text) &&
        /[*_]{2}.*[*_]|[*_].*[*_]{2}/s.test(text)) ||
      (path.startsWith("code.") &&
        /^\s*(?:>|[-+*\d]|\[\^)/.test(text) &&
        /(?:\t| {4}).*[\r\n]+[\s>]+$|(?:```|~~~).*(?:[\r\n][ \t>]*){3}/.test(text)),
  },
  {
    reason: "micromark ends a node inside the next line's prefix, depending on how far it had looked ahead",
    examples: {
      "after a failed code span": "> `\n> <b>",
      "after a fence that the next item ends": "- ```\n- b",
      "after indented code in a list in a quote": "> +     v\n>",
      "after an empty quote": ">>\n>",
      "after a line that might have been a table's row of dashes": ">>--\n>",
      "between the items of a list in a footnote": "[^n]: - a\n    - b",
    },
    covers: ({ text, path, ourValue, holders }) =>
      onlyPrefixBetween(text, holders) &&
      ((path === "list.position.end.line" && /^\s*>.*(?:\t| {5}).*[\r\n]+[ \t>]*$/s.test(text)) ||
        (path === "blockquote.position.end.line" && /[-:|][ \t]*[\r\n]/.test(text)) ||
        (path === "listItem.position.end.line" && /\[\^[^\]]+\]:/.test(text)) ||
        (/^(?:text|break)\.position\.end\.column$/.test(path) && ourValue === 1 && /[`<[]/.test(text)) ||
        (/^(?:listItem|list|footnoteDefinition|blockquote|html|code)\.position\.end\.column/.test(path) &&
          /```|~~~|<pre|<[!?]/.test(text)) ||
        (/^(?:listItem|list|footnoteDefinition|blockquote)\.position\.end/.test(path) &&
          /```|~~~|<pre|<[!?]|>[ \t]*[\r\n]/.test(text))),
  },
  {
    reason: "after a checkbox that ends its line, remark keeps half of a CRLF, and starts the text past the line's end",
    examples: { "with a line feed": "- [x]\nb", "with CRLF": "- [x]\r\nb" },
    covers: ({ text }) => /\[[x \t\r\n]\][ \t]*[\r\n]/.test(text),
  },
  {
    reason:
      "micromark miscounts blank lines and indentation around a footnote that is empty or nested on its first line",
    examples: { "in a list item": "- [^n]:\n      a", "in a footnote": "[^n]:[^n]:\n    a" },
    covers: ({ text }) =>
      /\[\^\w\]:\s*(?:\[\^\w\]:|(?:[-+*]|\d+[.)])?[ \t]*[\r\n])|\[\^\w\]:[\s\S]*\[\^\w\]:/.test(text) &&
      /[\r\n][ \t>]*(?:\t| {2})/.test(text),
  },
  {
    reason: "micromark takes the line after a table in a container for a lazy row, and so never for a header",
    examples: { "after a quote": "> a|b\n> -|-\nc|d\n-|-" },
    covers: ({ ours }) =>
      ours.children.some((node, index) => node.type === "table" && endsWithTable(ours.children[index - 1])),
  },
  {
    reason: "a lone HTML tag cannot interrupt a paragraph, so above a row of dashes it is a table's header",
    examples: { "one column": "a\n<b>\n|-" },
    covers: ({ text }) => /[\r\n][ \t>]*<\/?[a-z][^>]*>[ \t]*[\r\n]+[ \t>]*(?:[|:]|-+[ \t]*[|:])/i.test(text),
  },
  {
    reason:
      "the indentation that is kept inside HTML in running text depends on tab stops and on later tags in micromark",
    examples: { "before an unclosed tag": "a <b\n    >\n<note>" },
    covers: ({ text, path, ourValue, theirValue }) =>
      (path === "html.value" || path.endsWith(".alt")) &&
      /\t|<(?:note|tab|raw)/i.test(text) &&
      ourValue.replace(/[ \t]/g, "") === theirValue.replace(/[ \t]/g, ""),
  },
  {
    reason: "code that is all spaces keeps them, also where some are what a quote's marker left of a tab",
    examples: { "in a quote": ">`\n>\t `" },
    covers: ({ text, path, ourValue, theirValue }) =>
      path === "inlineCode.value" && text.includes("\t") && `${ourValue}${theirValue}`.trim() === "",
  },
];
