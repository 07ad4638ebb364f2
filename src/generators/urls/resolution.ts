import type { Problem } from "../../diagnostics/diagnostic.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { Cause, Link } from "../../links/collect.ts";
import type { UrlParts } from "../../links/url.ts";
import { percentDecoded, splitUrl } from "../../links/url.ts";
import { withoutDetours } from "../../workspace/paths.ts";
import type { Entry } from "./file-index.ts";

/** Where a link leads. */
export type Resolution =
  /** To a file here, whose fragment is still to be checked. With a `doubt`, the link is unchecked if that passes. */
  | { kind: "found"; target: Entry; query: string; hash: string; doubt?: Cause }
  /** To something that is known to be served, or that the config says to leave alone. */
  | { kind: "fine" }
  | { kind: "external" }
  | { kind: "unchecked"; cause: Cause }
  /** `places` are the paths at which a file would have fixed it. */
  | { kind: "broken"; problem: Problem; places?: readonly string[] };

export const FINE = { kind: "fine" } as const;

export function found(target: string | Entry, { query = "", hash = "" }: Partial<UrlParts> = {}): Resolution {
  return {
    kind: "found",
    target: typeof target === "string" ? { path: target, isFolder: false } : target,
    query,
    hash,
  };
}

export function broken(code: string, message: string, hint?: string, places?: readonly string[]): Resolution {
  return { kind: "broken", problem: { code, message, hint }, ...(places && { places }) };
}

/** For a path that leads to no file. */
export function missing(path: string, places?: readonly string[], hint = schemeHint(path)): Resolution {
  return broken("missing-file", `"${brief(path, 120)}" does not exist`, hint, places);
}

export function unchecked(cause: Cause): Resolution {
  return { kind: "unchecked", cause };
}

export function targetOf(resolution: Resolution): string | undefined {
  return resolution.kind === "found" ? resolution.target.path : undefined;
}

/** A link's path, decoded. */
export function pathOf({ url }: Pick<Link, "url">): string {
  return withoutDetours(percentDecoded(splitUrl(url).path));
}

export const ASK_THE_OUTPUT = "build the site, and pass --built with its folder";

/** A doubt that the generator's output would remove. */
export function because(reason: string): Cause {
  return { reason, remedy: ASK_THE_OUTPUT };
}

export const COMPUTED = because("the URL is computed when the site is built");

/** The hint for a path that is a URL of another kind without its scheme. */
export function schemeHint(path: string): string | undefined {
  if (/^www\.|^(?:[\w-]+\.)+(?:com|org|net|io|dev)(?:\/|$)/.test(path)) return "a web address starts with https://";
  const isEmail = /^[^/@\s]+@[^/@\s]+\.[a-z]{2,}$/.test(path) && !/@\dx\./.test(path);
  return isEmail ? "an email address starts with mailto:" : undefined;
}
