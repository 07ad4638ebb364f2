// The library is compiled file by file, so that bundlers can drop what they do not use. The command is one
// CommonJS file with its small dependencies inside, because Node starts that several times sooner.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { buildBrowserFiles } from "./browser-files.js";

const require = createRequire(import.meta.url);
const manifest = require("../package.json");
const bundled = [
  "commander",
  "entities",
  "github-slugger",
  "html-tag-names",
  "html-void-elements",
  "htmlparser2",
  "ignore",
  "markdown-it-emoji",
  "property-information",
  "smol-toml",
  "string-width",
  "yaml",
];
const external = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).filter(
  (name) => !bundled.includes(name),
);

/** Packages that most runs never call, with the functions that we use. Each starts up at its first call instead. */
const onFirstCall = {
  "entities/decode": ["decodeHTML", "decodeHTMLAttribute", "decodeHTMLStrict"],
  htmlparser2: ["Tokenizer"],
  ignore: ["default"],
  "string-width": ["default"],
  yaml: ["isAlias", "isMap", "isNode", "isScalar", "isSeq", "parse", "parseDocument"],
};

function standIns(path) {
  const standIn = (name) => `function _${name}(...given) {
    const real = (loaded ??= require("used:${path}")).${name};
    return new.target ? new real(...given) : real(...given);
  }
  export { _${name} as ${name} };`;
  return `let loaded;\n${onFirstCall[path].map(standIn).join("\n")}`;
}

const deferred = {
  name: "deferred",
  setup({ onResolve, onLoad }) {
    const source = resolve("src");
    onResolve({ filter: new RegExp(`^(${Object.keys(onFirstCall).join("|")})$`) }, ({ path, importer }) =>
      importer.startsWith(source) ? { path, namespace: "deferred" } : undefined,
    );
    onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => ({ resolveDir: ".", contents: standIns(path) }));
    // A package that is required keeps all its exports in the bundle, so a module with only ours stands between.
    onResolve({ filter: /^used:/ }, ({ path }) => ({ path: path.slice("used:".length), namespace: "used" }));
    onLoad({ filter: /./, namespace: "used" }, ({ path }) => ({
      resolveDir: ".",
      contents: `export { ${onFirstCall[path].join(", ")} } from "${path}";`,
    }));
    // commander loads this for subcommands that are programs of their own, which we have none of.
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "none", namespace: "empty" } : undefined,
    );
    onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

function writeLicences(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...packages].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  });
  writeFileSync("dist/licenses.txt", notices.join("\n---\n\n"));
}

rmSync("dist", { recursive: true, force: true });
const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
execFileSync(process.execPath, [tsc], { stdio: "inherit" });
rmSync("dist/cli", { recursive: true });
await build({
  entryPoints: ["src/parse/yaml-library.ts"],
  outfile: "dist/parse/yaml-library.js",
  bundle: true,
  format: "esm",
  platform: "browser",
  banner: { js: "// The package yaml, whose licence is in ../licenses.txt." },
});
const browserFiles = await buildBrowserFiles();

const common = { bundle: true, platform: "node", format: "cjs", target: "node20.19", legalComments: "none" };
const { metafile, outputFiles } = await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  write: false,
  minify: !process.env.PROOFMARK_DEBUG,
  metafile: true,
  plugins: [deferred],
  external,
  define: { "import.meta.url": "__filename" },
});
// The launcher reads the bundle as Latin-1, and code from V8's cache cannot use `import()` by itself.
const code = outputFiles[0].text
  .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
  .replace(new RegExp(`\\bimport\\((?=["\`](?:node:|${external.join("|")}))`, "g"), "__import(");
const command = `// The licences of the packages in this file are in licenses.txt.\n(function (require, __filename, __import) {${code}})\n`;
writeFileSync("dist/command.cjs", command);
writeLicences(Object.keys(metafile.inputs));

// Caches tell one build from another by this hash.
const hash = createHash("sha256").update(command).update(browserFiles).digest("hex").slice(0, 16);
await build({
  ...common,
  entryPoints: ["src/cli/launcher.ts"],
  outfile: manifest.bin.proofmark,
  minify: true,
  define: { BUNDLE_HASH: JSON.stringify(hash) },
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync(manifest.bin.proofmark, 0o755);

// Each run stores the functions that it compiled. Loading them takes time too, so the runs are small and ordinary.
for (const args of [
  ["check", "scripts/ordinary-page.md"],
  ["view", "docs/architecture.md"],
]) {
  spawnSync(process.execPath, [manifest.bin.proofmark, ...args, "--no-cache"], {
    env: { ...process.env, PROOFMARK_SAVE_CODE: "1" },
  });
}
