// Which pages a plugin or a hook may give ids that their source does not show.
import { posix } from "node:path";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import type { PageNotes } from "../contract.ts";
import { because } from "../urls/resolution.ts";
import { asOptions, asText } from "./config.ts";
import { editsPages, hasTemplates, strangePlugins } from "./plugins.ts";
import type { Hook, Settings } from "./settings.ts";

type UnknownIds = NonNullable<PageNotes["unknownIds"]>;

/** What stands in a page, outside code, for something else to replace. */
interface Placeholders {
  /** `<!-- md:option draft -->` has the name `md:`, and the words `option` and `draft`. */
  comments: { name: string; words: string[] }[];
  hasTemplate: boolean;
  hasProgram: boolean;
}

function placeholdersIn({ tree, source }: Document): Placeholders {
  const found: Placeholders = { comments: [], hasTemplate: false, hasProgram: false };
  if (!/<!--|\{[{%!*]|exec=/.test(source)) return found;
  walk(tree, (node) => {
    if (node.type === "code") found.hasProgram ||= /\bexec=/.test(node.meta ?? "");
    if ("children" in node || node.type === "code" || node.type === "inlineCode") return;
    const written = source.slice(node.position?.start.offset, node.position?.end.offset);
    found.hasTemplate ||= /\{[{%!*]/.test(written);
    for (const comment of node.type === "html" ? written.split("<!--").slice(1) : []) {
      const [, name, rest = ""] = /^\s*([\w/.-]{2,}:?)(.*)/.exec(comment.split("-->")[0] as string) ?? [];
      if (name) found.comments.push({ name, words: rest.match(/\w[\w.:-]*/g) ?? [] });
    }
  });
  return found;
}

/** Whether a hook has headings or text of its own to put in. One that has not can make ids only from a comment's words. */
function bringsContent({ text }: Hook): boolean {
  return /(?:["']|\\n)#{1,6} |^#{2,6} |<h[1-6]|\b(?:open|read_text|render)\(|\b(?:subprocess|requests)\b/m.test(text);
}

function filledByHook(hook: Hook, uri: string, { comments }: Placeholders): UnknownIds {
  const known = comments.filter(({ name }) => hook.text.includes(name));
  const isFilled =
    hook.text === "" || hook.text.includes(posix.basename(uri)) || (known.length > 0 && bringsContent(hook));
  const patterns = isFilled ? ["*"] : [...new Set(known.flatMap(({ words }) => words.map((word) => `*${word}`)))];
  return patterns.length > 0 ? [{ patterns, cause: because(`the hook ${hook.name} may fill the page`) }] : [];
}

/** A page is given with its path in the docs folder. */
export function fillerOf(settings: Settings): (document: Document, uri: string) => UnknownIds {
  const { plugins, extensions } = settings;
  const hooks = settings.hooks.filter(editsPages);
  const [strange] = strangePlugins(settings);
  const hasIncluder = ["markdown_include.include", "mdx_include"].some((name) => extensions.has(name));
  const isTemplated = hasIncluder || (hasTemplates(settings) && !settings.isAssumed);
  const tags = plugins.optionsOf("tags");
  const directive = asText(tags.listings_directive) ?? "material/tags";
  const blogs = (plugins.get("blog") ?? []).map((each) => posix.join(asText(each.blog_dir) ?? "blog", "index.md"));

  const reasonOf = (
    document: Document,
    uri: string,
    { comments, hasProgram, hasTemplate }: Placeholders,
  ): string | undefined => {
    if (blogs.includes(uri)) return "the blog lists its posts there";
    if (typeof document.settings.head.data.template === "string") return "the page has a template of its own";
    const isTagsFile = tags.tags_file === uri || uri in asOptions(tags.tags_extra_files);
    const listsTags = isTagsFile || comments.some(({ name }) => name === directive);
    if (plugins.has("tags") && listsTags) return "the plugin tags fills the page";
    if (hasProgram && plugins.has("markdown-exec")) return "the page shows what a program prints";
    if (hasTemplate && isTemplated) return "a template fills the page";
    const isStub = comments.length > 0 || document.tree.children.length < 3;
    return strange && isStub ? `the plugin ${strange} may fill the page` : undefined;
  };

  return (document, uri) => {
    const placeholders = placeholdersIn(document);
    const reason = reasonOf(document, uri, placeholders);
    if (reason) return [{ patterns: ["*"], cause: because(reason) }];
    return hooks.flatMap((hook) => filledByHook(hook, uri, placeholders));
  };
}
