// Usage: npm run fuzz -- [minutes] [first seed]
import { micromarkReader } from "../../dist/micromark.js";
import { fastReader } from "../../dist/parse/fast/reader.js";
import { generate, tagSyntax } from "./generate.js";
import { judgeWith } from "./judge.js";

const minutes = Number(process.argv[2] ?? 20);
const first = Number(process.argv[3] ?? Date.now() % 1e9);
const { unlisted } = judgeWith(fastReader, micromarkReader());
const end = Date.now() + minutes * 60_000;
const findings = new Set();
let seed = first;
for (; Date.now() < end; seed++) {
  let finding;
  try {
    finding = unlisted(generate(seed), seed % 2 ? tagSyntax : undefined);
  } catch (error) {
    finding = { text: generate(seed), threw: error.message };
  }
  if (!finding || findings.has(finding.text)) continue;
  findings.add(finding.text);
  console.log(`seed ${seed}: ${JSON.stringify(finding, (key, value) => (key && value?.type) || value)}`);
}
console.log(`${seed - first} documents from seed ${first}, ${findings.size} findings`);
process.exitCode = findings.size > 0 ? 1 : 0;
