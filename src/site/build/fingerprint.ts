import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { configInputs } from "../config/imports.ts";
import { versions } from "../highlighting.ts";
import { packageFile } from "../package.ts";
import type { Project } from "../project.ts";
import type { Plan } from "./plan.ts";

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/**
 * A hash of everything but a page's own text that goes into the compiled page. There is none when that cannot be
 * known: a remark plugin may read any file, and so may code whose source we have not seen.
 */
export function fingerprint(
  { config, profile }: Project,
  { source, base }: Plan,
  withText: boolean,
): string | undefined {
  // A layout runs on every build, so it does not count. Of the site's settings, only its address reaches a page.
  const { onProgress, layout, configFile, cache, site, ...rest } = config;
  // The options of `build` come with the config, and `dev` shares its pages.
  const settings = { ...rest, source, base, out: undefined, allowErrors: undefined };
  let hasCode = false;
  const spell = (value: unknown): string => {
    const seen = new Set<unknown>();
    return JSON.stringify(value, (_, item: unknown) => {
      if (typeof item === "function") hasCode = true;
      if (typeof item === "function" || typeof item === "bigint" || item instanceof RegExp) return String(item);
      if (typeof item !== "object" || item === null) return item;
      return seen.has(item) ? "seen" : seen.add(item) && item;
    });
  };
  const frontMatter = typeof settings.frontMatter === "object" ? () => "a schema" : settings.frontMatter;
  const spelt = spell({ ...settings, url: site?.url, frontMatter });
  const inputs = configFile ? configInputs(configFile) : undefined;
  if (config.plugins?.length || (hasCode && (!inputs || inputs.volatile))) return undefined;
  // A generator's settings hide in the profile's functions, and show in what those make of a sample.
  const sample = "1.2 Café & Foo_bar 見出し";
  const generator = [spell(profile), profile.slug(sample), profile.mask?.(`{{ ${sample} }} {% a %}`)];
  const installed = statSync(packageFile("dist/command.cjs"), { throwIfNoEntry: false })?.size;
  const machine = [versions(), installed, process.versions.node, process.cwd()];
  return hashOf(JSON.stringify([machine, withText, spelt, generator, [...(inputs?.files ?? [])], inputs?.facts]));
}
