// The library places a note under the message before it. So a note at the start of a sequence diagram is lost, and one
// at the start of a block lands outside it. Such a note gets a message to stand under, which is taken out of the result.

const ANCHOR = "\ue001";

export function withNoteAnchors(lines: readonly string[]): readonly string[] {
  if (lines[0] !== "sequenceDiagram") return lines;
  let isAnchored = false;
  return lines.flatMap((line) => {
    const participant = /^note\s+(?:left of|right of|over)\s+([^:,\s]+)/i.exec(line)?.[1];
    const anchors = participant && !isAnchored ? [`${participant}->>${participant}: ${ANCHOR}`] : [];
    if (!/^(?:participant|actor)\s/.test(line))
      isAnchored = !/^(?:sequenceDiagram|loop|alt|opt|par|critical|break|else|and|end)(?:\s|$)/.test(line);
    return [...anchors, line];
  });
}

export function svgWithoutAnchors(svg: string): string {
  return svg.replace(new RegExp(`<g class="message"[^>]* data-label="${ANCHOR}".*?</g>`, "gs"), "");
}

/** A message to oneself takes three rows, with its label in the middle. */
export function boxesWithoutAnchors(drawing: string): string {
  const rows = drawing.split("\n");
  return rows.filter((_, index) => ![index - 1, index, index + 1].some((at) => rows[at]?.includes(ANCHOR))).join("\n");
}
