import type { Problem } from "../diagnostics/diagnostic.ts";
import { type Meant, Names } from "../diagnostics/meant-name.ts";
import { brief, counted } from "../diagnostics/wording.ts";
import { matcher } from "./patterns.ts";
import { encodePath } from "./url.ts";

/** A longer id is cut short in a hint. */
const LONGEST_HINT = 300;

/** The places in one file that a fragment can name. */
export class Anchors {
  readonly #ids: Set<string>;
  #names: Names | undefined;
  #byLowerCase: Map<string, string> | undefined;
  readonly #isGenerated: ((id: string) => boolean) | undefined;

  /** `generated` holds patterns for the ids that a site generator adds. Unless `isExact`, ids are composed as NFC. */
  constructor(ids: readonly string[], generated: readonly string[] = [], isExact = false) {
    this.#isGenerated = generated.length > 0 ? matcher(generated) : undefined;
    this.#ids = new Set(isExact ? ids : ids.map((id) => id.normalize()));
  }

  /** What is wrong with a fragment, if anything. `where` names the file in the message. */
  check(fragment: string, where: string, { repository }: { repository: boolean }): Problem | undefined {
    // Browsers take an empty fragment, and `#top` in any case, to the top of a page.
    if (this.#ids.has(fragment) || /^(?:top)?$/i.test(fragment)) return undefined;
    if (this.#isGenerated?.(fragment)) return undefined;
    if (repository) {
      if (this.#ids.has(fragment.replace(/^user-content-/, "")) || fragment === "readme") return undefined;
      this.#byLowerCase ??= new Map([...this.#ids].map((id) => [id.toLowerCase(), id]));
      const exact = this.#byLowerCase.get(fragment.toLowerCase());
      if (exact !== undefined) {
        const message = `"#${brief(fragment, 120)}" works on GitHub, which ignores letter case, but not on other sites`;
        return { code: "anchor-case", message, hint: `write "#${brief(exact, 120)}"` };
      }
    }
    const meant = this.meant(fragment)?.name;
    const looksSame = meant?.normalize() === fragment.normalize();
    const hint = looksSame
      ? `the id has the same letters in another Unicode form: write "#${brief(encodePath(meant ?? ""), LONGEST_HINT)}"`
      : meant && `did you mean "#${brief(meant, LONGEST_HINT)}"?`;
    return { code: "missing-anchor", message: `${where} has no heading or id "#${brief(fragment, 120)}"`, hint };
  }

  /** The id that a missing one was probably written for. `text` is what its link says. */
  meant(fragment: string, text?: string): Meant | undefined {
    if (lastLineOf(fragment) !== undefined) return undefined;
    this.#names ??= new Names(this.#ids);
    const meant = this.#names.meant(fragment, text);
    // A link often says the title of a page, whichever section it leads to.
    const [title] = this.#ids;
    return meant?.likeness === "text" && meant.name === title && this.#ids.size > 1 ? undefined : meant;
  }
}

/** The last line that a fragment such as `L10` or `L10C2-L20` names. */
export function lastLineOf(fragment: string): number | undefined {
  const match = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/.exec(fragment);
  return match ? Math.max(Number(match[1]), Number(match[2] ?? 0)) : undefined;
}

export function countLines(text: string): number {
  let lines = text === "" ? 0 : 1;
  for (const ending = /\r\n?|\n/g; ending.test(text) && ending.lastIndex < text.length; ) lines++;
  return lines;
}

export function checkLine(line: number, lines: number, where: string): Problem | undefined {
  // An empty file is more likely a placeholder than the file that the link was written for.
  if (lines === 0 || (line >= 1 && line <= lines)) return undefined;
  return { code: "missing-anchor", message: `${where} has no line ${line}`, hint: `it has ${counted(lines, "line")}` };
}
