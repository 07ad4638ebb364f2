import type { Link, Nodes, PhrasingContent, Text } from "mdast";
import type { Point, Position } from "unist";
import { limits, tooDeep } from "../../../diagnostics/limits.ts";
import { Locator } from "../../../diagnostics/locate.ts";
import { writtenMath } from "../../../tree/inline-syntax.ts";
import { walk } from "../../../tree/walk.ts";
import { placePieces } from "../../place-text.ts";
import { TILDE } from "../characters.ts";
import type { Content } from "../content.ts";
import { splitLiteralUrls } from "./late-url.ts";
import type { InlineState, Token } from "./state.ts";

/** A span that is open: its node, where it starts, and the index of its first child among the finished nodes. */
interface Frame {
  node: PhrasingContent;
  start: Point;
  first: number;
}

function altOf(children: PhrasingContent[]): string {
  let alt = "";
  walk({ type: "paragraph", children }, (node: Nodes) => {
    if (node.type === "inlineMath") alt += writtenMath(node);
    else alt += "value" in node ? node.value : "alt" in node ? node.alt : "";
  });
  return alt;
}

/** Turns paired tokens into nodes, in one pass from left to right. */
export class Builder {
  private readonly state: InlineState;
  private readonly content: Content;
  private readonly depth: number;
  private readonly frames: Frame[] = [];
  /** The finished nodes whose parents are still open. A parent gets an array with no room to spare. */
  private readonly nodes: PhrasingContent[] = [];
  private openLinks = 0;
  /** The text node in the making: its value so far, its range, and where the plain text not yet in it starts. */
  private value = "";
  private start = 0;
  private end = 0;
  private done: number;

  constructor(state: InlineState, content: Content, depth: number) {
    this.state = state;
    this.content = content;
    this.depth = depth;
    this.done = state.start;
  }

  /** Uses up the tokens so far, but for the last, which the scanner looks back at. */
  buildAhead(): void {
    const { tokens } = this.state;
    for (const token of tokens.splice(0, tokens.length - 1)) this.take(token);
  }

  build(): PhrasingContent[] {
    const { tokens, text } = this.state;
    for (let index = 0; index < tokens.length; index++) this.take(tokens[index] as Token);
    this.endText(text.length, text.length);
    return this.nodes.slice();
  }

  private take(token: Token): void {
    const { kind, start, end, node } = token;
    if (kind === "literal" || kind === "gap") {
      this.addText(this.state.text.slice(this.done, start), this.done, start);
      this.addText(token.value, start, end);
      this.done = end;
    } else if (kind === "run") this.takeRun(token);
    else if (kind === "close") {
      this.close(start, end);
      this.openLinks--;
    } else if (node && kind === "open") {
      this.open(node, start, end);
      this.openLinks++;
    } else if (node) {
      this.endText(start, end);
      const from = this.content.point(start);
      if (kind === "autolink") {
        const value = this.state.text.slice(start + token.size, end - token.size);
        (node as Link).children = [
          { type: "text", value, position: this.position(start + token.size, end - token.size) },
        ];
      }
      node.position = { start: from, end: this.content.endPoint(end) };
      this.nodes.push(node);
    }
  }

  private takeRun({ start, end, marker, opens, closes }: Token): void {
    let index = start;
    for (const used of closes ?? NO_SPANS) {
      this.close(index, index + used);
      index += used;
    }
    if (!opens) return;
    index = opens.reduce((from, used) => from - used, end);
    for (let level = opens.length - 1; level >= 0; level--) {
      const used = opens[level] as number;
      const type = marker === TILDE ? "delete" : used === 2 ? "strong" : "emphasis";
      this.open({ type, children: NO_CHILDREN, position: undefined }, index, index + used);
      index += used;
    }
  }

  private open(node: PhrasingContent, start: number, end: number): void {
    this.endText(start, end);
    const point = this.content.point(start);
    this.state.scope.budget.spend(1, point.offset ?? 0);
    if (this.frames.push({ node, start: point, first: this.nodes.length }) + this.depth > limits.depth)
      throw tooDeep(point.offset ?? 0);
  }

  private close(start: number, end: number): void {
    this.endText(start, end);
    const { node, start: from, first } = this.frames.pop() as Frame;
    const { nodes } = this;
    const children = nodes.length === first + 1 ? [nodes.pop() as PhrasingContent] : nodes.splice(first);
    if (node.type === "image" || node.type === "imageReference") node.alt = altOf(children);
    else (node as Link).children = children;
    node.position = { start: from, end: this.content.point(end) };
    nodes.push(node);
  }

  private position(start: number, end: number): Position {
    return { start: this.content.point(start), end: this.content.endPoint(end) };
  }

  private addText(value: string, start: number, end: number): void {
    if (value === "") return;
    if (this.value === "") this.start = start;
    this.value += value;
    this.end = end;
  }

  /** Ends the text node at `until`. Plain text starts again at `resume`. */
  private endText(until: number, resume: number): void {
    const state = this.state;
    if (until > this.done) this.addText(state.text.slice(this.done, until), this.done, until);
    this.done = resume;
    if (this.value === "") return;
    const position = this.position(this.start, this.end);
    const node: Text = { type: "text", value: this.value, position };
    this.value = "";
    const pieces = state.mayHoldUrl && this.openLinks === 0 ? splitLiteralUrls(node) : undefined;
    state.scope.budget.spend(pieces?.length ?? 1, position.start.offset ?? 0);
    if (!pieces) {
      this.nodes.push(node);
      return;
    }
    state.scope.locator ??= new Locator(state.scope.source);
    placePieces(pieces, position, state.scope.source, state.scope.locator);
    for (const piece of pieces) this.nodes.push(piece);
  }
}

const NO_SPANS: readonly number[] = [];
const NO_CHILDREN: PhrasingContent[] = [];
