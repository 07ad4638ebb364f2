import type { Fix, ProposedFix, Span } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { LinkUse } from "../../links/collect.ts";
import { urlEdit } from "../../links/url-edit.ts";
import { editedText } from "../../workspace/edits.ts";
import { type Files, textIn } from "../../workspace/files.ts";

/** Reads and edits links where they are written, while no file changes. Only files with a faulty link are read. */
export class LinkEditor {
  readonly #files: Files;
  readonly #sources = new Map<string, { text: string; locator: Locator }>();

  constructor(files: Files) {
    this.#files = files;
  }

  /** What a Markdown link says, or the label of a definition. */
  textOf(page: string, link: LinkUse): string {
    const { text, locator } = this.#sourceOf(link.file ?? page);
    const start = locator.offset(link.line, link.column);
    const written = text.slice(start, Math.min(start + 400, locator.offset(link.endLine, link.endColumn)));
    return /^\[(.*?)\][(:]/s.exec(written)?.[1] ?? "";
  }

  /** The fix that gives a link another URL, unless it is written in a way that cannot be edited for sure. */
  fixes(page: string, link: LinkUse, url: string, safe: boolean): ProposedFix[] {
    const { text, locator } = this.#sourceOf(link.file ?? page);
    const edit = urlEdit(text, link, url, locator);
    if (!edit) return [];
    const edits = [{ ...locator.span([edit.start, edit.end]), text: edit.text }];
    return [{ title: `Link to "${brief(url, 120)}"`, safe, edits }];
  }

  /** The link that a fix makes of the text in a span. */
  linkAfter(file: string, span: Span, { edits }: Fix): { url: string | undefined; isImage: boolean } {
    const { text, locator } = this.#sourceOf(file);
    const [from, to] = [locator.offset(span.line, span.column), locator.offset(span.endLine, span.endColumn)];
    const inside = edits.map((edit) => ({
      start: locator.offset(edit.line, edit.column) - from,
      end: locator.offset(edit.endLine, edit.endColumn) - from,
      text: edit.text,
    }));
    const fits = inside.every(({ start, end }) => start >= 0 && end <= to - from);
    const fixed = fits ? editedText(text.slice(from, to), inside) : "";
    const url = /^\s*(\S+)(?:\s.*)?\)$/s.exec(fixed.slice(fixed.lastIndexOf("](") + 2))?.[1];
    return { url, isImage: text[from - 1] === "!" };
  }

  #sourceOf(file: string): { text: string; locator: Locator } {
    let source = this.#sources.get(file);
    if (!source) {
      const text = textIn(this.#files, file);
      source = { text, locator: new Locator(text) };
      this.#sources.set(file, source);
    }
    return source;
  }
}
