/**
 * Adds a child. The first `push` on an array makes room for 17, where most nodes have one or two children, and
 * that spare room would be a fifth of a tree.
 */
export function append<Child>(parent: { children: Child[] }, child: Child): void {
  const { children } = parent;
  if (children.length > 2) children.push(child);
  else if (children.length === 0) parent.children = [child];
  else if (children.length === 1) parent.children = [children[0] as Child, child];
  else parent.children = [children[0] as Child, children[1] as Child, child];
}
