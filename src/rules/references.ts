import { type Suggest, suggester } from "../diagnostics/suggest.ts";
import { brief } from "../diagnostics/wording.ts";
import { identifierOf } from "../parse/identifier.ts";
import type { Finding } from "../parse/swallowed.ts";
import { isUrlLike } from "./brackets.ts";
import { builtIn } from "./define.ts";
import { type AnyDefinition, keyOf, labelOf } from "./definitions.ts";
import { type Suspect, suspectsIn } from "./suspects.ts";

/** Every number, and every short word, is one edit from another. */
const isNumber = (label: string): boolean => /^\^?\d+$/.test(label);
const isDistinctive = (label: string): boolean => label.length >= 4 && !/\d/.test(label);

function undefinedLabel({ form, label, at, doubtful }: Suspect, suggest: Suggest): Finding | undefined {
  const footnote = form === "footnote" || form === "note";
  const meant = form === "shortcut" || isNumber(label) ? undefined : suggest(label);
  if (doubtful && !(meant && isDistinctive(label))) return undefined;
  const add =
    isUrlLike(label) && !/\s/.test(label) && form === "full"
      ? `a URL goes in parentheses: (${brief(label, 200)})`
      : `add a line [${brief(label)}]: ${footnote ? "text" : "address"}, or write \\[ if this is no ${footnote ? "footnote" : "link"}`;
  return {
    code: footnote ? "undefined-footnote" : form === "full" ? "undefined-reference" : "undefined-shortcut",
    message: footnote ? `the footnote [${label}] is not defined` : `the link label "${brief(label)}" is not defined`,
    hint: meant ? `did you mean "${meant}"?` : add,
    at,
    needs: `[${label.toLowerCase()}]`,
  };
}

function brokenDefinition({ label, at, url = "" }: Suspect): Finding {
  const hasTextAfterUrl = /^[^\s<]+\s+[^\s"'(]/.test(url);
  if (hasTextAfterUrl) {
    const message = `the text after the URL keeps [${brief(label)}] from being defined`;
    const hint = "write a space in a URL as %20, and put a title in quotes";
    return { code: "space-in-link", message, hint, at };
  }
  const message = `[${brief(label)}] is not defined, because this line is read as part of a paragraph`;
  return { code: "undefined-reference", message, hint: "put a blank line above it, and nothing after the URL", at };
}

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t>]*[\r\n]/;

/** Reports the definitions that were written and did not take, and gives their labels, whose uses are no mistake. */
function blameDefinitions(missing: readonly Suspect[], source: string, report: (found: Finding) => void): Set<string> {
  const labelsOf = (suspects: Suspect[]): Set<string> => new Set(suspects.map(({ label }) => identifierOf(label)));
  // A numbered list of sources is prose, unless a reference asks for one of them.
  const asked = labelsOf(missing.filter(({ form, doubtful }) => (form === "full" && !doubtful) || form === "shortcut"));
  const broken = missing.filter(({ form, label }) => form === "definition" && asked.has(identifierOf(label)));
  for (const [index, suspect] of broken.entries()) {
    // One broken definition turns those below it into text too.
    const above = broken[index - 1];
    if (!above || BLANK_LINE.test(source.slice(above.at[0], suspect.at[0]))) report(brokenDefinition(suspect));
  }
  const blamed = labelsOf(broken);
  const cited = labelsOf(missing.filter(({ form }) => form === "footnote"));
  for (const { form, label, at } of missing) {
    if (form !== "note" || !cited.delete(identifierOf(label))) continue;
    blamed.add(identifierOf(label));
    const message = `the footnote [${label}] is not defined, because this line has no colon`;
    report({ code: "undefined-footnote", message, hint: `write [${label}]: text`, at });
  }
  return blamed;
}

const codes = [
  "unclosed-link",
  "undefined-reference",
  "undefined-footnote",
  "undefined-shortcut",
  "space-in-link",
] as const;

export const references = builtIn({ codes, proseWith: /\[/ }, ({ source, report }) => {
  const defined = new Map<string, string>();
  const suspects: Suspect[] = [];
  const define = (node: AnyDefinition): void => {
    if (!defined.has(keyOf(node))) defined.set(keyOf(node), labelOf(node));
  };
  return {
    definition: define,
    footnoteDefinition: define,
    prose(prose) {
      for (const suspect of suspectsIn(prose, source)) suspects.push(suspect);
    },
    done() {
      if (suspects.length === 0) return;
      const isDefined = ({ label }: Suspect): boolean => defined.has(identifierOf(label));
      for (const { at } of suspects.filter((suspect) => suspect.form === "unclosed" && isDefined(suspect)))
        report({ code: "unclosed-link", message: "this link's label is never closed", hint: "add ] after it", at });
      const missing = suspects.filter((suspect) => suspect.form !== "unclosed" && !isDefined(suspect));
      const blamed = blameDefinitions(missing, source, report);
      const suggest = suggester([...defined.values()]);
      for (const suspect of missing) {
        if (suspect.form === "definition" || blamed.has(identifierOf(suspect.label))) continue;
        const finding = undefinedLabel(suspect, suggest);
        if (finding) report(finding);
      }
    },
  };
});
