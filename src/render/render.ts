import type { Nodes, Parents } from "mdast";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { type Diagnostic, type Result, resultOf } from "../diagnostics/diagnostic.ts";
import { type Collector, collector, messageOf, skippingView } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { definitionOf, tagLookup } from "../tags/definition.ts";
import { isStandardTag, type Tag } from "../tags/node.ts";
import type { Document } from "../tree/document.ts";
import { assertDocument } from "../tree/is-document.ts";
import type { Handler, RenderContext, Renderer } from "./contract.ts";
import { usableDefinition } from "./definitions.ts";
import { fallbackFor } from "./fallbacks.ts";
import { families } from "./family.ts";
import { foldRenderer } from "./fold.ts";
import { type Prepared, prepare } from "./prepare.ts";
import { safeDocument } from "./safe-document.ts";

function renderTag<View>(renderer: Renderer<View>, node: Tag, children: View[], context: RenderContext): View {
  const definition = usableDefinition(node, context);
  if (!definition && !node.data.invalid && definitionOf(node, tagLookup(context.document.settings.tags))) {
    const hint = "render the document that `await transform(document)` gives";
    context.report({ code: "load-failed", message: `<${node.name}> has a load function that has not run`, hint });
  }
  const isStandard = isStandardTag(node);
  const name = isStandard ? node.name : definition?.name;
  const own = renderer.views?.find(
    (view) => view.name === name && (view.isByName || Boolean(view.isStandard) === isStandard),
  );
  return own ? own.draw(node, children, context) : renderer.tag(node, children, context);
}

function renderUnknown<View>(
  renderer: Renderer<View>,
  node: Nodes,
  children: View[],
  context: RenderContext,
): View | undefined {
  const rendered = renderer.unknown?.(node, children, context);
  if (rendered !== undefined) return rendered;
  const fallback = fallbackFor(node);
  if (fallback) return fallback(node, children, renderer, context);
  context.report({
    code: "unknown-node",
    message: `the renderer has no handler for "${node.type}" nodes`,
    hint: "turn them into standard nodes or give them data.hName in a plugin, or add a handler to the renderer",
  });
  return undefined;
}

/** Whether a node is the bold text that `withTitleShown` puts a title in. */
function isTitle(node: Parents, parent: Parents | undefined): boolean {
  return node.type === "strong" && parent?.type === "paragraph" && parent.data?.tagTitle === true;
}

/** Past this many siblings, a view waits long enough for its parent to outlive several garbage collections. */
const MANY_SIBLINGS = 500;

/**
 * V8 keeps a concatenated string as a tree of its parts, several times the size of the text, until something reads
 * it. Only short ones are joined here, so that deep nesting copies no text again and again.
 */
function compact(view: unknown): void {
  if (typeof view === "string" && view.length < 1000) view.startsWith("\0");
}

