import { nearest } from "../diagnostics/suggest.ts";
import { listed } from "../diagnostics/wording.ts";
import { attempt, type Decoder, decoder, fail, succeed } from "./decoder.ts";

function text(description: string, accepts: (input: string) => boolean): Decoder<string> {
  return decoder(description, (input, scope) => {
    if (typeof input === "string") {
      return accepts(input) ? succeed(input) : fail("invalid-format", description, input, scope);
    }
    const quotable = !scope.fromText && (typeof input === "number" || typeof input === "boolean");
    return fail("wrong-type", description, input, scope, { hint: quotable ? "put the value in quotes" : undefined });
  });
}

function numeric(description: string, form: RegExp, accepts: (value: number) => boolean): Decoder<number> {
  return decoder(description, (input, scope) => {
    const value = typeof input === "string" && form.test(input.trim()) ? Number(input) : input;
    return typeof value === "number" && accepts(value) ? succeed(value) : fail("wrong-type", description, input, scope);
  });
}

/** Any text. */
export function string(): Decoder<string> {
  return text("text", () => true);
}

/** A whole number, or text that spells one. */
export function int(): Decoder<number> {
  return numeric("a whole number", /^[+-]?\d+$/, Number.isSafeInteger);
}

/** A finite number, or text that spells one in decimal. */
export function number(): Decoder<number> {
  return numeric("a number", /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i, Number.isFinite);
}

/** `true` or `false`, or those words. A bare attribute is true. */
export function boolean(): Decoder<boolean> {
  return decoder(
    "true or false",
    (input, scope) => {
      if (input === true || input === "true" || (input === "" && scope.fromText)) return succeed(true);
      return input === false || input === "false" ? succeed(false) : fail("wrong-type", "true or false", input, scope);
    },
    { values: [true, false] },
  );
}

const DATE = /^(\d{4}-\d\d-\d\d)(?:[Tt ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?) ?([Zz]|[+-]\d\d:\d\d)?)?$/;

/** An ISO 8601 date, with an optional time. Without a zone it is UTC, so that every machine reads it alike. */
export function date(): Decoder<Date> {
  const description = "a date such as 2031-03-01";
  return decoder(description, (input, scope) => {
    if (input instanceof Date && input.toJSON()) return succeed(input);
    if (typeof input !== "string") return fail("wrong-type", description, input, scope);
    const [, day, time = "00:00", zone = "Z"] = DATE.exec(input) ?? [];
    const value = new Date(`${day}T${time}${zone.toUpperCase()}`);
    // `Date` rolls 30 February over into March.
    const real = day && value.toJSON() && new Date(day).toJSON()?.startsWith(day);
    return real ? succeed(value) : fail("invalid-format", description, input, scope);
  });
}

/** An email address. */
export function email(): Decoder<string> {
  return text("an email address", (input) => /^[^\s@<>,;]+@[^\s@.<>,;]+(?:\.[^\s@.<>,;]+)+$/.test(input));
}

/** An absolute `http` or `https` URL. Only its form is checked. */
export function url(): Decoder<string> {
  return text("an http or https address", (input) => /^https?:\/\/\S+$/i.test(input) && URL.canParse(input));
}

/** A URL that is checked and rewritten like any Markdown link. */
export function link(): Decoder<string> {
  const href = text("a link", (input) => input.trim() !== "");
  return decoder(
    href.description,
    (input, scope) => {
      const result = href["~run"](input, scope);
      if (!result.ok) return result;
      scope.links?.push({ keys: scope.keys, url: result.value });
      return succeed(scope.cleanUrl?.(result.value) ?? result.value);
    },
    { isLink: true },
  );
}

/** Text that matches a regular expression. */
export function pattern(expression: RegExp, description = `text that matches ${expression}`): Decoder<string> {
  // `search` ignores the `lastIndex` that a global expression carries from call to call.
  return text(description, (input) => input.search(expression) >= 0);
}

/** One of the given values. */
export function oneOf<const T extends readonly (string | number | boolean)[]>(values: T): Decoder<T[number]> {
  if (!Array.isArray(values)) throw new TypeError('v.oneOf takes a list, as in v.oneOf(["a", "b"])');
  const description = listed(
    values.map((value) => JSON.stringify(value)),
    "or",
  );
  return decoder(
    description,
    (input, scope) => {
      const match = values.find((value) => value === input || String(value) === input);
      if (match !== undefined) return succeed(match);
      const close = typeof input === "string" ? nearest(input, values.map(String)) : undefined;
      return fail("not-allowed", description, input, scope, { hint: close && `did you mean "${close}"?` });
    },
    { values },
  );
}

/** Your own decoder. `convert` refuses a value by returning `undefined`, or by throwing the reason. */
export function custom<T>(description: string, convert: (input: unknown) => T | undefined): Decoder<T> {
  return decoder(description, (input, scope) => {
    if (input === undefined) return fail("missing", description, input, scope);
    return attempt(description, input, scope, () => {
      const value = convert(input);
      return value === undefined ? fail("custom", description, input, scope) : succeed(value);
    });
  });
}
