import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defaultLevels } from "../../src/diagnostics/codes.ts";
import { parse } from "../../src/index.ts";
import { collectLinks } from "../../src/links/collect.ts";
import { skimmingReader } from "../../src/parse/fast/reader.ts";
import { builtInRules } from "../../src/parse/rules/built-in.ts";
import { publicData } from "../support/shared.ts";
import { generate } from "./generate.js";

const corpus = publicData("corpus");
const rules = Object.fromEntries(Object.keys(defaultLevels).map((code) => [code, "error"]));

function differs(text) {
  const [skimmed, whole] = [skimmingReader, undefined].map((reader) => {
    const document = parse(text, { rules, reader });
    return JSON.stringify([document.diagnostics, collectLinks(document)]);
  });
  return skimmed !== whole;
}

const isSkipped = (text) => skimmingReader(text).children[0]?.children?.length === 0;

test("skimming leaves plain paragraphs empty", () => {
  expect(["Plain: `a[b]` text.", "See www.a.example", "a `b"].map(isSkipped)).toEqual([true, false, false]);
});

test("no character that a built-in rule looks for is skimmed over", () => {
  const wanted = Array.from({ length: 0x10000 }, (_, code) => `a ${String.fromCharCode(code).repeat(3)}-- b`).filter(
    (text) => builtInRules.some(({ wants }) => wants?.test(text)),
  );
  expect(wanted.length).toBeGreaterThan(5);
  expect(wanted.filter(isSkipped)).toEqual([]);
});

test("skimming changes no finding, link or anchor in generated documents", () => {
  expect(Array.from({ length: 5000 }, (_, seed) => generate(seed)).filter(differs)).toEqual([]);
});

test.skipIf(!corpus)("skimming changes no finding, link or anchor in real pages", () => {
  const files = readdirSync(corpus, { recursive: true }).filter((name) => name.endsWith(".md"));
  expect(files.filter((name) => differs(readFileSync(join(corpus, name), "utf8")))).toEqual([]);
});
