import type { Node } from "unist";

export function join(views: readonly string[]): string {
  let text = "";
  for (let index = 0; index < views.length; index++) text += views[index];
  return text;
}

/** An element for a node. `attributes` is markup that starts with a space, and `content` is absent for a void element. */
export function element(_node: Node, name: string, attributes: string, content?: string): string {
  return content === undefined ? `<${name}${attributes} />` : `<${name}${attributes}>${content}</${name}>`;
}
