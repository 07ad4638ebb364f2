// Finds where JavaScript ends without parsing it: brackets count, except in strings, templates, comments and regular
// expressions. JSX text is not told from code, so the guards below keep its apostrophes and URLs harmless.

/** The text ends before the thing that is scanned does. More lines may finish it. */
export const UNFINISHED = -2;

const STRING = /"(?:[^"\\\r\n]|\\[\s\S]){0,5000}"|'(?:[^'\\\r\n]|\\[\s\S]){0,5000}'/y;
const REGULAR_EXPRESSION = /\/(?![>\s])(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.){0,50}\]){1,100}\//y;
const LINE = /.*/y;

function after(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index + 1;
}

/** The index after the string, comment or regular expression at `index`, or after its one character. */
function skipToken(text: string, index: number, previous: string): number {
  const character = text[index];
  // As in "it's".
  if (character === '"' || character === "'")
    return /\w/.test(text.charAt(index - 1)) ? index + 1 : after(STRING, text, index);
  if (character !== "/") return index + 1;
  // As in "https://".
  if (text[index + 1] === "/") return text[index - 1] === ":" ? index + 2 : after(LINE, text, index);
  if (text[index + 1] !== "*")
    return "(,=:[!&|?{;".includes(previous) ? after(REGULAR_EXPRESSION, text, index) : index + 1;
  const end = text.indexOf("*/", index + 2);
  return end < 0 ? UNFINISHED : end + 2;
}

/** Goes through code up to the first character outside all `brackets` that `isEnd` accepts, or up to the text's end. */
function scan(
  text: string,
  start: number,
  brackets: string,
  isEnd: (index: number, previous: string) => boolean,
): number {
  const open: string[] = [];
  let previous = "{";
  for (let index = start; index < text.length; ) {
    const character = text.charAt(index);
    if (open.at(-1) === "`") {
      if (character === "`") open.pop();
      else if (character === "$" && text[index + 1] === "{") open.push(text.charAt(++index));
      index += character === "\\" ? 2 : 1;
      continue;
    }
    if (open.length === 0 && isEnd(index, previous)) return index;
    const kind = brackets.indexOf(character);
    if (character === "`" || kind % 2 === 0) open.push(character);
    else if (kind > 0 && open.at(-1) === brackets[kind - 1]) open.pop();
    index = skipToken(text, index, previous);
    if (index === UNFINISHED) return UNFINISHED;
    if (character > " ") previous = character;
  }
  return open.length === 0 ? text.length : UNFINISHED;
}

/** The index after the `}` that matches the `{` at `start`. */
export function expressionEnd(text: string, start: number): number {
  const close = scan(text, start + 1, "{}", (index) => text[index] === "}");
  return close === UNFINISHED || close === text.length ? UNFINISHED : close + 1;
}

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*(?:[\r\n]|$)/y;
const MARKDOWN_LINE = /(?:\r\n?|\n)(?!import\b|export\b)[\p{L}#<`>*-]/uy;

/** Imports and exports end at a blank line outside all brackets, or where Markdown follows a whole statement. */
export function moduleEnd(text: string, start: number): number {
  const follows = (pattern: RegExp, index: number): boolean => after(pattern, text, index) > index + 1;
  return scan(text, start, "{}()[]", (index, previous) => {
    if (text[index] !== "\n" && text[index] !== "\r") return false;
    return (
      index === text.length - 1 ||
      follows(BLANK_LINE, index) ||
      (`;"'`.includes(previous) && follows(MARKDOWN_LINE, index))
    );
  });
}
