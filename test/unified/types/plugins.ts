// Compiled by types.test.ts, and never run.
import { defineConfig, parse, tag, transform } from "proofmark";
import { stringify } from "proofmark/markdown";
import proofmark, { fromRemark } from "proofmark/remark";
import rule from "remark-lint-no-duplicate-headings";
import math from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";

defineConfig({ plugins: [math, [math, { singleDollarTextMath: false }], { plugins: [[rule, ["error"]]] }] });
// @ts-expect-error: a plugin is imported, not named
defineConfig({ plugins: ["remark-math"] });

const remark = fromRemark([math]);
stringify(await transform(parse("", { reader: remark.reader }), [remark.transform]), remark.markdown);

unified()
  .use(remarkParse)
  .use(proofmark, { tags: [tag("bio")] })
  .use(remarkRehype);
// @ts-expect-error: there is no such mode
unified().use(proofmark, { html: "all" });
