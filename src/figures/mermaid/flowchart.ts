// The library reads `A-->B` as one node named `A--`, and knows only the shortest form of each arrow. So a flowchart is
// parsed here, and written again with one link on each line.
import {
  type Contents,
  noContents,
  type Reading,
  STAYS_CODE,
  type Statement,
  shielded,
  unreadable,
} from "./statements.ts";

const ID = /[\p{L}\p{M}\p{N}_!#$'*+?\\/.,]+(?:-(?![-.>])[\p{L}\p{M}\p{N}_.]+|:(?!:)[\p{L}\p{N}_]+)*/uy;
const CLASS = /:::([\w-]*\w)/y;
const PLAIN_LINK = /(<?)(-{2,}>|-{3,}|={2,}>|={3,}|-?\.+->?)(?:\s*\|("[^"]*"|[^|]*)\|)?/y;
const LABELLED_LINK = /(<?)(?:--|==|-\.)(?![->=])("[^"]*"|.+?)(-{2,}>|-{3,}|={2,}>|={3,}|\.+->?)/y;
/** Named shapes and links, links that end in a circle or a cross, unseen links, icons and Markdown labels. */
const UNRENDERED = /@[{=-]|[-=.][-=][ox](?:\s|\|)|~~~|\bfa[bsr]?:fa-|"`/;
const SETTING = /^(?:classDef|class|style|linkStyle|direction)\s/;

/** What opens a shape, and what may close it. Longer openers come first. */
const SHAPES: readonly (readonly [open: string, close: RegExp])[] = [
  ["(((", /\)\)\)/],
  ["([", /\]\)/],
  ["((", /\)\)/],
  ["[[", /\]\]/],
  ["[(", /\)\]/],
  ["[/", /[\\/]\]/],
  ["[\\", /[\\/]\]/],
  ["{{", /\}\}/],
  ["[", /\]/],
  ["(", /\)/],
  ["{", /\}/],
  [">", /\]/],
];

/** Each pair of nodes in `A & B --> C & D` is a link, so a short line can make very many. */
const MOST_LINKS = 200;

interface ChartNode {
  /** In a form that the library can read. */
  id: string;
  /** The last that was given, with its label in quotes. */
  shape: string;
  /** Of the subgraphs that mention it, the one that ends first. */
  home?: Subgraph;
}

interface Subgraph {
  statement: Statement;
  mentioned: ChartNode[];
  /** The ids of its nodes, with those of the subgraphs in it. */
  members: string[];
}

interface Chart {
  /** By the name that was written. */
  nodes: Map<string, ChartNode>;
  contents: Contents;
  /** The nodes that a statement other than `subgraph` names. */
  mentioned: Set<ChartNode>;
  open: Subgraph[];
  /** A node's shape may come after its first use, so lines are made at the end. */
  lines: (() => string)[];
  links: number;
}

class Scanner {
  rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = 0;
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length).trimStart();
    return match;
  }
}

function label(text: string): string {
  return shielded(text.trim().replace(/^"(.*)"$/s, "$1")) || " ";
}

/** The shape that follows an id. `""` if there is none, and nothing if it is not closed. */
function takeShape(scanner: Scanner): string | undefined {
  const { rest } = scanner;
  const fitting = SHAPES.filter(([open]) => rest.startsWith(open));
  for (const [open, closer] of fitting) {
    const quoted = /^\s*"[^"]*"/.exec(rest.slice(open.length))?.[0].length ?? 0;
    const close = closer.exec(rest.slice(open.length + quoted));
    if (!close) continue;
    const end = open.length + quoted + close.index;
    scanner.rest = rest.slice(end + close[0].length).trimStart();
    const text = label(rest.slice(open.length, end));
    const isParallelogram = /^\[[\\/]$/.test(open) && open[1] === close[0][0];
    return isParallelogram ? `["${text}"]` : `${open}"${text}"${close[0]}`;
  }
  return fitting.length > 0 ? undefined : "";
}

function nodeNamed({ nodes }: Chart, name: string): ChartNode {
  const isUsable = /^\w+$/.test(name);
  const node: ChartNode = nodes.get(name) ?? {
    id: isUsable ? name : `_${nodes.size}_`,
    shape: isUsable ? "" : `["${label(name)}"]`,
  };
  nodes.set(name, node);
  return node;
}

function declaration({ contents }: Chart, { id, shape }: ChartNode): string {
  return contents.groups.has(id) ? id : id + (shape || `["${id}"]`);
}

interface Mention {
  id: string;
  written(): string;
}

/** `A & B[Text]:::class` */
function takeNodes(scanner: Scanner, chart: Chart): Mention[] | undefined {
  const group: Mention[] = [];
  do {
    const name = scanner.take(ID)?.[0];
    const shape = name && takeShape(scanner);
    if (!name || shape === undefined) return undefined;
    const node = nodeNamed(chart, name);
    node.shape = shape || node.shape;
    const className = scanner.take(CLASS)?.[0] ?? "";
    const subgraph = chart.open.at(-1);
    subgraph?.mentioned.push(node);
    chart.mentioned.add(node);
    // The library puts a known node into every subgraph where it has a shape.
    const written = (): string => (subgraph && node.home === subgraph ? declaration(chart, node) : node.id) + className;
    group.push({ id: node.id, written });
  } while (scanner.take(/&/y));
  return group;
}

