// The library is compiled file by file, so that bundlers can drop what they do not use. The command is one
// CommonJS file with its small dependencies inside, because Node starts that several times sooner.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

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
  "smol-toml",
  "string-width",
  "yaml",
];

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [join(dirname(require.resolve("typescript/package.json")), "bin/tsc")], {
  stdio: "inherit",
});
rmSync("dist/cli", { recursive: true });

const { metafile } = await build({
  entryPoints: ["src/cli/main.ts"],
  outfile: manifest.bin.proofmark,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20.19",
  minify: true,
  metafile: true,
  legalComments: "none",
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).filter(
    (name) => !bundled.includes(name),
  ),
  define: { "import.meta.url": "__filename" },
  banner: { js: "#!/usr/bin/env node\n// The licences of the packages in this file are in licenses.txt." },
});
chmodSync(manifest.bin.proofmark, 0o755);

const packages = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...packages].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
});
writeFileSync("dist/licenses.txt", notices.join("\n---\n\n"));
