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

/** The same for the block constructs beyond GFM. */
export const blockSyntaxShapes = {
  "many tabs": (n) => '=== "a"\n    b\n'.repeat(n),
  "many blocks": (n) => "/// tab | a\nb\n///\n:::c[d]\n:::\n".repeat(n),
  "many terms": (n) => `${"a\n".repeat(n)}${": b\n".repeat(n)}${"\nc\n\n: d\n".repeat(n)}`,
  "long openings": (n) =>
    [":::a[", ":::a{", "::: a ", "!!! a", '=== "', "/// a", "<<< ", "{{#a ", '--8<-- "', "::: ", "#"]
      .flatMap((start) => [" ", "[", "a ", "{.a"].map((part) => `${start}${part.repeat(n * 5)}!]\n\n`))
      .join(""),
  "elements on one line": (n) => `${"<div markdown> ".repeat(n)}a${" </div>".repeat(n - 1)}`,
  "lines of one tag": (n) => `<div\n${"a=b\n".repeat(n * 5)}>`,
  "backticks in a row": (n) => `a | b\n-|-\n${"`a`` | ".repeat(n * 2)}`,
  "addresses with spaces": (n) => "[a](b c ".repeat(n * 2),
};

/** One page for each site generator's syntax, whole and unfinished. Every profile is measured on all of them. */
export const generatorShapes = {
  "documented objects": (n) => times(n, (i) => `::: pkg.m${i}\n\n[see](#pkg.m${i}.run)\n\n`),
  "braces in a URL": (n) => `[a](${"{".repeat(n * 20)})\n`,
  "steps up in a URL": (n) => `[a](${"../".repeat(n * 20)}b)\n`,
  "detours in a URL": (n) => `[a](${"a/".repeat(n * 10)}${"b/../".repeat(n * 10)}c)\n`,
  "broken anchors": shapes["broken anchors"],
  "broken files": shapes["broken files"],
  "one long heading": (n) => `# ${"a".repeat(n * 50)}\n\n${times(n, (i) => `[see](#gone-${i})\n`)}`,
  containers: (n) => times(n, (i) => `::: tip\n{{ a }}\n:::\n\n!!! note\n\n    b\n\n## c {#c${i}}\n\n`),
  "unfinished templates": (n) =>
    `${"{{ {% {#a ".repeat(n * 2)}\n\n${"<A b={".repeat(n * 2)}\n\n${"{/* ".repeat(n * 2)}`,
};

const pages = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`page-${i}.md`, make(i)]));

/** Includes a file, in the words of all four generators. */
const include = (path) =>
  `import Part from "./${path}"\n\n--8<-- "${path}"\n\n{{#include ${path}}}\n\n<!--@include: ./${path}-->\n\n`;

/** Whole sites, as files by their paths. */
export const siteShapes = {
  "a misspelt link on each page": (n) => pages(n, (i) => `# Page\n\n[next](./pgae-${i})\n`),
  "one page includes all": (n) => ({
    ...pages(n, () => "## Notes\n"),
    "index.md": `${times(n, (i) => include(`page-${i}.md`))}[last](#notes)\n`,
  }),
  "all pages include one": (n) => ({ ...pages(n, () => include("part.md")), "part.md": "[a](gone.md)\n" }),
  "links to lines": (n) => ({
    "a.txt": "line\n".repeat(n * 50),
    "index.md": times(n, (i) => `[a](a.txt#L${i + 1})\n`),
  }),
};