function takeLink(scanner: Scanner): { arrow: string; text: string } | undefined {
  const plain = scanner.take(PLAIN_LINK);
  const labelled = plain ? null : scanner.take(LABELLED_LINK);
  const [back, line, text] = plain ? plain.slice(1) : [labelled?.[1], labelled?.[3], labelled?.[2]];
  if (!line) return undefined;
  const [arrow, bare] = line.includes(".") ? ["-.->", "-.-"] : line.includes("=") ? ["==>", "==="] : ["-->", "---"];
  return { arrow: back + (line.endsWith(">") ? arrow : bare), text: text?.trim() ? label(text) : "" };
}

/** Whether the statement was a chain of nodes and links. */
function readChain(text: string, chart: Chart): boolean {
  const scanner = new Scanner(text);
  let sources = takeNodes(scanner, chart);
  for (const node of sources ?? []) chart.lines.push(node.written);
  while (sources && scanner.rest) {
    const link = takeLink(scanner);
    const targets = link ? takeNodes(scanner, chart) : undefined;
    if (!link || !targets) return false;
    chart.links += sources.length * targets.length;
    const written = link.text ? `${link.arrow}|${link.text}|` : link.arrow;
    for (const from of chart.links <= MOST_LINKS ? sources : [])
      for (const to of targets) {
        chart.lines.push(() => `${from.written()} ${written} ${to.written()}`);
        chart.contents.links.push({ from: from.id, to: to.id, hasHead: link.arrow.endsWith(">") });
        chart.contents.labels.push(link.text);
      }
    sources = targets;
  }
  return sources !== undefined;
}

function subgraphLine(heading: string, chart: Chart): string {
  const [, name = heading, title = heading] = /^(\S+?)\s*\[(.*)\]$/.exec(heading) ?? [];
  const node = nodeNamed(chart, name);
  chart.contents.groups.set(node.id, label(title));
  return `subgraph ${node.id} [${label(title)}]`;
}

/** Whether there was a subgraph to end. */
function endSubgraph({ open, contents }: Chart): boolean {
  const subgraph = open.pop();
  if (!subgraph) return false;
  for (const node of subgraph.mentioned) {
    if (!node.home) subgraph.members.push(node.id);
    node.home ??= subgraph;
  }
  open.at(-1)?.members.push(...subgraph.members);
  contents.members.push(subgraph.members);
  return true;
}

/** A semicolon ends a statement, unless it is in a label or ends an entity. */
function split({ text, line }: Statement): Statement[] {
  const parts =
    text.match(
      /(?:"[^"]*"|\[(?:"[^"]*"|[^\]"])*\]|\((?:"[^"]*"|[^)"])*\)|\{(?:"[^"]*"|[^}"])*\}|\|[^|]*\||&#?\w+;|[^;])+/g,
    ) ?? [];
  return parts.map((part) => ({ text: part.trim(), line })).filter((part) => part.text && !part.text.startsWith("%%"));
}

/** A label in quotes may run over several lines. */
function joined(statements: readonly Statement[]): Statement[] {
  const whole: Statement[] = [];
  let isOpen = false;
  for (const { text, line } of statements) {
    const last = whole.at(-1);
    if (isOpen && last) last.text += `<br>${text}`;
    else whole.push({ text, line });
    if (text.split('"').length % 2 === 0) isOpen = !isOpen;
  }
  return whole;
}

export function readFlowchart(statements: readonly Statement[]): Reading {
  const [header, ...body] = joined(statements).flatMap(split);
  const direction = /^\S+(?:\s+(T[DB]|LR|BT|RL))?$/i.exec(header?.text ?? "");
  if (!direction) return STAYS_CODE;
  const chart: Chart = {
    nodes: new Map(),
    contents: noContents(),
    mentioned: new Set(),
    open: [],
    lines: [],
    links: 0,
  };
  for (const statement of body) {
    const { text } = statement;
    const heading = /^subgraph\s+(.+)/.exec(text)?.[1];
    if (/^click\s/.test(text)) continue;
    if (UNRENDERED.test(text) || text === "subgraph") return STAYS_CODE;
    if (heading) {
      const line = subgraphLine(heading, chart);
      chart.open.push({ statement, mentioned: [], members: [] });
      chart.lines.push(() => line);
    } else if (SETTING.test(text) || (text === "end" && endSubgraph(chart))) chart.lines.push(() => text);
    else if (text === "end" || !readChain(text, chart)) return unreadable(statement, "flowchart");
  }
  const [unclosed] = chart.open;
  if (unclosed) return { fault: { message: 'this subgraph has no "end"', line: unclosed.statement.line } };
  if (chart.links > MOST_LINKS) return { fault: { message: `it has more than ${MOST_LINKS} links` } };
  const { contents } = chart;
  for (const { id, shape } of chart.nodes.values())
    if (!contents.groups.has(id)) contents.nodes.set(id, shape.split('"')[1] ?? id);
  const declarations = Array.from(chart.mentioned, (node) => declaration(chart, node));
  return { lines: [`graph ${direction[1] ?? "TD"}`, ...declarations, ...chart.lines.map((line) => line())], contents };
}
