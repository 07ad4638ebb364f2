import type { Nodes } from "mdast";
import { collector, messageOf } from "../diagnostics/policy.ts";
import type { Document, Transform } from "../tree/document.ts";
import { assertDocument } from "../tree/is-document.ts";
import { checkAddedHtml } from "./added-html.ts";
import { withLoads } from "./loads.ts";
import { definitionsIn, withLostDefinitions } from "./lost-definitions.ts";

const IS_PLUGIN = ", as a remark plugin does. Put it under plugins in the config, or call it if it makes a transform";

/** A remark plugin that adds syntax starts by asking `this` for the processor's data. */
function wantsProcessor(step: Transform, error: unknown): boolean {
  return error instanceof TypeError && /reading 'data'/.test(error.message) && /\bthis\b/.test(String(step));
}

/** Does the slow work that comes before rendering: the transforms in order, and then the tags' `load` functions. */
export async function transform<FrontMatter>(
  document: Document<FrontMatter>,
  transforms: readonly Transform[] = [],
): Promise<Document<FrontMatter>> {
  assertDocument("transform", document);
  const { report, finish } = collector(document);
  let { tree } = document;
  const definitions = transforms.length > 0 ? definitionsIn(tree) : new Map();
  for (const step of transforms) {
    try {
      const result = await step(tree, { document: { ...document, tree }, file: document.policy.file, report });
      if (typeof result === "function") throw new Error(`it returned a function${IS_PLUGIN}`);
      if (result && result.type !== "root") throw new Error("it must return the root of a tree, or nothing");
      tree = result || tree;
    } catch (error) {
      const message = `${step.name ? `the transform "${step.name}"` : "a transform"} failed: ${messageOf(error)}${wantsProcessor(step, error) ? IS_PLUGIN : ""}`;
      report({ code: "transform-failed", message, at: (error as { node?: Nodes } | undefined)?.node });
    }
  }
  tree = withLostDefinitions(tree, definitions);
  if (transforms.length > 0) checkAddedHtml(tree, document, report);
  tree = await withLoads(tree, document, report);
  return { ...document, tree, diagnostics: finish() };
}
