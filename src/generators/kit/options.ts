import type { Value } from "./script/value.ts";
import { choicesOf, get, stringsOf, truthOf } from "./script/value.ts";

/** Reads options with their defaults, and notes those that are computed. Of several choices it takes the first. */
export class Options {
  readonly computed: string[] = [];
  readonly #value: Value;

  constructor(value: Value) {
    this.#value = value;
  }

  #read<T>(keys: string[], from: (value: Value) => T | undefined): T | undefined {
    const value = get(this.#value, ...keys);
    const known = from(value);
    if (known !== undefined || value.kind === "absent" || value.kind === "constant") return known;
    this.computed.push(keys.join("."));
    return choicesOf(value)
      .map(from)
      .find((each) => each !== undefined);
  }

  text(...keys: string[]): string | undefined {
    return this.#read(keys, (value) => (value.kind === "string" ? value.value : undefined));
  }

  texts(...keys: string[]): string[] | undefined {
    return this.#read(keys, (value) => (value.kind === "string" ? [value.value] : stringsOf(value)));
  }

  flag(...keys: string[]): boolean | undefined {
    return this.#read(keys, (value) => (value.kind === "constant" ? truthOf(value) : undefined));
  }

  /** Whether it is `false` or `null`. */
  isOff(...keys: string[]): boolean {
    const value = get(this.#value, ...keys);
    return value.kind === "constant" && !value.value;
  }
}
