import { posix, resolve } from "node:path";
import { asBase, at, keysAt, textAt } from "../kit/data.ts";

/** What `book.toml` says about the name, URLs, ids and syntax. */
export interface Settings {
  root: string;
  /** `book.src` as it is written. */
  src: string | undefined;
  title: string | undefined;
  language: string | undefined;
  buildFolder: string;
  base: string | undefined;
  /** Set if a key gives it away. */
  version: "0.4" | "0.5" | undefined;
  /** Unless it is set, it is off in 0.4 and on in 0.5. */
  smartPunctuation: boolean | undefined;
  definitionLists: boolean;
  createsMissing: boolean;
  hasPrintPage: boolean;
  /** Whether styles, scripts and icons are known to get a hash in their names. Unless it is set, they do only in 0.5. */
  hashesFiles: boolean;
  /** The source of the 404 page, from the root. It is empty if there is no such page. */
  notFound: string;
  /** By old URL, which has no first slash and may have a fragment. */
  redirects: Map<string, string>;
  /** Styles and scripts from outside the root, by their paths in the output. */
  additional: string[];
  preprocessors: string[];
}

/** Version 0.5 refuses these. */
const ONLY_IN_04 = [
  "book.multilingual",
  "output.html.curly-quotes",
  "output.html.copy-fonts",
  "output.html.google-analytics",
];
const ONLY_IN_05 = ["output.html.definition-lists", "output.html.admonitions", "output.html.sidebar-header-nav"];

export function settingsOf(data: unknown, home: string): Settings {
  const html = at(data, "output", "html");
  const has = (key: string): boolean => at(data, ...key.split(".")) !== undefined;
  const version = ONLY_IN_04.some(has) ? "0.4" : ONLY_IN_05.some(has) ? "0.5" : undefined;
  const smart = [at(html, "smart-punctuation"), at(html, "curly-quotes")].filter((each) => typeof each === "boolean");
  const src = textAt(data, "book", "src");
  const siteUrl = textAt(html, "site-url");
  const defaults = at(data, "build", "use-default-preprocessors") === false ? [] : ["links", "index"];
  return {
    root: resolve(home, src ?? "src"),
    src,
    title: textAt(data, "book", "title"),
    language: textAt(data, "book", "language"),
    buildFolder: resolve(home, textAt(data, "build", "build-dir") ?? "book"),
    base: siteUrl === undefined ? undefined : posix.normalize(asBase(siteUrl)),
    version,
    smartPunctuation: smart.length > 0 ? smart.includes(true) : undefined,
    definitionLists: version !== "0.4" && at(html, "definition-lists") !== false,
    createsMissing: at(data, "build", "create-missing") !== false,
    hasPrintPage: at(html, "print", "enable") !== false,
    hashesFiles: (at(html, "hash-files") ?? version === "0.5") === true,
    notFound: textAt(html, "input-404") ?? "404.md",
    redirects: new Map(
      keysAt(html, "redirect").map((from) => [posix.join("/", from).slice(1), textAt(html, "redirect", from) ?? ""]),
    ),
    additional: [at(html, "additional-css"), at(html, "additional-js")]
      .flat()
      .filter((each) => typeof each === "string"),
    preprocessors: [...defaults, ...keysAt(data, "preprocessor")],
  };
}
