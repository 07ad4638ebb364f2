// A function that only calls string methods on its argument, as most slug functions do, is followed once to list those
// calls. They are then made here, so that nothing of the config is run.
import { costOf } from "./pattern-cost.ts";
import { stringOf, type Value } from "./value.ts";

/** Gives nothing for a text that is too long. */
export type TextFunction = (text: string) => string | undefined;

/** Together these bound the work for one text. Real slug functions need a fraction of each. */
const LONGEST_TEXT = 300;
const LONGEST_ARGUMENT = 500;
const MOST_STEPS = 40;
const MOST_COST = 200 * LONGEST_TEXT;

interface Step {
  apply(text: string): string;
  cost: number;
}

const PLAIN_METHODS = ["toLowerCase", "toUpperCase", "trim", "trimStart", "trimEnd", "toString"] as const;

function replacing(method: "replace" | "replaceAll", [from, to]: Value[]): Step | undefined {
  const by = to && stringOf(to);
  if (by === undefined || by.length > LONGEST_ARGUMENT) return undefined;
  if (from?.kind === "string") return { apply: (text) => text[method](from.value, by), cost: from.value.length };
  if (from?.kind !== "regexp" || from.source.length > LONGEST_ARGUMENT || from.flags.includes("y")) return undefined;
  const pattern = new RegExp(from.source, from.flags);
  return { apply: (text) => text[method](pattern, by), cost: costOf(from.source, from.flags, LONGEST_TEXT) };
}

function stepOf(method: string, given: Value[]): Step | undefined {
  if (method === "replace" || method === "replaceAll") return replacing(method, given);
  const form = given[0] ? stringOf(given[0]) : "NFC";
  if (method === "normalize" && form) return { apply: (text) => text.normalize(form), cost: 1 };
  const plain = PLAIN_METHODS.find((each) => each === method);
  return plain && { apply: (text) => text[plain](), cost: 1 };
}

function stepsOf(value: Value): Step[] | undefined {
  const result = value.kind === "function" ? value.call([{ kind: "unknown", steps: [] }]) : undefined;
  const calls = result?.kind === "unknown" ? result.steps : undefined;
  if (!calls || calls.length > MOST_STEPS) return undefined;
  const steps = calls.flatMap(({ method, given }) => stepOf(method, given) ?? []);
  const isAffordable = steps.reduce((sum, { cost }) => sum + cost, 0) <= MOST_COST;
  return steps.length === calls.length && isAffordable ? steps : undefined;
}

/** What a function of a config makes of a text, if that can be known. */
export function textFunctionOf(value: Value): TextFunction | undefined {
  try {
    const steps = stepsOf(value);
    if (!steps) return undefined;
    for (const { apply } of steps) apply("");
    return (text) =>
      steps.reduce<string | undefined>(
        (made, { apply }) => (made === undefined || made.length > LONGEST_TEXT ? undefined : apply(made)),
        text,
      );
  } catch {
    // A pattern or a form is not valid, or the config has used up the work that it may cost.
    return undefined;
  }
}
