/** A small seeded generator, so that a failing document can be made again from its number. */
export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const PREFIXES = [
  "> ",
  ">",
  "- ",
  "* ",
  "+ ",
  "1. ",
  "2) ",
  "  ",
  "   ",
  "    ",
  "\t",
  " ",
  "-\t",
  ">\t",
  "[^n]: ",
  "- [ ] ",
  "- [x] ",
  "10. ",
];
const LINES = [
  "",
  "",
  "",
  "",
  "```",
  "```js title",
  "~~~",
  "````",
  "---",
  "===",
  "***",
  "- - -",
  "-",
  "| a | b |",
  "|---|:-:|",
  "a | b",
  "-|-",
  "| - |",
  ":--",
  "| `x\\|y` | z | w |",
  "||",
  "[a]: /url",
  '[b]: <u v> "title"',
  "[c d]:",
  "/x 'two",
  "lines'",
  "<div>",
  "</div>",
  "<pre>",
  "</pre>",
  "<!--",
  "-->",
  "<span a='b'>",
  "<?x",
  "<note>",
  "</note>",
  '<note a="1" />',
  "<tab>",
  "</tab>",
  "<raw>",
  "</raw>",
  "<key />",
  '<NOTE\n  a="1"\n  b>',
  '<tab\n a="x"\n>',
];
const WORDS = [
  "a",
  "b",
  "word",
  " ",
  " ",
  " ",
  "  ",
  "\t",
  "*",
  "*",
  "**",
  "***",
  "_",
  "__",
  "~",
  "~~",
  "`",
  "``",
  "[",
  "]",
  "![",
  "(",
  ")",
  "](u)",
  '](u "t")',
  "](<u v>)",
  "[a]",
  "[b][]",
  "[x][a]",
  "[c d]",
  "[^n]",
  "\\",
  "\\*",
  "\\[",
  "&amp;",
  "&#35;",
  "&#x1F600;",
  "&no;",
  "<",
  ">",
  "<b>",
  "</b>",
  "<i a=",
  '"',
  "<!-- c -->",
  "<http://a.b>",
  "<a@b.c>",
  "http://a.b/c",
  "https://x.y_z",
  "www.a.b",
  "a@b.co",
  "mailto:",
  ".",
  ",",
  "!",
  ":",
  "|",
  "#",
  "é",
  "😀",
  "𝒳",
  "。",
  "\u00a0",
  "\0",
  "<note>",
  "</note>",
  "<key/>",
  "<raw>",
  "</raw>",
];

export const tagSyntax = (name) => ({ note: {}, tab: {}, raw: { raw: true }, key: { placement: "inline" } })[name];

/** A document of containers, blocks, tags and inline syntax, much of it broken, with any kind of line ending. */
export function generate(seed) {
  const random = randomOf(seed);
  const pick = (list) => list[random(list.length)];
  const several = (most, make) => Array.from({ length: random(most + 1) }, make).join("");
  let prefix = "";
  const lines = Array.from({ length: 1 + random(10) }, () => {
    // Half of the lines go on in the containers of the line before.
    prefix = random(2)
      ? prefix
          .replace(/\[\^n\]: /g, "    ")
          .replace(/\[.\] /g, "")
          .replace(/[^>\s]/g, " ")
      : several(2, () => pick(PREFIXES));
    const content = random(2) ? pick(LINES) : pick(["", "", "", "", "# ", "## "]) + several(9, () => pick(WORDS));
    return (
      prefix + content.replaceAll("\n", `\n${prefix.replace(/[^>\s]/g, " ")}`) + pick(["", "", "", "", "", " ", "  "])
    );
  });
  const text = lines.join("\n") + pick(["\n", "\n", "", "\n\n[a]: /a\n[^n]: note\n"]);
  return text.replaceAll("\n", pick(["\n", "\n", "\n", "\r\n", "\r"]));
}
