import { decodeHTMLAttribute } from "entities/decode";
import { type QuoteType, Tokenizer } from "htmlparser2";
import type { Html } from "mdast";
import { endOf, lastAtMost, startOf } from "../../diagnostics/locate.ts";

/** Offsets count in the text that was tokenized. */
interface Range {
  start: number;
  end: number;
}

export interface HtmlAttribute extends Range {
  /** In lower case. */
  name: string;
  /** With entities decoded. `true` for a bare attribute. */
  value: string | true;
  quoted: boolean;
}

export interface OpenTag extends Range {
  kind: "open";
  /** In lower case. */
  name: string;
  written: string;
  attributes: HtmlAttribute[];
  selfClosing: boolean;
}

export interface CloseTag extends Range {
  kind: "close";
  name: string;
  written: string;
}

/** `comment` also covers doctypes and processing instructions. `unfinished` is a tag that the text ends in. */
export type HtmlToken = OpenTag | CloseTag | (Range & { kind: "text" | "comment" | "unfinished" });

// The values are written out, so that the command can put off loading the package until a page has HTML.
const NO_VALUE: QuoteType.NoValue = 0;
const UNQUOTED: QuoteType.Unquoted = 1;

/** Splits HTML as a browser does. The tokens cover the whole text. */
export function htmlTokens(text: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  let done = 0;
  let tag: OpenTag;
  let attribute: HtmlAttribute;
  let value = "";
  const add = (token: HtmlToken): void => {
    tokens.push(token);
    done = token.end;
  };
  const comment = (_: number, end: number): void =>
    add({ kind: "comment", start: done, end: Math.min(end + 1, text.length) });
  const ignore = (): void => undefined;
  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        const written = text.slice(start, end);
        const name = written.toLowerCase();
        tag = { kind: "open", name, written, attributes: [], selfClosing: false, start: start - 1, end };
      },
      onattribname(start, end) {
        attribute = { name: text.slice(start, end).toLowerCase(), value: true, quoted: false, start, end };
        value = "";
      },
      onattribdata(start, end) {
        value += text.slice(start, end);
      },
      onattribend(quote, end) {
        const quoted = quote !== UNQUOTED;
        tag.attributes.push(
          quote === NO_VALUE ? attribute : { ...attribute, value: decodeHTMLAttribute(value), quoted, end },
        );
      },
      onopentagend: (end) => add({ ...tag, end: end + 1 }),
      onselfclosingtag: (end) => add({ ...tag, selfClosing: true, end: end + 1 }),
      onclosetag(start, end) {
        const written = text.slice(start, end);
        const last = text.indexOf(">", end);
        if (last >= 0) add({ kind: "close", name: written.toLowerCase(), written, start: start - 2, end: last + 1 });
      },
      ontext(start, end) {
        if (start >= done) add({ kind: "text", start, end });
      },
      oncomment: comment,
      oncdata: comment,
      ondeclaration: comment,
      onprocessinginstruction: comment,
      onattribentity: ignore,
      ontextentity: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(text);
  tokenizer.end();
  if (done < text.length) add({ kind: "unfinished", start: done, end: text.length });
  return tokens;
}

/** The first value of an attribute, as in a browser. A bare attribute is empty. */
export function attributeOf(tag: OpenTag, name: string): string | undefined {
  const value = tag.attributes.find((attribute) => attribute.name === name)?.value;
  return value === true ? "" : value;
}

function lineEnds(text: string): number[] {
  return [...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index), text.length];
}

/**
 * Maps a range of a node's value to the source. In a list or a quote the value lacks the prefix of each line,
 * so the two are lined up by their line ends.
 */
export function sourceRanges(source: string, node: Html): (range: Range) => [number, number] {
  const base = startOf(node);
  if (endOf(node) - base === node.value.length) return ({ start, end }) => [base + start, base + end];
  const inValue = lineEnds(node.value);
  const inSource = lineEnds(source.slice(base, endOf(node)));
  const offset = (index: number): number => {
    const before = lastAtMost(inValue, index - 1);
    const line = (inValue[before] as number) < index ? before + 1 : before;
    return base + Math.max(0, (inSource[line] ?? 0) - ((inValue[line] ?? 0) - index));
  };
  return ({ start, end }) => [offset(start), offset(end)];
}
