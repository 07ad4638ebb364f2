// The JavaScript of a `.md` module. A bundler puts a module in one chunk, so in a build each export has a module of its
// own: a list can then import every title while each page is loaded when it is opened.
import { uneval } from "devalue";
import { slashed } from "../workspace/paths.ts";
import { replaceMarks } from "./assets.ts";
import type { ImportedPage } from "./pages.ts";
import type { SourceUrl } from "./source-files.ts";

const EXPORTS = ["frontMatter", "title", "toc", "html", "default"] as const;
type Export = (typeof EXPORTS)[number];

export const EXPORT_ID = /^\0proofmark:(\w+):(.*)\.js$/s;

/** A URL in `html` is pasted in unescaped, and an inlined one would be shipped twice, so assets stay files. */
const AS_FILE = "?url&no-inline";

/** A module with the given exports, by default all. */
export function moduleCode(
  { plain, html }: ImportedPage,
  sourceUrl?: SourceUrl,
  names: readonly Export[] = EXPORTS,
): string {
  const assets = new Map<string, string>();
  const variableFor = (file: string): string => {
    if (!assets.has(file)) assets.set(file, `asset${assets.size}`);
    return assets.get(file) as string;
  };
  const exports = names.map((name) => {
    const value = name === "default" ? plain : name === "html" ? html : plain[name];
    // A mark can only stand in a string, which devalue writes in double quotes.
    const code = replaceMarks(uneval(value), (file) => `"+${variableFor(file)}+"`);
    return `export ${name === "default" ? "default" : `const ${name} =`} ${code};`;
  });
  const imports = [...assets].map(([file, name]) => {
    const url = sourceUrl?.(file);
    return url
      ? `const ${name} = ${JSON.stringify(url)};`
      : `import ${name} from ${JSON.stringify(slashed(file) + AS_FILE)};`;
  });
  return `${[...imports, ...exports].join("\n")}\n`;
}

/** A module that only passes on the modules of its exports. */
export function facadeCode(file: string): string {
  return EXPORTS.map((name) => `export { ${name} } from ${JSON.stringify(`\0proofmark:${name}:${file}.js`)};\n`).join(
    "",
  );
}

export function exportIn(id: string): { name: Export; file: string } | undefined {
  const [, written, file] = EXPORT_ID.exec(id) ?? [];
  const name = EXPORTS.find((each) => each === written);
  return name && file ? { name, file } : undefined;
}
