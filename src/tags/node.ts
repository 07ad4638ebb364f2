import type { ElementContent, Properties } from "hast";
import type { BlockContent, Data, DefinitionContent, Paragraph, Parent, PhrasingContent } from "mdast";

/** How a tag was spelt in a generator's syntax. */
export interface Spelling {
  /** The construct that read it, as the option `syntax` names it. */
  syntax: string;
  /** What stands before the content, or before the title if there is one. It may have several lines. */
  open: string;
  /** What stands between the title and the content. */
  afterTitle?: string;
  /** The line that ends it. */
  close?: string;
  /** Whether its content is indented by four spaces. */
  indented?: true;
}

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
  /** The URLs in `v.link()` attributes, with the source offsets of each attribute. */
  links?: { attribute: string; url: string; range: [number, number] }[];
  /** Set when the attributes were refused. Views are not called for such a tag. */
  invalid?: true;
  /** Present once the definition's `load` has run. */
  loaded?: { value: unknown };
  /** Set when the tag comes from a generator's syntax. A registered tag of the same name does not apply to it. */
  spelling?: Spelling;
  /** Set on a written tag whose definition is one of `standardTags`. */
  isStandard?: true;
  /** The id that the page's generator gives to a tab. */
  generatedId?: string;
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

/** Whether a tag is rendered by the standard definitions. */
export function isStandardTag({ data }: Tag): boolean {
  return !data.invalid && (data.spelling !== undefined || data.isStandard === true);
}

/** The title of a tag from a generator's syntax, where it is written as Markdown. */
export function titleOf({ children: [first] }: Tag): Paragraph | undefined {
  return first?.type === "paragraph" && first.data?.tagTitle ? first : undefined;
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
  interface ParagraphData {
    /** Set on the first child of a tag from a generator's syntax, if it is the tag's title. */
    tagTitle?: true;
    /** Set on the text of an HTML element with a `markdown` attribute. It holds the element's tags, and needs no `<p>`. */
    bare?: true;
  }
  interface Data {
    /** The element that HTML has for this node. These three are declared as in mdast-util-to-hast. */
    hName?: string | undefined;
    hProperties?: Properties | undefined;
    hChildren?: ElementContent[] | undefined;
    /** Set on links and HTML between dollar signs, which are not checked. */
    inMath?: true;
  }
}
