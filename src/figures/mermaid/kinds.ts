// The kinds of diagram besides flowcharts, by the statements that are read.
import { type Contents, noContents, type Reading, STAYS_CODE, type Statement, unreadable } from "./statements.ts";

interface Kind {
  name: string;
  /**
   * Named groups tell what a statement says. `id` is a node, `title` stands in the place of its id, and `member` is a
   * further line in it. `group` is a frame, `from` and `to` are a link's ends, and `over` lists the nodes of a note.
   * Groups whose names start with `label` are other text.
   */
  statements: readonly RegExp[];
  /** What Mermaid has besides. Any other statement is a mistake. */
  unread: RegExp;
  /** Statements that change only the looks, and are left out. */
  decoration: RegExp;
  /** The first and last statement of a block. */
  block: readonly [open: RegExp, close: string];
  /** A statement in the spelling that the library reads. */
  respelt?(text: string): string;
  /** Opens a block that only tints what it holds. It is left out, with its end. */
  tint?: RegExp;
  /** The statements of a block that holds members. */
  member?: RegExp;
}

const STYLING = /^(?:direction|style|classDef|cssClass|click|link|callback)\s/;
const BRACES = [/\{$/, "}"] as const;

const sequence: Kind = {
  name: "sequence diagram",
  statements: [
    /^(?:participant|actor)\s+(?<id>[^\s@]+)(?:\s+as\s+(?<title>.+))?$/,
    /^note\s+(?:left of|right of|over)\s(?<over>[^:]+):\s*(?<label>\S.*)/i,
    /^(?<label>(?:loop|alt|opt|par|critical|break)(?:\s.*)?)$/,
    /^(?:else|and)(?:\s(?<label>.*))?$/,
    /^(?<from>[^\s<>:]+?)\s*--?(?:>>?|[)x])\s*[+-]?(?<to>[^\s:()]+)\s*:\s*(?<label>\S.*)/,
  ],
  unread:
    /^(?:participant|actor|create|destroy|box|rect|option|par_over|note|links?|properties|details)\b|-[->x)|\\/].*:/i,
  decoration: /^(?:autonumber|activate|deactivate)(?:\s|$)/,
  block: [/^(?:loop|alt|opt|par|critical|break)(?:\s|$)/, "end"],
  respelt: (text) => text.replace(/^([^:]*>)\s*([+-])\s+/, "$1$2"),
  tint: /^rect\s/,
};

const state: Kind = {
  name: "state diagram",
  statements: [
    /^direction\s/,
    /^state\s+(?:"(?<title>[^"]+)"\s+as\s+)?(?<group>[\w\p{L}]+)\s*\{$/u,
    /^state\s+"(?<title>[^"]+)"\s+as\s+(?<id>[\w\p{L}]+)$/u,
    /^(?<from>\[\*\]|[\w\p{L}-]+)\s*-->\s*(?<to>\[\*\]|[\w\p{L}-]+)(?:\s*:(?!::)(?<label>.+))?$/u,
    /^(?<id>[\w\p{L}-]+)\s*:(?!::)(?<title>.+)/u,
  ],
  unread: /^(?:state|note|hide|scale)\s|^\S+$|:::|\S\s*-->\s*\S/,
  decoration: /^(?:style|classDef|class|click)\s/,
  block: BRACES,
};

