// What a page holds from the user's code, such as a loaded value, has to survive both a clone and a trip through text.
import { stringify } from "devalue";
import type { Nodes } from "mdast";
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.ts";
import { collector, messageOf } from "../../diagnostics/policy.ts";
import { plainContent } from "../../render/plain/make.ts";
import type { PlainContent } from "../../render/plain/page.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";

const HINT = "use strings, numbers, booleans, dates, lists, records, maps and sets, and leave the rest to a component";

function kindOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return `a ${typeof value}`;
  const name = value.constructor?.name;
  return name && name !== "Object" ? `an instance of ${name}` : "an object with a symbol or __proto__ as a key";
}

/** devalue can write a URL, which a clone loses. */
function isUrl(value: unknown): boolean {
  return value instanceof URL || value instanceof URLSearchParams;
}

/** What keeps a value from being plain data, if anything. */
function faultIn(value: unknown): string | undefined {
  const urls: unknown[] = [];
  const noteUrl = (each: unknown): void => {
    if (isUrl(each)) urls.push(each);
  };
  try {
    stringify(value, { noteUrl });
    structuredClone(value);
    return urls.length > 0 ? kindOf(urls[0]) : undefined;
  } catch (error) {
    const { path, value: found } = error as { path?: string; value?: unknown };
    return path === undefined ? `what cannot be copied (${messageOf(error)})` : kindOf(found) + (path && ` at ${path}`);
  }
}

/** The parts of a node that are not Proofmark's own, each with the words for it and the way to leave it out. */
function foreignValues(node: Nodes): { subject: string; value: unknown; leaveOut(): void }[] {
  if (node.type !== "tag") {
    const { type, children: _, ...fields } = node as Nodes & { children?: unknown };
    const leaveOut = (): void => {
      for (const [key, value] of Object.entries(fields)) if (faultIn(value)) Reflect.deleteProperty(node, key);
    };
    return [{ subject: `a "${type}" node`, value: fields, leaveOut }];
  }
  const { name, attributes, data } = node;
  const leaveOut = (): void => {
    node.attributes = {};
    node.data = { placement: data.placement, content: data.content, written: {}, invalid: true };
  };
  const { loaded, ...rest } = data;
  return [
    { subject: `what <${name}> loaded`, value: loaded?.value, leaveOut },
    { subject: `an attribute of <${name}>`, value: attributes, leaveOut },
    { subject: `the data of <${name}>`, value: rest, leaveOut },
  ];
}

/** A document's content as plain data, with a diagnostic for each value that is none and had to be left out. */
export function checkedContent(document: Document): { content: PlainContent; diagnostics: Diagnostic[] } {
  const { report, finish } = collector({ source: document.source, policy: document.policy });
  const check = (subject: string, value: unknown, at: Place): boolean => {
    const fault = faultIn(value);
    const message = `${subject} holds ${fault}, which is not plain data`;
    if (fault) report({ code: "render-failed", message, hint: HINT, at });
    return fault === undefined;
  };
  check("the front matter", document.frontMatter, [0, document.settings.head.end]);
  const content = plainContent(document);
  if (faultIn(content)) {
    walk(content.tree, (node) => {
      foreignValues(node)
        .find(({ subject, value }) => !check(subject, value, node))
        ?.leaveOut();
    });
  }
  return { content, diagnostics: finish() };
}

/** A clone makes a subclass of `Date`, such as TOML's, a plain one. A value that is not plain was reported before. */
export function plainCopy<T>(value: T): T | undefined {
  return faultIn(value) ? undefined : structuredClone(value);
}
