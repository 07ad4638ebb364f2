import type { Code } from "mdast";
import { printable } from "../../diagnostics/wording.ts";
import { type CodeToken, codeLines, fenceOptions } from "../../tree/code.ts";
import { flowing, type Pen } from "./pen.ts";
import { flow } from "./prose.ts";
import { wrap } from "./wrap.ts";

const TAB = 4;
const FONTS = ["bold", "italic", "underline", "strikethrough"] as const;

function drawTokens(pen: Pen, tokens: readonly CodeToken[]): string {
  const hasTabs = tokens.some(({ text }) => text.includes("\t"));
  let column = 0;
  const expand = (run: string): string => {
    const shown = run === "\t" ? " ".repeat(TAB - (column % TAB)) : run;
    column += pen.ruler.width(shown);
    return shown;
  };
  let line = "";
  for (const token of tokens) {
    let text = printable(token.text);
    if (hasTabs) text = text.replace(/\t|[^\t]+/g, expand);
    if (token.color) text = pen.tint(token.color[pen.theme], text);
    for (const font of FONTS) if (token[font]) text = pen.paint(font, text);
    line += text;
  }
  return line;
}

/** Code is indented by a gutter of spaces, so that it can be copied. A mark there shows a line that was wrapped. */
export function codeBlock(pen: Pen, node: Code, room: number): string {
  const { highlighted, title, markedLines } = { ...(node.lang || node.meta ? fenceOptions(node) : {}), ...node.data };
  const marked = new Set(markedLines);
  const inner = room - 2;
  const lines = title
    ? flow(pen, pen.paint("quiet", pen.paint("underline", flowing(title))), inner).map((line) => `  ${line}`)
    : [];
  for (const [index, text] of codeLines(node.value).entries()) {
    const gutter = marked.has(index + 1) ? `${pen.paint("note", "▌")} ` : "  ";
    if (!text.trim()) {
      lines.push(gutter.trimEnd());
      continue;
    }
    const drawn = drawTokens(pen, highlighted?.lines[index] ?? [{ text }]);
    const indent = Math.min(
      text
        .slice(0, inner)
        .replaceAll("\t", " ".repeat(TAB))
        .search(/[^ ]|$/),
      Math.floor(inner / 4),
    );
    const [first, ...rest] = wrap(drawn, pen.ruler, inner, inner - indent - 2);
    lines.push(gutter + first);
    for (const line of rest) lines.push(`${gutter}${" ".repeat(indent)}${pen.paint("quiet", "↪")} ${line}`);
  }
  return lines.join("\n");
}
