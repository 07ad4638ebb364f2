import type { PageSummary } from "../../config/layout.ts";
import type { PlainContent, PlainPage } from "../../render/plain/page.ts";
import type { CompiledPage } from "./compile.ts";
import { plainCopy } from "./plain-values.ts";

/** A page that was compiled `withPlain`, as data that shares nothing with it. */
export function plainPage({ toc, content }: CompiledPage, { path, url, title, frontMatter }: PageSummary): PlainPage {
  const rest = structuredClone({ toc, ...(content as PlainContent) });
  return { version: 1, path, url, title, frontMatter: plainCopy(frontMatter), ...rest };
}
