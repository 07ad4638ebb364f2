// A disable comment governs the file that it is written in, and what that file includes in its reach. So one in a part
// does not run on into the page, and it holds even if only another region of the part is included.
import { Locator } from "../../diagnostics/locate.ts";
import { isSilenced, type Silences, type Stretches } from "../../diagnostics/policy.ts";
import type { Expansion } from "./expand.ts";

/** Each line is asked about each code. There are not this many, so more is no list of real codes. */
const MOST_CODES = 300;

type Say = { silences: Silences; line: number };

function mark(stretches: Stretches, line: number): void {
  if (stretches.at(-1) === line) stretches[stretches.length - 1] = line + 1;
  else stretches.push(line, line + 1);
}

/** For each line of the expanded text, the comments that have a say in it, with its line in their file. */
function saysByLine({ text, map, inclusions }: Expansion, byFile: Map<string, Silences>): Say[][] {
  const locator = new Locator(text);
  const says: Say[][] = Array.from({ length: locator.point(text.length).line + 1 }, () => []);
  const add = (line: number, file: string, ownLine: number): void => {
    const silences = byFile.get(file);
    if (silences) says[line]?.push({ silences, line: ownLine });
  };
  for (let line = 1; line < says.length; line++) {
    // A line may start with the page's indentation, and go on in a part.
    const column = Math.max(1, locator.line(line)?.length ?? 0);
    const place = map.trace({ line, column, endLine: line, endColumn: column });
    if (place) add(line, place.file, place.span.line);
  }
  for (const { range, file, offset } of inclusions) {
    const [first, last] = [locator.point(range[0]).line, locator.point(range[1] - 1).line];
    for (let line = first; line <= last; line++) add(line, file, map.lineAt(file, offset));
  }
  return says;
}

/** The lines of an expanded text that comments cover. `read` gives those of one file by itself. */
export function silencesOf(expansion: Expansion, read: (text: string) => Silences | undefined): Silences | undefined {
  const byFile = new Map<string, Silences>();
  for (const [file, text] of expansion.map.sources) {
    const silences = text.includes("proofmark-disable") ? read(text) : undefined;
    if (silences) byFile.set(file, silences);
  }
  if (byFile.size === 0) return undefined;
  const named = [...byFile.values()].flatMap(({ disabled, enabled }) => Object.keys({ ...disabled, ...enabled }));
  const codes = [...new Set(named)].slice(0, MOST_CODES);
  const byCode = (): Record<string, Stretches> => Object.fromEntries(codes.map((code) => [code, []]));
  const joined: Silences = { nextLines: [], allCodes: [], disabled: byCode(), enabled: byCode() };
  for (const [line, says] of saysByLine(expansion, byFile).entries()) {
    const covers = (code: string): boolean => says.some((say) => isSilenced(say.silences, code, say.line));
    // No comment can name the empty code, so it stands for all that are not named.
    if (covers("")) mark(joined.allCodes, line);
    for (const code of codes) mark((covers(code) ? joined.disabled : joined.enabled)[code] as Stretches, line);
  }
  return joined;
}
