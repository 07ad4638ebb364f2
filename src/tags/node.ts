import type { BlockContent, Data, DefinitionContent, Parent, PhrasingContent } from "mdast";

/** What Proofmark knows about a tag besides its attributes. */
export interface TagData extends Data {
  /** Whether the tag stands among blocks or in running text. */
  placement: "block" | "inline";
  /** Whether its children are blocks. A tag that opens and closes on one line has inline children. */
  content: "block" | "inline";
  /** The attributes as they were written. A bare attribute is `true`. */
  written: Record<string, string | true>;
  /** The body of a `raw` tag. */
  body?: string;
  /** The addresses in `v.link()` attributes, with the source offsets of each attribute. */
  links?: { attribute: string; url: string; range: [number, number] }[];
  /** Set when the attributes were refused. Views are not called for such a tag. */
  invalid?: true;
  /** Present once the definition's `load` has run. */
  loaded?: { value: unknown };
}

/** A registered tag in the tree. */
export interface Tag extends Parent {
  type: "tag";
  /** As it was registered. */
  name: string;
  /** Decoded by the definition. */
  attributes: Record<string, unknown>;
  children: (BlockContent | DefinitionContent | PhrasingContent)[];
  data: TagData;
}

declare module "mdast" {
  interface RootContentMap {
    tag: Tag;
  }
  interface BlockContentMap {
    tag: Tag;
  }
  interface PhrasingContentMap {
    tag: Tag;
  }
  interface Data {
    /** Set on links and HTML between dollar signs, which are not checked. */
    inMath?: true;
  }
}
