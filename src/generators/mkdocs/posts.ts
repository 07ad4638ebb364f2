// What a post of Material's blog says about itself, over the defaults that the plugin meta reads from `.meta.yml` files.
import { relative } from "node:path";
import { parse } from "yaml";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { textsIn } from "../kit/data.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { asOptions, asText, type Options } from "./config.ts";
import { metaFileOf, type Settings } from "./settings.ts";

export interface Post {
  /** As in `2024-01-31`. */
  date: string | undefined;
  title: string | undefined;
  slug: string | undefined;
  categories: string[];
  isDraft: boolean | undefined;
}

function fieldsOf({ date, title, slug, categories, draft }: Options): Post {
  const created = asOptions(date).created ?? date;
  return {
    date: /^\d{4}-\d\d-\d\d/.exec(created instanceof Date ? created.toISOString() : String(created))?.[0],
    title: asText(title),
    slug: asText(slug),
    categories: textsIn(categories),
    isDraft: draft === undefined ? undefined : /^(?:true|yes|on)$/i.test(String(draft)),
  };
}

function postIn(text: string): Post & { heading: string | undefined } {
  const head = readFrontMatter(text, () => undefined);
  return { ...fieldsOf(head?.data ?? {}), heading: /^\s*# (.*)/.exec(text.slice(head?.end))?.[1]?.trim() };
}

function defaultsIn(text: string): Post {
  try {
    return fieldsOf(asOptions(parse(text, { merge: true, uniqueKeys: false, logLevel: "error" })));
  } catch {
    // Material builds nothing until the file is fixed. A folder of drafts must not be published meanwhile.
    return fieldsOf({ draft: /^\s*draft\s*:\s*(\w*)/m.exec(text)?.[1] });
  }
}

/** Lists add up, and any other value replaces the one below it. */
function merged(below: Post, above: Post): Post {
  return {
    date: above.date ?? below.date,
    title: above.title ?? below.title,
    slug: above.slug ?? below.slug,
    categories: [...new Set([...below.categories, ...above.categories])],
    isDraft: above.isDraft ?? below.isDraft,
  };
}

export function readPost(file: string, settings: Settings, index: FileIndex, files: Files): Post {
  const name = metaFileOf(settings);
  const uri = slashed(relative(settings.root, file));
  // Material compares paths as text, so the file in `drafts/` also applies to `drafts-2024/` and to `drafts.md`.
  const prefixes = name === undefined ? [] : Array.from({ length: uri.length }, (_, end) => uri.slice(0, end));
  const metaFiles = new Set(prefixes.flatMap((folder) => index.find(settings.root, `${folder}/${name}`)?.path ?? []));
  const own = files.learn(file, postIn);
  const post = [...Array.from(metaFiles, (each) => files.learn(each, defaultsIn)), own].reduce(merged);
  return { ...post, title: post.title ?? own.heading };
}