/** `renderView`, for a document that is prepared. It runs in browsers too, so it must need nothing that parses. */
export function renderPrepared<View>(
  document: Document,
  renderer: Renderer<View>,
  { root, footnoteOf, idOf, normal }: Prepared,
  { report, finish }: Collector,
): { view: View | undefined; diagnostics: Diagnostic[] } {
  const handlers = new Map(Object.entries(renderer) as [string, Handler<Nodes, View>][]);
  for (const key of ["views", "arrange", "unknown"]) handlers.delete(key);
  handlers.set("tag", (node, children, context) => renderTag(renderer, node as Tag, children, context));
  const states = new Map<unknown, unknown>();
  const ancestors: Parents[] = [];
  const rendered: View[][] = [];
  let current: Nodes = root;
  const context = {
    document,
    ancestors,
    index: 0,
    idOf,
    report: (problem) => report({ ...problem, at: problem.at ?? current }),
    footnoteOf,
    state<T>(create: () => T): T {
      if (!states.has(create)) states.set(create, create());
      return states.get(create) as T;
    },
  } satisfies RenderContext;

  // A node that cannot be rendered is rendered as its content, so that its parent gets a view for every child.
  const standIn = (node: Nodes, children: View[]): View | undefined => {
    const { position } = node;
    try {
      if (node.type === "root") return undefined;
      if (children.length === 0)
        return renderer.text({ type: "text", value: "value" in node ? node.value : "", position }, [], context);
      const data = { placement: "inline", content: "inline", written: {}, invalid: true } as const;
      return renderer.tag({ ...(node as Tag), type: "tag", name: node.type, attributes: {}, data }, children, context);
    } catch {
      return undefined;
    }
  };
  const renderNode = (node: Nodes, children: View[]): View | undefined => {
    current = node;
    try {
      const handler = handlers.get(node.type);
      return handler
        ? handler(node, children, context)
        : (renderUnknown(renderer, node, children, context) ?? standIn(node, children));
    } catch (error) {
      const subject = node.type === "tag" ? `the view of <${node.name}>` : `the renderer's "${node.type}" handler`;
      const code = (error as { diagnosticCode?: string } | undefined)?.diagnosticCode ?? "render-failed";
      const problem = { code, message: `${subject} failed: ${messageOf(error)}`, at: node };
      report(node.type === "tag" ? skippingView(problem) : problem);
      return standIn(node, children);
    }
  };

  const tags = context.state(families);
  let parent: Parents = root;
  let views: View[] = [];
  ancestors.push(root);
  for (;;) {
    const next: Nodes | undefined = parent.children[views.length];
    if (next) {
      const child = normal(next);
      if ((child as Parents).children) {
        rendered.push(views);
        parent = child as Parents;
        ancestors.push(parent);
        if (parent.type === "tag") tags.enter(parent);
        views = [];
      } else {
        context.index = views.length;
        const view = renderNode(child, []);
        if (views.push(view as View) > MANY_SIBLINGS) compact(view);
      }
      continue;
    }
    ancestors.pop();
    const siblings = rendered.pop();
    context.index = siblings?.length ?? 0;
    const children = renderer.arrange ? renderer.arrange(parent, views) : views;
    if (tags.current && isTitle(parent, ancestors.at(-1))) tags.current.title = children;
    const view = renderNode(parent, children);
    if (parent.type === "tag") tags.leave(view);
    if (!siblings) return { view, diagnostics: finish() };
    if (siblings.push(view as View) > MANY_SIBLINGS) compact(view);
    views = siblings;
    parent = ancestors[ancestors.length - 1] as Parents;
  }
}

/** Renders whatever can be rendered, errors or not. `view` is missing only if the root's handler threw. */
export function renderView<View>(given: Document, renderer: Renderer<View>): ReturnType<typeof renderPrepared<View>> {
  const document = safeDocument(given);
  const problems = collector(document);
  return renderPrepared(document, renderer, prepare(document, problems.report), problems);
}

/** A key that is a slip away from a handler's name. Any other may be for a plugin's nodes. */
function misspeltHandlers(renderer: object): Problem[] {
  const names = Object.keys(foldRenderer(() => undefined));
  return Object.keys(renderer).flatMap((key) => {
    const meant = names.includes(key) ? undefined : nearest(key, names, 1);
    return meant
      ? [
          {
            code: "ignored-option",
            message: `no node is called "${key}", so that handler never runs`,
            hint: `did you mean "${meant}"?`,
          },
        ]
      : [];
  });
}

/** Renders a document with a renderer. Fails if the document or the renderer reported an error. */
export function render<View>(document: Document, renderer: Renderer<View>): Result<View> {
  assertDocument("render", document);
  if (!renderer) throw new TypeError("render takes a document, and then a renderer, such as htmlRenderer");
  // A function that was given handlers is a renderer too.
  if (typeof renderer === "function" && !("root" in renderer))
    throw new TypeError("render takes a renderer, and got a function: call it, as in ansiRenderer()");
  const { view, diagnostics } = renderView(document, renderer);
  const { report, finish } = collector({ ...document, diagnostics });
  const misspelt = misspeltHandlers(renderer);
  misspelt.forEach(report);
  return resultOf(view as View, misspelt.length > 0 ? finish() : diagnostics);
}
