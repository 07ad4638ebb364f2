/** Names that ask for no highlighting, or that stand where a language would without being one. */
const PLAIN = new Set(
  [
    "text txt plain plaintext plain-text none no-highlight nohighlight raw ascii ansi tree",
    "output console-output stdout stderr",
    // The attributes of rustdoc and mdBook.
    "ignore no_run should_panic compile_fail test_harness standalone_crate editable noplayground mdbook-runnable",
    // Fences that GitHub or a site generator renders as something else.
    "math stl suggestion dot graphviz plantuml",
  ].flatMap((names) => names.split(" ")),
);

/** Names that GitHub or Pygments know, and Shiki does not. */
export const EXTRA_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    asm: "x86 nasm assembly",
    c: "h",
    cpp: "cc cxx hpp",
    d: "dlang",
    diff: "patch udiff",
    dotenv: "env",
    elixir: "ex exs",
    go: "golang",
    html: "htm xhtml",
    ini: "cfg conf dosini editorconfig gitconfig",
    javascript: "node es6",
    jinja: "django jinja2 j2",
    json: "geojson topojson",
    perl: "pl",
    python: "python2 python3 py3 pycon",
    shellscript: "shell-script ksh gitignore",
    shellsession: "shell-session sh-session bash-session terminal",
    sql: "mysql postgres postgresql sqlite",
    xml: "svg plist rss",
  }).flatMap(([language, names]) => names.split(" ").map((name) => [name, language] as const)),
);

export function isPlain(language: string): boolean {
  return PLAIN.has(language) || /^(?:edition\d{4}|ignore-.+)$/.test(language);
}

export function plainNames(): string[] {
  return [...PLAIN];
}
