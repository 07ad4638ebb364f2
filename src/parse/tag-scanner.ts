/**
 * CommonMark's grammar of a tag after its name, one character at a time. Both readers use it for markers,
 * because a marker's attributes arrive line by line, with the prefixes of lists and quotes taken off.
 */
export type TagState =
  | "after-value"
  | "space"
  | "name"
  | "after-name"
  | "before-value"
  | "double-quoted"
  | "single-quoted"
  | "unquoted"
  | "slash"
  | "opened"
  | "self-closed"
  | "invalid";

export const TAG_START: TagState = "after-value";

export function isFinished(state: TagState): boolean {
  return state === "opened" || state === "self-closed";
}

export function stepTag(state: TagState, character: string): TagState {
  const space = character === " " || character === "\t" || character === "\n";
  switch (state) {
    case "double-quoted":
      return character === '"' ? "after-value" : state;
    case "single-quoted":
      return character === "'" ? "after-value" : state;
    case "slash":
      return character === ">" ? "self-closed" : "invalid";
    case "opened":
    case "self-closed":
    case "invalid":
      return space ? state : "invalid";
    case "before-value":
      if (space) return state;
      if (character === '"') return "double-quoted";
      if (character === "'") return "single-quoted";
      return "<=>`".includes(character) ? "invalid" : "unquoted";
    case "unquoted":
      if (space) return "space";
      if (character === ">") return "opened";
      return "\"'<=`".includes(character) ? "invalid" : state;
    default:
  }
  const named = state === "name" || state === "after-name";
  if (space) return named ? "after-name" : "space";
  if (character === ">") return "opened";
  if (character === "/") return "slash";
  if (character === "=") return named ? "before-value" : "invalid";
  if (state === "after-value") return "invalid";
  return (state === "name" ? /[\w.:-]/ : /[A-Za-z_:]/).test(character) ? "name" : "invalid";
}

/** The state after a line and its ending. */
export function stepLine(state: TagState, line: string): TagState {
  let next = state;
  for (let index = 0; index < line.length && next !== "invalid"; index++) next = stepTag(next, line[index] as string);
  return stepTag(next, "\n");
}

/** The tag that a line starts with: its name in lower case, and the rest of the line. */
export function tagAtStart(line: string): { name: string; closing: boolean; rest: string } | undefined {
  const match = /^<(\/?)([A-Za-z][A-Za-z\d-]*)(?=[ \t/>]|$)/.exec(line);
  if (!match) return undefined;
  return { name: (match[2] as string).toLowerCase(), closing: match[1] === "/", rest: line.slice(match[0].length) };
}

/** The name in a line that holds nothing but a closing tag. */
export function closingMarker(line: string): string | undefined {
  return /^[ \t]*<\/([A-Za-z][A-Za-z\d-]*)[ \t]*>[ \t]*$/.exec(line)?.[1]?.toLowerCase();
}

/** The block tags that are open while a document is read. Inside one, indented code is off. */
export class OpenTags {
  readonly #counts = new Map<string, number>();
  #size = 0;

  get any(): boolean {
    return this.#size > 0;
  }

  has(name: string | undefined): boolean {
    return name !== undefined && (this.#counts.get(name) ?? 0) > 0;
  }

  open(name: string): void {
    this.#change(name, 1);
  }

  close(name: string): void {
    if (this.has(name)) this.#change(name, -1);
  }

  #change(name: string, by: number): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + by);
    this.#size += by;
  }
}
