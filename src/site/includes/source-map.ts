import type { Span } from "../../diagnostics/diagnostic.ts";
import { Locator, lastAtMost } from "../../diagnostics/locate.ts";
import type { Range } from "../../generators/contract.ts";

/** A run of the joined text. One that was `inserted` stands in no file, and counts as being at its offset. */
interface Piece {
  file: string;
  offset: number;
  text: string;
  isInserted: boolean;
}

/** A text that is joined from parts of files, and the way back to them. */
export class SourceMap {
  length = 0;
  /** The whole text of each file that has a part in it. */
  readonly sources = new Map<string, string>();
  readonly #pieces: Piece[] = [];
  readonly #starts: number[] = [];
  readonly #locators = new Map<string, Locator>();
  #joined: Locator | undefined;

  /** Adds a part of a file's text, with `indent` after each of its line ends. */
  copy(file: string, source: string, [from, to]: Range, indent: string): void {
    this.#know(file, source);
    let offset = from;
    const text = source.slice(from, to);
    for (const line of indent ? text.split(/(?<=\n)/) : [text]) {
      this.#push({ file, offset, text: line, isInserted: false });
      offset += line.length;
      if (line.endsWith("\n")) this.#push({ file, offset, text: indent, isInserted: true });
    }
  }

  insert(text: string, at: { file: string; text: string; offset: number }, indent: string): void {
    this.#know(at.file, at.text);
    this.#push({ file: at.file, offset: at.offset, text: text.replaceAll("\n", `\n${indent}`), isInserted: true });
  }

  text(): string {
    return this.#pieces.map(({ text }) => text).join("");
  }

  lineAt(file: string, offset: number): number {
    return (this.#locators.get(file) as Locator).point(offset).line;
  }

  /** Tells apart two maps of one text. */
  outline(): string {
    return this.#pieces
      .map(({ file, offset, text }) => `${file} ${this.lineAt(file, offset)} ${offset} ${text.length}`)
      .join("\n");
  }

  /** Where a span of the joined text is written. One that runs on into another file ends with its first piece. */
  trace({ line, column, endLine, endColumn }: Span): { file: string; span: Span } | undefined {
    this.#joined ??= new Locator(this.text());
    const start = this.#joined.offset(line, column);
    const end = Math.max(start, this.#joined.offset(endLine, endColumn));
    const [first, last] = [start, Math.max(start, end - 1)].map((offset) => lastAtMost(this.#starts, offset)) as Range;
    const piece = this.#pieces[first];
    if (!piece) return undefined;
    const inFile = (index: number, offset: number): number => {
      const { offset: base, text, isInserted } = this.#pieces[index] as Piece;
      return isInserted ? base : base + Math.min(text.length, offset - (this.#starts[index] as number));
    };
    const from = inFile(first, start);
    const to = inFile(this.#pieces[last]?.file === piece.file ? last : first, end);
    return { file: piece.file, span: (this.#locators.get(piece.file) as Locator).span([from, Math.max(from, to)]) };
  }

  /** Like `trace`, but only for a span whose text stands in a file exactly so, which an edit there can replace. */
  traceCopy(span: Span): { file: string; span: Span } | undefined {
    this.#joined ??= new Locator(this.text());
    const start = this.#joined.offset(span.line, span.column);
    const end = this.#joined.offset(span.endLine, span.endColumn);
    const index = lastAtMost(this.#starts, start);
    const piece = this.#pieces[index];
    const isCopy = piece && !piece.isInserted && end <= (this.#starts[index] as number) + piece.text.length;
    return isCopy ? this.trace(span) : undefined;
  }

  #know(file: string, source: string): void {
    if (this.sources.has(file)) return;
    this.sources.set(file, source);
    this.#locators.set(file, new Locator(source));
  }

  #push(piece: Piece): void {
    if (piece.text === "") return;
    this.#pieces.push(piece);
    this.#starts.push(this.length);
    this.length += piece.text.length;
  }
}
