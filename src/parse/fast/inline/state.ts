import type { Nodes, PhrasingContent } from "mdast";
import type { Budget } from "../../../diagnostics/budget.ts";
import { limits, tooManyMarks } from "../../../diagnostics/limits.ts";
import type { Locator } from "../../../diagnostics/locate.ts";
import type { TagSyntax } from "../../reader.ts";
import type { SyntaxName } from "../../syntax.ts";
import type { RunningText } from "../block/state.ts";
import type { PendingList } from "../constructs/attributes.ts";
import type { Content } from "../content.ts";
import type { Scanners } from "./construct.ts";

/** What the inline phase knows about the whole document. */
export interface Scope {
  source: string;
  tags: TagSyntax | undefined;
  syntax: ReadonlySet<SyntaxName>;
  scanners: Scanners | undefined;
  definitions: ReadonlySet<string>;
  footnotes: ReadonlySet<string>;
  locator: Locator | undefined;
  budget: Budget;
  /** How many tokens there have been, and where the current text starts in the source. */
  tokens: number;
  offset: number;
}

/**
 * Anything in running text that is not plain text.
 * - `literal`: an escape or an entity, which stands for `value`.
 * - `gap`: the spaces around a line ending, which stand for nothing.
 * - `leaf`: a finished `node`.
 * - `autolink`: a link `node` with one text, which is `size` characters in from each end.
 * - `run`: `size` stars, underscores or tildes.
 * - `open` and `close`: the two ends of a link or an image, whose `node` is on the first.
 * - `bracket`: a `[` that is plain text, unless an `open` takes its place.
 */
export type TokenKind = "literal" | "gap" | "leaf" | "autolink" | "run" | "open" | "close" | "bracket";

/** One class for every kind, so that V8 sees one shape. */
export class Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  value = "";
  node: PhrasingContent | undefined = undefined;
  /** Of a run: the characters not yet used. */
  size = 0;
  marker = 0;
  canOpen = false;
  canClose = false;
  /** How many characters each span that a run opens or closes takes, innermost first. */
  opens: number[] | undefined = undefined;
  closes: number[] | undefined = undefined;

  constructor(kind: TokenKind, start: number, end: number) {
    this.kind = kind;
    this.start = start;
    this.end = end;
  }
}

/** One token serves every bracket, so that a flood of them takes little memory. */
const BRACKET = new Token("bracket", 0, 0);

export class InlineState {
  readonly text: string;
  readonly scope: Scope;
  readonly content: Content;
  /** The type of the node whose text this is. */
  readonly holder: RunningText["node"]["type"];
  /** Where the text starts, after any definitions. */
  readonly start: number;
  readonly tokens: Token[] = [];
  /** The runs that are not yet paired. */
  runs: Token[] = [];
  /** Two numbers for each bracket that is still open: where its `[` or `![` starts, and the index of its token. */
  readonly brackets: number[] = [];
  /** The marker of the first run. Spans of its kind win where emphasis and strikethrough overlap. */
  firstMarker = 0;
  /** A bit for each marker that has had an opening run, and in a long text, where each may close last. */
  opened = 0;
  lastClosers: Map<number, number> | undefined = undefined;
  /** A `[` before this index cannot open a link, since links do not nest. */
  linkFloor = 0;
  /** Where the last `[` was. A label that holds one cannot be defined, and need not be looked up. */
  lastBracket = -1;
  /** Whether the finished text may still hold a literal URL. */
  mayHoldUrl = false;
  /** Once a search for the end of a code span has failed: the last index of each length of backtick run. */
  lastBackticks: Map<number, number> | undefined = undefined;
  /** The closing strings that are known not to follow. */
  absent: Set<string> | undefined = undefined;
  lists: Map<Nodes, PendingList> | undefined = undefined;
  /** How many characters the searches for an end of JavaScript have gone over in vain. */
  wasted = 0;

  constructor({ node, content }: RunningText, start: number, scope: Scope) {
    this.text = content.text;
    this.content = content;
    this.start = start;
    this.scope = scope;
    this.holder = node.type;
  }

  /** Plain text cannot reach back beyond this: the end of the last token, unless a bracket stands in the way. */
  get done(): number {
    const { tokens } = this;
    return tokens.length === 0 ? this.start : (tokens[tokens.length - 1] as Token).end;
  }

  add(kind: TokenKind, start: number, end: number): Token {
    return this.push(new Token(kind, start, end));
  }

  openBracket(start: number): void {
    this.brackets.push(start, this.tokens.length);
    this.push(BRACKET);
  }

  private push(token: Token): Token {
    if (++this.scope.tokens > limits.marks) throw tooManyMarks(this.scope.offset);
    this.tokens.push(token);
    return token;
  }

  /** Adds a finished node, and gives the index after it. */
  leaf(node: PhrasingContent, start: number, end: number): number {
    this.scope.budget.spend(1, this.scope.offset);
    this.add("leaf", start, end).node = node;
    return end;
  }

  autolink(url: string, start: number, end: number, margin: number): number {
    this.scope.budget.spend(2, this.scope.offset);
    const token = this.add("autolink", start, end);
    token.node = { type: "link", title: null, url, children: [], position: undefined };
    token.size = margin;
    return end;
  }
}
