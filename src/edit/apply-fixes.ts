import type { Diagnostic, Fix } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { type Edit, editedText } from "../workspace/edits.ts";

export interface Applied {
  text: string;
  /** From the old text to the new one, as `rewrite` takes them. */
  edits: Edit[];
  /** The diagnostics whose fixes went in. */
  fixed: Diagnostic[];
}

/** The best fix that may be applied. */
export function fixOf({ fixes }: Diagnostic, unsafe: boolean): Fix | undefined {
  return fixes?.find(({ safe }) => safe) ?? (unsafe ? fixes?.[0] : undefined);
}

/** Nothing for a fix that reaches past the end of a line or of the text: it was not made for this text. */
function editsOf({ edits }: Fix, locator: Locator): Edit[] | undefined {
  const exists = (line: number, column: number): boolean => column - 1 <= (locator.line(line)?.length ?? -1);
  if (!edits.every((edit) => exists(edit.line, edit.column) && exists(edit.endLine, edit.endColumn))) return undefined;
  return edits.map(({ line, column, endLine, endColumn, text }) => ({
    start: locator.offset(line, column),
    end: locator.offset(endLine, endColumn),
    text,
  }));
}

/**
 * Applies the fixes of one file's diagnostics to its text. A fix covers everything from its first edit to its last.
 * Of two that overlap or touch, the one that starts first goes in, and the other waits until the text has been checked
 * again. The same fix from two diagnostics goes in once.
 */
export function applyFixes(text: string, diagnostics: readonly Diagnostic[], unsafe = false): Applied {
  const locator = new Locator(text);
  const offers = diagnostics.flatMap((diagnostic) => {
    const fix = fixOf(diagnostic, unsafe);
    const edits = fix && editsOf(fix, locator);
    const [first, last] = [edits?.[0], edits?.at(-1)];
    return edits && first && last ? [{ diagnostic, edits, start: first.start, end: last.end }] : [];
  });
  const edits: Edit[] = [];
  const fixed: Diagnostic[] = [];
  let taken = { end: -1, key: "" };
  for (const offer of offers.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const key = JSON.stringify(offer.edits);
    if (offer.start > taken.end) {
      for (const edit of offer.edits) edits.push(edit);
      taken = { end: offer.end, key };
    }
    if (key === taken.key) fixed.push(offer.diagnostic);
  }
  return { text: editedText(text, edits), edits, fixed };
}
