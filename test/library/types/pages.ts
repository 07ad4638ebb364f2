import { expectTypeOf } from "vitest";
import { z } from "zod";
import { defineConfig, v } from "../../../src/index.ts";
import { loadPages } from "../../../src/node.ts";

const config = defineConfig({ frontMatter: v.object({ title: v.string(), cover: v.optional(v.link()) }) });
const typed = await loadPages("docs", config);
// @ts-expect-error: there are pages only after success
typed.pages;
if (typed.ok) {
  for (const { frontMatter } of typed.pages) {
    expectTypeOf(frontMatter.title).toEqualTypeOf<string>();
    expectTypeOf(frontMatter.cover).toEqualTypeOf<string | undefined>();
    // @ts-expect-error: the schema has no such key
    frontMatter.author;
  }
}

const standard = await loadPages("docs", { frontMatter: z.object({ rank: z.number() }) });
if (standard.ok) expectTypeOf(standard.pages.map((page) => page.frontMatter.rank)).toEqualTypeOf<number[]>();

const plain = await loadPages("docs");
if (plain.ok) expectTypeOf(plain.pages.map((page) => page.frontMatter)).toEqualTypeOf<Record<string, unknown>[]>();