const classes: Kind = {
  name: "class diagram",
  statements: [
    /^class\s+(?<id>[^\s[:~]+?)(?<member>~\S+~)?(?:\s*\{)?$/,
    /^class\s+(?<id>\S+?)\s*\{\s*(?<member><<\w+>>)\s*\}$/,
    /^(?<id>[^\s:]+)\s*:(?!:)(?<member>.+)/,
    /^(?<from>\S+)\s+(?<label1>"[^"]*"\s+)?(?:<\|--|<\|\.\.|[*o<]--|--[>*o]?|--\|>|\.\.\|?>|<\.\.)\s+(?<label2>"[^"]*"\s+)?(?<to>[^\s:]+)(?:\s*:(?<label>.+))?$/,
  ],
  unread: /^(?:class|note|namespace)\s|^<<|^\S+$|--|\.\./,
  decoration: STYLING,
  block: BRACES,
  member: /^[^}]*$/,
};

const entities: Kind = {
  name: "diagram of entities",
  statements: [
    /^(?<id>[^\s[:]+)\s*\{$/,
    /^(?<from>[^\s:]+)\s+[|o}{]{2}(?:--|\.\.)[|o}{]{2}\s+(?<to>[^\s:]+)\s*:\s*(?<label>\S.*)/,
  ],
  unread: /^\S+$|["[{]|(?:--|\.\.|\sto\s).*:|^class\s/,
  decoration: STYLING,
  block: BRACES,
  respelt: (text) => text.replace(/(?<=\s)\}o(?=--|\.\.)/, "o{"),
  member: /^[^\s}]+\s+[^}]+$/,
};

export const KINDS: ReadonlyMap<string, Kind> = new Map([
  ["sequenceDiagram", sequence],
  ["stateDiagram", state],
  ["stateDiagram-v2", state],
  ["classDiagram", classes],
  ["erDiagram", entities],
]);

/** The lines in each node. Without a title, the first is its id. */
type NodeTexts = Map<string, { titles: string[]; members: string[] }>;

function record(parts: Record<string, string | undefined>, nodes: NodeTexts, contents: Contents): void {
  const { id, title, member, group, from, to, over, ...labels } = parts;
  for (const each of [id, from, to, ...(over?.split(",") ?? [])])
    if (each && !nodes.has(each.trim())) nodes.set(each.trim(), { titles: [], members: [] });
  if (id && title) nodes.get(id)?.titles.push(title);
  if (id && member) nodes.get(id)?.members.push(member);
  if (group) contents.groups.set(group, title ?? group);
  if (from && to) contents.links.push({ from, to });
  for (const label of Object.values(labels)) if (label) contents.labels.push(label);
}

export function readKind(kind: Kind, [header, ...body]: readonly Statement[]): Reading {
  const [opener, closer] = kind.block;
  const lines = [header?.text ?? ""];
  const open: Statement[] = [];
  const nodes: NodeTexts = new Map();
  const contents = noContents();
  let lastId: string | undefined;
  for (const statement of body) {
    // An entity ends in a semicolon too.
    const written = /[&#]\w+;$/.test(statement.text) ? statement.text : statement.text.replace(/;$/, "");
    const text = kind.respelt?.(written) ?? written;
    if (text === closer) {
      const opening = open.pop();
      if (!opening) return unreadable(statement, kind.name);
      if (kind.tint?.test(opening.text)) continue;
    } else if (kind.tint?.test(text)) {
      open.push(statement);
      continue;
    } else if (kind.member && open.length > 0) {
      if (!kind.member.test(text)) return STAYS_CODE;
      record({ id: lastId, member: text }, nodes, contents);
    } else if (kind.decoration.test(text)) continue;
    else {
      const match = kind.statements.map((form) => form.exec(text)).find(Boolean);
      if (!match) return kind.unread.test(text) ? STAYS_CODE : unreadable(statement, kind.name);
      record(match.groups ?? {}, nodes, contents);
      lastId = match.groups?.id;
      if (opener.test(text)) open.push(statement);
    }
    lines.push(text);
  }
  const [unclosed] = open;
  if (unclosed) return { fault: { message: `this block has no "${closer}"`, line: unclosed.line } };
  for (const [id, { titles, members }] of nodes) {
    const text = [...(titles.length > 0 ? new Set(titles) : [id]), ...members].join(" ");
    if (!contents.groups.has(id)) contents.nodes.set(id, text);
    else if (titles.length > 0) contents.groups.set(id, text);
  }
  return { lines, contents };
}
