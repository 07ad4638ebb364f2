import { type Failure, type Scope, wantedBy } from "../decode/decoder.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { messageOf, own, skippingView } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { listed } from "../diagnostics/wording.ts";
import { FALLBACK, type TagDefinition } from "./definition.ts";
import type { OpenTag } from "./html/tokens.ts";
import { type Misquoted, misquoted } from "./misquoted.ts";
import type { Tag, TagData } from "./node.ts";

type Range = [number, number];

/** An opening tag, with the means to place its parts in the source. */
export interface Opening {
  token: OpenTag;
  rangeOf(part: { start: number; end: number }): Range;
}

interface Given {
  written: TagData["written"];
  ranges: Map<string, Range>;
  /** Declared attributes that an unknown one is a misspelling of. They are not reported as missing too. */
  misspelt: Set<string>;
  /** Attributes whose curly quotes or braces have become part of the value. */
  misquotes: Map<string, Misquoted>;
}

function readGiven(definition: TagDefinition, { token, rangeOf }: Opening, report: Report): Given {
  const declared = Object.keys(definition.attributes);
  const absent = declared.filter((key) => !token.attributes.some(({ name }) => name === key.toLowerCase()));
  const entries: [string, string | true][] = [];
  const ranges = new Map<string, Range>();
  const misspelt = new Set<string>();
  const misquotes = new Map<string, Misquoted>();
  for (const attribute of token.attributes) {
    const known = declared.find((key) => key.toLowerCase() === attribute.name);
    const key = known ?? attribute.name;
    const at = rangeOf(attribute);
    const first = ranges.get(key);
    if (first) {
      const message = `<${token.written}> has "${key}" twice`;
      report({
        code: "duplicate-attribute",
        message,
        hint: "keep one",
        at,
        related: [{ message: "first here", at: first }],
      });
      continue;
    }
    ranges.set(key, at);
    entries.push([key, attribute.value]);
    const wrong = attribute.quoted || attribute.value === true ? undefined : misquoted(key, attribute.value);
    if (wrong) misquotes.set(key, wrong);
    if (known || definition.name === FALLBACK) continue;
    const meant = nearest(key, absent);
    if (meant) misspelt.add(meant);
    const takes = `it takes ${listed(declared, "and") || "no attributes"}`;
    const message = `<${token.written}> has no attribute "${key}"`;
    const problem = { code: "unknown-attribute", message, hint: meant ? `did you mean "${meant}"?` : takes, at };
    const isNeeded = meant && !own(definition.attributes, meant)?.["~run"](undefined, { keys: [], fromText: true }).ok;
    report(isNeeded ? skippingView(problem) : problem);
  }
  return { written: Object.fromEntries(entries), ranges, misspelt, misquotes };
}

function checkAcross(
  definition: TagDefinition,
  attributes: unknown,
): { attribute?: string; message: string } | undefined {
  try {
    const fault = definition.check?.(attributes);
    if (typeof fault === "string") return fault ? { message: fault } : undefined;
    if (!fault || typeof fault.message === "string") return fault;
    return { message: 'its "check" must return a message or nothing, and cannot be async' };
  } catch (error) {
    return { message: messageOf(error) };
  }
}

/** Decodes the attributes of an opening tag into `node`, and reports each that is wrong. */
export function decodeAttributes(node: Tag, definition: TagDefinition, opening: Opening, report: Report): void {
  const label = `<${opening.token.written}>`;
  const whole = opening.rangeOf(opening.token);
  const { written, ranges, misspelt, misquotes } = readGiven(definition, opening, report);
  node.data.written = written;
  if (definition.name === FALLBACK) node.attributes = { ...written };
  const refuse: Report = (problem) => report(skippingView(problem));
  const invalid = (key: string, { path, message, hint }: Pick<Failure, "path" | "message" | "hint">): void =>
    refuse({
      code: "invalid-attribute",
      message: `"${path}" of ${label}: ${message}`,
      hint: misquotes.get(key)?.hint ?? hint,
      at: ranges.get(key) ?? whole,
    });

  for (const [key, decoder] of Object.entries(definition.attributes)) {
    const links: NonNullable<Scope["links"]> = [];
    const result = decoder["~run"](own(written, key), { keys: [key], fromText: true, links });
    if (result.ok) {
      if (result.value !== undefined) node.attributes[key] = result.value;
      for (const url of new Set(links.map((link) => link.url))) {
        node.data.links ??= [];
        node.data.links.push({ attribute: key, url, range: ranges.get(key) ?? whole });
      }
      continue;
    }
    node.data.invalid = true;
    if (ranges.has(key) || result.failures[0]?.code === "async") {
      for (const failure of result.failures) invalid(key, failure);
      misquotes.delete(key);
    } else if (!misspelt.has(key)) {
      const message = `${label} needs ${/^[aeio]/i.test(key) ? "an" : "a"} "${key}" attribute`;
      const wanted =
        result.failures[0]?.code === "missing" && result.failures[0].message.startsWith("expected ")
          ? decoder.description
          : result.failures.map(wantedBy).join("; ");
      refuse({ code: "missing-attribute", message, hint: `add ${key}="…" (${wanted})`, at: whole });
    }
  }

  for (const [key, wrong] of misquotes) report({ code: "misquoted-attribute", ...wrong, at: ranges.get(key) });

  const fault = node.data.invalid ? undefined : checkAcross(definition, node.attributes);
  if (!fault) return;
  node.data.invalid = true;
  if (fault.attribute) invalid(fault.attribute, { path: fault.attribute, message: fault.message });
  else refuse({ code: "invalid-attribute", message: `${label}: ${fault.message}`, at: whole });
}
