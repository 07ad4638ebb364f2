// The links in mkdocs.yml: `nav`, and the targets of redirects.
import { isMap, isScalar, isSeq, type Pair, parseDocument, type Scalar, visit } from "yaml";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import { hasScheme } from "../../links/address.ts";
import type { LinkUse } from "../../links/collect.ts";
import type { Files } from "../../workspace/files.ts";
import type { ConfigProblem } from "../generator.ts";
import type { AddressTable } from "../table.ts";
import type { Layer } from "./config.ts";
import { addressOfPage } from "./output.ts";
import type { Settings } from "./settings.ts";

/** The texts in a node, without the keys of its maps. */
function textsIn(node: unknown): Scalar<string>[] {
  if (isSeq(node)) return node.items.flatMap(textsIn);
  if (isMap(node)) return node.items.flatMap(({ value }) => textsIn(value));
  return isScalar(node) && typeof node.value === "string" && node.range ? [node as Scalar<string>] : [];
}

function redirectsIn({ document }: Layer): { from: Scalar<string>; to: Scalar<string> }[] {
  let pairs: Pair[] = [];
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && key.value === "redirect_maps" && isMap(value)) pairs = value.items;
    },
  });
  return pairs.flatMap(({ key, value }) => textsIn(key).flatMap((from) => textsIn(value).map((to) => ({ from, to }))));
}

/** The plugin writes its pages last, over any page with the same address. That may be meant, unless it leads to that page. */
export function redirectConflicts(
  layers: readonly Layer[],
  { hasDirectoryUrls }: Settings,
  table: AddressTable,
  files: Files,
): ConfigProblem[] {
  return layers.flatMap((layer) => {
    const locator = new Locator(layer.text);
    return redirectsIn(layer).flatMap(({ from, to }) => {
      const address = addressOfPage(from.value, hasDirectoryUrls);
      const served = table.find(address);
      if (!served || !("file" in served)) return [];
      const isLoop = !hasScheme(to.value) && addressOfPage(to.value.replace(/#.*/, ""), hasDirectoryUrls) === address;
      const message = `the redirect from "${brief(from.value, 120)}" is written over ${files.nameOf(served.file)}`;
      const problem: Problem = isLoop
        ? {
            code: "output-conflict",
            message: `${message}, and so leads to itself`,
            hint: "remove it: the address has not changed",
          }
        : { code: "replaced-page", message, hint: "remove one of them" };
      return { file: layer.file, span: locator.span([from.range?.[0] ?? 0, from.range?.[1] ?? 0]), problem };
    });
  });
}

/** Whether an entry of `nav` is a plugin's own syntax: a folder, a pattern, the rest, or another config. */
export function isForPlugin(entry: string, { plugins }: Settings): boolean {
  if (plugins.has("literate-nav") && /\/$|\*/.test(entry)) return true;
  if (plugins.has("awesome-pages") && entry.startsWith("...")) return true;
  return /^[!*](?:include|import) /.test(entry);
}

export function navigationOf(layers: readonly Layer[], settings: Settings): Map<string, LinkUse[]> {
  const navigation = new Map<string, LinkUse[]>();
  const withNav = settings.plugins.has("awesome-nav") ? undefined : layers.find(({ document }) => document.has("nav"));
  for (const layer of layers) {
    const locator = new Locator(layer.text);
    const linkOf = (url: string, { range }: Scalar): LinkUse => ({
      url,
      origin: "navigation",
      ...locator.span([range?.[0] ?? 0, range?.[1] ?? 0]),
    });
    const entries = layer === withNav ? textsIn(layer.document.get("nav", true)) : [];
    const redirects = settings.plugins.has("redirects") ? redirectsIn(layer) : [];
    const links = [
      ...entries.flatMap((entry) => (isForPlugin(entry.value, settings) ? [] : linkOf(entry.value, entry))),
      // Unlike `nav`, a redirect may name a file and a fragment.
      ...redirects.map(({ to: target }) => linkOf(target.value.replace(/#.*/, ""), target)),
    ];
    if (links.length > 0) navigation.set(layer.file, links);
  }
  return navigation;
}

/** The entries in a folder's own file of navigation, such as `.nav.yml`. */
export function navEntriesIn(text: string): LinkUse[] {
  const [document, locator] = [parseDocument(text), new Locator(text)];
  return ["nav", "arrange"]
    .flatMap((key) => textsIn(document.get(key, true)))
    .map(({ value, range }) => ({
      url: value,
      origin: "navigation",
      ...locator.span([range?.[0] ?? 0, range?.[1] ?? 0]),
    }));
}
