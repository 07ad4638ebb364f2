import { counted, printable } from "../diagnostics/wording.ts";
import type { FixedFile } from "../edit/fixed-file.ts";
import { patchOf } from "../edit/patch.ts";
import type { Edit } from "../workspace/edits.ts";
import { type DecodedText, encodeText } from "../workspace/encoding.ts";
import { tell } from "./terminal.ts";

/** Such as "3 problems in 2 files (2 missing-anchor, 1 reversed-link)". */
export function whatIsFixed(files: readonly FixedFile[]): string {
  const codes = files.flatMap(({ fixed }) => fixed);
  if (codes.length === 0) return "nothing";
  const counts = new Map<string, number>();
  for (const code of codes.sort()) counts.set(code, (counts.get(code) ?? 0) + 1);
  const byCode = [...counts].sort((a, b) => b[1] - a[1]).map(([code, count]) => `${count} ${code}`);
  return `${counted(codes.length, "problem")} in ${counted(files.length, "file")} (${byCode.join(", ")})`;
}

interface Patched {
  name: string;
  read: DecodedText;
  edits: readonly Edit[];
}

/** The lines of the patch in the file's own bytes. Its first two name the file, which is always in UTF-8. */
function inWindows1252(patch: string): Buffer {
  const body = patch.indexOf("\n@@ ") + 1;
  const lines = patch.slice(body).replace(/^([-+ ])\ufeff/gm, "$1ï»¿");
  return Buffer.concat([Buffer.from(patch.slice(0, body)), encodeText(lines, "windows-1252")]);
}

/** A pipe gets the very characters, so that the patch applies. A terminal gets no control characters. */
export function printPatch(stream: NodeJS.WriteStream, files: readonly Patched[]): void {
  for (const { name, read, edits } of files) {
    const mark = read.bom ? "\ufeff" : "";
    const shifted = edits.map((edit) => ({ ...edit, start: edit.start + mark.length, end: edit.end + mark.length }));
    const patch = patchOf(name, mark + read.text, shifted);
    if (stream.isTTY) stream.write(printable(patch.replaceAll("\r\n", "\n")));
    else stream.write(read.encoding === "windows-1252" ? inWindows1252(patch) : patch);
  }
  for (const { name, read } of files)
    if (!stream.isTTY && read.encoding.startsWith("utf-16"))
      tell(`${name} is UTF-16, so its part of the patch can be read but not applied.`);
}
