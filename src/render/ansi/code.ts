import type { Code } from "mdast";
import { printable } from "../../diagnostics/wording.ts";
import { type CodeToken, codeLines } from "../../tree/code.ts";
import { figureOf } from "../../tree/figure.ts";
import { lineLooks, listed } from "../../tree/listing.ts";
import { flowing, type Pen } from "./pen.ts";
import { flow } from "./prose.ts";
import { wrap } from "./wrap.ts";

const TAB = 4;
const FONTS = ["bold", "italic", "underline", "strikethrough"] as const;
const SIGNS = { marked: ["note", "▌"], inserted: ["tip", "+"], deleted: ["caution", "-"] } as const;
/** Line numbers give way where they would leave less than this. */
const NARROWEST = 8;

function renderTokens(pen: Pen, tokens: readonly CodeToken[]): string {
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
export function codeBlock(pen: Pen, written: Code, room: number): string {
  const node = listed(written);
  const { highlighted, title } = node.data ?? {};
  const lookOf = lineLooks(node);
  const digits = lookOf?.(0).number?.length ?? 0;
  const numbering = digits > 0 && room - digits - 4 >= NARROWEST ? digits + 2 : 0;
  const inner = room - 2 - numbering;
  const lines = title
    ? flow(pen, pen.paint("quiet", pen.paint("underline", flowing(title))), inner).map((line) => `  ${line}`)
    : [];
  const fits = (drawing: string[]): boolean => drawing.every((line) => pen.ruler.width(line) <= room - 2);
  const diagram = figureOf(node)
    ?.boxes?.map((each) => codeLines(printable(each.replaceAll("\t", " "))))
    .find(fits);
  if (diagram) return lines.concat(diagram.map((line) => line && `  ${line}`)).join("\n");
  for (const [index, text] of codeLines(node.value).entries()) {
    const { mark, number = "" } = lookOf?.(index) ?? {};
    const gutter = mark ? `${pen.paint(SIGNS[mark][0], SIGNS[mark][1])} ` : "  ";
    const start = numbering ? `${gutter}${pen.paint("quiet", number)}  ` : gutter;
    if (!text.trim()) {
      lines.push(start.trimEnd());
      continue;
    }
    const rendered = renderTokens(pen, highlighted?.lines[index] ?? [{ text }]);
    const indent = Math.min(
      text
        .slice(0, inner)
        .replaceAll("\t", " ".repeat(TAB))
        .search(/[^ ]|$/),
      Math.floor(inner / 4),
    );
    const [first, ...rest] = wrap(rendered, pen.ruler, inner, inner - indent - 2);
    lines.push(start + first);
    for (const line of rest) lines.push(`${gutter}${" ".repeat(numbering + indent)}${pen.paint("quiet", "↪")} ${line}`);
  }
  return lines.join("\n");
}
