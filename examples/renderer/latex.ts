// A whole renderer, from Markdown to the body of a LaTeX document.
import { readFileSync } from "node:fs";
import { formatDiagnostics, parse, type Renderer, render, tag, v, view } from "proofmark";

const SPELT: Record<string, string> = { "\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\^{}" };
const SECTIONS = ["section", "subsection", "subsubsection", "paragraph"];

const escaped = (text: string) => text.replace(/[\\~^#$%&_{}]/g, (character) => SPELT[character] ?? `\\${character}`);
const command = (name: string, children: string[]) => `\\${name}{${children.join("")}}`;
const environment = (name: string, body: string, argument = "") =>
  `\\begin{${name}}${argument}\n${body}\n\\end{${name}}`;

const quantity = tag("quantity", { placement: "inline", attributes: { of: v.number(), unit: v.string() } });

const latex: Renderer<string> = {
  root: (_, children) => `${children.join("\n\n")}\n`,
  paragraph: (_, children) => children.join(""),
  heading: (node, children) => command(SECTIONS[node.depth - 1] ?? "subparagraph", children),
  thematicBreak: () => "\\hrulefill",
  blockquote: (_, children) => environment("quote", children.join("\n\n")),
  list: (node, items) => environment(node.ordered ? "enumerate" : "itemize", items.join("\n")),
  listItem: (_, children) => `\\item{} ${children.join("\n\n")}`,
  code: (node) => environment("alltt", escaped(node.value)),
  table: (node, rows) =>
    environment("tabular", rows.join("\n"), `{${node.align?.map((side) => side?.[0] ?? "l").join("")}}`),
  tableRow: (_, cells) => `${cells.join(" & ")} \\\\`,
  tableCell: (_, children) => children.join(""),
  text: (node) => escaped(node.value),
  emphasis: (_, children) => command("emph", children),
  strong: (_, children) => command("textbf", children),
  delete: (_, children) => command("sout", children),
  inlineCode: (node) => command("texttt", [escaped(node.value)]),
  break: () => "\\newline\n",
  link: (node, children) => command(`href{${escaped(node.url)}}`, children),
  image: (node) => command("includegraphics", [escaped(node.url)]),
  footnoteReference: (node, _, { footnoteOf }) => `\\footnotemark[${footnoteOf(node).number}]`,
  footnoteDefinition: (node, children, { footnoteOf }) =>
    command(`footnotetext[${footnoteOf(node).number}]`, [children.join("\n\n")]),
  html(node, _, { report }) {
    if (!/^<(?:\/|!--)/.test(node.value)) report({ code: "html-in-latex", message: "LaTeX cannot show HTML" });
    return "";
  },
  tag: (node, children) => children.join(node.data.content === "block" ? "\n\n" : ""),
  views: [view(quantity, ({ of, unit }) => `${of}\\,${escaped(unit)}`)],
};

const file = process.argv[2];
const source = readFileSync(file ?? 0, "utf8");
const result = render(parse(source, { file, tags: [quantity] }), latex);
process.stderr.write(formatDiagnostics(result.diagnostics, { source }));
if (result.ok) process.stdout.write(result.value);
else process.exitCode = 1;
