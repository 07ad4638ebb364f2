import type { Root } from "mdast";
import type { Report } from "../diagnostics/diagnostic.ts";
import { messageOf, skippingView } from "../diagnostics/policy.ts";
import { printable } from "../diagnostics/wording.ts";
import { definitionOf, type TagDefinition, tagLookup } from "../tags/definition.ts";
import { isTrusted } from "../tags/html/elements.ts";
import type { Tag } from "../tags/node.ts";
import { decoderOf, withSafeAttributes } from "../tags/safe-urls.ts";
import type { Document } from "../tree/document.ts";
import { mapTree } from "../tree/map.ts";
import { walk } from "../tree/walk.ts";

const CONCURRENCY = 16;
/** A load without a timeout is named on the console after this long, since no diagnostic appears until it ends. */
const SLOW_SECONDS = 10;
/** `setTimeout` fires at once for a longer delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A tag that has no value yet, and the same tag as its `load` gets it. */
interface Call {
  node: Tag;
  input: Tag;
}

function exactJson(_: string, value: unknown): unknown {
  const isRecord = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
  const isScalar = value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  if (isRecord || isScalar || Array.isArray(value)) return value;
  throw new TypeError("JSON would lose this value");
}

/** Equal for tags whose `load` would get equal input. A tag with a value that JSON loses, such as a map, is its own key. */
function inputKey(node: Tag): unknown {
  try {
    return JSON.stringify([node.attributes, node.data.body ?? ""], exactJson);
  } catch {
    return node;
  }
}

/** `onAsync` is called, before this returns, if `load` gave a promise. */
async function callLoad(
  definition: TagDefinition,
  node: Tag,
  file: string | undefined,
  { onSlow, onAsync }: Record<"onSlow" | "onAsync", () => void>,
): Promise<unknown> {
  const { timeout } = definition;
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timedOut = new Promise<never>((_, reject) => {
    const expire = (): void => {
      const error = new Error(`it took more than its timeout of ${timeout} s`);
      reject(error);
      controller.abort(error);
    };
    timer = setTimeout(timeout ? expire : onSlow, Math.min((timeout ?? SLOW_SECONDS) * 1000, LONGEST_DELAY));
    // The notice alone must not keep a process alive. A browser's timer is a number.
    if (!timeout) timer.unref?.();
  });
  try {
    const context = { body: node.data.body ?? "", file, signal: controller.signal };
    const result = definition.load?.(node.attributes, context) as { then?: unknown } | undefined;
    if (typeof result?.then === "function") onAsync();
    return await Promise.race([result, timedOut]);
  } finally {
    clearTimeout(timer);
  }
}

/** The calls that a tree still needs, by definition and in document order. */
function callsIn(tree: Root, { settings }: Document): Map<TagDefinition, Call[]> {
  const lookup = tagLookup(settings.tags);
  const byDefinition = new Map<TagDefinition, Call[]>();
  walk(tree, (node) => {
    if (node.type !== "tag" || node.data.loaded) return;
    const definition = definitionOf(node, lookup);
    if (!definition?.load) return;
    const input = isTrusted(settings.html) ? node : withSafeAttributes(node, decoderOf(definition));
    if (input.data.invalid) return;
    if (!byDefinition.get(definition)?.push({ node, input })) byDefinition.set(definition, [{ node, input }]);
  });
  return byDefinition;
}

/** Runs the tags' `load` functions, and gives a tree whose tags hold the values. */
export async function withLoads(tree: Root, document: Document, report: Report): Promise<Root> {
  if (!document.settings.tags.some(({ load }) => load)) return tree;
  const { file } = document.policy;
  const outcomes = new Map<Tag["data"], Partial<Tag["data"]>>();
  let isSlow = false;
  const run = async (
    definition: TagDefinition,
    { node, input }: Call,
    shared: Map<unknown, unknown>,
  ): Promise<void> => {
    const onSlow = (): void => {
      const place = `${file ?? "the document"}:${input.position?.start.line ?? 1}`;
      const notice = `<${input.name}> at ${place} is still loading after ${SLOW_SECONDS} s: give the tag a "timeout"`;
      if (!isSlow) console.warn(`proofmark: ${printable(notice).replaceAll("\n", " ")}`);
      isSlow = true;
    };
    const key = inputKey(input);
    // A load that answers at once costs nothing, and may be counting its calls.
    let isShared = definition.share;
    const onAsync = (): void => {
      isShared ??= true;
    };
    const value = shared.get(key) ?? callLoad(definition, input, file, { onSlow, onAsync });
    if (isShared) shared.set(key, value);
    try {
      outcomes.set(node.data, { loaded: { value: await value } });
    } catch (error) {
      const message = `<${node.name}> could not be loaded: ${messageOf(error)}`;
      report(skippingView({ code: "load-failed", message, at: node }));
      outcomes.set(node.data, { invalid: true });
    }
  };
  const workers = [...callsIn(tree, document)].flatMap(([definition, calls]) => {
    // The workers take from one iterator, so each call runs once.
    const queue = calls.values();
    const shared = new Map<unknown, unknown>();
    const length = Math.min(calls.length, Math.ceil(definition.concurrency ?? CONCURRENCY));
    return Array.from({ length }, async () => {
      for (const call of queue) await run(definition, call, shared);
    });
  });
  await Promise.all(workers);
  if (outcomes.size === 0) return tree;
  return mapTree(tree, (node) =>
    node.type === "tag" ? { ...node, data: { ...node.data, ...outcomes.get(node.data) } } : node,
  );
}
