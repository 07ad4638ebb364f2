// GitHub looks for URLs once more in finished text, where escapes are resolved and brackets are known to be
// no link. Each kind is searched in what the kinds before it left over.
import type { Link, Text } from "mdast";
import { codeAt, isPunctuation, isWhitespace } from "../characters.ts";
import { LONGEST_DOMAIN } from "./literal-url.ts";

type Piece = Text | Link;

interface Finder {
  pattern: RegExp;
  /** The link's URL and the index where it ends, and where the search goes on. */
  accept(match: RegExpExecArray): { prefix: string; end: number; resume?: number } | undefined;
}

function webUrl(match: RegExpExecArray): ReturnType<Finder["accept"]> {
  const { 0: head, 1: protocol = "", index, input } = match;
  const before = codeAt(input, index - 1);
  const domain = protocol.includes(":") ? head.slice(protocol.length) : head;
  const sound = domain
    .split(".")
    .slice(-2)
    .every((label) => label === "" || (!label.includes("_") && /[^-]/.test(label)));
  if (!sound || isPunctuation(domain.charCodeAt(0)) || !(isWhitespace(before) || isPunctuation(before)))
    return undefined;
  const word = /[^ \t\r\n]*/y;
  word.lastIndex = index;
  word.test(input);
  const resume = word.lastIndex;
  let end = resume;
  while ("!\"&'),.:;<>?]}".includes(input.charAt(end - 1))) end--;
  const kept = input.slice(index, end);
  for (let open = kept.split("(").length - kept.split(")").length; open > 0; open--) {
    const close = input.slice(end, resume).indexOf(")");
    if (close < 0) break;
    end += close + 1;
  }
  return { prefix: domain === head ? "http://" : "", end, resume };
}

function mailbox(prefix: string): Finder["accept"] {
  return ({ 0: whole, 1: domain = "", 2: resource, index, input }) => {
    const end = index + whole.length;
    const badResource = resource && (!/[a-z]/i.test(resource.slice(-1)) || input[end] === "@");
    return /[a-z]/i.test(domain.slice(-1)) && !badResource ? { prefix, end } : undefined;
  };
}

/** The spec links these too, and remark does not, so both readers add them last. */
const FTP: Finder = {
  pattern: new RegExp(String.raw`(?<![a-z\d])(ftp://)[\w-]*\.[\w.-]{0,${LONGEST_DOMAIN}}`, "gi"),
  accept: webUrl,
};

const MAILBOX = String.raw`[\w+.-]+@([\w-]+(?:\.[\w-]+)+)`;
const FINDERS: readonly Finder[] = [
  {
    pattern: new RegExp(String.raw`(?<![a-z\d])(https?://|www(?=\.))[\w-]*\.[\w.-]{0,${LONGEST_DOMAIN}}`, "gi"),
    accept: webUrl,
  },
  {
    pattern: new RegExp(String.raw`(?<![\w+.@-])xmpp:${MAILBOX}(/(?:[\w/-]|\.(?=[A-Za-z\d]))*)?`, "g"),
    accept: mailbox(""),
  },
  { pattern: new RegExp(String.raw`(?<![\w+.@-])mailto:${MAILBOX}`, "g"), accept: mailbox("") },
  {
    pattern: new RegExp(String.raw`(?<![\w+.-])(?<!(?<![A-Za-z\d@])(?:mailto|xmpp):)${MAILBOX}`, "g"),
    accept: mailbox("mailto:"),
  },
  FTP,
];

export function splitFtpUrls(pieces: Piece[]): Piece[] {
  return pieces.flatMap((piece) => (piece.type === "text" ? split(piece, FTP) : piece));
}

function textNode(value: string): Text {
  return { type: "text", value, position: undefined };
}

function split(node: Text, { pattern, accept }: Finder): Piece[] {
  const { value } = node;
  const pieces: Piece[] = [];
  let done = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(value); match; match = pattern.exec(value)) {
    const found = accept(match);
    pattern.lastIndex = found ? (found.resume ?? found.end) : match.index + 1;
    if (!found) continue;
    const written = value.slice(match.index, found.end);
    if (match.index > done) pieces.push(textNode(value.slice(done, match.index)));
    pieces.push({
      type: "link",
      title: null,
      url: found.prefix + written,
      children: [textNode(written)],
      position: undefined,
    });
    done = found.end;
  }
  if (done === 0) return [node];
  return done < value.length ? [...pieces, textNode(value.slice(done))] : pieces;
}

/** A text node split around the URLs in it, without positions, or `undefined` if it has none. */
export function splitLiteralUrls(node: Text): Piece[] | undefined {
  if (!/:\/\/|www\.|@/i.test(node.value)) return undefined;
  const pieces = FINDERS.reduce<Piece[]>(
    (last, finder) => last.flatMap((piece) => (piece.type === "text" ? split(piece, finder) : piece)),
    [node],
  );
  return pieces[0] === node ? undefined : pieces;
}
