import { basename, dirname } from "node:path";
import type { ListItem, PhrasingContent } from "mdast";
import { parse } from "../../api/parse.ts";
import type { Project } from "../../config/project.ts";
import { isMarkdown } from "../../links/url.ts";
import { writtenText } from "../../parse/as-written.ts";
import type { Document } from "../../tree/document.ts";
import { textOf } from "../../tree/text.ts";
import { discover } from "../../workspace/discover.ts";
import { textIn } from "../../workspace/files.ts";

/** A title stands near the top, and a folder may hold thousands of pages. */
const TOP = 2000;

function titleOf(text: string): string {
  const { tree, settings } = parse(text.slice(0, TOP), { strict: false });
  const title = writtenText(settings.head, "title");
  const heading = tree.children.find(({ type }) => type === "heading");
  return title ?? (heading ? textOf(heading) : "");
}

function entry(project: Project, path: string): ListItem {
  const title = titleOf(textIn(project.workspace, path)).trim();
  const children: PhrasingContent[] = [{ type: "inlineCode", value: project.workspace.nameOf(path) }];
  if (title) children.push({ type: "text", value: ` – ${title}` });
  return { type: "listItem", children: [{ type: "paragraph", children }] };
}

/** A folder's README if it has one, and a document that lists its other pages by the paths that `view` takes. */
export function openFolder(
  project: Project,
  folder: string,
): { readme: string | undefined; list: Document | undefined } {
  const pages = discover(project.workspace, folder, project.discovery).filter((file) => isMarkdown(file));
  const named = (name: RegExp): string | undefined =>
    pages.find((file) => dirname(file) === folder && name.test(basename(file)));
  const readme = named(/^readme\.\w+$/i) ?? named(/^index\.\w+$/i);
  const items = pages.filter((file) => file !== readme).map((file) => entry(project, file));
  if (items.length === 0) return { readme, list: undefined };
  const list = parse("## Pages");
  list.tree.children.push({ type: "list", children: items });
  return { readme, list };
}
