import { isRecord } from "../../decode/decoder.ts";

export function asBase(path = "/"): string {
  return `/${path.replace(/^\w+:\/\/[^/]*/, "")}/`.replace(/\/+/g, "/");
}

/** The value at some keys. A list of names and one-key maps, as MkDocs has for plugins, counts as a map. */
export function at(data: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => {
    if (!Array.isArray(value)) return isRecord(value) ? value[key] : undefined;
    return value.includes(key) ? {} : value.find((item) => isRecord(item) && key in item)?.[key];
  }, data);
}

export function textAt(data: unknown, ...keys: string[]): string | undefined {
  const value = at(data, ...keys);
  return typeof value === "string" ? value : undefined;
}

export function keysAt(data: unknown, ...keys: string[]): string[] {
  const value = at(data, ...keys);
  return isRecord(value) ? Object.keys(value) : [];
}

/** The texts of a setting that takes one or a list. */
export function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
