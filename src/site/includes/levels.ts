// A page is parsed as one text with what it includes, but a problem has the level that its own file gives it.
import { defaultLevels, type Levels } from "../../diagnostics/codes.ts";
import type { Level } from "../../diagnostics/diagnostic.ts";
import { levelOf, type Policy } from "../../diagnostics/policy.ts";
import type { Source } from "../page/source.ts";

/** `toRun` has each code on that any of the files has on. There is nothing to give without includes and overrides. */
export function includedLevels({
  owner,
  expansion,
  path,
}: Source): { toRun: Levels; rulesAt: Policy["rulesAt"] } | undefined {
  const { overrides, customRules = [] } = owner.project.config;
  if (!expansion || !overrides?.length) return undefined;
  const customDefaults: Levels = Object.fromEntries(
    customRules.flatMap(({ codes }) => Object.entries(codes)).filter(([code]) => !Object.hasOwn(defaultLevels, code)),
  );
  const byFile = new Map(
    [path, ...expansion.map.sources.keys()].map((file) => [file, { ...customDefaults, ...owner.policyOf(file).rules }]),
  );
  const all = [...byFile.values()];
  const levelToRun = (code: string): Level =>
    all.map((rules) => levelOf({ rules }, code)).find((level) => level !== "off") ?? "off";
  return {
    toRun: Object.fromEntries(all.flatMap(Object.keys).map((code) => [code, levelToRun(code)])),
    rulesAt: (span) => byFile.get(expansion.map.trace(span)?.file ?? path),
  };
}
