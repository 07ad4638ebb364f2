// Reads a terminal drawing back: finds its boxes, and follows the lines between them.

export interface Box {
  name: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Up, right, down and left. */
const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

const ARROWHEADS = "▲►▼◄";

/** The sides of its cell that each character of a line touches, as indexes into `STEPS`. */
const SIDES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "│┃┆┊║": "02",
    "─━┄╌═": "13",
    "┌": "12",
    "┐": "23",
    "└": "01",
    "┘": "03",
    "├": "012",
    "┤": "023",
    "┬": "123",
    "┴": "013",
  }).flatMap(([characters, sides]) => [...characters].map((character) => [character, sides] as const)),
);

/** The rectangles whose text has a name. */
export function findBoxes(rows: readonly string[], nameOf: (text: string) => string | undefined): Box[] {
  const boxes: Box[] = [];
  const isUpright = (x: number, y: number): boolean => /[│║├┤┼]/.test(rows[y]?.[x] ?? "");
  for (const [top, row] of rows.entries())
    for (const { index: left, 1: edge = "" } of row.matchAll(/[^\s─═┬┴┼](?=([─═┬┴┼]+)\S)/g)) {
      const right = left + edge.length + 1;
      let bottom = top + 1;
      while (isUpright(left, bottom) && isUpright(right, bottom)) bottom++;
      if (
        bottom === top + 1 ||
        /[├┤│]/.test(row.charAt(left)) ||
        !/^\S+$/.test(rows[bottom]?.slice(left, right + 1) ?? "")
      )
        continue;
      const name = nameOf(
        rows
          .slice(top + 1, bottom)
          .map((each) => each.slice(left + 1, right))
          .join(" "),
      );
      if (name !== undefined) boxes.push({ name, left, top, right, bottom });
    }
  return boxes;
}

/**
 * For each box's name, the names of the boxes that a line leads to, and whether one ends there in an arrowhead.
 * A line goes on through labels and arrowheads.
 */
export function followLines(rows: readonly string[], boxes: readonly Box[]): Map<string, Map<string, boolean>> {
  const boxAt = (x: number, y: number): Box | undefined =>
    boxes.find(({ left, top, right, bottom }) => x >= left && x <= right && y >= top && y <= bottom);
  const joined = new Map(boxes.map(({ name }) => [name, new Map<string, boolean>()]));
  for (const { name, left, top, right, bottom } of boxes) {
    // Each is a cell, with the direction in which the line leaves it.
    const pending: [x: number, y: number, direction: number][] = [];
    for (let x = left; x <= right; x++) pending.push([x, top, 0], [x, bottom, 2]);
    for (let y = top; y <= bottom; y++) pending.push([right, y, 1], [left, y, 3]);
    const seen = new Set<string>();
    for (const [fromX, fromY, direction] of pending) {
      const [dx, dy] = STEPS[direction] ?? [0, 0];
      const [x, y, back] = [fromX + dx, fromY + dy, (direction + 2) % 4];
      const character = rows[y]?.[x] ?? " ";
      const isInLabel = /[\p{L}\p{N}\p{P}]/u.test((rows[y]?.[x - 1] ?? "") + (rows[y]?.[x + 1] ?? ""));
      if ((character === " " && !isInLabel) || seen.has(`${x} ${y} ${direction}`)) continue;
      seen.add(`${x} ${y} ${direction}`);
      const reached = boxAt(x, y);
      const heads = STEPS.map(([sx, sy], side) => (rows[y + sy]?.[x + sx] === ARROWHEADS[side] ? side : "")).join("");
      const sides = (SIDES.get(character) ?? "0123") + heads;
      const ends = joined.get(name);
      if (reached) ends?.set(reached.name, ends.get(reached.name) || rows[fromY]?.[fromX] === ARROWHEADS[direction]);
      // Where a line meets another at a right angle, it passes under it.
      else if (!sides.includes(String(back))) {
        if (/^(?:02|13)$/.test(sides)) pending.push([x, y, direction]);
      } else for (const side of sides) if (Number(side) !== back) pending.push([x, y, Number(side)]);
    }
  }
  return joined;
}

/** Whether a box of another name lies among those of these names. */
export function hasStranger(boxes: readonly Box[], names: ReadonlySet<string | undefined>): boolean {
  const own = boxes.filter(({ name }) => names.has(name));
  const overlaps = (box: Box): boolean =>
    own.some(({ left }) => left <= box.right) &&
    own.some(({ right }) => right >= box.left) &&
    own.some(({ top }) => top <= box.bottom) &&
    own.some(({ bottom }) => bottom >= box.top);
  return boxes.some((box) => !names.has(box.name) && overlaps(box));
}
