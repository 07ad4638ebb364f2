// Usage: npm run bench -- <folder of Markdown> [suite…]
import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";

const all = readdirSync(new URL("suites", import.meta.url)).map((name) => name.replace(/\.js$/, ""));
const [given, ...asked] = process.argv.slice(2);
const folder = resolve(process.env.INIT_CWD ?? ".", given ?? "");
if (!given || !existsSync(folder) || asked.some((name) => !all.includes(name))) {
  console.error(`Usage: npm run bench -- <folder of Markdown> [${all.join("|")}]…`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : all) {
  const { default: suite } = await import(`./suites/${name}.js`);
  await suite({ folder });
}
