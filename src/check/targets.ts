import { posix } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { hasScheme } from "../links/url.ts";
import { withoutDetours } from "../workspace/paths.ts";
import { subjects } from "./outcome.ts";

/** For these the fragment plays no part. */
const LACK_A_FILE = new Set(["missing-file", "outside-site", "draft-link", "dead-url"]);
const LACK_AN_ID = new Set(["missing-anchor", "anchor-case"]);

/** What an outcome's diagnostic says is missing, spelled alike from whichever page the link comes. */
export function missingTargetOf(diagnostic: Diagnostic): string | undefined {
  const { code, file = "" } = diagnostic;
  const url = subjects.get(diagnostic);
  if (!url || !(LACK_A_FILE.has(code) || LACK_AN_ID.has(code))) return undefined;
  const hash = url.includes("#") ? url.slice(url.indexOf("#")) : "";
  const path = url.slice(0, url.length - hash.length);
  const isRelative = !hasScheme(path) && !path.startsWith("/");
  const target = path === "" ? file : isRelative ? posix.join(posix.dirname(file), withoutDetours(path)) : path;
  return LACK_A_FILE.has(code) ? target : target + hash;
}
