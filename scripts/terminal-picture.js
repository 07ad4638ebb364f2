// Draws docs/images/terminal.svg from what the built command prints for a section of docs/terminal.md.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import stringWidth from "string-width";

const TARGET = "docs/terminal.md#a-sample";
const COLUMNS = 76;
const CELL = 8.4;
const LINE = 19;
const MARGIN = 22;
const BAR = 36;
const INK = "#e6edf3";
const FONTS = {
  1: ' font-weight="bold"',
  3: ' font-style="italic"',
  4: ' text-decoration="underline"',
  9: ' text-decoration="line-through"',
};
/** Box drawing is drawn as strokes, because a font's glyphs leave gaps between lines of this height. */
const across = (offset) => `m0 ${offset}h${CELL}m${-CELL} ${-offset}`;
const down = `m${CELL / 2} ${-LINE / 2}v${LINE}`;
const STROKES = {
  "─": across(0),
  "═": across(-1.5) + across(1.5),
  "│": down,
  "┃": down,
  "┼": across(0) + down,
  "╪": across(-1.5) + across(1.5) + down,
};

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const round = (number) => Number(number.toFixed(1));

function styleOf(parameters) {
  const rgb = /38;2;(\d+);(\d+);(\d+)/.exec(parameters);
  const fonts = parameters.replace(/38;2;\d+;\d+;\d+/, "").split(";");
  return { color: rgb ? `rgb(${rgb.slice(1)})` : INK, font: fonts.map((each) => FONTS[each] ?? "").join("") };
}

function drawLine(line, row) {
  const middle = BAR + MARGIN / 2 + (row + 0.5) * LINE;
  const shapes = [];
  let style = styleOf("");
  let column = 0;
  const parts = /\x1b\[([\d;]*)m|\x1b\]8;[^\x1b]*\x1b\\|([─═│┃┼╪]+)| +|([^\x1b ─═│┃┼╪]+(?: [^\x1b ─═│┃┼╪]+)*)/g;
  for (const [whole, parameters, box, text] of line.matchAll(parts)) {
    const x = MARGIN + column * CELL;
    const width = stringWidth(whole);
    if (parameters !== undefined) style = styleOf(parameters);
    if (box) {
      const path = [...box].map((glyph, index) => `M${round(x + index * CELL)} ${middle}${STROKES[glyph]}`).join("");
      shapes.push(`<path d="${path}" stroke="${style.color}"${box === "┃" ? ' stroke-width="3"' : ""}/>`);
    } else if (text) {
      const place = `x="${round(x)}" y="${middle + 5}" textLength="${round(width * CELL)}"`;
      shapes.push(`<text ${place} fill="${style.color}"${style.font}>${escaped(text)}</text>`);
    }
    column += width;
  }
  return shapes.join("");
}

const output = execFileSync(
  process.execPath,
  ["dist/proofmark.cjs", "view", TARGET, "--width", String(COLUMNS), "--theme", "dark", "--hyperlinks", "--no-cache"],
  { encoding: "utf8", env: { ...process.env, FORCE_COLOR: "3" } },
);
const lines = [`$ proofmark view ${TARGET}`, "", ...output.trimEnd().split("\n")];
const width = Math.ceil(COLUMNS * CELL + 2 * MARGIN);
const height = BAR + lines.length * LINE + MARGIN * 1.5;
const buttons = ["#ff5f57", "#febc2e", "#28c840"].map(
  (fill, index) => `<circle cx="${MARGIN + 4 + index * 20}" cy="20" r="6" fill="${fill}"/>`,
);
mkdirSync("docs/images", { recursive: true });
writeFileSync(
  "docs/images/terminal.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>A page in proofmark view, with a list, an alert, highlighted code and a wrapped table</title>
<rect width="100%" height="100%" rx="10" fill="#0d1117"/>${buttons.join("")}
${lines.map(drawLine).filter(Boolean).join("\n")}
</svg>
`,
);
