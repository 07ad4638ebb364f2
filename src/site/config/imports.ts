import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { upwards } from "../files/discover.ts";

/** What a config is made of. It is found by reading the files, so it works for a config that does not load. */
export interface ConfigInputs {
  /** The config and the local files that it imports, at any depth, with their text. A missing one is empty. */
  files: Map<string, string>;
  /** The versions of imported packages, and the values of environment variables that are named. */
  facts: string[];
  /** Whether its code may depend on something that is not listed here, such as a file that it reads or the time. */
  volatile: boolean;
}

const IMPORT = /(?:\bfrom|\bimport|\b(?:import|require)\s*\()\s*["']([^"'\n]+)["']/g;
const UNTRACEABLE =
  /\b(?:import|require)\s*\(\s*[^"'\s]|\bfetch\s*\(|\bDate\.now\b|\bnew Date\s*\(\s*\)|\brandom|\bprocess\.(?!env\.\w)|\bimport\.meta\.env\b/;
const PURE_BUILTIN = /^(?:node:)?(?:path|url|util|buffer|assert)(?:\/|$)/;
const ENDINGS = [".ts", ".mts", ".tsx", ".js", ".mjs", ".cjs", ".jsx", ".json"];

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The file that an import names, or else those that it would name if they were created. */
function localFiles(path: string): string[] {
  const typed = path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2");
  const candidates = [path, typed, ...ENDINGS.flatMap((ending) => [path + ending, join(path, `index${ending}`)])];
  const found = candidates.find(isFile);
  return found ? [found] : candidates.filter((each) => dirname(each) === dirname(path));
}

/** A package that is linked in from a workspace changes without a new version, so it has none that counts. */
function versionOf(specifier: string, folder: string): string | undefined {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const manifest = [...upwards(folder)].map((each) => join(each, "node_modules", name, "package.json")).find(isFile);
  if (!manifest || !realpathSync(manifest).includes(`${sep}node_modules${sep}`)) return undefined;
  return `${name} ${/"version"\s*:\s*"([^"]*)"/.exec(readFileSync(manifest, "utf8"))?.[1]}`;
}

export function configInputs(config: string): ConfigInputs {
  const inputs: ConfigInputs = { files: new Map([[resolve(config), ""]]), facts: [], volatile: false };
  for (const file of inputs.files.keys()) {
    const text = isFile(file) ? readFileSync(file, "utf8") : "";
    inputs.files.set(file, text);
    if (file.endsWith(".json")) continue;
    if (UNTRACEABLE.test(text)) inputs.volatile = true;
    for (const [, name = ""] of text.matchAll(/\bprocess\.env\.(\w+)/g))
      inputs.facts.push(`${name}=${process.env[name]}`);
    for (const [, specifier = ""] of text.matchAll(IMPORT)) {
      if (/^[./]/.test(specifier)) {
        for (const imported of localFiles(resolve(dirname(file), specifier)))
          if (!inputs.files.has(imported)) inputs.files.set(imported, "");
      } else if (!/^proofmark(?:\/|$)/.test(specifier) && !PURE_BUILTIN.test(specifier)) {
        const version = isBuiltin(specifier) ? undefined : versionOf(specifier, dirname(file));
        if (version) inputs.facts.push(version);
        else inputs.volatile = true;
      }
    }
  }
  return inputs;
}
