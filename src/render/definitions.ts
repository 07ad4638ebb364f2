import { definitionOf, type TagDefinition, type TagLookup, tagLookup } from "../tags/definition.ts";
import type { Tag } from "../tags/node.ts";
import { speltDefinitions } from "../tags/standard/spelt.ts";
import type { RenderContext } from "./contract.ts";

const lookups = new WeakMap<readonly TagDefinition[], TagLookup>();

/** A tag's definition, unless the tag lacks what its views were promised: valid attributes, and a loaded value. */
export function usableDefinition(node: Tag, { document }: RenderContext): TagDefinition | undefined {
  const { tags } = document.settings;
  const lookup = lookups.get(tags) ?? tagLookup(tags);
  lookups.set(tags, lookup);
  const definition = definitionOf(node, lookup);
  return node.data.invalid || (definition?.load && !node.data.loaded) ? undefined : definition;
}

/** The definition whose `html`, `text` or `ansi` view renders a tag. */
export function viewDefinition(node: Tag, context: RenderContext): TagDefinition | undefined {
  return node.data.spelling ? speltDefinitions.get(node.name) : usableDefinition(node, context);
}
