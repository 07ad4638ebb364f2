const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

/** Inputs that make Markdown tools superlinear. Each takes a count, and its size grows in proportion. */
export const shapes = {
  changelog: (n) => times(n, (i) => `## 1.${i}.0\n\n- Added [a thing](#1${i}0).\n- Fixed \`another\`.\n\n`),
  "long list": (n) => times(n * 2, (i) => `- item ${i}\n`),
  "long table": (n) => `| Part | Count |\n| - | - |\n${times(n * 2, (i) => `| bolt | ${i} |\n`)}`,
  "one wide cell": (n) => `| ${"a ".repeat(n)}|\n| - |\n${"| b |\n".repeat(n * 2)}`,
  "huge paragraph": (n) => "A *short* line with `code` in it.\n".repeat(n * 2),
  "equal headings": (n) => "## Notes\n\n".repeat(n * 2),
  "broken anchors": (n) => times(n, (i) => `## Part ${i}\n\n[see](#prat-${i})\n\n`),
  "broken files": (n) => times(n, (i) => `[see](gone-${i}.md)\n`),
  "undefined references": (n) => times(n, (i) => `[text][lable-${i}] [ok][label-${i}]\n\n[label-${i}]: #\n\n`),
  "findings on one line": (n) => "[a link](a b.md) ".repeat(n),
  footnotes: (n) => times(n, (i) => `Text[^${i}]\n\n[^${i}]: Note.\n\n`),
  "unmatched [": (n) => "[".repeat(n * 20),
  "unmatched [a](": (n) => "[a](".repeat(n * 2),
  "nested [ ]": (n) => `${"[".repeat(n * 10)}a${"]".repeat(n * 10)}`,
  "unmatched *": (n) => "*a ".repeat(n * 5) + "b_ ".repeat(n * 5),
  "unmatched backticks": (n) => times(Math.ceil(Math.sqrt(n * 200)), (i) => `a${"`".repeat(i + 1)}`),
  "unmatched <": (n) => "<".repeat(n * 10) + " <a".repeat(n * 5),
  "unmatched <!--": (n) => `a ${"<!--".repeat(n * 5)}`,
  "unmatched $": (n) => "$a ".repeat(n * 10),
  "unknown tags": (n) => "Vec<T> ".repeat(n),
  "almost addresses": (n) => "www._a@_http://".repeat(n),
  "almost a table": (n) => `a | b\n:${"- ".repeat(n * 5)}${"|".repeat(n * 10)}`,
  "one long word": (n) => `${"a".repeat(n * 50)}@${".".repeat(n * 10)}[`,
  "many spaces": (n) => `a${" ".repeat(n * 50)}b | * [ #`,
};
