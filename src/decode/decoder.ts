import type { StandardSchemaV1 } from "@standard-schema/spec";
import { messageOf } from "../diagnostics/policy.ts";
import { brief } from "../diagnostics/wording.ts";
import { type Outline, outlined } from "./outline.ts";

export type Key = string | number;

/** Why a value was refused. */
export interface Failure {
  /** `missing`, `wrong-type`, `invalid-format`, `not-allowed`, `out-of-range`, `unknown-key`, `custom` or `async`. */
  code: string;
  /** Where, as in `authors[1].name`. Empty for the value itself. */
  path: string;
  /** The same path, as keys. */
  keys: readonly Key[];
  expected: string;
  found: string;
  message: string;
  hint?: string;
}

/** A decoded value, or every reason that there is none. */
export type Decoded<T> = { ok: true; value: T } | { ok: false; failures: Failure[] };

/** Where a decoder stands in the input. */
export interface Scope {
  keys: readonly Key[];
  /** Attribute values are all text, so a list is written with commas. */
  fromText?: boolean;
  /** Told of each URL that `v.link()` accepts. */
  links?: { keys: readonly Key[]; url: string }[];
  /** Gives the value of a `v.link()`, in place of the URL as it is written. */
  cleanUrl?: (url: string) => string;
}

export type Run<T> = (input: unknown, scope: Scope) => Decoded<T>;

/** Turns untyped input into a `T`. It is a Standard Schema too. */
export interface Decoder<T> extends StandardSchemaV1<unknown, T> {
  /** What it accepts, in words, such as "a whole number". */
  readonly description: string;
  decode(input: unknown): Decoded<T>;
  /** Internal: how decoders call each other. */
  readonly "~run": Run<T>;
}

/** A decoder, or any other Standard Schema. */
export type Schema<T = unknown> = StandardSchemaV1<unknown, T>;

/** The type that a schema gives. */
export type Infer<S extends Schema> = StandardSchemaV1.InferOutput<S>;

export function decoder<T>(description: string, run: Run<T>, outline?: Outline): Decoder<T> {
  const decode = (input: unknown): Decoded<T> => run(input, { keys: [] });
  const made: Decoder<T> = {
    description,
    decode,
    "~run": run,
    "~standard": {
      version: 1,
      vendor: "proofmark",
      validate(input) {
        const result = decode(input);
        if (result.ok) return { value: result.value };
        return { issues: result.failures.map(({ message, keys }) => ({ message, path: keys })) };
      },
    },
  };
  return outline ? outlined(made, outline) : made;
}

function pathOf(keys: readonly Key[]): string {
  return keys
    .map((key, index) => {
      if (typeof key === "number") return `[${key}]`;
      if (!/^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key)) return `[${JSON.stringify(key)}]`;
      return index === 0 ? key : `.${key}`;
    })
    .join("");
}

export function inside(scope: Scope, key: Key): Scope {
  return { ...scope, keys: [...scope.keys, key] };
}

export function isRecord(input: unknown): input is Record<string, unknown> {
  return typeof input === "object" && input !== null && !Array.isArray(input) && !(input instanceof Date);
}

function describe(input: unknown, scope: Scope): string {
  if (input === undefined || input === null) return "nothing";
  if (input === true && scope.fromText) return "no value";
  if (typeof input === "string") return JSON.stringify(brief(input));
  if (Array.isArray(input)) return `a list of ${input.length}`;
  if (input instanceof Date) return input.toJSON() ?? "an invalid date";
  if (typeof input === "function") return "a function";
  return typeof input === "object" ? "an object" : String(input);
}

export function succeed<T>(value: T): Decoded<T> {
  return { ok: true, value };
}

export function failure(
  code: string,
  expected: string,
  input: unknown,
  scope: Scope,
  wording: { message?: string | undefined; hint?: string | undefined } = {},
): Failure {
  const found = describe(input, scope);
  return {
    code: input === undefined && code !== "async" && code !== "custom" ? "missing" : code,
    path: pathOf(scope.keys),
    keys: scope.keys,
    expected,
    found,
    message: wording.message ?? `expected ${expected}, found ${found}`,
    ...(wording.hint ? { hint: wording.hint } : {}),
  };
}

/** What an absent value should be. A message that a user or another library wrote says it best. */
export function wantedBy({ expected, found, message }: Failure): string {
  return message === `expected ${expected}, found ${found}` ? expected : message;
}

export function fail(...reason: Parameters<typeof failure>): Decoded<never> {
  return { ok: false, failures: [failure(...reason)] };
}

/** Runs a user's function. What it throws is a failure of the value, since content must never crash a run. */
export function attempt<T>(expected: string, input: unknown, scope: Scope, run: () => Decoded<T>): Decoded<T> {
  try {
    return run();
  } catch (error) {
    return fail("custom", expected, input, scope, { message: messageOf(error) });
  }
}
