import type { Nodes, Parents, Root } from "mdast";
import { listed } from "../diagnostics/wording.ts";
import { definitionOf, MARKDOWN, type TagDefinition } from "../tags/definition.ts";
import type { Tag } from "../tags/node.ts";
import { walk } from "../tree/walk.ts";
import type { Pairing } from "./pair-tags.ts";

function bracketed(names: readonly string[]): string {
  return listed(
    names.map((name) => (name === MARKDOWN ? "Markdown" : `<${name}>`)),
    "or",
  );
}

function includes(names: readonly string[], name: string): boolean {
  return names.some((each) => each.toLowerCase() === name.toLowerCase());
}

/** To a definition, a tag from a generator's syntax is Markdown like any other. */
function isRegistered(node: Nodes): node is Tag {
  return node.type === "tag" && !node.data.spelling;
}

/** Content that renders nothing is allowed anywhere. */
function isInert(node: Nodes): boolean {
  if (node.type === "html") return /^\s*<!--/.test(node.value);
  return (
    node.type === "definition" || node.type === "footnoteDefinition" || (node.type === "text" && !node.value.trim())
  );
}

/** Holds each tag to the placement, parents and children that its definition allows. */
export function checkStructure(tree: Root, { lookup, report, looseEnds, openings }: Pairing): void {
  // Around a tag that did not pair, the nesting is not what the author wrote, and is not checked.
  const damaged = new Set(looseEnds.map(({ key }) => key));
  const intact = (names: readonly string[]): boolean => !names.some((name) => damaged.has(name.toLowerCase()));
  const refused = new Set<Nodes>();

  const checkChildren = (tag: Tag, allowed: readonly string[]): void => {
    let last: Nodes | undefined;
    const children = tag.children.flatMap((child): Nodes[] =>
      child.type === "paragraph" && child.children.every((each) => each.type === "tag" || isInert(each))
        ? child.children
        : [child],
    );
    for (const child of children) {
      if (isInert(child)) continue;
      const isTag = isRegistered(child);
      // A run of Markdown blocks is one mistake.
      const continues = !isTag && last !== undefined && !isRegistered(last);
      last = child;
      if (continues || includes(allowed, isTag ? child.name : MARKDOWN)) continue;
      refused.add(child);
      report({
        code: "invalid-child",
        message: `<${tag.name}> cannot hold ${isTag ? `<${child.name}>` : "this content"}`,
        hint:
          allowed.length > 0 ? `it holds only ${bracketed(allowed)}` : `it takes no content: write <${tag.name} … />`,
        at: (isTag && openings.get(child)) || child,
        related: [{ message: "inside this tag", at: openings.get(tag) ?? tag }],
      });
    }
  };

  const checkPlace = (tag: Tag, { placement, parents }: TagDefinition, ancestors: readonly Parents[]): void => {
    const at = openings.get(tag);
    const parent = ancestors.findLast(isRegistered);
    if (parents && intact(parents) && !(parent && includes(parents, parent.name))) {
      const message = `<${tag.name}> belongs inside ${bracketed(parents)}`;
      report({ code: "misplaced-tag", message, hint: `move it into ${bracketed(parents)}`, at });
    } else if (placement === "block" && tag.data.placement === "inline") {
      const message = `<${tag.name}> cannot stand in running text`;
      report({ code: "misplaced-tag", message, hint: "put it on a line of its own", at });
    }
  };

  walk(tree, (node, ancestors) => {
    const definition = node.type === "tag" && definitionOf(node, lookup);
    if (!definition || !intact([node.name])) return;
    if (!refused.has(node)) checkPlace(node, definition, ancestors);
    if (definition.children && intact(definition.children)) checkChildren(node, definition.children);
  });
}
