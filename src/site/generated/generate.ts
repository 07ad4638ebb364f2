import { dirname, join, posix } from "node:path";
import { FEED_PATH } from "../../config/site.ts";
import { isRecord } from "../../decode/decoder.ts";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { messageOf } from "../../diagnostics/policy.ts";
import { brief } from "../../diagnostics/wording.ts";
import { configDiagnostics } from "../../generators/proofmark/config-links.ts";
import type { Plan } from "../../generators/proofmark/plan.ts";
import { isMarkdown } from "../../links/url.ts";
import { OUTPUT_MARKER } from "../../workspace/exclusions.ts";
import type { Files } from "../../workspace/files.ts";
import type { GeneratedFile } from "../../workspace/generated.ts";
import { isWithin } from "../../workspace/paths.ts";
import { readBytes } from "../../workspace/read.ts";
import { generateInput } from "./input.ts";

/** What the config adds to a site, by the path that it would have in the source. */
export interface Generation {
  made: Map<string, GeneratedFile>;
  diagnostics: Diagnostic[];
}

const SHAPE = 'return a list of { path: "a.md", markdown } for pages and { path: "a.txt", content } for other files';

function malformed(what: string, hint = SHAPE): Problem {
  return { code: "render-failed", message: `generate gave ${what}`, hint };
}

function fileFrom({ path, markdown, content }: Record<string, unknown>): GeneratedFile | Problem {
  const shown = `"${brief(String(path), 120)}"`;
  if ((markdown === undefined) === (content === undefined))
    return malformed(`${shown} with ${markdown === undefined ? "neither markdown nor" : "both markdown and"} content`);
  if (markdown !== undefined) {
    if (typeof markdown !== "string") return malformed(`${shown} with markdown that is not a string`);
    if (!isMarkdown(String(path))) return malformed(`the page ${shown}`, "end a page's path in .md");
    return { reading: readBytes(Buffer.from(markdown)) };
  }
  const published = isRecord(content) && Symbol.for("proofmark.html") in content ? String(content) : content;
  if (typeof published !== "string" && !(published instanceof Uint8Array))
    return malformed(`${shown} with content that is neither a string nor bytes`);
  return { reading: readBytes(Buffer.from(published)), content: published };
}

/** A path as it lies in the site, with a leading slash taken for the site's top. */
function pathIn(given: string): string | Problem {
  const shown = `"${brief(given, 120)}"`;
  const path = posix.normalize(given.replace(/^\/(?!\/)/, ""));
  if (/^(?:\.\.(?:\/|$)|\/|[a-z]+:[\\/])|\\/i.test(path)) {
    const hint = "write it from the top of the source, with / between its parts, such as topics/birds.md";
    return { code: "outside-site", message: `generate gave the path ${shown}, which leads out of the site`, hint };
  }
  if (/^\.$|\/$|\p{Cc}/u.test(path)) return malformed(`the path ${shown}, which is not that of a file`);
  const isReserved = path.split("/").some((name) => name.startsWith(OUTPUT_MARKER) || name.toLowerCase() === ".git");
  return isReserved ? malformed(`the path ${shown}, which is reserved`, "choose another name") : path;
}

async function returnedBy(plan: Plan, files: Files): Promise<unknown[] | Problem> {
  const { generate } = plan.owner.project.config;
  if (!generate) return [];
  const input = generateInput(plan, files);
  try {
    const result: unknown = await generate(input);
    return Array.isArray(result) ? result : malformed(result === undefined ? "nothing" : "something that is no list");
  } catch (error) {
    return { code: "render-failed", message: `generate failed: ${messageOf(error)}` };
  }
}

/** Runs `generate` for the plan of a source alone. What is at fault is reported in the config, and left out. */
export async function generationFor(plan: Plan, files: Files): Promise<Generation> {
  const { source, owner } = plan;
  const made = new Map<string, GeneratedFile>();
  const folders = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  const report = (problem: Problem, word = "generate"): void =>
    void diagnostics.push(...configDiagnostics(owner, problem, word));

  const add = (path: string, file: GeneratedFile, maker: string): void => {
    const place = join(source, path);
    const above: string[] = [];
    for (let each = dirname(place); each !== source && isWithin(source, each); each = dirname(each)) above.push(each);
    const isTaken = made.has(place) || folders.has(place) || files.kindOf(place) !== undefined;
    const rival = isTaken ? place : above.find((each) => made.has(each) || files.kindOf(each) === "file");
    if (rival === undefined) {
      made.set(place, file);
      for (const folder of above) folders.add(folder);
      return;
    }
    const other = files.kindOf(rival) ? files.nameOf(rival) : "another generated file";
    const message = `${maker} gave "${brief(path, 120)}", which collides with ${other}`;
    report({ code: "output-conflict", message, hint: "give one of them another path" }, maker.replace("site.", ""));
  };

  // The feed is written once the pages are rendered. Until then it is only a target for links.
  if (owner.project.config.site?.feed) add(FEED_PATH, { reading: {}, content: "" }, "site.feed");
  const returned = await returnedBy(plan, files);
  if (!Array.isArray(returned)) report(returned);
  for (const [index, item] of Array.isArray(returned) ? returned.entries() : []) {
    if (!isRecord(item) || typeof item.path !== "string") {
      report(malformed(`an item without a path, at index ${index}`));
      continue;
    }
    const [path, file] = [pathIn(item.path), fileFrom(item)];
    if (typeof path !== "string") report(path);
    else if ("code" in file) report(file);
    else add(path, file, "generate");
  }
  return { made, diagnostics };
}
