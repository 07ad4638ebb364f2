import { relative } from "node:path";
import { transform } from "../api/transform.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { collector } from "../diagnostics/policy.ts";
import { withScriptedAnchors } from "../generators/github/anchors.ts";
import type { Plan } from "../generators/proofmark/plan.ts";
import type { Link } from "../links/collect.ts";
import { mapAddresses, type Replace } from "../links/rewrite.ts";
import { contained } from "../render/html/contained.ts";
import type { PlainContent } from "../render/plain/page.ts";
import { draw } from "../render/render.ts";
import { textRenderer } from "../render/text.ts";
import { drawPage } from "../site/drawing.ts";
import { factsOf, openPage, type PageFacts } from "../site/page.ts";
import { includedFileAt, type Source } from "../site/source.ts";
import { type Titles, titlesOf } from "../site/title.ts";
import { urlCleaner } from "../tags/html/elements.ts";
import type { Document, Transform } from "../tree/document.ts";
import { mapTree } from "../tree/map.ts";
import { type TocEntry, toc } from "../tree/toc.ts";
import { draftStatusOf } from "../workspace/drafts.ts";
import { slashed } from "../workspace/paths.ts";
import { type Undrawn, undrawnIn } from "./undrawn.ts";

/** A page's content, ready for a layout. */
export interface CompiledPage extends PageFacts {
  /** Relative to the source folder. */
  path: string;
  titles: Titles;
  /** The front matter as it was written. */
  data: Record<string, unknown>;
  html: string;
  toc: TocEntry[];
  /** What leaves it in doubt whether the page is a draft. Of a draft, nothing else is reported. */
  doubts: Diagnostic[];
  undrawn: Undrawn[];
  /** Only where it was asked for. */
  text: string | undefined;
  /** Only where it was asked for. */
  content: PlainContent | undefined;
  /** Each address once, with what it became. */
  rewritten: (Link & { href: string })[];
}

/** What is made of a page besides its HTML. */
export interface Extras {
  withText: boolean;
  withPlain?: boolean;
}

function doubtsAbout({ settings, source, policy, diagnostics }: Document): Diagnostic[] {
  const { isDraft, isGuess, problem } = draftStatusOf(settings.head.data, source);
  const faults = isDraft && isGuess ? diagnostics.filter(({ code }) => code.endsWith("-front-matter")) : [];
  if (!problem) return faults;
  const rules = { ...(problem.severity && { [problem.code]: problem.severity }), ...policy.rules };
  const { report, finish } = collector({ source, policy: { ...policy, rules }, diagnostics: faults });
  report(problem);
  return finish();
}

export async function compilePage(
  plan: Pick<Plan, "section" | "source">,
  source: Source,
  { display, addressOf, withText, withPlain }: Extras & { display: Transform[]; addressOf(link: Link): string },
): Promise<CompiledPage> {
  const file = source.path;
  const page = await openPage(source);
  const { project } = plan.section;
  // A plain page is drawn without rehype, so it needs its own formulas.
  const forRehype = project.rehype && !withPlain ? [project.rehype.prepare] : [];
  const document = await transform(page.document, [...forRehype, ...display]);
  const rewritten = new Map<string, CompiledPage["rewritten"][number]>();
  const locator = new Locator(document.source);
  const built: Replace = (url, at, origin) => {
    const included = source.expansion && includedFileAt(source, locator.span(at));
    const written = { url, origin, ...(included && { file: included }) };
    const key = `${origin} ${included} ${url}`;
    const link = rewritten.get(key) ?? { ...written, href: addressOf(written) };
    rewritten.set(key, link);
    return link.href;
  };
  const tree = mapTree(plan.section.claim ? document.tree : withScriptedAnchors(document), (node) =>
    mapAddresses(node, document, built),
  );
  const drawn = await drawPage(project, { ...document, tree }, built, contained);
  const plain = withPlain ? (await import("./plain-values.ts")).checkedContent({ ...document, tree }) : undefined;
  if (plain) drawn.diagnostics = drawn.diagnostics.concat(plain.diagnostics);
  const { head } = document.settings;
  const cleanUrl = urlCleaner(document.settings.html);
  const contents = toc(document);
  return {
    ...factsOf({ ...page, document }, drawn),
    path: slashed(relative(plan.source, file)),
    titles: titlesOf(document),
    data: head.data,
    html: drawn.view ?? "",
    text: withText ? draw(document, textRenderer).view : undefined,
    content: plain?.content,
    rewritten: Array.from(rewritten.values(), (link) => ({ ...link, href: cleanUrl(link.href) })),
    toc: contents,
    undrawn: undrawnIn(document, source),
    doubts: plan.section.parseOptionsOf(file).frontMatter === false ? [] : doubtsAbout(document),
  };
}
