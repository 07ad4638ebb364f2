import stringWidth from "string-width";
import { ansiRenderer } from "../../src/ansi.ts";
import { parse } from "../../src/api/parse.ts";
import { renderView } from "../../src/render/render.ts";

export const strip = (text) => text.replace(/\x1b\[[\d;]*m|\x1b\]8;;[^\x1b]*\x1b\\/g, "");

/** What the terminal gets, errors in the document or not. A handler that throws fails the test. */
export function show(source, options = {}) {
  const document = typeof source === "string" ? parse(source, options) : source;
  const { view, diagnostics } = renderView(document, ansiRenderer({ color: "none", ...options }));
  const failure = diagnostics.find(({ code }) => code === "render-failed");
  if (failure) throw new Error(failure.message);
  return view;
}

export function tooWide(output, width) {
  return strip(output)
    .split("\n")
    .filter((line) => line.length * 2 > width && stringWidth(line) > width);
}

/** The lines that leave a style or a link open. */
export function bleeding(output) {
  return output.split("\n").filter((line) => {
    const style = line.match(/\x1b\[[\d;]*m/g)?.at(-1) ?? "\x1b[0m";
    const link = line.match(/\x1b\]8;;[^\x1b]*/g)?.at(-1) ?? "\x1b]8;;";
    return !["\x1b[0m", "\x1b[39m"].includes(style) || link !== "\x1b]8;;";
  });
}
