// Writes attribute lists, templates, math, emoji and MDX as they were spelt.
import type { Definition, Image, Link, Literal, Nodes } from "mdast";
import { defaultHandlers, type Handle, type Join, type Options, type Unsafe } from "mdast-util-to-markdown";
import { writtenMath } from "../../tree/inline-syntax.ts";
import type { MdxElement, MdxJsxFlowElement, MdxJsxTextElement } from "../../tree/mdx.ts";

const asWritten: Handle = ({ written }: { written: string }) => written;
const asValue: Handle = ({ value }: Literal) => value;
const inBraces: Handle = ({ value }: Literal) => `{${value}}`;

function attributeText(attribute: MdxElement["attributes"][number]): string {
  const before = attribute.data?.before ?? " ";
  if (attribute.type === "mdxJsxExpressionAttribute") return `${before}{${attribute.value}}`;
  const { name, value, data } = attribute;
  if (value === null || value === undefined) return before + name;
  if (typeof value !== "string") return `${before}${name}={${value.value}}`;
  if (value === data?.read) return before + name + data.written;
  return `${before}${name}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
}

function tagsOf({ name, attributes, children, data }: MdxElement): [open: string, close: string] {
  const hasCloser = children.length > 0 || data?.isClosed || name === null;
  const kept = hasCloser && !data?.isClosed ? undefined : data?.ending;
  const open = `<${name ?? ""}${attributes.map(attributeText).join("")}${kept ?? (hasCloser ? ">" : " />")}`;
  return [open, hasCloser ? `</${name ?? ""}>` : ""];
}

const textElement: Handle = (node: MdxJsxTextElement, _, state, info) => {
  const [open, close] = tagsOf(node);
  return open + state.containerPhrasing(node, { ...info, before: ">", after: "<" }) + close;
};

const lineCount = (text: string): number => text.split("\n").length;

const flowElement: Handle = (node: MdxJsxFlowElement, _, state, info) => {
  const [open, close] = tagsOf(node);
  if (node.children.length === 0) return open + close;
  const content = state.containerFlow({ type: "root", children: node.children }, info);
  const firstLine = node.children[0]?.position?.start.line ?? Infinity;
  const gap = firstLine > (node.position?.start.line ?? 0) + lineCount(open) ? "\n\n" : "\n";
  return open + gap + content + gap + close;
};

/** A list below a block describes it only if no blank line parts them. */
const join: Join = (left: Nodes, right: Nodes) => {
  const touches = left.position !== undefined && left.position.end.line + 1 === right.position?.start.line;
  const holds = (type: string): boolean => left.type === type || right.type === type;
  return touches && left.type !== "list" && (holds("attributeList") || holds("mdxFence")) ? 0 : undefined;
};

const TEMPLATE = /\{[{%#](?:[^{}]|\{[^{}]*\}){0,2000}?[}%#]\}/g;
/** A character of private use, which no handler escapes. */
const STAND_IN = "\ue000";

/** The default would escape a template in a URL, and put the URL in angle brackets for its spaces. */
function keepingTemplates(type: "link" | "image" | "definition"): Handle {
  const handle = defaultHandlers[type] as Handle & { peek?: Handle };
  const keeping: Handle = (node: Link | Image | Definition, parent, state, info) => {
    const templates = node.url.match(TEMPLATE);
    if (!templates) return handle(node, parent, state, info);
    const parts = handle({ ...node, url: node.url.replace(TEMPLATE, STAND_IN) }, parent, state, info).split(STAND_IN);
    // Any in the text before the URL were there already.
    const own = parts.length - 1 - templates.length;
    return parts.reduce((text, part, index) => text + (templates[index - 1 - own] ?? STAND_IN) + part);
  };
  return Object.assign(keeping, { peek: handle.peek });
}

/** Text that would be read as a construct. */
const UNSAFE: Record<string, Unsafe[]> = {
  attributes: [{ character: "{", after: "[ \\t]*(?:[#.:]|[\\w-]+=)", inConstruct: "phrasing" }],
  templates: [{ character: "{", after: "[{%#]", inConstruct: "phrasing" }],
  math: [
    // A price stays as it is, since the sign that could close it is escaped.
    { character: "$", after: "(?:[^\\d]|$)", inConstruct: "phrasing", notInConstruct: ["autolink", "destinationRaw"] },
  ],
  emoji: [
    {
      character: ":",
      before: "(?:^|[^A-Za-z\\d:])",
      after: "(?=(?:[+-]1|100|1234|\\d*[a-z][a-z\\d_+-]{0,79}):(?![A-Za-z\\d]))",
      inConstruct: "phrasing",
      notInConstruct: [
        "autolink",
        "destinationLiteral",
        "destinationRaw",
        "reference",
        "titleQuote",
        "titleApostrophe",
      ],
    },
  ],
  mdx: [
    { character: "{", inConstruct: "phrasing", notInConstruct: ["autolink", "destinationRaw"] },
    { character: "<", after: "[>$_]", inConstruct: "phrasing" },
  ],
};

/** What mdast-util-to-markdown needs for these constructs. */
export function inlineSyntaxToMarkdown(syntax: readonly string[]): Options {
  const handlers = {
    attributeList: asWritten,
    template: asValue,
    emoji: asValue,
    math: writtenMath,
    inlineMath: writtenMath,
    mdxjsEsm: asValue,
    mdxFence: asWritten,
    mdxFlowExpression: inBraces,
    mdxTextExpression: inBraces,
    mdxJsxFlowElement: flowElement,
    mdxJsxTextElement: Object.assign(textElement, { peek: () => "<" }),
    ...(syntax.includes("templates") && {
      link: keepingTemplates("link"),
      image: keepingTemplates("image"),
      definition: keepingTemplates("definition"),
    }),
  };
  return { handlers, join: [join], unsafe: syntax.flatMap((name) => UNSAFE[name] ?? []) };
}
