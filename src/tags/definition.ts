import type { Node } from "unist";
import type { Decoder } from "../decode/decoder.ts";
import { asDecoder, isSchema } from "../decode/standard.ts";
import type { Fields, Shape } from "../decode/structures.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { htmlElements } from "./html/elements.ts";
import type { Html, HtmlValue } from "./html/template.ts";
import type { Tag } from "./node.ts";
import { isStandard } from "./standard/mark.ts";

/** What a view gets besides the attributes and the children. */
export interface ViewContext<Loaded> {
  node: Tag;
  /** What the definition's `load` gave. */
  loaded: Loaded;
  /** The body of a `raw` tag, or else empty. */
  body: string;
  /** Reports a problem, at the tag unless it names a place. */
  report: Report;
}

/** A view's context with the tag's place among others. `Content` is the type of its children. */
export interface TagContext<Loaded, Content = unknown> extends ViewContext<Loaded> {
  /** The nearest tag around this one. */
  parent: Tag | undefined;
  /** Its place among the tags that have the same parent, from 0. */
  index: number;
  /** The rendered title of a standard tag, which is not among its children. */
  title: Content | undefined;
  /** The tags of one definition whose parent this is, each with its own rendering. */
  childTags<Attributes>(definition: TagDefinition<Attributes>): { node: Tag; attributes: Attributes; view: Content }[];
}

/** How a tag may be written, and how it is rendered. */
export interface TagOptions<Attributes, Loaded> {
  /** What the tag is for, as plain text. Editors show it. */
  description?: string;
  /** Allows the tag only among blocks, or only in running text. */
  placement?: "block" | "inline";
  /** The tags that it may stand in. */
  parents?: readonly string[];
  /** The tags that it may hold. Add `"#markdown"` to allow other content beside them. */
  children?: readonly string[];
  /** Takes the body as text, without reading it as Markdown. */
  raw?: boolean;
  /** Tests the attributes against each other. Returns what is wrong, if anything. */
  check?(attributes: Attributes): string | { attribute: string; message: string } | undefined;
  /** Slow work, done before rendering. `signal` aborts when the `timeout` has passed. */
  load?(
    attributes: Attributes,
    context: { body: string; file: string | undefined; signal: AbortSignal },
  ): Loaded | Promise<Loaded>;
  /** Whether equal tags of one page get the value of a single `load`. By default they do if it is async. */
  share?: boolean;
  /** How many of this tag's loads run at one time for a page. Defaults to 16. */
  concurrency?: number;
  /** The seconds that one `load` may take. By default there is no limit. */
  timeout?: number;
  html?(attributes: Attributes, children: Html, context: TagContext<NoInfer<Loaded>, Html>): HtmlValue;
  text?(attributes: Attributes, children: string, context: TagContext<NoInfer<Loaded>, string>): string;
  ansi?(attributes: Attributes, children: string, context: TagContext<NoInfer<Loaded>, string>): string;
}

/** A custom tag, as `tag` makes it. */
export interface TagDefinition<Attributes = unknown, Loaded = unknown, Name extends string = string>
  extends TagOptions<Attributes, Loaded> {
  readonly name: Name;
  // A program that calls one of these itself makes the context, and need give only what the first release had.
  load?(
    attributes: Attributes,
    context: { body: string; file: string | undefined; signal?: AbortSignal },
  ): Loaded | Promise<Loaded>;
  html?(attributes: Attributes, children: Html, context: ViewContext<NoInfer<Loaded>>): HtmlValue;
  text?(attributes: Attributes, children: string, context: ViewContext<NoInfer<Loaded>>): string;
  ansi?(attributes: Attributes, children: string, context: ViewContext<NoInfer<Loaded>>): string;
  readonly attributes: Readonly<Record<string, Decoder<unknown>>>;
}

export const FALLBACK = "*";
export const MARKDOWN = "#markdown";

const OPTIONS = [
  "attributes",
  "description",
  "placement",
  "parents",
  "children",
  "raw",
  "check",
  "load",
  "share",
  "concurrency",
  "timeout",
  "html",
  "text",
  "ansi",
];

type AttributesOf<Name, F extends Fields> = Name extends "*" ? Record<string, string | true> : Shape<F>;

/**
 * Defines a custom tag. The types of the attributes are inferred from their decoders.
 * The name `"*"` is the fallback: it takes every tag that is neither registered nor an HTML element.
 */
export function tag<const Name extends string, const F extends Fields = Record<never, never>, Loaded = undefined>(
  name: Name,
  options: { attributes?: F } & TagOptions<AttributesOf<Name, F>, Loaded> = {},
): TagDefinition<AttributesOf<Name, F>, Loaded, Name | (string & {})> {
  if (name !== FALLBACK && !/^[A-Za-z][A-Za-z\d-]*$/.test(name)) {
    throw new TypeError(`"${name}" cannot be a tag's name: use a letter, then letters, digits and hyphens`);
  }
  const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stray) {
    const meant = nearest(stray, OPTIONS);
    throw new TypeError(`tag "${name}" has an unknown option "${stray}"${meant ? `: did you mean "${meant}"?` : ""}`);
  }
  for (const key of ["concurrency", "timeout"] as const) {
    const value = options[key] ?? 1;
    if (typeof value !== "number" || !(value > 0))
      throw new TypeError(`"${key}" of tag "${name}" must be a number above 0`);
  }
  if (isSchema(options.attributes)) {
    throw new TypeError(
      `tag "${name}" has one schema for all its attributes: write attributes: { name: v.string() }, without v.object`,
    );
  }
  const attributes = Object.entries(options.attributes ?? {}).map(([key, schema]) => {
    try {
      return [key, asDecoder(schema)] as const;
    } catch (error) {
      throw new TypeError(`attribute "${key}" of tag "${name}": ${messageOf(error)}`);
    }
  });
  return { ...options, name, attributes: Object.fromEntries(attributes) };
}

/**
 * Whether a node is a tag of this definition whose attributes were accepted, which gives them their types.
 * A tag from a generator's syntax matches only a standard tag, and the fallback `"*"` matches nothing.
 */
export function isTag<Attributes>(
  node: Node | undefined,
  definition: TagDefinition<Attributes>,
): node is Tag & { attributes: Attributes } {
  if (typeof definition === "string") throw new TypeError("isTag takes a tag's definition, not its name");
  if (node?.type !== "tag") return false;
  const { name, data } = node as Tag;
  if (data.invalid || (data.spelling && !isStandard(definition))) return false;
  return name === definition.name;
}

/** Finds the definition for a name as it was written. */
export type TagLookup = (name: string) => TagDefinition | undefined;

/** The definition of a tag in the tree. One from a generator's syntax has none, whatever its name. */
export function definitionOf(node: Tag, lookup: TagLookup): TagDefinition | undefined {
  return node.data.spelling ? undefined : lookup(node.name);
}

export function tagLookup(definitions: readonly TagDefinition[]): TagLookup {
  // A project's own tag wins over a standard one, in whichever order they are listed.
  const ordered = [...definitions.filter(isStandard), ...definitions.filter((each) => !isStandard(each))];
  const byName = new Map(ordered.map((definition) => [definition.name.toLowerCase(), definition]));
  const fallback = byName.get(FALLBACK);
  return (name) => {
    const key = name.toLowerCase();
    return byName.get(key) ?? (htmlElements.has(key) ? undefined : fallback);
  };
}
