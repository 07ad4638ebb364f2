import type { Problem } from "../diagnostics/diagnostic.ts";
import type { CloseTag, OpenTag } from "../tags/html/tokens.ts";
import type { Finding } from "./swallowed.ts";

type Range = readonly [number, number];

/** Elements whose closing tag may not be left out. Without it they take in the rest of the page. */
const PAIRED =
  /^(?:a|b|blockquote|code|del|details|div|em|figure|h[1-6]|i|kbd|ol|pre|span|strong|su[bp]|summary|table|ul)$/;

/** Matches the opening and closing tags of ordinary HTML by name, across a whole document. */
export class HtmlBalance {
  readonly #open = new Map<string, { token: OpenTag; at: Range }[]>();
  readonly #stray: { token: CloseTag; at: Range }[] = [];
  readonly #excused = new Set<string>();

  /** A tag of this name is misspelt or malformed, so its partner is no second mistake. */
  excuse(name: string): void {
    this.#excused.add(name);
  }

  add(token: OpenTag | CloseTag, at: Range): void {
    if (!PAIRED.test(token.name)) return;
    const stack = this.#open.get(token.name) ?? [];
    this.#open.set(token.name, stack);
    if (token.kind === "open") {
      if (!token.selfClosing) stack.push({ token, at });
    } else if (!stack.pop()) {
      this.#stray.push({ token, at });
    }
  }

  findings(): Finding[] {
    const findings: Finding[] = [];
    for (const { token, at } of this.#stray) {
      if (this.#excused.has(token.name)) continue;
      const hint = `remove it, or check the <${token.written}> before it`;
      findings.push({ ...unpaired(`</${token.written}> closes nothing`, hint, at), needs: `<${token.name}` });
    }
    for (const [name, stack] of this.#open) {
      if (this.#excused.has(name)) continue;
      // `<a name="x">` is a common way to write an anchor, and shows nothing.
      const open = stack.filter(({ token }) => name !== "a" || token.attributes.some((each) => each.name === "href"));
      // Two that are left, as in `<b>text<b>`, are one forgotten slash.
      for (const { token, at } of open.length === 2 ? open.slice(0, 1) : open) {
        const hint = `add </${token.written}>, or put it in backticks if it is text`;
        findings.push({ ...unpaired(`<${token.written}> is never closed`, hint, at), needs: `</${name}` });
      }
    }
    return findings;
  }
}

function unpaired(message: string, hint: string, at: Range): Problem {
  return { code: "unpaired-html", message, hint, at };
}
